import { ScopeTable } from "../../resolve/scope-table";
import { isScoped } from "../../resolve/uses";
import type { Action } from "../../toolkit/action";
import type { Cursor } from "../../toolkit/cursor";
import { shownUse } from "../../toolkit/wording";
import { candidatesOf, delimit } from "../rules/delimiters";
import { sideEffects } from "../rules/side-effects";

const MAX_OFFERED = 3;
/** Each offer is tried on a copy of the sentence, which must stay quick at every move of the cursor. */
const MAX_SENTENCE_LENGTH = 20_000;

/** Scopes that this file names come first, then the open ones from the top of the stack, then the newest. */
export function likeliestFirst(
  { document, analysis }: Pick<Cursor, "document" | "analysis">,
  scopes: string[],
): string[] {
  const table = ScopeTable.of(analysis.state);
  const isNamed = (scope: string): boolean =>
    document.text.includes(scope) || table.keysOf(scope).some((key) => document.text.includes(`%${key}`));
  // A scope with no class bound to it is mostly a variant of another, as `hex_Z_scope` is.
  const rank = (scope: string): number =>
    (isNamed(scope) ? 4 : 0) + (table.open().has(scope) ? 2 : 0) + (table.boundScopes().has(scope) ? 1 : 0);
  return [...new Set(scopes)]
    .reverse()
    .map((scope) => ({ scope, rank: rank(scope) }))
    .sort((a, b) => b.rank - a.rank)
    .map(({ scope }) => scope);
}

/** `a + b` becomes `(a + b)%Z`, for the likeliest of the other scopes that have a meaning for the use. */
export function chooseScopeActions(cursor: Cursor): Action[] {
  const { document, analysis, target } = cursor;
  const use = target?.kind === "use" ? target.use : undefined;
  if (!use || !isScoped(use) || !use.choice.meaning) return [];
  if (analysis.site.sentence.text.length > MAX_SENTENCE_LENGTH) return [];
  const chosen = use.choice.meaning.scope;
  const rivals = candidatesOf(analysis.state, use).flatMap(({ scope }) => (scope && scope !== chosen ? [scope] : []));
  const actions: Action[] = [];
  for (const scope of likeliestFirst(cursor, rivals)) {
    const way = delimit(document, analysis, use, scope);
    if (!way) continue;
    const title = `Use the ${shownUse(use)} of ${scope} here (${way.delimiter}${sideEffects(way.changed.map(shownUse))})`;
    if (actions.push({ title, kind: "refactor.rewrite", edits: way.edits }) === MAX_OFFERED) break;
  }
  return actions;
}
