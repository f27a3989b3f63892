import { analyse, type Analysis } from "../../resolve/analysis";
import { isScoped, type ScopedUse, type Use } from "../../resolve/uses";
import { findConstant, findName } from "../../state/names";
import type { State } from "../../state/state";
import { tokenize } from "../../syntax/lexer";
import { applyEdits, movedOffset, type Action, type Edit } from "../../toolkit/action";
import { counted, listed, quoted, shownUse } from "../../toolkit/wording";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { clashesAt, meaningsDiffer } from "./clashes";
import { isMeaningful, opensUnknownScope } from "./faults";

/** A fix, and each use in the file of a name or a notation that is read otherwise after it. */
export interface Weighed {
  readonly fix: Action;
  readonly changes: readonly string[];
}

function isReadAlike(use: Use, now: Use | undefined): boolean {
  if (!isScoped(use) || !use.choice.meaning || !isMeaningful(use)) return true;
  if (!now || !isScoped(now) || now.span.start !== use.span.start || now.span.end !== use.span.end) return false;
  const [old, next] = [use.choice.meaning, now.choice.meaning];
  if (!next || old.scope !== next.scope) return false;
  return old.kind === "literal" || next.kind === "literal" || !meaningsDiffer(old.hit, next.hit);
}

function referent(state: State, name: string): string | undefined {
  const named = findName(state, name);
  return named?.kind === "abbreviation"
    ? (findConstant(state, name)?.path ?? named.declaration.path)
    : named?.constant.path;
}

/** The names that a sentence declares or binds. */
function ownNames({ site }: Analysis): Set<string> {
  const names = new Set(site.declared.map(({ label }) => label));
  analyse(site, undefined, (_, env) => {
    for (let local = env.locals; local; local = local.outer) names.add(local.variable.name);
  });
  return names;
}

function hiddenNames(before: Analysis, after: Analysis): string[] {
  const { sentence, state } = before.site;
  const hidden = tokenize(sentence.text, state.grammar).flatMap(({ kind, text }) => {
    const old = kind === "identifier" ? referent(state, text) : undefined;
    return old !== undefined && old !== referent(after.site.state, text) ? text : [];
  });
  const own = hidden.length > 0 ? ownNames(before) : undefined;
  return hidden.filter((name) => !own?.has(name));
}

function changesIn(before: Analysis, after: Analysis): string[] {
  if (before.failure) return [];
  if (after.failure) return [quoted(before.site.sentence.text.slice(after.failure.start, after.failure.end))];
  const byStart = new Map(after.uses.map((use) => [use.symbols[0]?.start, use]));
  const changed = before.uses.filter((use) => !isReadAlike(use, byStart.get(use.symbols[0]?.start)));
  const lackedScope = (): boolean =>
    before.scopeMentions.some(({ scope }) => scope === undefined) || opensUnknownScope(before.state);
  if (changed.length > 0 && lackedScope()) changed.length = 0;
  return [...changed.map(shownUse), ...hiddenNames(before, after).map(quoted)];
}

function* refusals(analysis: Analysis | undefined): Work<number> {
  return analysis ? analysis.site.problems.length + (yield* clashesAt(analysis.site, () => false)).length : 0;
}

function* compare(document: Document, edits: readonly Edit[]): Work<string[] | undefined> {
  const fork = document.fork(applyEdits(document.text, edits));
  const from = Math.min(...edits.map(({ start }) => start));
  const originals = new Map<number, number>();
  for (let index = document.indexAt(from), site = document.site(index); site; site = document.site(++index))
    originals.set(movedOffset(edits, site.sentence.offset), index);
  const changes: string[] = [];
  for (const after of fork.allAnalyses(fork.indexAt(from))) {
    const index = originals.get(after.site.sentence.offset);
    const before = index === undefined ? undefined : document.analysis(index);
    const refused = yield* refusals(after);
    if (refused > 0 && refused > (yield* refusals(before))) return undefined;
    if (before?.site.sentence.text === after.site.sentence.text) changes.push(...changesIn(before, after));
    yield;
  }
  return changes;
}

/** All the sentences that lack one import ask about the same edits. */
const known = new WeakMap<State, { text: string; byEdits: Map<string, string[] | undefined> }>();

/**
 * Reads a document again after edits to its commands, and gives each use that is then read otherwise. Undefined if
 * Coq would then refuse an import or a declaration.
 */
export function* changesBy(document: Document, edits: readonly Edit[]): Work<readonly string[] | undefined> {
  const { initialState, text } = document;
  let table = known.get(initialState);
  if (table?.text !== text) known.set(initialState, (table = { text, byEdits: new Map() }));
  const key = JSON.stringify(edits);
  if (!table.byEdits.has(key)) table.byEdits.set(key, yield* compare(document, edits));
  return table.byEdits.get(key);
}

/** The end of a title that says what else changes. */
export function sideEffects(changes: readonly string[], where = ""): string {
  if (changes.length === 0) return "";
  return `; changes ${counted(changes.length, "other use")}${where}: ${listed([...new Set(changes)], "and", 3)}`;
}

/** Nothing if the fix would bring another error. `meant` is the use that it is there to change. */
export function* weigh(document: Document, fix: Action, meant?: ScopedUse): Work<Weighed[]> {
  const all = yield* changesBy(document, fix.edits);
  const own = meant && isMeaningful(meant) ? all?.indexOf(shownUse(meant)) : undefined;
  const changes = all?.filter((_, at) => at !== own);
  return changes ? [{ fix: { ...fix, title: fix.title + sideEffects(changes) }, changes }] : [];
}

export function harmlessFirst(fixes: readonly Weighed[]): Action[] {
  return fixes.toSorted((a, b) => Math.sign(a.changes.length) - Math.sign(b.changes.length)).map(({ fix }) => fix);
}
