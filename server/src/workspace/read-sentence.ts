import { Key } from "../state/effects";
import { execute, skipInertSentences, withGap } from "../state/execute";
import { findName } from "../state/names";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import { MAX_OPEN_COMMENTS } from "../syntax/limits";
import { sentenceBoundary, type Boundary, type Surroundings } from "../syntax/recovery";
import type { Sentence, Source } from "../syntax/source";
import type { Grammar } from "../syntax/terms/grammar";

class SurroundingsIn implements Surroundings {
  constructor(private readonly state: State) {}

  get grammar(): Grammar {
    return this.state.grammar;
  }

  isDeclared(word: string): boolean {
    return findName(this.state, word) !== undefined || this.state.log.history(Key.keyword(word)).length > 0;
  }

  /** Finding that one never closes takes a pass over the rest of the file. */
  mayResume(): boolean {
    const gaps = this.state.loaded.historyOf(Key.missing, "missing");
    return gaps.filter(({ effect }) => effect.what === "end").length < MAX_OPEN_COMMENTS;
  }
}

export function boundaryIn(state: State, source: Source, offset: number): Boundary {
  return sentenceBoundary(source, offset, new SurroundingsIn(state));
}

/** Runs a sentence that may be half typed. Where the guess at its end matters to what follows, that is uncertain. */
export function runSentence(state: State, sentence: Sentence, open: Boundary["open"]): Site {
  const site = execute(state, sentence);
  if (open && (open !== "sentence" || site.after.scopeLog !== state.scopeLog))
    site.after = withGap(site.after, site, "end", open);
  return site;
}

/** The state at the end of a file that may be half typed. Its proofs are skipped. */
export function runFile(start: State): State {
  const { source } = start.file;
  let state = start;
  for (let offset = skipInertSentences(source.text, 0, state.grammar); offset < source.text.length;) {
    const { end, open } = boundaryIn(state, source, offset);
    state = runSentence(state, { source, offset, text: source.text.slice(offset, end) }, open).after;
    offset = skipInertSentences(source.text, end, state.grammar);
  }
  return state;
}
