import { notationsWithKey } from "../../resolve/declarations";
import { findName } from "../../state/names";
import { tokensOf, type Site } from "../../state/site";
import { isIdentifier, wordsIn } from "../../syntax/characters";
import type { Token } from "../../syntax/lexer";
import { CONSTR } from "../../syntax/terms/rule";
import { quoteString } from "../../syntax/trivia";
import { replace } from "../../toolkit/edits";
import { suffixesOf } from "../../toolkit/printing/names";
import { reread } from "../../toolkit/reread";
import { code, say } from "../../toolkit/rich-text";
import { senseLabel, senseOfNamed } from "../../toolkit/sense";
import { propose } from "../../toolkit/trial/proposal";
import { quoted } from "../../toolkit/wording/words";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { notesOnRule, ruleFrom, withRules } from "./shared/grammar-rules";
import { droppingKeyword, makerFrom, makersOf, notesOnMakers, stolenTactic } from "./shared/keywords";
import { deadEndsAt, entryAt } from "./shared/probing";
import { helpFrom, respellings, writeOneOf } from "./shared/wording";

/** They take a notation's symbol in quotes. */
const TAKE_QUOTED = new Set(["unfold", "Print", "About", "Locate", "Search"]);

const BEFORE_NAME = ["(", "|", ":=", "fun", "forall", "let", "intros", "intro"];

/** A name for the word that is no keyword: a qualified one if it is a global, and else a fresh one. */
function otherName({ state, sentence }: Site, word: string): { name: string; isQualified: boolean } {
  const path = senseLabel(senseOfNamed(findName(state, word), word));
  const qualified = suffixesOf(path ?? "")
    .slice(1)
    .find((each) => senseLabel(senseOfNamed(findName(state, each), each)) === path);
  if (qualified !== undefined) return { name: qualified, isQualified: true };
  const taken = wordsIn(sentence.text);
  let name = `${word}'`;
  while (taken.has(name) || findName(state, name) || makersOf(state, name).length > 0) name += "'";
  return { name, isQualified: false };
}

function wordAsName({ document, site, analysis }: RuleContext, token: Token): RuleReport | undefined {
  const makers = token.kind === "keyword" && isIdentifier(token.text) ? makersOf(site.state, token.text) : [];
  const [maker] = makers;
  if (!maker) return undefined;
  const { name, isQualified } = otherName(site, token.text);
  const edits = tokensOf(site).flatMap((each) => (each.text === token.text ? replace(site, each, name) : []));
  const renamed = reread(analysis, ...edits);
  if (renamed.failure) return undefined;
  // A fresh name is of use only where this sentence binds it.
  const isBound = !renamed.unbound.some((each) => each.name === name);
  const renaming = isBound
    ? [propose(isQualified ? `Write ${quoted(name)}` : `Rename it to ${quoted(name)} in this sentence`, ...edits)]
    : [];
  return {
    span: token,
    cause: () =>
      say`${code(token.text)} cannot be a name here: ${makerFrom(site, maker)} has made it a keyword, even where that is closed or disabled.`,
    help: () => helpFrom(renaming),
    notes: () => notesOnMakers(makers, token.text),
    proposals: () => [...renaming, ...droppingKeyword(document, makers)],
  };
}

/** `(+)` for the function, `unfold +`, or a symbol as the name that a command or a binder declares. */
function symbolAsName(site: Site, [before, token, after]: readonly (Token | undefined)[]): RuleReport | undefined {
  if (!before || token?.kind !== "keyword" || isIdentifier(token.text)) return undefined;
  const { text } = token;
  const rule = withRules([`_ ${text} _`, text, `${text} _`].flatMap((key) => notationsWithKey(site.state, key))).find(
    (each) => each.rule.entry === CONSTR && each.declaration.command?.body,
  )?.rule;
  if (!rule) return undefined;
  const parsesAs = (other: string): boolean => !reread({ site }, { ...token, text: other }).failure;
  const isSection = rule.leftRecursive && before.text === "(" && after?.text === ")";
  const spelling = TAKE_QUOTED.has(before.text) ? quoteString(text) : isSection ? `fun x y => x ${text} y` : undefined;
  const isDeclared = (): boolean =>
    [site.header.word, ...BEFORE_NAME].includes(before.text) && parsesAs(" x ") && !parsesAs(" 0 ");
  if (spelling === undefined && !isDeclared()) return undefined;
  return {
    span: token,
    cause: () => say`${code(text)} is no name, but a symbol of ${ruleFrom(site, rule)}.`,
    help: () =>
      spelling === undefined
        ? say`choose a name, and give it the symbol with ${code("Notation")}`
        : writeOneOf([spelling]),
    notes: () => notesOnRule(site, rule),
    proposals: () => (spelling === undefined ? [] : respellings(site, token, [spelling])),
  };
}

export const stolenKeyword: CodeRule = {
  code: "stolen-keyword",
  severity: "error",
  explanation:
    "A word in a notation is a keyword, even with its scope closed or the notation disabled, and so cannot be a " +
    'name or start a tactic. Nor is a symbol a name: `(+)` is written `fun x y => x + y`, and `unfold +` is `unfold "+"`.',
  example: ["Notation \"a 'step' b\" := (a + b) (at level 50).", "Definition next (step : nat) := step + 1."],
  cure: "`Import -(notations)` for the module that brings it, another name, or the qualified name.",
  on: {
    sentence({ site }) {
      const { token, makers = [] } = stolenTactic(site) ?? {};
      const [maker] = makers;
      if (!token || !maker) return undefined;
      return {
        span: token,
        cause: () => say`${code(token.text)} is no tactic here: ${makerFrom(site, maker)} has made it a keyword.`,
        help: () => ["give the notation another word"],
        notes: () => notesOnMakers(makers, token.text),
      };
    },
    syntaxError(context, failure) {
      const { site } = context;
      const tokens = tokensOf(site);
      const token = tokens.find(({ start }) => start === failure.start);
      const before = tokens.findLast(({ start }) => start < failure.start);
      // After a keyword that is used as one, the error is just as likely an operand that is still to be typed.
      const suspects = [token, before && findName(site.state, before.text) ? before : undefined];
      const word = suspects.reduce<RuleReport | undefined>(
        (found, each) => found ?? (each && wordAsName(context, each)),
        undefined,
      );
      if (word || deadEndsAt(site, failure).some(entryAt)) return word;
      return symbolAsName(site, [before, token, tokens.find(({ start }) => start > failure.start)]);
    },
  },
};
