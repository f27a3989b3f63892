import { literalCandidates, type ScopeContext } from "../../resolve/choice";
import { meaningsOf, type Meaning } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import type { LiteralUse, NotationUse } from "../../resolve/uses";
import type { State } from "../../state/state";
import { CONSTR } from "../../syntax/terms/rule";
import { isNumberBase, standingOf, type Rival } from "../../toolkit/notation-facts";
import { printedBody } from "../../toolkit/printing/names";
import { excerpt, joined, type Block, type Line } from "../../toolkit/rich-text";
import { literalParts, MAX_LISTED_BODY, shownLiteralType, toggledBy } from "../../toolkit/wording/meaning";
import { where } from "../../toolkit/wording/origin";
import { Brevity, roomFor, type View } from "../../toolkit/wording/view";

export const MAX_RIVALS = 3;

/** The meanings that a use does not have. */
export function rivalsOf(use: NotationUse | LiteralUse, state: State): Rival[] {
  const key = use.kind === "notation" ? use.key : use.key.replace(/^-/, "- ");
  const notations = meaningsOf(state, key).filter(({ command }) => command.syntax.entry === use.entry);
  const literals = use.kind === "notation" ? [] : literalCandidates(state, use.kind, use.key);
  const chosen = use.choice.meaning;
  const table = ScopeTable.of(state);
  // The prelude has several closed scopes with no key that read numbers for its own use.
  const isRival = ({ kind, scope = "" }: Rival): boolean =>
    kind === "literal" &&
    !notations.some((each) => each.scope === scope && each.parsing?.enabled) &&
    (!chosen || table.open().has(scope) || table.keysOf(scope).length > 0);
  return [...notations, ...literals.filter(isRival)].filter(({ hit }) => hit.effect !== chosen?.hit.effect);
}

export function isOpen(scope: string | undefined, state: State): boolean {
  return scope === undefined || ScopeTable.of(state).open().has(scope);
}

function reachable(scope: string | undefined, state: State): string {
  const [key] = ScopeTable.of(state).keysOf(scope ?? "");
  if (isOpen(scope, state)) return key === undefined ? "open" : `open, %${key}`;
  return key === undefined ? "scope closed" : `write %${key}`;
}

export function standingText(meaning: Meaning, view: View, context?: ScopeContext): Line {
  const standing = standingOf(meaning, view.state, context);
  const { parsing, printing } = meaning;
  if (standing === "disabled") {
    const what = !parsing ? "only printing, disabled" : printing?.enabled ? "disabled for parsing" : "disabled";
    return toggledBy(what, (parsing ?? printing)?.toggle, view);
  }
  const word = standing === "chosen" || standing === "only printing" ? standing : reachable(meaning.scope, view.state);
  const toggle = printing?.enabled === false ? printing.toggle : undefined;
  return toggle ? [word, ", disabled for printing ", ...where(toggle.effect.site.place(), view)] : [word];
}

/**
 * What a reader may have expected: what fits the operands, what a toggle took away, what is open, what this file declares, and then the scopes
 * with short keys, which libraries give to those that are used most.
 */
function likeliest(rivals: readonly Rival[], state: State, fitting: readonly string[]): Rival[] {
  const table = ScopeTable.of(state);
  const rank = (rival: Rival): number => {
    const { scope = "", hit } = rival;
    const isNear = isOpen(rival.scope, state);
    if (rival.kind === "notation" && !rival.parsing?.enabled) return !rival.parsing ? 1000 : isNear ? 0 : 1;
    if (isNear) return 2;
    if (!hit.replay) return 3;
    return 3 + Math.min(100, ...table.keysOf(scope).map((key) => key.length));
  };
  const fits = ({ scope = "" }: Rival): boolean => fitting.includes(scope);
  return rivals
    .filter(({ scope = "" }) => !isNumberBase(scope))
    .sort((a, b) => Number(fits(b)) - Number(fits(a)) || rank(a) - rank(b) || b.hit.position - a.hit.position)
    .slice(0, MAX_RIVALS);
}

/** The end of a list that shows some of `total` things: how many more there are, and the query that finds them all. */
export function theRest(shown: number, total: number, query: string): Line {
  return [total > shown ? `and ${total - shown} more: ` : "see ", { locate: query }];
}

/** One paragraph, since an editor shows only some ten lines of a hover. */
export function shortList(title: string, lines: readonly Line[], total: number, query: string): Block[] {
  return lines.length === 0 ? [] : [[`${title} `, ...joined([...lines, theRest(lines.length, total, query)], "; ")]];
}

export function rivalBlocks(
  title: string,
  rivals: readonly Rival[],
  query: string,
  view: View,
  context?: ScopeContext,
  fitting: readonly string[] = [],
): Block[] {
  const { state, brevity } = view;
  const lines = likeliest(rivals, state, fitting).map((rival): Line => {
    const entry = rival.kind === "notation" ? rival.command.syntax.entry : CONSTR;
    const body =
      rival.kind === "literal"
        ? (shownLiteralType(rival, state) ?? literalParts(rival, state)[0])
        : printedBody(rival, state);
    const shown = body && brevity < Brevity.noRivalBodies ? [excerpt(body, roomFor(MAX_LISTED_BODY, view)), " "] : [];
    const standing = rival.kind === "literal" ? [reachable(rival.scope, state)] : standingText(rival, view, context);
    return [`${rival.scope ?? (entry === CONSTR ? "no scope" : `entry ${entry}`)} `, ...shown, "(", ...standing, ")"];
  });
  return shortList(title, lines, rivals.length, query);
}
