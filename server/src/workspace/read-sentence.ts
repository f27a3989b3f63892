import { Key } from "../state/effects";
import { execute, skipInertSentences, withGap } from "../state/execute";
import { findName } from "../state/names";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import { MAX_OPEN_COMMENTS } from "../syntax/limits";
import { sentenceBoundary, type Boundary } from "../syntax/recovery";
import type { Source } from "../syntax/source";

/** V8 copies a shorter slice anyway. */
const MIN_SHARED_SLICE = 13;

/** A slice shares the memory of the whole text, so a kept sentence would keep an old version of the document alive. */
function detached(slice: string): string {
  return slice.length < MIN_SHARED_SLICE ? slice : ` ${slice}`.slice(1);
}

export function boundaryIn(state: State, source: Source, offset: number): Boundary {
  return sentenceBoundary(source, offset, {
    grammar: state.grammar,
    isDeclared: (word) => findName(state, word) !== undefined || state.log.history(Key.keyword(word)).length > 0,
    // Finding that one never closes takes a pass over the rest of the file.
    mayResume: () =>
      state.loaded.historyOf(Key.missing, "missing").filter(({ effect }) => effect.what === "end").length <
      MAX_OPEN_COMMENTS,
  });
}

/** Runs a sentence that may be half typed. Where the guess at its end matters to what follows, that is uncertain. */
export function runSentence(state: State, source: Source, offset: number, { end, open }: Boundary): Site {
  const site = execute(state, { source, offset, text: detached(source.text.slice(offset, end)) });
  if (open && (open !== "sentence" || site.after.scopeLog !== state.scopeLog))
    site.after = withGap(site.after, site, "end", open);
  return site;
}

/** The state at the end of a file that may be half typed. Its proofs are skipped. */
export function runFile(start: State): State {
  const { source } = start.file;
  let state = start;
  for (let offset = skipInertSentences(source.text, 0, state.grammar); offset < source.text.length;) {
    const site = runSentence(state, source, offset, boundaryIn(state, source, offset));
    state = site.after;
    offset = skipInertSentences(source.text, offset + site.sentence.text.length, state.grammar);
  }
  return state;
}
