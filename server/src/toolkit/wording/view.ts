import type { State } from "../../state/state";

/** What a text leaves out to stay short. Each step leaves out all that those before it do. */
export const Brevity = {
  noExports: 1,
  noImportCommand: 2,
  noOperands: 3,
  shortText: 4,
  noRivalBodies: 5,
  utmost: 6,
} as const;

/** Where a text is read, and how short it has to be. */
export interface View {
  readonly state: State;
  readonly brevity: number;
}

/** How long a piece of code may be, if there is room for `full` characters. */
export function roomFor(full: number, { brevity }: View): number {
  return brevity < Brevity.shortText ? full : Math.min(full, brevity < Brevity.utmost ? 64 : 28);
}
