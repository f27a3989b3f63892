import { Key } from "./effects";
import { execute } from "./execute";
import { findName } from "./names";
import { syntaxIn, type Site } from "./site";
import { withGap, type State } from "./state";
import { MAX_OPEN_COMMENTS } from "../syntax/limits";
import { sentenceBoundary, type Boundary } from "../syntax/recovery";
import { skipInertSentences } from "../syntax/sentences";
import type { Sentence, Source } from "../syntax/source";

export function boundaryIn(state: State, source: Source, offset: number): Boundary {
  const { grammar, readers, language } = syntaxIn(state);
  const isDeclared = (word: string): boolean =>
    findName(state, word) !== undefined || state.log.history(Key.keyword(word)).length > 0;
  // Finding that one never closes takes a pass over the rest of the file.
  const mayResume = (): boolean =>
    state.loaded.historyOf(Key.missing, "missing").filter(({ effect }) => effect.what === "end").length <
    MAX_OPEN_COMMENTS;
  return sentenceBoundary(source, offset, { grammar, readers, language, isDeclared, mayResume });
}

/** Runs a sentence that may be half typed. Where the guess at its end matters to what follows, that is uncertain. */
export function runSentence(state: State, sentence: Sentence, open: Boundary["open"], mayBeRefused = true): Site {
  const site = execute(state, sentence, mayBeRefused);
  if (open && (open !== "sentence" || site.after.scopeLog !== state.scopeLog))
    site.after = withGap(site.after, site.place(), "end", open);
  return site;
}

/** The state at the end of a file that may be half typed. Its proofs are skipped. */
export function runFile(start: State, source = start.file.source): State {
  let state = start;
  for (let offset = skipInertSentences(source.text, 0, state.grammar); offset < source.text.length;) {
    const { end, open } = boundaryIn(state, source, offset);
    state = runSentence(state, { source, offset, text: source.text.slice(offset, end) }, open, false).after;
    offset = skipInertSentences(source.text, end, state.grammar);
  }
  return state;
}
