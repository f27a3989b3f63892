import { analyse, type Analysis } from "../../resolve/analysis";
import type { Use } from "../../resolve/uses";
import { execute } from "../../state/execute";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import type { Place } from "../../syntax/source";
import { applyEdits, movedOffset, type Edit } from "../../toolkit/action";
import type { Document } from "../../workspace/document";

/** A sentence as it would be after some edits. */
export interface Trial {
  readonly document: Document;
  readonly analysis: Analysis;
  /** Where an offset of the old sentence is in the new one. Text inserted at the offset comes before it. */
  moved(offset: number): number;
  /** What a use of the old sentence has become. */
  counterpart(use: Use): Use | undefined;
}

export function tryEdits(before: Document, { sentence }: Site, edits: readonly Edit[]): Trial | undefined {
  const document = before.fork(applyEdits(before.text, edits));
  const analysis = document.analysisAt(movedOffset(edits, sentence.offset));
  if (!analysis) return undefined;
  const moved = (offset: number): number =>
    movedOffset(edits, sentence.offset + offset) - analysis.site.sentence.offset;
  const byStart = new Map(analysis.uses.map((use) => [use.symbols[0]?.start, use]));
  return { document, analysis, moved, counterpart: (use) => byStart.get(moved(use.symbols[0]?.start ?? 0)) };
}

/** The sentence of a place; undefined if the place is in another file. */
export function siteOf(document: Document, { sentence }: Place): Site | undefined {
  if (sentence.source !== document.source) return undefined;
  const site = document.site(document.indexAt(sentence.offset));
  return site?.sentence === sentence ? site : undefined;
}

/** The same sentence, read in another state. */
export function analyseIn(state: State, { sentence }: Site, isHypothesis?: Analysis["isHypothesis"]): Analysis {
  return analyse(execute(state, sentence), isHypothesis);
}
