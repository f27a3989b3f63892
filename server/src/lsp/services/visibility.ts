import type { Service } from "../service";

export const visibilityServices: readonly Service[] = [];
