import { gapsIn } from "../resolve/declarations";
import type { State } from "../state/state";
import { strong, type Line } from "./rich-text";

/** The libraries that are required above some point and were not found. */
export function missingLibraries(state: State): string[] {
  const missing = gapsIn(state).filter(({ what }) => what === "library");
  return [...new Set(missing.map(({ name }) => name))];
}

export function doubtLine(doubt: string): Line {
  return [strong("Uncertain."), ` It depends on something unknown: ${doubt}.`];
}
