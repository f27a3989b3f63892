import { doubtOf, missingDoubt, type Analysis } from "../../resolve/analysis";
import type { LiteralMeaning } from "../../resolve/choice";
import { meaningsOf, type Meaning } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import { isScoped, type ScopedUse } from "../../resolve/uses";
import { Key } from "../../state/effects";
import { hasForeignPlugin } from "../../state/foreign-plugins";
import type { State } from "../../state/state";
import type { Place } from "../../syntax/source";
import type { TacticItem } from "../../syntax/tactics/tactic";
import { withoutParentheses } from "../../syntax/terms/term";
import type { Action } from "../../toolkit/action";
import { isStandard, type LibrarySearch } from "../../toolkit/search/library-search";
import { switchAction } from "../../toolkit/toggles/switch-action";
import { inScope, listed, originOf, quoted, trail, type Related } from "../../toolkit/wording";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { likeliestFirst } from "../actions/choose-scope";
import { candidatesOf } from "./delimiters";
import { isMeaningful, misfitsIn, opensUnknownScope } from "./faults";
import type { Explanation, Finding } from "./finding";
import { foreignSpellingFindings } from "./foreign-spelling";
import { cureLinks, findCures, type Cure } from "./imports/cures";
import { importFixes, weighedImports } from "./imports/import-fix";
import { misreadImportFindings } from "./imports/missing-import";
import { meaningQuery, needsOf } from "./imports/needs";
import { isCharacterType, lackFor, literalType } from "./numerals";
import { lostNotationFindings, lostSyntaxFindings } from "./out-of-reach";
import { faultsUnder, scopeFixes } from "./scope-fixes";
import { isScript, unknownNames } from "./scripts";
import { harmlessFirst } from "./side-effects";
import { curingSpace } from "./tokens";
import { tryEdits } from "./trial";

const MAX_SCOPES_OFFERED = 3;

/** Where the meanings of a use are, none of which Coq takes. */
interface Whereabouts {
  /** In other scopes, likeliest first. */
  readonly closed: readonly (Meaning | LiteralMeaning)[];
  /** The scopes of those whose types fit. */
  readonly fitting: readonly string[];
  readonly disabled: readonly Meaning[];
  readonly onlyPrinting: readonly Meaning[];
  readonly cures: readonly Cure[];
}

function atHand(document: Document, analysis: Analysis, use: ScopedUse): Omit<Whereabouts, "cures"> {
  const candidates = candidatesOf(analysis.state, use);
  const scopes = likeliestFirst(
    { document, analysis },
    candidates.flatMap(({ scope }) => scope ?? []),
  );
  const closed = scopes.flatMap((scope) => candidates.find((each) => each.scope === scope) ?? []);
  // Coq's library also reads numerals as lists of digits, and in hexadecimal, in scopes that are bound to no type.
  const isPlausible = (scope: string): boolean =>
    ScopeTable.of(analysis.state).boundScopes().has(scope) ||
    closed.some(
      (each) =>
        each.scope === scope && (use.kind !== "number" || !isStandard(placeOfMeaning(each).sentence.source.library)),
    );
  const tried = scopes
    .filter(isPlausible)
    .map((scope) => ({ scope, faults: faultsUnder(document, analysis, use, scope) }));
  const isCharacter = (scope: string): boolean =>
    isCharacterType(literalType(closed.find((each) => each.scope === scope)));
  // A string of one character is likelier meant as a string.
  for (const each of tried) if (isCharacter(each.scope)) each.faults++;
  const fewest = Math.min(...tried.map(({ faults }) => faults));
  const meanings = meaningsOf(analysis.state, use.key).filter(({ command }) => command.syntax.entry === use.entry);
  return {
    closed,
    fitting: tried
      .flatMap(({ scope, faults }) => (faults === fewest && faults < Infinity ? scope : []))
      .slice(0, MAX_SCOPES_OFFERED),
    disabled: meanings.filter(({ parsing }) => parsing?.enabled === false),
    onlyPrinting: meanings.filter(({ parsing }) => !parsing),
  };
}

function* curesFor({ site }: Analysis, use: ScopedUse, search: LibrarySearch): Work<Cure[]> {
  const cures: Cure[] = [];
  const needs = needsOf(use);
  for (const need of needs) {
    if (cures.length === 0 || need !== needs.at(-1))
      cures.push(...(yield* findCures(search, site, need)).slice(0, needs.length > 1 ? 1 : undefined));
  }
  return cures;
}

function placeOfMeaning(meaning: Meaning | LiteralMeaning): Place {
  return meaning.kind === "literal" ? meaning.hit.effect.site.place() : meaning.declaration.place;
}

function withKey(state: State, scope: string): string {
  const [key] = ScopeTable.of(state).keysOf(scope);
  return key === undefined ? scope : `${scope} (%${key})`;
}

function importAdvice(cures: readonly Cure[], gain: string): string[] {
  const names = cures.map(({ provider }) => provider.name);
  return names.length > 0 ? [`Importing ${listed(names, "or")} gives it ${gain}.`] : [];
}

function explainRefusal({ state }: Analysis, use: ScopedUse, { fitting, cures }: Whereabouts): Explanation {
  const { meaning, reason } = use.choice;
  const why =
    reason?.kind === "argument-type"
      ? `, as an argument of ${reason.head},`
      : reason?.kind === "operand"
        ? `, as an operand of "${reason.notation}",`
        : "";
  const others = fitting.map((scope) => withKey(state, scope));
  const sentences = [
    `${quoted(use.key)} is read${why} in ${meaning?.scope}, and the type ${literalType(meaning)} ${lackFor(use.key, meaning)}.`,
    ...(others.length > 0 ? [`It has a value in ${listed(others)}.`] : []),
    ...importAdvice(cures, "a value"),
  ];
  const related = meaning ? trail(placeOfMeaning(meaning), meaning.hit, `This is how ${meaning.scope} reads it.`) : [];
  return { message: sentences.join(" "), related: [...related, ...cureLinks(cures)] };
}

function explainLack({ site, state }: Analysis, use: ScopedUse, found: Whereabouts): Explanation {
  const { closed, fitting, disabled, onlyPrinting, cures } = found;
  const subject = use.kind === "notation" ? `notation "${use.key}"` : `the ${use.kind} ${quoted(use.key)}`;
  const sentences = [`Unknown interpretation for ${subject}.`];
  const related: Related[] = closed.flatMap((each) =>
    trail(placeOfMeaning(each), each.hit, `Its meaning ${inScope(each.scope)}.`),
  );
  for (const { scope, parsing, declaration, hit } of disabled) {
    const toggle = parsing?.toggle;
    if (!toggle) continue;
    const place = toggle.effect.site.place();
    sentences.push(
      `Its meaning ${inScope(scope)} is disabled by ${quoted(place.sentence.text)} ${originOf(place, toggle, site)}.`,
    );
    related.push(
      ...trail(place, toggle, "This command disables it."),
      ...trail(declaration.place, hit, `Its meaning ${inScope(scope)}.`),
    );
  }
  if (closed.length > 0) {
    const names = closed.map(({ scope = "" }) => withKey(state, scope));
    const misfit = fitting.length === 0 ? ", and would not fit the types here" : "";
    sentences.push(`It has a meaning in ${listed(names)}, which ${names.length > 1 ? "are" : "is"} not open${misfit}.`);
  }
  for (const { declaration, hit } of onlyPrinting)
    related.push(...trail(declaration.place, hit, "This meaning is only for printing."));
  if (onlyPrinting.length > 0) sentences.push(`Its meaning ${inScope(onlyPrinting[0]?.scope)} is only for printing.`);
  const [reserved] = state.log.historyOf(Key.notation(use.key), "notation");
  if (sentences.length === 1 && reserved) {
    const { place } = reserved.effect.declaration;
    const isOwn = place.sentence.source === site.sentence.source;
    const advice =
      isOwn && site.declared.length > 0 && cures.length === 0
        ? " To use it in its own definition, add a `where` clause."
        : "";
    sentences.push(`It is reserved ${originOf(place, reserved, site)}, and nothing here gives it a meaning.${advice}`);
    related.push(...trail(place, reserved, "It is reserved here."));
  }
  return {
    message: [...sentences, ...importAdvice(cures, "one")].join(" "),
    related: [...related, ...cureLinks(cures)],
  };
}

function* fixes(
  document: Document,
  analysis: Analysis,
  use: ScopedUse,
  { disabled, fitting, cures }: Whereabouts,
): Work<Action[]> {
  const { site } = analysis;
  if (disabled.length + fitting.length === 0 && cures.length > 0) return yield* importFixes(document, site, cures);
  const enabling = disabled
    .map((meaning) => switchAction(document, site.sentence.offset, meaning, true))
    .filter(({ edits }) => {
      const trial = edits.length > 0 ? tryEdits(document, site, edits) : undefined;
      const now = trial?.counterpart(use);
      return (
        trial && now && isScoped(now) && now.choice.meaning && !misfitsIn(trial.analysis).has(now.symbols[0]?.start)
      );
    });
  const [symbol] = use.kind === "notation" && use.symbols.length === 1 ? use.symbols : [];
  const spaced = symbol && curingSpace(site, symbol);
  const weighed = [
    ...(yield* weighedImports(document, site, cures)),
    ...(yield* scopeFixes(document, analysis, use, fitting)),
  ];
  return [...enabling, ...harmlessFirst(weighed), ...(spaced ? [spaced.fix()] : [])];
}

/** The files that stand in for Coq's library leave out the literals of some scopes, such as those of type `byte`. */
function mayLackLiteral(document: Document, { kind, context }: ScopedUse): boolean {
  if (kind === "notation" || !document.project.installation.builtin) return false;
  return context.delimiters !== undefined || (context.temporary?.()?.scopes.length ?? 0) > 0;
}

function isWholeArgument(items: readonly TacticItem[], use: ScopedUse): boolean {
  return items.some((item) => {
    const term = item.kind === "term" ? withoutParentheses(item.term) : undefined;
    return term?.kind === "tactic" ? isWholeArgument(term.items, use) : term === use.span;
  });
}

/** A tactic from a plugin may take a number or a string that is no term. */
function mayBeNoTerm({ site }: Analysis, use: ScopedUse): boolean {
  return (
    use.kind !== "notation" &&
    site.command.kind === "script" &&
    isScript(site) &&
    isWholeArgument(site.command.items, use)
  );
}

function* findingsFor(document: Document, analysis: Analysis, use: ScopedUse, search: LibrarySearch): Work<Finding[]> {
  const { site, state } = analysis;
  const near = atHand(document, analysis, use);
  const hasCharactersOnly = use.kind === "string" && near.closed.every((each) => isCharacterType(literalType(each)));
  const isAtHand = near.disabled.length > 0 || (near.fitting.length > 0 && !hasCharactersOnly);
  const [symbol = use.span] = use.symbols;
  if (use.kind === "notation" && !isAtHand) {
    const causes = yield* lostNotationFindings(document, site, meaningQuery(use.key), symbol, search);
    if (causes.length === 0) causes.push(...(yield* lostSyntaxFindings(document, analysis, symbol, search)));
    if (causes.length === 0) causes.push(...foreignSpellingFindings(document, analysis, symbol, search));
    if (causes.length > 0) return causes;
  }
  // What a name that is not found would have done is unknown, unless one import brings the name and the meaning.
  const isInDoubt = doubtOf(analysis, use) !== undefined;
  if (isInDoubt && (isAtHand || unknownNames(analysis).length === 0 || hasForeignPlugin(state))) return [];
  const cures = isAtHand ? [] : yield* curesFor(analysis, use, search);
  if (isInDoubt && !cures.some((cure) => cure.analysis.unbound.length === 0)) return [];
  const misread =
    use.kind === "notation" && !isAtHand && cures.length === 0
      ? yield* misreadImportFindings(document, site, symbol, search)
      : [];
  if (misread.length > 0) return misread;
  const found = { ...near, cures };
  const isRefused = use.choice.meaning !== undefined;
  return [
    {
      code: isRefused ? "invalid-literal" : "unknown-interpretation",
      severity: mayLackLiteral(document, use) && !isRefused && cures.length === 0 ? "warning" : "error",
      span: use.span,
      explain: () => (isRefused ? explainRefusal : explainLack)(analysis, use, found),
      fixes: () => fixes(document, analysis, use, found),
    },
  ];
}

/** The first notation or literal that parses, and for which Coq finds no meaning, or one that refuses it. */
export function* interpretationFindings(
  document: Document,
  analysis: Analysis,
  search: LibrarySearch,
): Work<Finding[]> {
  const lacking = analysis.uses.filter(isScoped).filter((use) => !isMeaningful(use) && !mayBeNoTerm(analysis, use));
  if (lacking.length === 0 || missingDoubt(analysis.state) || opensUnknownScope(analysis.state)) return [];
  const use = lacking.find((each) => !doubtOf(analysis, each)) ?? lacking[0];
  return use ? yield* findingsFor(document, analysis, use, search) : [];
}
