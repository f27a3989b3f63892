import { executeAt, skipInertSentences } from "../execute";
import type { State } from "../state";

/** The state after some sentences, and where they end. */
export interface Skimmed {
  readonly state: State;
  readonly end: number;
}

/** A way to take the sentences from an offset on without running them; undefined where it does not apply. */
type Shortcut = (state: State, offset: number) => Skimmed | undefined;

export function runSentence(before: State, offset: number): Skimmed {
  const { after, sentence } = executeAt(before, offset);
  return { state: after, end: offset + sentence.text.length };
}

/** The state after the sentences between two offsets. A notation that holds a dot rules out the shortcut. */
export function walk(before: State, start: number, end: number, shortcut: Shortcut): State {
  const { text } = before.file.source;
  let state = before;
  for (let offset = skipInertSentences(text, start, state.grammar); offset < end;) {
    const isPlain = state.grammar.dottedPatterns().length === 0;
    const step = (isPlain && shortcut(state, offset)) || runSentence(state, offset);
    state = step.state;
    offset = skipInertSentences(text, step.end, state.grammar);
  }
  return state;
}

/** The same, where the first sentence opens what the shortcut would take whole. */
export function walkInto(before: State, start: number, end: number, shortcut: Shortcut): State {
  const opened = runSentence(before, start);
  return walk(opened.state, opened.end, end, shortcut);
}
