import { covers, type Span } from "../../syntax/source";
import { termsWithin } from "../../syntax/terms/parts";
import type { Term } from "../../syntax/terms/term";
import type { GroupingChange, SentencePair } from "../../toolkit/comparison";
import type { ReadSentence } from "../../toolkit/reading";
import { grouping } from "../../toolkit/rewriting/regroup";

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
  return [grouping(pair.before.analysis.site, was).text, is ? grouping(pair.after.analysis.site, is).text : ""];
}
