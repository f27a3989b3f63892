// A notation that has begun, and whose next token does not come.
import type { Analysis } from "../../../resolve/analysis";
import type { Site } from "../../../state/site";
import type { Span } from "../../../syntax/source";
import { CONSTR, type Rule } from "../../../syntax/terms/rule";
import type { DeadEnd } from "../../../syntax/terms/rule-matcher";
import { rulesIn } from "../../../syntax/terms/rule-tree";
import { quoted } from "../../../toolkit/wording";
import { quickFix, type Finding } from "../finding";
import { unknownNames } from "../scripts";
import { capitalised, describe, expectedAt, linksTo } from "./declared-rules";
import { editsOf, insertion, isSound, rewritten, tokensOf, trace, type Rewrite } from "./rereading";

/** The ways to write a token that could come next, with which the sentence is sound. */
export function completions(site: Site, { expected, failure }: DeadEnd): Rewrite[] {
  const before = tokensOf(site).findLast(({ end }) => end <= failure.start);
  const tokens = [...(expected.terminals?.keys() ?? [])];
  const added = tokens
    .map((text) => insertion(before?.end ?? 0, ` ${text}`))
    .filter((each) => isSound(rewritten(site, each)));
  if (added.length > 0 || (failure.kind !== "keyword" && failure.kind !== "identifier")) return added;
  return tokens.map((text) => ({ ...failure, text })).filter((each) => isSound(rewritten(site, each)));
}

/** Whether the token that does not fit ends the sentence, or goes on with a notation that has begun before it. */
export function closesOuter(site: Site, { failure }: DeadEnd): boolean {
  const follows = ({ items }: Rule): boolean => items.slice(2).includes(failure.text);
  return (
    failure.kind === "end" ||
    failure.text === ")" ||
    trace(site).deadEnds.some(({ expected }) => rulesIn(expected).some(follows))
  );
}

export function unfinishedFinding(site: Site, deadEnd: DeadEnd, cures: readonly Rewrite[]): Finding | undefined {
  const { first, failure, expected } = deadEnd;
  const [rule] = rulesIn(expected);
  if (!rule) return undefined;
  const isEnd = failure.kind === "end";
  const span: Span = isEnd ? (tokensOf(site).at(-1) ?? first) : failure;
  const title = ({ start, end, text }: Rewrite): string =>
    start === end ? `Add ${quoted(text.trim())}` : `Write ${quoted(text)} in place of ${quoted(failure.text)}`;
  return {
    code: "unfinished-notation",
    severity: "error",
    span,
    explain: () => ({
      message:
        `${capitalised(describe(site, rule))} is not finished: Coq expects ${expectedAt(deadEnd)}, ` +
        `and finds ${isEnd ? "the end of the sentence" : quoted(failure.text)}.`,
      related: [{ place: site.place(first), message: "It starts here." }, ...linksTo(site, rule)],
    }),
    fixes: () => cures.map((cure) => quickFix(title(cure), ...editsOf(site, [cure]))),
  };
}

/** A closed notation's first word is no keyword, so its unfinished use parses here as a name that nothing declares. */
export function begunAtWord(analysis: Analysis): Finding | undefined {
  const { site, state } = analysis;
  const word = unknownNames(analysis).find(({ name }) => state.grammar.prefixRules(CONSTR, name, "").length > 0);
  const deadEnd = word && trace(site).deadEnds.find(({ first }) => first.start === word.start);
  const cures = deadEnd ? completions(site, deadEnd).filter((cure) => rewritten(site, cure).unbound.length === 0) : [];
  return deadEnd && unfinishedFinding(site, deadEnd, cures);
}
