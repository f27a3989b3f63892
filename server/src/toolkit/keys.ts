// Puts a use in another scope: with that scope's key on the smallest term that needs it, or by opening the scope.

import type { Analysis } from "../resolve/analysis";
import type { LiteralMeaning } from "../resolve/choice";
import { candidatesFor } from "../resolve/intern/literals";
import type { Meaning } from "../resolve/meanings";
import { ScopeTable } from "../resolve/scope-table";
import { isScoped, type ScopedUse, type Use } from "../resolve/uses";
import type { Hit } from "../state/log";
import type { State } from "../state/state";
import { identifierEnd } from "../syntax/characters";
import { plainTokens } from "../syntax/outline";
import { covers } from "../syntax/source";
import { supports } from "../syntax/versions";
import type { Document } from "../workspace/document";
import { applyEdits, insert, replace, surround, type Edit } from "./edits";
import { errorCount, isMeaningful } from "./errors";
import { placementNear } from "./imports/placement";
import { lackFor } from "./numerals";
import { afterCommand, readIn, reread, symbolOf, useAfter, useAt } from "./reread";
import { code, say, type Line } from "./rich-text";
import { propose, type Proposal } from "./trial/proposal";
import { misfitsIn } from "./types/misfits";
import { quoted, snippet } from "./wording/words";

/** How many terms around a use a key is tried on, and how many uses get a key each. */
const MAX_TERMS = 8;

/** Every meaning that a use could have, whether or not its scope is open. */
export function candidatesOf(state: State, use: ScopedUse): readonly (Meaning | LiteralMeaning)[] {
  const candidates = candidatesFor(state, use);
  return use.kind === "notation" ? candidates : candidates.filter((each) => lackFor(use.key, each) === undefined);
}

/** Those that this file opens or keys come first, then the open ones from the top of the stack, then the newest. */
export function likeliestFirst(
  { state, scopeMentions }: Pick<Analysis, "state" | "scopeMentions">,
  scopes: readonly string[],
): string[] {
  const table = ScopeTable.of(state);
  const isOwn = (hit: Hit | undefined): boolean => hit !== undefined && !hit.replay;
  const isNamed = (scope: string): boolean =>
    scopeMentions.some((mention) => mention.scope === scope) ||
    isOwn(table.opened(scope)) ||
    table.keysOf(scope).some((key) => isOwn(table.keys().get(key)));
  // A scope with no class bound to it is mostly a variant of another, as `hex_Z_scope` is.
  const rank = (scope: string): number =>
    (isNamed(scope) ? 4 : 0) + (table.opened(scope) ? 2 : 0) + (table.boundScopes().has(scope) ? 1 : 0);
  return [...new Set(scopes)]
    .reverse()
    .map((scope) => ({ scope, rank: rank(scope) }))
    .sort((a, b) => b.rank - a.rank)
    .map(({ scope }) => scope);
}

export function openCommand(scope: string): string {
  return `Local Open Scope ${scope}.`;
}

/** A key on a term, or on several. */
export interface Keying {
  /** With its `%` or `%_`. */
  readonly key: string;
  readonly edits: readonly Edit[];
  /** The sentence as it is then read. */
  readonly analysis: Analysis;
}

/** The ways to write a key on a term, smallest first: in place of the one that it has, after it, around it. */
function spellings({ site }: Analysis, use: Pick<ScopedUse, "span" | "symbols">, key: string): Edit[][] {
  const { text } = site.sentence;
  const { start, end } = use.span;
  const closing = /\($/.test(text.slice(0, start).trimEnd()) ? (/^\s*\)/.exec(text.slice(end))?.[0].length ?? 0) : 0;
  const after = end + closing;
  const suffix = (at: number): string => (identifierEnd(`x${text.slice(at, at + 2)}`, 0) > 1 ? `${key} ` : key);
  const isAtom = closing > 0 || (use.symbols[0]?.start === start && use.symbols.at(-1)?.end === end);
  const around = surround(site, use.span, "(", `)${suffix(end)}`);
  if (!isAtom || (closing === 0 && text[start] === "-")) return [around];
  if (text[after] !== "%") return [[insert(site, after, suffix(after))], around];
  return [[replace(site, { start: after, end: identifierEnd(text, after + 1) }, key)], around];
}

/** How many uses that have a meaning a key moves to another scope. */
function movedCount({ uses }: Analysis, { analysis }: Keying): number {
  const scopeOf = (use: Use | undefined): string | undefined => (use && isScoped(use) ? use.choice.meaning?.scope : "");
  return uses.filter((use, at) => isScoped(use) && use.choice.meaning && scopeOf(use) !== scopeOf(analysis.uses[at]))
    .length;
}

/** `%key`, or `%_key` if that reaches fewer uses. It goes on `term`, which is the use or lies around it. */
export function keyOn(analysis: Analysis, term: ScopedUse, scope: string, use = term): Keying | undefined {
  const [name] = ScopeTable.of(analysis.state).keysOf(scope);
  if (name === undefined) return undefined;
  const attempt = (key: string): Keying | undefined => {
    for (const edits of spellings(analysis, term, key)) {
      const again = reread(analysis, ...edits);
      const parses = (!again.failure || analysis.failure) && again.uses.length === analysis.uses.length;
      if (parses && useAfter(again, use, edits)?.choice.meaning?.scope === scope)
        return { key, edits, analysis: again };
    }
    return undefined;
  };
  const deep = attempt(`%${name}`);
  const moved = deep ? movedCount(analysis, deep) : Infinity;
  if (moved <= Number(!!use.choice.meaning) || !supports(analysis.state.file, "shallowKeys")) return deep;
  const shallow = attempt(`%_${name}`);
  return shallow && movedCount(analysis, shallow) < moved ? shallow : deep;
}

function isInside({ span: inner }: ScopedUse, { span: outer }: ScopedUse): boolean {
  return inner !== outer && covers(outer, inner);
}

/** A scope's key on the smallest term, or on the fewest, after which the use has a meaning and the types fit. */
export function keyFor(analysis: Analysis, use: ScopedUse, scope: string): (Keying & { errors: number }) | undefined {
  const scoped = analysis.uses.filter(isScoped);
  const width = ({ span }: ScopedUse): number => span.end - span.start;
  const around = scoped.filter((each) => isInside(use, each)).sort((a, b) => width(a) - width(b));
  function* choices(): Generator<ScopedUse[]> {
    for (const term of [use, ...around.slice(0, MAX_TERMS)]) yield [term];
    const misfits = misfitsIn(analysis);
    const lacking = scoped
      .filter((each) => !isMeaningful(each) || misfits.has(symbolOf(each).start))
      .filter((each) => candidatesOf(analysis.state, each).some((rival) => rival.scope === scope))
      .slice(0, MAX_TERMS);
    const outermost = lacking.filter((each) => !lacking.some((other) => isInside(each, other)));
    if (outermost.length > 1) yield outermost;
  }
  let best: ReturnType<typeof keyFor>;
  for (const terms of choices()) {
    const [first, ...others] = terms.flatMap(
      (term) => keyOn(analysis, term, scope, terms.length > 1 ? term : use) ?? [],
    );
    if (!first) continue;
    const edits = [first, ...others].flatMap((each) => each.edits);
    const again = others.length > 0 ? reread(analysis, ...edits) : first.analysis;
    const now = useAfter(again, use, edits);
    const errors = now && isMeaningful(now) ? errorCount(again) : Infinity;
    if (errors < (best?.errors ?? Infinity)) best = { key: first.key, edits, analysis: again, errors };
    if (errors === 0) break;
  }
  return best;
}

/** The term that a key is on, as it is then written: `(z + 1)%Z`. */
export function keyedText({ site }: Analysis, use: ScopedUse, { edits }: Keying): string {
  const { text } = site.sentence;
  const end = Math.max(use.span.end, ...edits.map((edit) => edit.end));
  let start = Math.min(use.span.start, ...edits.map((edit) => edit.start));
  // The key may follow parentheses that are there already.
  const depthFrom = (from: number): number =>
    plainTokens(text.slice(0, end), from).reduce((depth, token) => depth + bracketDepth(token.text), 0);
  while (start > 0 && depthFrom(start) < 0) start = Math.max(0, text.lastIndexOf("(", start - 1));
  return applyEdits(text.slice(0, end), edits).slice(start);
}

function bracketDepth(token: string): number {
  return token === "(" ? 1 : token === ")" ? -1 : 0;
}

/** The errors that are left when a use is read in a scope, with that scope open or with its key. */
export function errorsUnder(analysis: Analysis, use: ScopedUse, scope: string): number {
  const opened = readIn(afterCommand(analysis.site.state, openCommand(scope)), analysis);
  const errors = useAt(opened, symbolOf(use))?.choice.meaning?.scope === scope ? errorCount(opened) : Infinity;
  return errors === 0 ? 0 : Math.min(errors, keyFor(analysis, use, scope)?.errors ?? Infinity);
}

/** How to read a use in a scope, in the words of a message. */
export function scopeHelp(analysis: Analysis, use: ScopedUse, scope: string): Line {
  const keying = keyFor(analysis, use, scope);
  return keying ? say`write ${snippet(keyedText(analysis, use, keying))}` : say`add ${code(openCommand(scope))}`;
}

export function keyProposals(analysis: Analysis, use: ScopedUse, scope: string): Proposal[] {
  const keying = keyFor(analysis, use, scope);
  return keying ? [propose(`Read it in ${scope}, with ${keying.key}`, ...keying.edits)] : [];
}

/** The ways to read a use in one of some scopes: each key, then each `Local Open Scope`. */
export function scopeProposals(
  document: Document,
  analysis: Analysis,
  use: ScopedUse,
  scopes: readonly string[],
): Proposal[] {
  const near = placementNear(document, analysis.site);
  return [
    ...scopes.flatMap((scope) => keyProposals(analysis, use, scope)),
    ...scopes.map((scope) => propose(`Add ${quoted(openCommand(scope))}`, near([openCommand(scope)]))),
  ];
}
