import type { Analysis } from "../../resolve/analysis";
import { hiddenAbbreviation } from "../../resolve/toggles/abbreviations";
import type { NotationDeclaration } from "../../state/notation-declaration";
import type { Site } from "../../state/site";
import { LOCAL, withEffect } from "../../state/state";
import type { NotationPattern } from "../../syntax/notation-pattern";
import type { Span } from "../../syntax/source";
import type { Document } from "../../workspace/document";
import { patternQuery, type LibraryQuery, type Provider } from "../library-search";
import type { Work } from "../work";
import type { Finding } from "./finding";
import { findProviders, importFixes, providerLinks } from "./providers";
import { hasForeignPlugin, unknownNames } from "./scripts";
import { analyseIn } from "./trial";
import { listed } from "./wording";

/** An error at one of these is mostly a slip of the hand, even if some library on the load path could read the text. */
const PUNCTUATION = /^(?:[,;:.()|\]}_]|:=|=>|as|at|by|else|end|for|forall|fun|if|in|let|match|return|then|using|with)$/;

/** A binder such as `λ` is a name until it is imported, so the error comes only at its comma. */
const BINDER_LETTER = /(?<![\p{L}\d_'])(?![a-zA-Z])\p{L}\s/u;

/** Whether a sentence holds a pattern's tokens in their order, and one of them is where it stops parsing. */
function mayExplain({ terminals, symbols }: NotationPattern, text: string, failure: Span): boolean {
  let at = 0;
  for (const symbol of symbols) {
    if (symbol.kind !== "terminal") continue;
    at = text.indexOf(symbol.text, at) + symbol.text.length;
    if (at < symbol.text.length) return false;
  }
  return terminals.some((token) => {
    const found = text.lastIndexOf(token, failure.start);
    return found >= 0 && found + token.length > failure.start;
  });
}

function getsFurther(site: Site, declaration: NotationDeclaration, failure: Span): boolean {
  const later = analyseIn(withEffect(site.state, declaration.effect, LOCAL), site).failure;
  return !later || later.start > failure.start;
}

/** A syntax error that goes away when a module is imported. */
export function* missingImportFindings(document: Document, { site }: Analysis, failure: Span): Work<Finding[]> {
  if (failure.start === failure.end) return [];
  const character = site.sentence.text.charAt(failure.start);
  const byPattern = patternQuery([character], (pattern) => mayExplain(pattern, site.sentence.text, failure));
  const query: LibraryQuery = {
    mayMatch: (command) => byPattern.mayMatch(command),
    matches: (declared) =>
      declared.kind === "notation" && byPattern.matches(declared) && getsFurther(site, declared.declaration, failure),
  };
  const { text } = site.sentence;
  const isPlain =
    PUNCTUATION.test(text.slice(failure.start, failure.end)) && !BINDER_LETTER.test(text.slice(0, failure.start));
  const found = yield* findProviders(document, site, query, isPlain ? "loaded files" : "load path");
  return curedByImport(document, site, failure, found);
}

/** Whether a word stands between two terms. */
function isBetweenTerms(text: string, { start, end }: Span): boolean {
  return /[\p{L}\d_')\]]$/u.test(text.slice(0, start).trimEnd()) && /^\s*[\p{L}\d_([]/u.test(text.slice(end));
}

/**
 * A word such as `mod` that names nothing, and is an infix once a module is imported. A plugin may declare any name.
 */
export function* missingKeywordFindings(document: Document, analysis: Analysis): Work<Finding[]> {
  const { site, state } = analysis;
  const words = unknownNames(analysis).filter((word) => isBetweenTerms(site.sentence.text, word));
  if (words.length === 0 || hasForeignPlugin(state)) return [];
  // Coq stops at the first name that it does not find.
  const word = words.reduce((first, each) => (each.start < first.start ? each : first));
  if (hiddenAbbreviation(state, word.name)) return [];
  const query = patternQuery([word.name], ({ key }) => key === `_ ${word.name} _`);
  return curedByImport(document, site, word, yield* findProviders(document, site, query));
}

/** The finding for a token, if some of the modules make the sentence parse with it as a notation's symbol. */
function curedByImport(document: Document, site: Site, token: Span, providers: readonly Provider[]): Finding[] {
  const cures = providers.flatMap((provider) => {
    const trial = analyseIn(provider.state, site);
    const use = trial.uses.findLast(({ symbols }) =>
      symbols.some(({ start, end }) => start <= token.start && token.start < end),
    );
    return use && !trial.failure ? [{ provider, use }] : [];
  });
  const [first] = cures;
  if (!first) return [];
  const names = cures.map(({ provider }) => provider.name);
  return [
    {
      code: "missing-import",
      severity: "error",
      span: token,
      explain: () => ({
        message: `The notation "${first.use.key}" is not imported here. It is declared in ${listed(names)}.`,
        related: cures.flatMap(({ provider }) => providerLinks(provider)),
      }),
      fixes: () => cures.flatMap(({ provider, use }) => importFixes(document, site, provider, use)),
    },
  ];
}
