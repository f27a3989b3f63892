// The declarations whose string is not written as Coq needs it.

import { notationsDeclaredBy, notationsWithTokenLike } from "../../../resolve/declarations";
import type { Site } from "../../../state/site";
import { LONG_HEAD } from "../../../syntax/keywords";
import { patternWords } from "../../../syntax/notation-pattern";
import { plainTokens, subjectOf } from "../../../syntax/outline";
import type { Span } from "../../../syntax/source";
import { quoteString, unquoteString } from "../../../syntax/trivia";
import { applyEdits, insert, replace } from "../../../toolkit/edits";
import { afterCommand, readIn, reread, useAt } from "../../../toolkit/reread";
import { code, say } from "../../../toolkit/rich-text";
import { propose } from "../../../toolkit/trial/proposal";
import { trail } from "../../../toolkit/wording/origin";
import { quoted } from "../../../toolkit/wording/words";
import type { RuleContext, RuleReport } from "../rule";
import { wordsOf } from "../shared/declarations";
import { curedBy, respellings, whereFrom } from "../shared/wording";

/** A string with a misplaced `..` is no pattern, so its command does not parse. */
export function misplacedDots(site: Site): RuleReport | undefined {
  const [declaration] = site.header.kind === "notation" ? notationsDeclaredBy(site) : [];
  const string = subjectOf(site.sentence.text, site.header);
  if (!declaration || declaration.pattern || !patternWords(unquoteString(string.text)).includes("..")) return undefined;
  return {
    span: string,
    cause: () => say`A ${code("..")} must stand between two variables, with the same tokens on each side of it.`,
    help: () => say`write it as in ${code('"[ x ; .. ; y ]"')}`,
  };
}

/** `Notation x <+> y := ...`, with no quotes. */
export function unquotedPattern({ site, analysis }: RuleContext, failure: Span): RuleReport | undefined {
  const { text } = site.sentence;
  const { start } = subjectOf(text, site.header);
  const tokens = site.header.kind === "notation" && text[start] !== '"' ? plainTokens(text, start) : [];
  const last = tokens[tokens.findIndex((token) => token.text === ":=") - 1];
  if (!last || failure.start >= last.end) return undefined;
  const span = { start, end: last.end };
  const string = quoteString(text.slice(start, span.end));
  if (reread(analysis, replace(site, span, string)).site.command.kind !== "notation") return undefined;
  return {
    span,
    cause: () => ["A notation with a symbol is written in double quotes."],
    ...curedBy(() => respellings(site, span, [string])),
  };
}

/** In `"'unless c"` the quote is part of the keyword. Coq takes that, and complains where `unless` is written. */
export function unclosedQuote(
  { site, state, analysis, document }: RuleContext,
  { start }: Span,
): RuleReport | undefined {
  const { text } = site.sentence;
  if (text[start - 1] === "'") return undefined;
  for (const hit of new Set(
    ["'", `'${text.slice(start, start + LONG_HEAD)}`].flatMap((token) => notationsWithTokenLike(state, token)),
  )) {
    const { site: declared, place } = hit.effect.declaration;
    const words = declared.sentence.source.path === document.path ? wordsOf(declared, place) : [];
    const word = words.find(
      ({ name }) => name.length > 1 && name[0] === "'" && !name.endsWith("'") && text.startsWith(name.slice(1), start),
    );
    if (!word) continue;
    const edit = insert(declared, word.end, "'");
    const cured = readIn(afterCommand(site.state, applyEdits(declared.sentence.text, [edit])), analysis);
    if (cured.failure || !useAt(cured, { start })) continue;
    return {
      span: { start, end: start + word.name.length - 1 },
      cause: () =>
        say`The notation ${whereFrom(site, place)} does not close its quote, so its keyword is ${code(word.name)}, quote included.`,
      notes: () => trail(declared.place(word), hit, ["This quote is not closed."]),
      ...curedBy(() => [propose(`Write ${quoted(`${word.name}'`)} in the notation`, edit)]),
    };
  }
  return undefined;
}
