// Reads one sentence again, in another state or with other text, to find out what is wrong with it. Whether an edit is
// safe is for the trial to say.

import { analyse, type Analysis } from "../resolve/analysis";
import { isScoped, type ScopedUse, type Use } from "../resolve/uses";
import { execute } from "../state/execute";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import type { Span } from "../syntax/source";
import { applyEdits, Shift, type Replacement } from "./edits";

type Readable = Pick<Analysis, "site" | "isHypothesis">;

/** Runs a command that is in no file. */
export function tryCommand(state: State, command: string): Site {
  return execute(state, { source: { ...state.file.source, text: command }, offset: 0, text: command });
}

export function afterCommand(state: State, command: string): State {
  return tryCommand(state, command).after;
}

/** The same sentence in another state. */
export function readIn(state: State, { site, isHypothesis }: Readable): Analysis {
  return analyse(execute(state, site.sentence), isHypothesis);
}

/** The sentence with some replacements, in its own state. */
export function reread({ site, isHypothesis }: Readable, ...replacements: readonly Replacement[]): Analysis {
  const text = applyEdits(site.sentence.text, replacements);
  return analyse(execute(site.state, { ...site.sentence, text }), isHypothesis);
}

/** The use that has a symbol at the start of a span. */
export function useAt({ uses }: Analysis, { start: at }: Pick<Span, "start">): ScopedUse | undefined {
  return uses.filter(isScoped).findLast(({ symbols }) => symbols.some(({ start, end }) => start <= at && at < end));
}

/** A use's first symbol, by which it is found again. */
export function symbolOf(use: Use): Span {
  return use.symbols[0] ?? use.span;
}

/** What a use has become in `again`, which is its sentence after some replacements. */
export function useAfter(again: Analysis, use: Use, replacements: readonly Replacement[]): ScopedUse | undefined {
  return useAt(again, { start: new Shift(replacements).offset(symbolOf(use).start) });
}
