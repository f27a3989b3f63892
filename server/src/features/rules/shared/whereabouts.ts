// Where the meanings of a use are, when Coq takes none of them.

import { doubtOf, type Analysis } from "../../../resolve/analysis";
import { meaningsOf, type Meaning } from "../../../resolve/meanings";
import { ScopeTable } from "../../../resolve/scope-table";
import type { ScopedUse } from "../../../resolve/uses";
import { hasForeignPlugin } from "../../../state/foreign-plugins";
import { cached } from "../../../state/lazy";
import { findImports, type ImportCandidate } from "../../../toolkit/imports/candidates";
import { needsOf } from "../../../toolkit/imports/needs";
import { importHelp, importProposals } from "../../../toolkit/imports/proposals";
import { candidatesOf, errorsUnder, likeliestFirst, scopeHelp, scopeProposals } from "../../../toolkit/keys";
import { placeOfMeaning, type Rival } from "../../../toolkit/notation-facts";
import { isCharacterType, literalType } from "../../../toolkit/numerals";
import type { Report } from "../../../toolkit/report";
import { unknownNames } from "../../../toolkit/scripts";
import { isStandardLibrary } from "../../../toolkit/search/library-search";
import type { Proposal } from "../../../toolkit/trial/proposal";
import type { Work } from "../../../toolkit/work";
import type { RuleContext } from "../rule";

const MAX_SCOPES_OFFERED = 3;

export interface Whereabouts {
  /** In other scopes, likeliest first. */
  readonly closed: readonly Rival[];
  /** The scopes of those whose types fit. */
  readonly fitting: readonly string[];
  readonly disabled: readonly Meaning[];
  readonly onlyPrinting: readonly Meaning[];
  /** A meaning that serves needs no import. */
  readonly isAtHand: boolean;
}

function findWhereabouts(analysis: Analysis, use: ScopedUse): Whereabouts {
  const candidates = candidatesOf(analysis.state, use);
  const scopes = likeliestFirst(
    analysis,
    candidates.flatMap(({ scope }) => scope ?? []),
  );
  const closed = scopes.flatMap((scope) => candidates.find((each) => each.scope === scope) ?? []);
  // Coq's library also reads numerals as lists of digits, and in hexadecimal, in scopes that are bound to no type.
  const isPlausible = (rival: Rival): boolean =>
    use.kind !== "number" ||
    ScopeTable.of(analysis.state)
      .boundScopes()
      .has(rival.scope ?? "") ||
    !isStandardLibrary(placeOfMeaning(rival).sentence.source.library);
  const isCharacter = (rival: Rival): boolean => isCharacterType(literalType(rival));
  // A string of one character is likelier meant as a string.
  const tried = closed.filter(isPlausible).map((rival) => {
    const { scope = "" } = rival;
    return { scope, errors: errorsUnder(analysis, use, scope) + Number(isCharacter(rival)) };
  });
  const fewest = Math.min(...tried.map(({ errors }) => errors));
  const fitting = tried
    .flatMap(({ scope, errors }) => (errors === fewest && errors < Infinity ? scope : []))
    .slice(0, MAX_SCOPES_OFFERED);
  const meanings = meaningsOf(analysis.state, use.key).filter(({ command }) => command.syntax.entry === use.entry);
  const disabled = meanings.filter(({ parsing }) => parsing?.enabled === false);
  const isAtHand = disabled.length > 0 || (fitting.length > 0 && !(use.kind === "string" && closed.every(isCharacter)));
  return { closed, fitting, disabled, onlyPrinting: meanings.filter(({ parsing }) => !parsing), isAtHand };
}

// Several rules ask about one use.
const knownWhereabouts = new WeakMap<RuleContext, Whereabouts>();
const knownImports = new WeakMap<RuleContext, readonly ImportCandidate[]>();

export function whereaboutsOf(context: RuleContext, use: ScopedUse): Whereabouts {
  return cached(knownWhereabouts, context, () => findWhereabouts(context.analysis, use));
}

/** Whether a notation has no meaning at hand, so that it may be another's text, or one that does not reach here. */
export function isAstray(context: RuleContext, use: ScopedUse): boolean {
  return use.kind === "notation" && !whereaboutsOf(context, use).isAtHand;
}

function* findImportsFor({ analysis, search }: RuleContext, use: ScopedUse): Work<ImportCandidate[]> {
  const candidates: ImportCandidate[] = [];
  const needs = needsOf(use);
  for (const need of needs)
    if (candidates.length === 0 || need !== needs.at(-1))
      candidates.push(...(yield* findImports(search, analysis, need)).slice(0, needs.length > 1 ? 1 : undefined));
  return candidates;
}

/** The imports that give a use a meaning; undefined if it may have one after all, so that nothing is to be said. */
export function* importsFor(context: RuleContext, use: ScopedUse): Work<readonly ImportCandidate[] | undefined> {
  const { analysis, state } = context;
  const { isAtHand } = whereaboutsOf(context, use);
  // What a name that is not found would have done is unknown, unless one import brings the name and the meaning.
  const isInDoubt = doubtOf(analysis, use) !== undefined;
  if (isInDoubt && (isAtHand || unknownNames(analysis).length === 0 || hasForeignPlugin(state))) return undefined;
  const imports = knownImports.get(context) ?? (isAtHand ? [] : yield* findImportsFor(context, use));
  knownImports.set(context, imports);
  return isInDoubt && !imports.some((each) => each.analysis.unbound.length === 0) ? undefined : imports;
}

/** The ways to another meaning: an import, a key, or an open scope. */
export function otherMeaning(
  { document, analysis, site }: RuleContext,
  use: ScopedUse,
  { fitting }: Whereabouts,
  imports: readonly ImportCandidate[],
): Required<Pick<Report, "help">> & { proposals: () => Proposal[] } {
  return {
    help: () => importHelp(imports) ?? (fitting[0] === undefined ? undefined : scopeHelp(analysis, use, fitting[0])),
    proposals: () => [
      ...importProposals(document, site, imports).map((each) => ({
        ...each,
        isObvious: each.isObvious && fitting.length === 0,
      })),
      ...scopeProposals(document, analysis, use, fitting),
    ],
  };
}
