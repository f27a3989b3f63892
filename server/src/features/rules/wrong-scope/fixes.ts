import type { Analysis } from "../../../resolve/analysis";
import { isScoped } from "../../../resolve/uses";
import { applyEdits, movedOffset, type Action } from "../../../toolkit/action";
import type { Work } from "../../../toolkit/work";
import type { Document } from "../../../workspace/document";
import { scopeFixes } from "../scope-fixes";
import { typeCheckOf, type Mistake } from "./mistake";

function scopesIn({ uses }: Analysis): string {
  return uses.map((use) => isScoped(use) && use.choice.meaning?.scope).join();
}

/** How many sentences of the file a fix cures; undefined if it makes the types of one clash that did not. */
function* curedBy(document: Document, { edits }: Action): Work<number | undefined> {
  const fixed = document.fork(applyEdits(document.text, edits));
  let cured = 0;
  for (const old of document.allAnalyses(document.indexAt(edits[0]?.start ?? 0))) {
    const now = fixed.analysisAt(movedOffset(edits, old.site.sentence.offset));
    yield;
    if (!now || scopesIn(now) === scopesIn(old)) continue;
    const [before, after] = [typeCheckOf(document, old).clashes.length > 0, typeCheckOf(fixed, now).clashes.length > 0];
    if (after && !before) return undefined;
    if (before && !after) cured++;
  }
  return cured;
}

/** The fix that cures more comes first; between equals, the key, which changes less. */
export function* wrongScopeFixes(document: Document, analysis: Analysis, { slot, rival }: Mistake): Work<Action[]> {
  const start = slot.use.symbols[0]?.start;
  const use = analysis.uses.filter(isScoped).find(({ symbols }) => symbols[0]?.start === start);
  const cures: { fix: Action; cured: number }[] = [];
  for (const { fix } of use ? yield* scopeFixes(document, analysis, use, [rival.scope]) : []) {
    const cured = yield* curedBy(document, fix);
    if (cured !== undefined) cures.push({ fix, cured });
  }
  return cures.sort((a, b) => b.cured - a.cured).map(({ fix }) => fix);
}
