import type { EffectOf } from "../state/effects";
import { cached } from "../state/lazy";
import type { Hit } from "../state/log";
import type { State } from "../state/state";
import { withinLimits } from "../syntax/limits";
import type { Place } from "../syntax/source";
import { meaningsOf, type Meaning } from "./meanings";
import { ScopeTable } from "./scope-table";

/** Why a scope was tried. `type` is the label of the class that the scope is bound to, such as `Z` or `Sortclass`. */
export type Reason =
  /** `position` counts from 1, implicit arguments included. */
  | { readonly kind: "argument-type"; readonly head: string; readonly position: number; readonly type: string }
  | { readonly kind: "arguments-command"; readonly head: string; readonly position: number; readonly place: Place }
  | { readonly kind: "expected-type"; readonly from: "cast" | "result" | "field"; readonly type: string }
  /** Coq expects a type here. */
  | { readonly kind: "type-position" }
  | { readonly kind: "key"; readonly key: string; readonly shallow: boolean }
  /** The term stands for a variable of a notation, which has this scope in the notation's body for `inner`. */
  | { readonly kind: "operand"; readonly notation: string; readonly variable: string; readonly inner: Reason }
  /** An abbreviation's `(x in scope s)`, or the scope of a `where` clause within its own definition. */
  | { readonly kind: "declared" }
  | { readonly kind: "open"; readonly hit: Hit<EffectOf<"open-scope" | "close-scope">> }
  | { readonly kind: "lonely"; readonly hit: Hit<EffectOf<"notation">> };

/** The scopes that a term's surroundings give to its head. */
export interface TemporaryScopes {
  readonly scopes: readonly string[];
  readonly reason: Reason;
  /** What is not known, if Coq may well have other scopes here. */
  readonly doubt?: string | undefined;
  /** All that Coq may have in their place, if the doubt leaves only a few. */
  readonly alternatives?: readonly (readonly string[])[] | undefined;
  /** Scopes that its type has been bound to. Coq keeps one `behind` the present ones if it met the function then. */
  readonly former?: { readonly scopes: readonly string[]; readonly behind: readonly string[] } | undefined;
}

/** Asked for only when a notation has rivals, since it may mean working out a constant's type. */
export type Temporary = () => TemporaryScopes | undefined;

/** The enclosing `%key`s, innermost first. */
export interface Delimiters {
  readonly scope: string;
  readonly reason: Reason;
  readonly outer: Delimiters | undefined;
}

export interface ScopeContext {
  readonly temporary: Temporary | undefined;
  readonly delimiters: Delimiters | undefined;
}

/** A scope's `Number Notation` or `String Notation`. */
export interface LiteralMeaning {
  readonly kind: "literal";
  readonly scope: string;
  readonly hit: Hit<EffectOf<"literal">>;
}

export interface Choice<M> {
  /** Undefined if no scope that Coq searches has a meaning. */
  readonly meaning: M | undefined;
  readonly reason: Reason | undefined;
  /** What only a type checker or a plugin could know, if it could change the meaning. */
  readonly doubt: string | undefined;
}

/** Past this many meanings, it is quicker to look down the stack than to look up the place of each. */
const MANY_CANDIDATES = 32;

function fromStack<M extends Meaning | LiteralMeaning>(
  table: ScopeTable,
  all: readonly M[],
): { meaning: M; reason: Reason } | undefined {
  const isMany = all.length > MANY_CANDIDATES;
  const top = isMany ? table.topmost((scope) => all.some((each) => each.scope === scope)) : undefined;
  let best: { meaning: M; reason: Reason; position: number } | undefined;
  for (const meaning of isMany ? all.filter(({ scope }) => scope === top || scope === undefined) : all) {
    const opened = meaning.scope === undefined ? undefined : table.opened(meaning.scope);
    const reason: Reason | undefined =
      meaning.kind === "notation" && meaning.scope === undefined
        ? { kind: "lonely", hit: meaning.liftedBy ?? meaning.hit }
        : opened && { kind: "open", hit: opened };
    if (reason && (!best || reason.hit.position > best.position))
      best = { meaning, reason, position: reason.hit.position };
  }
  return best;
}

/** Coq's search: the temporary scopes, the enclosing keys, then the stack. Earlier candidates win within one scope. */
function search<M extends Meaning | LiteralMeaning>(
  table: ScopeTable,
  candidates: readonly M[],
  context: ScopeContext,
): Choice<M> {
  const inScope = (scope: string): M | undefined => candidates.find((candidate) => candidate.scope === scope);
  const temporary = context.temporary?.();
  let found: { meaning: M; reason: Reason } | undefined;
  for (const scope of temporary?.scopes ?? []) {
    const meaning = inScope(scope);
    if (meaning && temporary) found ??= { meaning, reason: temporary.reason };
  }
  for (let delimiter = context.delimiters; delimiter && !found; delimiter = delimiter.outer) {
    const meaning = inScope(delimiter.scope);
    if (meaning) found = { meaning, reason: delimiter.reason };
  }
  found ??= fromStack(table, candidates);
  const couldWin = ({ scope }: M): boolean =>
    scope !== undefined && scope !== found?.meaning.scope && table.boundScopes().has(scope);
  const leadsElsewhere = (scopes: readonly string[]): boolean =>
    search(table, candidates, { ...context, temporary: () => ({ scopes, reason: { kind: "declared" } }) }).meaning !==
    found?.meaning;
  const mayDiffer = (): boolean =>
    temporary?.alternatives?.some(leadsElsewhere) ?? (!found || candidates.some(couldWin) || leadsElsewhere([]));
  const doubt = temporary?.doubt !== undefined && mayDiffer() ? temporary.doubt : undefined;
  const { former } = temporary ?? {};
  const isDecided = former?.behind.some((scope) => inScope(scope));
  const kept = isDecided ? undefined : former?.scopes.find((scope) => inScope(scope) && scope !== found?.meaning.scope);
  const ofFormer = kept && `whether Coq still reads this argument in ${kept}, which its type was bound to earlier`;
  return { meaning: found?.meaning, reason: found?.reason, doubt: doubt ?? ofFormer };
}

/** With no rival, the surroundings matter only to the explanation. */
class Unrivalled<M extends Meaning | LiteralMeaning> implements Choice<M> {
  readonly meaning: M | undefined;
  readonly doubt = undefined;

  constructor(
    private readonly table: ScopeTable,
    private readonly candidates: readonly M[],
    private readonly context: ScopeContext,
  ) {
    this.meaning = candidates[0];
  }

  get reason(): Reason | undefined {
    return withinLimits(() => search(this.table, this.candidates, this.context).reason, undefined);
  }
}

export function choose<M extends Meaning | LiteralMeaning>(
  state: State,
  candidates: readonly M[],
  context: ScopeContext,
): Choice<M> {
  const table = ScopeTable.of(state);
  if (candidates.length !== 1 || !fromStack(table, candidates)) return search(table, candidates, context);
  return new Unrivalled(table, candidates, context);
}

const knownParsed = new WeakMap<readonly Meaning[], Map<string, readonly Meaning[]>>();
const knownPrinted = new WeakMap<readonly Meaning[], Map<string, readonly Meaning[]>>();

/** The meanings that parsing may use. In a text that Coq has printed, those that print come first, newest first. */
export function notationCandidates(state: State, key: string, entry: string): readonly Meaning[] {
  const meanings = meaningsOf(state, key);
  const { isPrinted } = state.grammar;
  const byEntry = cached(isPrinted ? knownPrinted : knownParsed, meanings, () => new Map<string, readonly Meaning[]>());
  return cached(byEntry, entry, () => candidatesAmong(meanings, entry, isPrinted));
}

function candidatesAmong(meanings: readonly Meaning[], entry: string, isPrinted: boolean): Meaning[] {
  const parsed = meanings.filter(({ parsing, command }) => parsing?.enabled && command.syntax.entry === entry);
  if (!isPrinted) return parsed;
  const printed = meanings.filter(({ printing, command }) => printing?.enabled && command.syntax.entry === entry);
  // Beside the meaning that also parses, the others of a scope mostly print special cases of it.
  const bodyOf = ({ declaration, command: { body } }: Meaning): string =>
    declaration.site.sentence.text.slice(body?.start, body?.end);
  const parsesToo = (meaning: Meaning): number =>
    Number(parsed.some((each) => each.scope === meaning.scope && bodyOf(each) === bodyOf(meaning)));
  printed.reverse().sort((a, b) => parsesToo(b) - parsesToo(a));
  return [...printed, ...parsed.filter(({ scope }) => !printed.some((each) => each.scope === scope))];
}

/** Within a scope, `Notation "0"` comes before the `Number Notation`. */
export function literalCandidates(
  state: State,
  literal: "number" | "string",
  text: string,
): (Meaning | LiteralMeaning)[] {
  const candidates: (Meaning | LiteralMeaning)[] = [...notationCandidates(state, text.replace(/^-/, "- "), "constr")];
  ScopeTable.of(state)
    .literals()
    .forEach((hit, scope) => {
      if (hit.effect.literal === literal) candidates.push({ kind: "literal", scope, hit });
    });
  return candidates;
}
