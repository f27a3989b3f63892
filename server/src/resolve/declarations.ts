// What is declared at some point, and what a sentence declares. Features ask here, and do not read the log.

import { Key, type Effect, type EffectOf } from "../state/effects";
import type { Hit, Reach } from "../state/log";
import type { Module } from "../state/modules";
import type { NotationDeclaration } from "../state/notation-declaration";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import { keywordHead } from "../syntax/keywords";

export type NotationHit = Hit<EffectOf<"notation">>;

/** Every declaration of a notation that is in force, reserved ones too, oldest first. So are the lists below. */
export function allNotations({ log }: State): NotationHit[] {
  return log.historyOf(Key.notations, "notation");
}

export function notationsWithKey({ log }: State, key: string): NotationHit[] {
  return log.historyOf(Key.notation(key), "notation");
}

/** Those with a token that starts as this one does. */
export function notationsWithTokenLike({ log }: State, token: string): NotationHit[] {
  return log.historyOf(Key.keyword(keywordHead(token)), "notation");
}

/** The same for tactic notations too. */
export function keywordMakers({ log }: State, token: string): Hit<EffectOf<"notation" | "tactic-notation">>[] {
  return log.historyOf(Key.keyword(keywordHead(token)), "notation", "tactic-notation");
}

/** Whether a notation has this token after its first operand. */
export function isInfixToken({ log }: State, token: string): boolean {
  return log.lastBefore(Key.continuesWith(token)) !== undefined;
}

/** Those that are in a custom entry or lead into one, and some more. */
export function customNotations({ log }: State): NotationHit[] {
  return log.historyOf(Key.customNotations, "notation");
}

export function customEntries({ loaded }: State): EffectOf<"custom-entry">[] {
  return loaded.historyOf(Key.customEntries, "custom-entry").map(({ effect }) => effect);
}

export function declaredScopes({ loaded }: State): EffectOf<"declare-scope">[] {
  return loaded.historyOf(Key.scopes, "declare-scope").map(({ effect }) => effect);
}

/** The `Module` command of the newest module with this short name. */
export function moduleNamed({ log }: State, label: string): Hit<EffectOf<"module">> | undefined {
  return log.historyOf(Key.module(label), "module").at(-1);
}

/** Whether a module or a library has this short name. */
export function isModuleLabel(state: State, label: string): boolean {
  return !!moduleNamed(state, label) || state.loaded.lastBefore(Key.library(label)) !== undefined;
}

/** What was not found or not understood above a point, and holds whatever is imported. */
export function gapsIn({ loaded }: State): EffectOf<"missing">[] {
  return loaded.historyOf(Key.missing, "missing").map(({ effect }) => effect);
}

/** Whether an effect is in force. */
export function isInForce({ log }: State, effect: Effect): boolean {
  return log.history(effect.keys.at(-1) ?? "").some((hit) => hit.effect === effect);
}

/** The values that a setting was given in turn, up to a position of the log. */
export function settingsOf({ log }: State, option: string, position = Infinity): (string | boolean)[] {
  return log
    .historyOf(Key.option(option), "option")
    .flatMap((hit) => (hit.position > position ? [] : hit.effect.value));
}

/** The effects that a sentence has by itself, not through an import, and how far each reaches. */
export function effectsOf(site: Site): { effect: Effect; reach: Reach }[] {
  return site.after.log.since(site.state.log).flatMap(({ effect, reach }) => (effect ? { effect, reach } : []));
}

/** The notations that a sentence declares, whether or not Coq takes them. */
export function notationsDeclaredBy(site: Site): NotationDeclaration[] {
  if (site.after === site.state) return [];
  return (site.inside ?? site.after).log
    .since(site.state.log)
    .flatMap(({ effect }) =>
      effect?.kind === "notation" && effect.declaration.site === site ? effect.declaration : [],
    );
}

/** Whether a module has a constant, a tactic or a module under some labels. */
export function hasField(module: Module, labels: readonly string[]): boolean {
  const [inner, label = ""] = [module.submodule(labels.slice(0, -1)), labels.at(-1)];
  return (
    !!inner && !!(inner.constant(label) ?? inner.submodule([label]) ?? inner.fields.hits(Key.tacticName(label))[0])
  );
}
