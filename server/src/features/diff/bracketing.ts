import { covers, type Span } from "../../syntax/source";
import { extentOf, termsWithin } from "../../syntax/terms/parts";
import type { Term } from "../../syntax/terms/term";
import type { GroupingChange, SentencePair } from "../../toolkit/comparison";
import type { ReadSentence } from "../../toolkit/reading";
import { ungrouped } from "../../toolkit/rewriting/parentheses";

/** A term with the parentheses that show how it is grouped. Applications get theirs only if `inFull`. */
function bracketed(term: Term, { analysis: { site, state } }: ReadSentence, inFull: boolean): string {
  const { text } = site.sentence;
  const whole = extentOf(term, text);
  const marks = ungrouped(term, state)
    .filter(({ kind }) => inFull || kind !== "application")
    .flatMap((inner) => {
      const { start, end } = extentOf(inner, text);
      return [
        { at: start, mark: "(" },
        { at: end, mark: ")" },
      ];
    })
    .sort((a, b) => a.at - b.at || Number(a.mark === "(") - Number(b.mark === "("));
  const pieces = marks.map(({ at, mark }, index) => text.slice(marks[index - 1]?.at ?? whole.start, at) + mark);
  return (pieces.join("") + text.slice(marks.at(-1)?.at ?? whole.start, whole.end)).replace(/\s+/g, " ");
}

/** The smallest piece of text around a regrouped term that is a term in both versions, as each groups it. */
export function bothGroupings({ before, after }: GroupingChange, pair: SentencePair): [string, string] {
  const around = ({ reading }: ReadSentence, inner: Span | undefined): Term[] =>
    reading.roots
      .flatMap(termsWithin)
      .filter((term) => !inner || covers(term, inner))
      .reverse();
  const [old, current] = [around(pair.before, before.term), around(pair.after, after?.term)];
  const partnerOf = ({ start, end }: Term): Term | undefined =>
    current.find((term) => term.start === pair.moved(start) && term.end - 1 === pair.moved(end - 1));
  const was = old.find(partnerOf) ?? old.at(-1) ?? before.term;
  const is = partnerOf(was) ?? current.at(-1);
  const shown = (inFull: boolean): [string, string] => [
    bracketed(was, pair.before, inFull),
    is ? bracketed(is, pair.after, inFull) : "",
  ];
  const [one, other] = shown(false);
  return one === other ? shown(true) : [one, other];
}
