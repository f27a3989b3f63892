import { doubtOf } from "../../resolve/analysis";
import type { Place } from "../../syntax/source";
import { identityOf } from "../../toolkit/declared";
import { declarationOf } from "../../toolkit/uses";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";

/** A use longer than this gives way to a shorter one. */
const READABLE_LENGTH = 60;

const lengthOf = ({ start, end }: Place): number => end - start;

/** A real use of each declaration, by its identity. Those already found are kept if they are short enough. */
export function* collectExamples(document: Document, examples: Map<string, Place>): Work<void> {
  yield* document.runTo(Infinity);
  for (const analysis of document.allAnalyses()) {
    for (const use of analysis.uses) {
      const declaration = declarationOf(use);
      if (!declaration || doubtOf(analysis, use) !== undefined) continue;
      const [identity, place] = [identityOf(declaration), analysis.site.place(use.span)];
      const known = examples.get(identity);
      if (!known || lengthOf(known) > Math.max(READABLE_LENGTH, lengthOf(place))) examples.set(identity, place);
    }
    yield;
  }
}
