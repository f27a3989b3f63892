import type { Service } from "../service";

export const toggleService: Service = { capabilities: {}, register: () => undefined };
