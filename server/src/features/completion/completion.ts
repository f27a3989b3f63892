import { missingDoubt } from "../../resolve/analysis";
import { declaredScopes } from "../../resolve/declarations";
import type { Meaning } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import { cached } from "../../state/lazy";
import type { State } from "../../state/state";
import type { Span } from "../../syntax/source";
import { isNumberBase } from "../../toolkit/notation-facts";
import { scopeContents } from "../../toolkit/scope-contents";
import { clausesFor } from "../../toolkit/toggles/toggle-command";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { completionContext, type CompletionContext } from "./context";
import type { Item } from "./item";
import { notationSnippets } from "./notation-snippets";

export interface Completions {
  /** The best first. */
  readonly items: readonly Item[];
  /** What each of them replaces. */
  readonly range: Span;
  /** Typing more may bring others, so the editor should ask again. */
  readonly isIncomplete: boolean;
  /** What is unknown, if there may be others. */
  readonly doubt: string | undefined;
}

const MAX_PATTERNS = 200;

/** The newest first, but `Z` before `xZ`, which reads the same numbers in another base. */
function keyItems(state: State): Item[] {
  return [...ScopeTable.of(state).keys()]
    .reverse()
    .map(([key, { effect }]): Item => ({ kind: "key", label: key, detail: effect.scope, pieces: [key] }))
    .sort((a, b) => Number(isNumberBase(a.detail)) - Number(isNumberBase(b.detail)));
}

/** What is typed comes first, then what starts with it. */
function closestFirst(items: readonly Item[], typed: string): Item[] {
  const distance = ({ label }: Item): number => (label === typed ? 0 : label.startsWith(typed) ? 1 : 2);
  return items.toSorted((a, b) => distance(a) - distance(b));
}

function* scopeItems(state: State): Work<Item[]> {
  const table = ScopeTable.of(state);
  const open = [...table.open().keys()].reverse();
  const declared = declaredScopes(state).map(({ scope }) => scope);
  const used = [...(yield* scopeContents(state)).keys()].filter((scope) => scope !== undefined);
  const all = [...used.sort(), ...declared.sort()];
  return [...new Set([...open, ...all.filter((scope) => !isNumberBase(scope)), ...all])].map((scope) => {
    const facts = [open.includes(scope) ? "open" : "closed", ...table.keysOf(scope).map((key) => `%${key}`)];
    return { kind: "scope", label: scope, detail: facts.join(", "), pieces: [scope] };
  });
}

/** The patterns that hold what is typed. A toggle is offered only those that it would change. */
function* patternItems({ kind, state, typed }: CompletionContext): Work<Item[]> {
  const isOffered = ({ parsing, printing }: Meaning): boolean =>
    kind === "Locate" || [parsing, printing].some((side) => side?.enabled === (kind === "Disable"));
  const wanted = typed.replaceAll(" ", "");
  const byKey = new Map<string, Meaning[]>();
  for (const meaning of [...(yield* scopeContents(state)).values()].flat()) {
    const { key } = meaning.command.pattern;
    if (isOffered(meaning) && key.replaceAll(" ", "").includes(wanted)) cached(byKey, key, () => []).push(meaning);
  }
  return [...byKey]
    .sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1))
    .slice(0, MAX_PATTERNS)
    .map(([key, meanings]) => ({
      kind: "pattern",
      label: key,
      detail: [...new Set(meanings.map(({ scope }) => scope ?? "no scope"))].join(", "),
      // Editors match from the start of a word, and would drop `_ + _` for `+`.
      filterText: typed + key,
      pieces: meanings.slice(0, 1).map((first) => clausesFor(first, true).subject?.slice(1, -1) ?? key),
    }));
}

/**
 * Undefined where there is nothing to do with notations: in a comment, a string, a keyword or a name being declared.
 * `byName`: a name offers the notations that stand for it.
 */
export function* complete(document: Document, offset: number, byName = false): Work<Completions | undefined> {
  const context = completionContext(document, offset);
  if (!context || (context.kind === "name" && !byName)) return undefined;
  const { kind, state, typed, range } = context;
  const doubt = missingDoubt(state);
  if (kind === "key" || kind === "scope") {
    const items = closestFirst(kind === "key" ? keyItems(state) : yield* scopeItems(state), typed);
    return { items, range, isIncomplete: false, doubt };
  }
  const items = yield* kind === "name" ? notationSnippets(state, typed) : patternItems(context);
  return { items, range, isIncomplete: true, doubt };
}
