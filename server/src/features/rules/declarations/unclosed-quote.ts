import type { Analysis } from "../../../resolve/analysis";
import { Key } from "../../../state/effects";
import { keywordHead, LONG_HEAD } from "../../../syntax/keywords";
import { plainTokens } from "../../../syntax/outline";
import { originOf, trail } from "../../../toolkit/wording";
import type { Document } from "../../../workspace/document";
import { insert, quickFix, type Finding } from "../finding";
import { unknownNames } from "../scripts";
import { tryEdits } from "../trial";
import { wordsOf } from "./edits";

/** In `"'unless c"` the quote is part of the keyword. Coq takes that, and complains where `unless` is written. */
export function unclosedQuoteFindings(document: Document, analysis: Analysis): Finding[] {
  const { site, state, failure } = analysis;
  const { text } = site.sentence;
  const suspects = failure ? plainTokens(text).filter(({ start }) => start <= failure.start) : unknownNames(analysis);
  for (const { start } of suspects) {
    if (text[start - 1] === "'") continue;
    const heads = new Set(["'", keywordHead(`'${text.slice(start, start + LONG_HEAD)}`)]);
    for (const hit of [...heads].flatMap((head) => state.log.historyOf(Key.keyword(head), "notation"))) {
      const { site: declared, place } = hit.effect.declaration;
      const word =
        declared.sentence.source === document.source &&
        wordsOf(declared, place).find(
          ({ name }) =>
            name.length > 1 && name[0] === "'" && !name.endsWith("'") && text.startsWith(name.slice(1), start),
        );
      if (!word) continue;
      const edit = insert(declared, word.end, "'");
      const cured = tryEdits(document, site, [edit])?.analysis;
      const end = start + word.name.length - 1;
      if (
        !cured ||
        cured.failure ||
        !cured.uses.some(({ symbols }) => symbols.some((symbol) => symbol.start === start))
      )
        continue;
      const explain: Finding["explain"] = () => ({
        message: `The keyword is \`${word.name}\`, quote included: the notation ${originOf(place, hit, site)} opens that quote and does not close it.`,
        related: trail(declared.place(word), hit, "This quote is not closed."),
      });
      const fixes: Finding["fixes"] = () => [
        quickFix(`Write ${word.name}' in the notation`, insert(declared, word.end, "'")),
      ];
      return [{ code: "invalid-declaration", severity: "error", span: { start, end }, explain, fixes }];
    }
  }
  return [];
}
