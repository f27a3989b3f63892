import { hiddenAbbreviation } from "../../resolve/toggles/abbreviations";
import { hasForeignPlugin } from "../../state/foreign-plugins";
import { hasGeneralizedVariables } from "../../state/unbound";
import { tokenize } from "../../syntax/lexer";
import type { Span } from "../../syntax/source";
import { findImports, importNotes, NEAR, type ImportCandidate, type Need } from "../../toolkit/imports/candidates";
import { importHelp, importProposals } from "../../toolkit/imports/proposals";
import { readIn, symbolOf, useAt } from "../../toolkit/reread";
import { say } from "../../toolkit/rich-text";
import { unknownNames } from "../../toolkit/scripts";
import { DISTANCES, isFamiliar, isStandardLibrary, isUsual, type Provider } from "../../toolkit/search/library-search";
import { infixQuery, placeOfDeclared, type LibraryQuery } from "../../toolkit/search/query";
import { shownUse } from "../../toolkit/wording/notations";
import { listed, snippet } from "../../toolkit/wording/words";
import type { Work } from "../../toolkit/work";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { marked, symbolAround } from "./shared/blame";
import { lookAlikeCures } from "./shared/cures";
import { queryForFailure } from "./shared/failure-query";
import { foreignSymbolAt } from "./shared/foreign-symbols";
import { entryAt, trace } from "./shared/probing";
import { importsFor, isAstray } from "./shared/whereabouts";
import { written } from "./shared/wording";

/** An error at one of these is mostly a slip of the hand, even if some library on the load path could read the text. */
const PUNCTUATION = /^(?:[,;:.()|\]}_]|:=|=>|as|at|by|else|end|for|forall|fun|if|in|let|match|return|then|using|with)$/;

/** A binder such as `λ` is a name until it is imported, so the error comes only at its comma. */
const BINDER_LETTER = /(?<![\p{L}\d_'])(?![a-zA-Z])\p{L}\s/u;

/** Whether a word stands between two terms. */
function isBetweenTerms(text: string, { start, end }: Span): boolean {
  return /[\p{L}\d_')\]]$/u.test(text.slice(0, start).trimEnd()) && /^\s*[\p{L}\d_([]/u.test(text.slice(end));
}

/** A module that is at hand and has the syntax, though not for these operands. */
function* misfit({ search, site, analysis }: RuleContext, query: LibraryQuery, at: Span): Work<RuleReport | undefined> {
  let report: RuleReport | undefined;
  const visit = (provider: Provider): "enough" | undefined => {
    const { name, state, declared } = provider;
    const imported = readIn(state, analysis);
    const use = imported.failure || !isFamiliar(provider) ? undefined : useAt(imported, at);
    if (!use) return undefined;
    report = {
      span: marked(site, symbolAround(use, at), at),
      cause: () =>
        say`${snippet(shownUse(analysis, use))} is not imported here, and its meaning in ${name} does not fit these types.`,
      notes: () =>
        declared.slice(0, 1).map((each) => ({ place: placeOfDeclared(each), message: say`${name} declares it here.` })),
    };
    return "enough";
  };
  for (const distance of NEAR) if (!report) yield* search.search(site.state, query, distance, visit);
  return report;
}

function notImported(
  { document, site }: RuleContext,
  at: Span,
  candidates: readonly ImportCandidate[],
): RuleReport | undefined {
  const [first] = candidates;
  if (!first) return undefined;
  const { use, provider } = first;
  const names = listed(
    candidates.map((each) => each.provider.name),
    "or",
  );
  const stranger = provider.distance === "other" ? ", and which this project does not use yet" : "";
  return {
    span: symbolAround(use, at),
    extent: use && { start: symbolOf(use).start, end: use.symbols.at(-1)?.end ?? at.end },
    cause: () =>
      say`${use ? snippet(shownUse({ site }, use)) : written(site, at)} is a notation of ${names}, which is not imported here${stranger}.`,
    help: () => importHelp(candidates),
    notes: () => importNotes(candidates),
    proposals: () => importProposals(document, site, candidates),
  };
}

/** The libraries that are not loaded are searched last, and only if `goesFar`. */
function* curedByImport(
  context: RuleContext,
  need: Need & { at: Span },
  goesFar = (): boolean => true,
): Work<RuleReport | undefined> {
  const { search, analysis, site } = context;
  const { distances = DISTANCES, at } = need;
  const near = yield* findImports(search, analysis, { ...need, distances: NEAR });
  if (near.length === 0 && !goesFar()) return undefined;
  // A symbol in force that looks alike is likelier than any library but those that every course requires.
  const isSlip = near.length === 0 && (yield* lookAlikeCures(context)).length > 0;
  const far = distances.slice(NEAR.length).filter((distance) => !isSlip || distance === "standard");
  const candidates = near.length > 0 ? near : yield* findImports(search, analysis, { ...need, distances: far });
  if (isSlip && !candidates.some(({ provider }) => isUsual(provider.name))) return undefined;
  if (candidates.length > 0 || foreignSymbolAt(site, at)) return notImported(context, at, candidates);
  return yield* misfit(context, need.query, at);
}

export const missingImport: CodeRule = {
  code: "missing-import",
  severity: "error",
  explanation:
    "The syntax belongs to a module that is not imported. The file's own modules are searched, then the load " +
    "path. This includes an infix word that Coq takes for an unknown name, as in `a mod b`.",
  example: ["Require Import List.", "Check [1; 2]."],
  cure: "`Import ListNotations`, with the `Require` if one is needed.",
  mayFixItself: true,
  on: {
    syntaxError(context, failure) {
      const { site } = context;
      if (failure.start === failure.end) return undefined;
      const { text } = site.sentence;
      const [token] = tokenize(text, site.state.grammar, failure.start);
      const isUndefined = token?.kind === "invalid" || (token?.text === "." && token.end < text.length);
      const isSlip =
        !isUndefined && PUNCTUATION.test(token?.text ?? "") && !BINDER_LETTER.test(text.slice(0, failure.start));
      // Whoever writes another language's `==` wants a library's only if they work with that library.
      const isForeign = foreignSymbolAt(site, failure) !== undefined;
      const accepts = ({ provider }: ImportCandidate): boolean => !isForeign || !isStandardLibrary(provider.name);
      const distances = isForeign ? [...NEAR, "used" as const] : isSlip ? NEAR : undefined;
      const need = {
        query: queryForFailure(site, failure),
        at: failure,
        distances,
        isDistinctive: isUndefined,
        accepts,
      };
      // No library extends a custom entry of the user's.
      return curedByImport(
        context,
        need,
        () => !trace(site).deadEnds.some((each) => each.failure.start === failure.start && entryAt(each)),
      );
    },
    // A symbol may be the start of a longer token once a module is imported, as `{` is of `{{`.
    *meaningless(context, use) {
      const { search, analysis, site } = context;
      const at = symbolOf(use);
      if (!isAstray(context, use) || foreignSymbolAt(site, at) || (yield* importsFor(context, use))?.length !== 0)
        return undefined;
      return notImported(
        context,
        at,
        yield* findImports(search, analysis, { query: queryForFailure(site, at), at, distances: NEAR }),
      );
    },
    // A word such as `mod` names nothing, and is an infix once a module is imported. A plugin may declare any name.
    unknownName(context, word) {
      const { site, state, analysis } = context;
      const isInfix = (name: Span): boolean => isBetweenTerms(site.sentence.text, name);
      // Coq stops at the first name that it does not find.
      const isFirst = isInfix(word) && !unknownNames(analysis).some((each) => each.start < word.start && isInfix(each));
      if (!isFirst || hasForeignPlugin(state) || hiddenAbbreviation(state, word.name)) return undefined;
      // A backquoted `Context` may have made the name up, which is likelier than the infix of a library at large.
      const distances = hasGeneralizedVariables(state) ? [...NEAR, "standard" as const] : undefined;
      return curedByImport(context, { query: infixQuery(word.name), at: word, distances });
    },
  },
};
