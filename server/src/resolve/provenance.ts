// The commands that an answer rests on, the nearest to it first.

import { Key, type Effect } from "../state/effects";
import type { Hit } from "../state/log";
import { findName } from "../state/names";
import type { State } from "../state/state";
import { shortName } from "../syntax/characters";
import type { Place } from "../syntax/source";
import type { Reason } from "./choice";
import { meaningsOf } from "./meanings";
import type { ScopedUse } from "./uses";

function placeOfEffect(effect: Effect): Place[] {
  if ("place" in effect) return [effect.place];
  if (effect.kind === "tactic-notation") return [effect.notation.place];
  if ("site" in effect) return [effect.site.place()];
  return "declaration" in effect ? [effect.declaration.place] : [];
}

/** The command that has an effect, then the `Export`s and the `Import` that brought it. */
export function commandsOf({ effect, exports, replay }: Hit): Place[] {
  const commands = placeOfEffect(effect);
  for (let link = exports; link; link = link.outer) commands.push(link.place);
  return replay ? [...commands, replay.place] : commands;
}

function commandsOfReason(reason: Reason | undefined, state: State): Place[] {
  if (!reason) return [];
  if ("hit" in reason) return commandsOf(reason.hit);
  const head = "head" in reason ? findName(state, reason.head) : undefined;
  return [
    ...("place" in reason ? [reason.place] : []),
    ...(head?.kind === "constant" ? [head.constant.declaration.site.place()] : []),
  ];
}

/** Those that give a use its meaning. `scopes` are the ones that are in question. */
export function commandsBehindUse(state: State, use: ScopedUse, scopes: readonly (string | undefined)[]): Place[] {
  const { meaning, reason } = use.choice;
  const onScopes = [Key.stack, Key.delimiters, Key.bindings]
    .flatMap((key) => state.scopeLog.history(key).toReversed())
    .filter(({ effect }) => "scope" in effect && scopes.includes(effect.scope));
  const toggles = meaningsOf(state, use.key).flatMap(({ parsing }) => parsing?.toggle ?? []);
  return [
    ...toggles.flatMap(commandsOf),
    ...commandsOfReason(reason, state),
    ...(meaning ? commandsOf(meaning.hit) : []),
    ...onScopes.flatMap(commandsOf),
  ];
}

/** Those that declare or import a constant, an abbreviation, a module or a tactic under a name, or switch it. */
export function commandsBehindName({ log }: State, name: string): Place[] {
  const label = shortName(name);
  const namesakes = [label, Key.tacticName(label), Key.tactic(label), Key.module(label), Key.togglesOf(label)]
    .flatMap((key) => log.history(key))
    .sort((a, b) => b.position - a.position);
  return [...namesakes, ...log.history(Key.togglesOf(""))].flatMap(commandsOf);
}
