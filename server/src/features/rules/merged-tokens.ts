import { findName } from "../../state/names";
import { tokensOf } from "../../state/site";
import { identifierEnd, isDigit } from "../../syntax/characters";
import { tokenize, type Token } from "../../syntax/lexer";
import type { Span } from "../../syntax/source";
import { replace } from "../../toolkit/edits";
import { isSound } from "../../toolkit/errors";
import { reread } from "../../toolkit/reread";
import { code, say } from "../../toolkit/rich-text";
import { propose, type Proposal } from "../../toolkit/trial/proposal";
import { quoted, textAt } from "../../toolkit/wording/words";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { marked } from "./shared/blame";
import { curingSpace, droppingKeyword, makerFrom, makersOf, notesOnMakers } from "./shared/keywords";

/** How many tokens before a syntax error are tried as its cause. */
const MAX_SUSPECTS = 4;

function merged(
  { document, site }: RuleContext,
  span: Span,
  text: string,
  split: string,
  spacing: Proposal,
): RuleReport {
  const makers = makersOf(site.state, text);
  const [maker] = makers;
  return {
    span,
    cause: () =>
      say`${code(text)} is read as one token, because ${maker ? makerFrom(site, maker) : "Coq's own syntax"} has it.`,
    help: () => say`write ${code(split)}, with a space`,
    notes: () => notesOnMakers(makers, text),
    proposals: () => [spacing, ...droppingKeyword(document, makers)],
  };
}

export const mergedTokens: CodeRule = {
  code: "merged-tokens",
  severity: "error",
  explanation:
    "The lexer takes the longest token, and a notation has made one out of two that you wrote side by side. The " +
    "text may still parse: after `Arith`, `?a=?b` is `?a =? b`.",
  example: ["Require Import List. Import ListNotations.", 'Notation "[[ a , b ]]" := (a, b).', "Check [[1]; [2]]."],
  cure: "a space, as in `[ [1]; [2] ]`, or `Import -(notations)`.",
  on: {
    syntaxError(context, failure) {
      const { site } = context;
      // Of Coq's own tokens, only `x<-1` is a slip about notations.
      const isSign = ({ text, end }: Token): boolean => text === "<-" && isDigit(site.sentence.text.charCodeAt(end));
      const suspects = tokensOf(site)
        .filter(({ start, kind, text }) => start <= failure.start && kind === "keyword" && text.length > 1)
        .filter((token) => isSign(token) || makersOf(site.state, token.text).length > 0);
      for (const token of suspects.slice(-MAX_SUSPECTS).reverse()) {
        const space = curingSpace(site, token);
        if (space) return merged(context, marked(site, token, failure), token.text, space.split, space.proposal);
      }
      return undefined;
    },
    // In `?a=?b`, the `=?` is one token, and `b` then names nothing.
    lexed(context) {
      const { site, analysis } = context;
      const { sentence, state } = site;
      if (!sentence.text.includes("?")) return undefined;
      for (const token of analysis.uses.flatMap(({ symbols }) => symbols)) {
        const text = textAt(site.place(token));
        const name = text.endsWith("?") ? sentence.text.slice(token.end, identifierEnd(sentence.text, token.end)) : "";
        if (name === "" || findName(state, name)) continue;
        const before = tokenize(sentence.text.slice(0, token.start), state.grammar);
        // In a proof it may be a hypothesis, unless it stands in a pattern beside another `?x`.
        const isPattern = before.at(-2)?.kind === "evar" || site.header.word === "Ltac";
        if (makersOf(state, text).length === 0 || !isPattern || before.some((each) => each.text === name)) continue;
        const edit = replace(site, token, `${text.slice(0, -1)} ?`);
        const split = edit.text + name;
        if (!isSound(reread(analysis, edit))) continue;
        const spacing = { ...propose(`Write ${quoted(split)}, with a space`, edit), meant: [site.place()] };
        return merged(context, token, text, split, spacing);
      }
      return undefined;
    },
  },
};
