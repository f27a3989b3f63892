import type { Service } from "../service";

export const diagnosticService: Service = { capabilities: {}, register: () => undefined };
