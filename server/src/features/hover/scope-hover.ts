import type { Meaning } from "../../resolve/meanings";
import { classLabel, ScopeTable } from "../../resolve/scope-table";
import { scopeExists } from "../../resolve/toggles/loaded";
import type { ScopeMention } from "../../resolve/uses";
import { Key } from "../../state/effects";
import type { State } from "../../state/state";
import { scopeDeclaration } from "../definition";
import { bodyText, meaningsInScope, patternText } from "../notation-facts";
import { capped, code, excerpt, joined, strong, type Block, type Line } from "../rich-text";
import { literalType, MAX_LISTED_BODY, standingText } from "./meaning";
import { builtinNote, origin, where } from "./origin";

const MAX_NOTATIONS = 10;
const MAX_TYPES = 8;

export function keysText(scope: string, state: State): string {
  const keys = ScopeTable.of(state).keysOf(scope);
  return keys.length === 0 ? "no key" : keys.map((key) => `%${key}`).join(", ");
}

/** "`x + y` := `Z.add x y`", with its state if a toggle or its declaration limits it. */
export function notationItem(meaning: Meaning, state: State): Line {
  const isPlain = meaning.parsing?.enabled && meaning.printing?.enabled !== false;
  return [
    ...[
      excerpt(patternText(meaning.command.pattern), MAX_LISTED_BODY),
      " := ",
      excerpt(bodyText(meaning.declaration), MAX_LISTED_BODY),
    ],
    ...(isPlain ? [] : [" (", ...standingText(meaning, state), ")"]),
  ];
}

function openness(scope: string, state: State): Line {
  const stack = [...ScopeTable.of(state).open().keys()].reverse();
  const hit = state.scopeLog
    .historyOf(Key.stack, "open-scope", "close-scope")
    .findLast(({ effect }) => effect.scope === scope);
  if (!hit) return ["Not open here."];
  const by = origin(hit.effect.place, hit, state);
  if (!stack.includes(scope)) return ["Not open here: it was closed ", ...by, "."];
  const above = stack.slice(0, stack.indexOf(scope)).map((name) => [name]);
  const rank = above.length === 0 ? ["on top of the other scopes"] : ["below ", ...joined(capped(above, 3), ", ")];
  return ["Open here, ", ...rank, ": it was opened ", ...by, "."];
}

function typesLine(scope: string, state: State): Line {
  const table = ScopeTable.of(state);
  const types = [...table.bindings().values()]
    .filter(({ top, bottom }) => top.includes(scope) || bottom.includes(scope))
    .map(({ scopeClass }) => classLabel(scopeClass));
  const hit = table.literals().get(scope);
  const type = hit && literalType({ kind: "literal", scope, hit });
  const listed = joined(
    capped(
      [...new Set(types)].map((label) => [code(label)]),
      MAX_TYPES,
    ),
    ", ",
  );
  return [
    ...(types.length === 0 ? ["Bound to no type."] : ["Bound to ", ...listed, "."]),
    ...(hit ? [` It reads ${hit.effect.literal}s`, ...(type === undefined ? [] : [" as ", code(type)]), "."] : []),
  ];
}

export function scopeBlocks(scope: string, state: State, limit = MAX_NOTATIONS): Block[] {
  const place = scopeDeclaration(state, scope);
  if (!place && !scopeExists(state, scope)) return [[strong(scope), " is not declared here."]];
  const isOff = ({ parsing }: Meaning): number => Number(parsing?.enabled === false);
  const meanings = meaningsInScope(state, scope).sort((a, b) => isOff(b) - isOff(a));
  const count = `${meanings.length} notation${meanings.length === 1 ? "" : "s"}:`;
  return [
    [strong(scope), ` (${keysText(scope, state)})`],
    openness(scope, state),
    [...typesLine(scope, state), ...(place ? [" Declared ", ...where(place, state), "."] : [])],
    [meanings.length === 0 ? "None of its notations is declared or imported here." : count],
    {
      list: capped(
        meanings.map((meaning) => notationItem(meaning, state)),
        limit,
      ),
    },
    ...builtinNote(place),
  ];
}

export function mentionBlocks({ scope, key }: ScopeMention, state: State): Block[] {
  if (scope === undefined) return [[code(`%${key ?? ""}`), " is the key of ", strong("no scope"), " here."]];
  const hit = key === undefined ? undefined : ScopeTable.of(state).keys().get(key);
  const delimited = hit
    ? [["The key ", code(`%${key}`), " is given ", ...origin(hit.effect.place, hit, state), "."]]
    : [];
  return scopeBlocks(scope, state).toSpliced(1, 0, ...delimited);
}
