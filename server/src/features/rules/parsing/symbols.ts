// A symbol that no rule reads: it stands where a name must, it is only for printing, or nothing declares it.
import { Key } from "../../../state/effects";
import { hasForeignPlugin } from "../../../state/foreign-plugins";
import type { Site } from "../../../state/site";
import { isIdentifier } from "../../../syntax/characters";
import { builtinKeywordsAt, isKeyword } from "../../../syntax/keywords";
import { tokenize, type Token } from "../../../syntax/lexer";
import type { Span } from "../../../syntax/source";
import { BUILTIN_GRAMMAR } from "../../../syntax/terms/grammar";
import { CONSTR } from "../../../syntax/terms/rule";
import { quoteString } from "../../../syntax/trivia";
import type { Action } from "../../../toolkit/action";
import { quoted } from "../../../toolkit/wording";
import type { Document } from "../../../workspace/document";
import { quickFix, type Finding } from "../finding";
import { analyseIn } from "../trial";
import { capitalised, declarationsOf, declaredUnder, describe, isIn, linksTo, type Declared } from "./declared-rules";
import { declarationFix, editsOf, isSound, marked, rewritten, termOf, tokensOf } from "./rereading";

/** They take a notation's symbol in quotes. */
const TAKE_QUOTED = new Set(["unfold", "Print", "About", "Locate", "Search"]);
const BEFORE_NAME = ["(", "|", ":=", "fun", "forall", "let", "intros", "intro"];
const OPERATOR_CHARACTERS = "!#$%&*+-/:<=>?@\\^|~";

/** `(+)` for the function, `unfold +`, or a symbol as the name that a command or a binder declares. */
export function symbolAsName(site: Site, failure: Span): Finding | undefined {
  const tokens = tokensOf(site);
  const at = tokens.findIndex(({ start }) => start === failure.start);
  const [before, token, after] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (!before || token?.kind !== "keyword" || isIdentifier(token.text)) return undefined;
  const { text } = token;
  const rule = [Key.notation(`_ ${text} _`), Key.notation(text), Key.notation(`${text} _`)]
    .flatMap((key) => declaredUnder(site.state, key))
    .find((each) => each.rule.entry === CONSTR && each.declaration.command?.body)?.rule;
  if (!rule) return undefined;
  const parsesAs = (other: string): boolean => !rewritten(site, { ...token, text: other }).failure;
  let advice: string;
  let written: string | undefined;
  if (TAKE_QUOTED.has(before.text))
    [advice, written] = [`${quoted(before.text)} takes it in quotes.`, quoteString(text)];
  else if (rule.leftRecursive && before.text === "(" && after?.text === ")")
    [advice, written] = [
      "It needs both operands: write a `fun`, or the name of the constant behind it.",
      `fun x y => x ${text} y`,
    ];
  else if ([site.header.word, ...BEFORE_NAME].includes(before.text) && parsesAs(" x ") && !parsesAs(" 0 "))
    advice = "Choose a name, and give it the symbol with `Notation`.";
  else return undefined;
  const rewrites = written === undefined ? [] : [{ ...token, text: written }];
  return {
    code: "stolen-keyword",
    severity: "error",
    span: token,
    explain: () => ({
      message: `${quoted(text)} is no name, but a symbol of ${describe(site, rule)}. ${advice}`,
      related: linksTo(site, rule),
    }),
    fixes: () =>
      rewrites
        .filter((each) => before.text === "Locate" || isSound(rewritten(site, each)))
        .map((each) => quickFix(`Write ${quoted(each.text)}`, ...editsOf(site, [each]))),
  };
}

function parsingTooFix(document: Document, { declaration: { site }, rule }: Declared): Action[] {
  const tokens = tokenize(site.sentence.text, BUILTIN_GRAMMAR);
  const at = tokens.findLastIndex(({ text }, index) => text === "only" && tokens[index + 1]?.text === "printing");
  const [outer, before, only, printing, after, next] = tokens.slice(at - 2);
  if (at < 2 || !outer || !before || !only || !printing || !after) return [];
  const span =
    before.text === ","
      ? { start: before.start, end: printing.end }
      : after.text === "," && next
        ? { start: only.start, end: next.start }
        : { start: outer.end, end: after.end };
  return declarationFix(document, `Declare "${rule.key}" for parsing too`, editsOf(site, [{ ...span, text: "" }]));
}

/** Text that Coq would print, and does not read. */
export function onlyPrinting(document: Document, site: Site, failure: Span): Finding | undefined {
  const { state } = site;
  const printed = analyseIn({ ...state, grammar: state.grammar.printed }, site);
  for (const use of printed.failure ? [] : printed.uses) {
    const [term, symbol] = [termOf(use), use.symbols[0]];
    const declared = term ? declarationsOf(state, term.rule) : [];
    const [first] = declared;
    if (!first || !symbol || declared.some(({ declaration }) => declaration.parses)) continue;
    return {
      code: "only-printing",
      severity: "error",
      span: marked(site, symbol, failure),
      explain: () => ({
        message: `${capitalised(describe(site, first.rule))} is only for printing: Coq shows terms with it, and does not read it. Write the term that it stands for.`,
        related: linksTo(site, first.rule),
      }),
      fixes: () => (isIn(site, first) ? parsingTooFix(document, first) : []),
    };
  }
  return undefined;
}

/** The whole run of operator characters at a token. */
export function operatorAt({ sentence: { text } }: Site, token: Span): Span {
  const isOperator = (at: number): boolean => at < text.length && OPERATOR_CHARACTERS.includes(text.charAt(at));
  let [start, end] = [token.start, token.start];
  while (start > 0 && isOperator(start - 1)) start--;
  while (isOperator(end)) end++;
  return { start, end };
}

/** That run, if it stands between blanks where an infix could. */
function unknownOperator(site: Site, token: Token): Span | undefined {
  const { text } = site.sentence;
  const { start, end } = operatorAt(site, token);
  const run = text.slice(start, end);
  const isSpaced = text.slice(start - 1, end + 1).trim() === run;
  const isGallina =
    run.length < 2 ||
    ([":=", "=>", ":>", "<:", "<<:", "|-"].includes(run) && isKeyword({ keywordsAt: builtinKeywordsAt }, run));
  if (!isSpaced || isGallina || site.state.log.history(Key.continuesWith(run)).length > 0) return undefined;
  // A run of several tokens is no slip of Coq's own syntax, even if more is wrong further on.
  const later = rewritten(site, { start, end, text: "=".padEnd(run.length) }).failure;
  return !later || (run !== token.text && later.start > end + 1) ? { start, end } : undefined;
}

export function undefinedToken(site: Site, failure: Span): Finding | undefined {
  const tokens = tokensOf(site);
  const token = tokens.find(({ start }) => start === failure.start);
  // A plugin may bring tokens of its own. An open comment or string is no matter of notations.
  if (!token || hasForeignPlugin(site.state) || token.text.startsWith('"') || token.text.startsWith("(*"))
    return undefined;
  const span = unknownOperator(site, token) ?? (token.kind === "invalid" ? token : undefined);
  if (!span) return undefined;
  const text = site.sentence.text.slice(span.start, span.end);
  const message = `No notation in force has the symbol ${quoted(text)}. Declare one with \`Notation\` above this line, or import the module that does.`;
  return { code: "undefined-token", severity: "error", span, explain: () => ({ message }) };
}
