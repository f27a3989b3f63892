import { scopeDeclaration } from "../../resolve/declarations";
import type { Meaning } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import { scopeExists } from "../../resolve/toggles/loaded";
import type { ScopeMention } from "../../resolve/uses";
import type { State } from "../../state/state";
import { meaningsInScope, patternText } from "../../toolkit/notation-facts";
import { printedBody, printedName } from "../../toolkit/printing/names";
import { capped, code, excerpt, joined, strong, type Line } from "../../toolkit/rich-text";
import { MAX_LISTED_BODY, MAX_TITLE, shownLiteralType } from "../../toolkit/wording/meaning";
import { origin, where } from "../../toolkit/wording/origin";
import { Brevity, roomFor, type View } from "../../toolkit/wording/view";
import type { Outline } from "./hover";
import { standingText, theRest } from "./rivals";

const MAX_NOTATIONS = 7;
const MAX_TYPES = 3;

export function keysText(scope: string, state: State): string {
  const keys = ScopeTable.of(state).keysOf(scope);
  return keys.length === 0 ? "no key" : keys.map((key) => `%${key}`).join(", ");
}

/** "`x + y` := `Z.add x y`", with its state if a toggle or its declaration limits it. */
function notationItem(meaning: Meaning, view: View): Line {
  const isPlain = meaning.parsing?.enabled && meaning.printing?.enabled !== false;
  return [
    ...[
      excerpt(patternText(meaning.command.pattern), roomFor(MAX_LISTED_BODY, view)),
      " := ",
      excerpt(printedBody(meaning, view.state) ?? "", roomFor(MAX_LISTED_BODY, view)),
    ],
    ...(isPlain ? [] : [" (", ...standingText(meaning, view), ")"]),
  ];
}

function openness(scope: string, view: View): Line {
  const { state } = view;
  const stack = [...ScopeTable.of(state).open().keys()].reverse();
  const hit = ScopeTable.of(state).lastOpenedOrClosed(scope);
  if (!hit) return ["Not open here."];
  const by = origin(hit.effect.place, hit, view);
  if (!stack.includes(scope)) return ["Not open here: it was closed ", ...by, "."];
  const above = stack.slice(0, stack.indexOf(scope)).map((name) => [name]);
  const rank =
    above.length === 0
      ? ["on top of the other scopes"]
      : ["below ", ...joined(capped(above, view.brevity < Brevity.shortText ? 3 : 1), ", ")];
  return ["Open here, ", ...rank, ": it was opened ", ...by, "."];
}

function typesLine(scope: string, { state, brevity }: View): Line {
  const table = ScopeTable.of(state);
  const types = [...table.bindings().values()]
    .filter(({ top, bottom }) => top.includes(scope) || bottom.includes(scope))
    .map(({ scopeClass }) => (typeof scopeClass === "string" ? scopeClass : printedName(scopeClass, state)));
  const hit = table.literals().get(scope);
  const type = hit && shownLiteralType({ kind: "literal", scope, hit }, state);
  const names = joined(
    capped(
      [...new Set(types)].map((label) => [code(label)]),
      brevity < Brevity.shortText ? MAX_TYPES : 1,
    ),
    ", ",
  );
  return [
    ...(types.length === 0 ? ["Bound to no type."] : ["Bound to ", ...names, "."]),
    ...(hit ? [` It reads ${hit.effect.literal}s`, ...(type === undefined ? [] : [" as ", code(type)]), "."] : []),
  ];
}

/** `limit` is the number of notations to list if there is room. */
export function scopeOutline(scope: string, state: State, limit = MAX_NOTATIONS): Outline {
  const place = scopeDeclaration(state, scope);
  if (!place && !scopeExists(state, scope))
    return { answer: () => [[strong(scope), " is not declared here."]], details: () => [] };
  const isOff = ({ parsing }: Meaning): number => Number(parsing?.enabled === false);
  const meanings = meaningsInScope(state, scope).sort((a, b) => isOff(b) - isOff(a));
  const count = `${meanings.length} notation${meanings.length === 1 ? "" : "s"}:`;
  const items = (view: View): Line[] => {
    const shown = meanings.slice(0, Math.max(1, limit - view.brevity)).map((meaning) => notationItem(meaning, view));
    return shown.length < meanings.length ? [...shown, theRest(shown.length, meanings.length, scope)] : shown;
  };
  return {
    declaration: place?.sentence,
    answer: (view) => [[strong(scope), ` (${keysText(scope, state)})`], openness(scope, view)],
    details: (view) => [
      [...typesLine(scope, view), ...(place ? [" Declared ", ...where(place, view), "."] : [])],
      [meanings.length === 0 ? "None of its notations is declared or imported here." : count],
      { list: items(view) },
    ],
  };
}

export function mentionOutline({ scope, key = "" }: ScopeMention, state: State): Outline {
  if (scope === undefined)
    return {
      answer: () => [[excerpt(`%${key}`, MAX_TITLE), " is the key of ", strong("no scope"), " here."]],
      details: () => [],
    };
  const outline = scopeOutline(scope, state);
  const hit = ScopeTable.of(state).keys().get(key);
  if (!hit) return outline;
  const given = (view: View): Line => [
    "The key ",
    code(`%${key}`),
    " is given ",
    ...origin(hit.effect.place, hit, view),
    ".",
  ];
  return { ...outline, answer: (view) => outline.answer(view).toSpliced(1, 0, given(view)) };
}
