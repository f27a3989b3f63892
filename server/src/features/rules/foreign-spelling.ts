import { analyse, type Analysis } from "../../resolve/analysis";
import { tokensOf, type Site } from "../../state/site";
import type { Span } from "../../syntax/source";
import { withoutParentheses } from "../../syntax/terms/term";
import { insert, replace, Shift, type Edit } from "../../toolkit/edits";
import { isMeaningful } from "../../toolkit/errors";
import { findImports } from "../../toolkit/imports/candidates";
import { importWays } from "../../toolkit/imports/proposals";
import { reread, symbolOf, useAt } from "../../toolkit/reread";
import { code, say } from "../../toolkit/rich-text";
import { isScript } from "../../toolkit/scripts";
import { LibrarySearch } from "../../toolkit/search/library-search";
import { infixQuery } from "../../toolkit/search/query";
import { firstOf, propose, type Proposal } from "../../toolkit/trial/proposal";
import { hasClash } from "../../toolkit/types/misfits";
import { listing, quoted } from "../../toolkit/wording/words";
import type { Work } from "../../toolkit/work";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { DIFFERS, foreignSymbolAt } from "./shared/foreign-symbols";
import { remainderNotation, unknownKeyIn } from "./shared/scope-names";
import { isAstray } from "./shared/whereabouts";
import { curedBy, written } from "./shared/wording";

const PROPOSITIONS = new Set(["=", "<>", "<=", "<->", "~", "/\\"]);

/** A word needs a blank on either side. */
function respelled(site: Site, symbol: Span, spelling: string): Edit {
  const gap = (at: number): string => (/^\w/.test(spelling) && /[\w')]/.test(site.sentence.text.charAt(at)) ? " " : "");
  return replace(site, symbol, gap(symbol.start - 1) + spelling + gap(symbol.end));
}

/** Whether `if` or `match` looks into a term, which it cannot do with a proposition. */
function isCondition({ site }: Analysis, { start, end }: Span): boolean {
  const conditions: Span[] = [];
  analyse(site, undefined, (term) => {
    if (term.kind === "match") conditions.push(...term.scrutinees.map(({ value }) => withoutParentheses(value)));
  });
  return conditions.some((each) => each.start === start && each.end === end);
}

function editsFor(site: Site, symbol: Span, spelling: string): Edit[] | undefined {
  if (spelling !== DIFFERS) return [respelled(site, symbol, spelling)];
  const term = useAt(reread({ site }, replace(site, symbol, "=".padEnd(symbol.end - symbol.start))), symbol)?.span;
  return term && [insert(site, term.start, "negb ("), replace(site, symbol, "=?"), insert(site, term.end, ")")];
}

/** Writes a spelling, with the import that it needs. */
function* respelling({ document, site, analysis }: RuleContext, symbol: Span, spelling: string): Work<Proposal[]> {
  const edits = editsFor(site, symbol, spelling);
  if (!edits) return [];
  const again = reread(analysis, ...edits);
  const own = propose(`Write ${quoted(spelling)}`, ...edits);
  const token = spelling === DIFFERS ? "=?" : spelling;
  const start = again.site.sentence.text.indexOf(token, new Shift(edits).offset(symbol.start));
  const at = { start, end: start + token.length };
  const use = useAt(again, at);
  if (use && PROPOSITIONS.has(token) && isCondition(again, use.span)) return [];
  if (use ? isMeaningful(use) : token === "negb") return hasClash(again) ? [] : [own];
  const [found] = yield* findImports(new LibrarySearch(document), again, {
    query: infixQuery(token),
    at,
    distances: ["loaded", "standard"],
  });
  if (!found || hasClash(found.analysis)) return [];
  const ways = importWays(document, site.sentence.offset, { provider: found.provider, scope: found.scope }).flat();
  return firstOf(
    ways.map((way) => propose(`${own.title}, and add ${quoted(way.commands.join(" "))}`, ...way.edits, ...edits)),
  );
}

/** `[1, 2]` for `[1; 2]`. */
function commasInList({ site, analysis }: RuleContext, failure: Span): RuleReport | undefined {
  const open: string[] = [];
  const commas = tokensOf(site).filter(({ text, start }) => {
    if (["(", "[", "{"].includes(text)) open.push(text);
    else if ([")", "]", "}"].includes(text)) open.pop();
    return text === "," && open.at(-1) === "[" && start >= failure.start;
  });
  const edits = commas.map((comma) => replace(site, comma, ";"));
  const again = commas[0]?.start === failure.start ? reread(analysis, ...edits) : undefined;
  if (!again || again.failure || !useAt(again, failure)) return undefined;
  return {
    span: failure,
    cause: () => say`Coq puts ${code(",")} between the parts of a pair, and not between the elements of a list.`,
    ...curedBy(() => [propose("Write `;`", ...edits)]),
  };
}

/** Another language's operator, if the sentence parses with an operator of Coq's in its place. */
function foreignOperator(context: RuleContext, place: Span): RuleReport | undefined {
  const { site, analysis } = context;
  const symbol = foreignSymbolAt(site, place);
  const [first] = symbol?.spellings ?? [];
  if (!symbol || first === undefined || reread(analysis, respelled(site, symbol, first)).failure) return undefined;
  const { spellings } = symbol;
  const kinds = first === "negb" ? ["a boolean", "a proposition"] : ["a proposition", "a boolean"];
  return {
    span: symbol,
    cause: () => say`${written(site, symbol)} is no operator here.`,
    help: () =>
      say`write ${listing(
        spellings.map((each, at) => say`${code(each)}${spellings.length > 1 ? ` for ${kinds[at]}` : ""}`),
        "or",
      )}`,
    *proposals() {
      const proposals: Proposal[] = [];
      // A tactic mostly takes a proposition, and its terms' types are not known.
      for (const spelling of spellings)
        if (proposals.length === 0 || !isScript(site))
          proposals.push(...(yield* respelling(context, symbol, spelling)));
      return proposals.map((each) => ({ ...each, meant: [site.place(symbol)] }));
    },
  };
}

export const foreignSpelling: CodeRule = {
  code: "foreign-spelling",
  severity: "error",
  explanation:
    "An operator is written as in another language: `==`, `!=`, `/=`, `=<`, `=>`, `<=>`, `&`, `@`, `**`, `//`, " +
    "`%`, `!`, or commas in a list.",
  example: ["Definition differ (a b : nat) := a != b."],
  cure:
    "Coq's spelling, for a proposition (`a <> b`) or for a boolean (`negb (a =? b)`), with the import that it " +
    "needs.",
  on: {
    syntaxError: (context, failure) => foreignOperator(context, failure) ?? commasInList(context, failure),
    meaningless: (context, use) => (isAstray(context, use) ? foreignOperator(context, symbolOf(use)) : undefined),
    scopeMention: (context, mention) =>
      unknownKeyIn(context, mention) !== undefined && !remainderNotation(context)
        ? foreignOperator(context, mention)
        : undefined,
  },
};
