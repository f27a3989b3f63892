import { termOf } from "../../resolve/uses";
import { tokensOf, type Site } from "../../state/site";
import { CONSTR, type Rule } from "../../syntax/terms/rule";
import type { DeadEnd } from "../../syntax/terms/rule-matcher";
import { rulesIn } from "../../syntax/terms/rule-tree";
import { insert, replace, type Edit } from "../../toolkit/edits";
import { isSound } from "../../toolkit/errors";
import { reread } from "../../toolkit/reread";
import { code, say } from "../../toolkit/rich-text";
import { isScript, unknownNames } from "../../toolkit/scripts";
import { propose } from "../../toolkit/trial/proposal";
import { quoted } from "../../toolkit/wording/words";
import type { CodeRule, RuleReport } from "./rule";
import { lookAlikeCures } from "./shared/cures";
import { expectedAt, notesOnRule, ruleFrom } from "./shared/grammar-rules";
import { deadEndsAt, entryAt, trace } from "./shared/probing";
import { undefinedSymbolAt } from "./shared/symbols";
import { curedBy } from "./shared/wording";

/** The ways to write a token that could come next, with which the sentence is sound. */
function completions(site: Site, { expected, failure }: DeadEnd): Edit[] {
  const before = tokensOf(site).findLast(({ end }) => end <= failure.start);
  const tokens = [...(expected.terminals?.keys() ?? [])];
  const cures = (edit: Edit): boolean => {
    const again = reread({ site }, edit);
    return isSound(again) && !again.uses.some((use) => termOf(use)?.deadEnd);
  };
  const added = tokens.map((text) => insert(site, before?.end ?? 0, ` ${text}`)).filter(cures);
  if (added.length > 0 || (failure.kind !== "keyword" && failure.kind !== "identifier")) return added;
  return tokens.map((text) => replace(site, failure, text)).filter(cures);
}

/** Whether the token that does not fit ends the sentence, or goes on with a notation that has begun before it. */
function closesOuter(site: Site, { failure }: DeadEnd): boolean {
  const follows = ({ items }: Rule): boolean => items.slice(2).includes(failure.text);
  return (
    failure.kind === "end" ||
    failure.text === ")" ||
    trace(site).deadEnds.some(({ expected }) => rulesIn(expected).some(follows))
  );
}

function unfinished(site: Site, deadEnd: DeadEnd, edits: readonly Edit[]): RuleReport | undefined {
  const { first, failure, expected } = deadEnd;
  const [rule] = rulesIn(expected);
  if (!rule) return undefined;
  const isEnd = failure.kind === "end";
  const title = ({ start, end, text }: Edit): string =>
    start === end ? `Add ${quoted(text.trim())}` : `Write ${quoted(text)} in place of ${quoted(failure.text)}`;
  return {
    span: isEnd ? (tokensOf(site).at(-1) ?? first) : failure,
    cause: () =>
      say`${ruleFrom(site, rule)} is not finished: Coq expects ${expectedAt(deadEnd)}, and finds ${isEnd ? "the end of the sentence" : code(failure.text)}.`,
    notes: () => [{ place: site.place(first), message: ["It starts here."] }, ...notesOnRule(site, rule)],
    ...curedBy(() => edits.map((edit) => propose(title(edit), edit))),
  };
}

export const unfinishedNotation: CodeRule = {
  code: "unfinished-notation",
  severity: "error",
  explanation: "A notation has begun, and its next token does not come. The report says what could.",
  example: ['Notation "<< a >>" := (a + a).', "Check (<< 1)."],
  cure: "add the token.",
  on: {
    unexplained({ site }, failure) {
      const [innermost] = deadEndsAt(site, failure);
      if (!innermost) return undefined;
      const edits = completions(site, innermost);
      // In a tactic, the brackets may have been meant as an intro pattern.
      const lacksToken = (): boolean =>
        !!innermost.after && !!innermost.expected.terminals && !isScript(site) && !undefinedSymbolAt(site, failure);
      const isUnfinished =
        edits.length > 0 || (entryAt(innermost) === undefined ? lacksToken() : closesOuter(site, innermost));
      return isUnfinished ? unfinished(site, innermost, edits) : undefined;
    },
    *parsed(context) {
      const { site, state, analysis } = context;
      // The parser here has gone on with another rule, where Coq keeps to this one.
      const left = analysis.uses.map(termOf).find((term) => term?.deadEnd)?.deadEnd;
      if (left)
        return (yield* lookAlikeCures(context)).length > 0
          ? undefined
          : unfinished(site, left, completions(site, left));
      // A closed notation's first word is no keyword, so its unfinished use parses here as a name that nothing declares.
      const word = unknownNames(analysis).find(({ name }) => state.grammar.prefixRules(CONSTR, name, "").length > 0);
      const deadEnd = word && trace(site).deadEnds.find(({ first }) => first.start === word.start);
      return (
        deadEnd &&
        unfinished(
          site,
          deadEnd,
          completions(site, deadEnd).filter((edit) => reread(analysis, edit).unbound.length === 0),
        )
      );
    },
  },
};
