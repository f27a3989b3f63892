import { extentOfPart, partsOf, partsOfBinder, type Part } from "../syntax/terms/parts";
import type { Span } from "../syntax/source";
import { tokenAt, type Cursor } from "../toolkit/cursor";
import { termAround } from "../toolkit/rewriting/regroup";

/** What Expand Selection goes through, within the sentence: the token, each term or binder around it, and all of it. */
export function selectionSpans(cursor: Cursor): Span[] {
  const { site } = cursor.analysis;
  const { text, offset } = site.sentence;
  const at = cursor.offset - offset;
  const token = tokenAt(cursor) ?? { start: at, end: at };
  const holdsToken = (part: Part): boolean => {
    const { start, end } = extentOfPart(part, text);
    return start <= token.start && token.end <= end;
  };
  const spans: Span[] = [{ start: 0, end: text.length }];
  const root = termAround(site, token.start);
  let parts: Part[] = root ? [{ kind: "term", term: root, level: 0 }] : [];
  for (let part = parts.find(holdsToken); part; part = parts.find(holdsToken)) {
    spans.push(extentOfPart(part, text));
    parts = part.kind === "term" ? partsOf(part.term) : part.kind === "binder" ? partsOfBinder(part.binder) : [];
  }
  const lengthOf = (span: Span | undefined): number => (span ? span.end - span.start : 0);
  return [...spans, token].reverse().filter((span, index, all) => lengthOf(span) > lengthOf(all[index - 1]));
}
