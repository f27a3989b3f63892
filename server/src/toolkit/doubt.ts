import { Key } from "../state/effects";
import type { State } from "../state/state";
import { strong, type Line } from "./rich-text";

/** The libraries that are required above some point and were not found. */
export function missingLibraries(state: State): string[] {
  const missing = state.loaded.historyOf(Key.missing, "missing").filter(({ effect }) => effect.what === "library");
  return [...new Set(missing.map(({ effect }) => effect.name))];
}

export function doubtLine(doubt: string): Line {
  return [strong("Uncertain."), ` It depends on something unknown: ${doubt}.`];
}
