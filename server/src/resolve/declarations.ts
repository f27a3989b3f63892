// What is declared at some point, and what a sentence declares. Features ask here, and do not read the log.

import type { Constant } from "../state/constants";
import { Key, type AbbreviationDeclaration, type Effect, type EffectOf } from "../state/effects";
import { Log, type Hit, type Reach } from "../state/log";
import type { Library, Module } from "../state/modules";
import { findModule, type Abbreviation } from "../state/names";
import type { NotationDeclaration } from "../state/notation-declaration";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import { shortName } from "../syntax/characters";
import { keywordHead } from "../syntax/keywords";
import type { Place } from "../syntax/source";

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

/** The same, or whether one starts with it. */
export function isLeadingToken(state: State, token: string): boolean {
  return isInfixToken(state, token) || state.log.lastBefore(Key.startsWith(token)) !== undefined;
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

/** A scope's `Declare Scope`, or else the first command that names it, which declares it too. */
export function scopeDeclaration(state: State, scope: string): Place | undefined {
  const [declared] = state.loaded.historyOf(Key.scope(scope), "declare-scope");
  if (declared) return declared.effect.place;
  return [Key.stack, Key.delimiters, Key.bindings, Key.literals, Key.notations]
    .flatMap((key) => state.log.history(key).find((hit) => mentionOf(scope, hit)) ?? [])
    .sort((a, b) => a.position - b.position)
    .map((hit) => mentionOf(scope, hit))[0];
}

function mentionOf(scope: string, { effect }: Hit): Place | undefined {
  if (effect.kind === "literal") return effect.scope === scope ? effect.site.place(effect.type) : undefined;
  if (effect.kind !== "notation") return "scope" in effect && effect.scope === scope ? effect.place : undefined;
  const { declaration } = effect;
  const name = declaration.site.sentence.text.includes(scope) ? declaration.command?.scope : undefined;
  return name?.name === scope ? declaration.site.place(name) : undefined;
}

/** The `Module` command that gives a module this name. A library has none. */
export function moduleDeclaration(state: State, name: string): Place | undefined {
  const key = Key.module(shortName(name));
  const parent = name.includes(".") ? findModule(state, name.slice(0, name.lastIndexOf("."))) : undefined;
  const hits = parent?.fields.hits(key) ?? state.log.history(key);
  const effect = findModule(state, name) && hits.at(-1)?.effect;
  return effect?.kind === "module" ? effect.place : undefined;
}

/** The abbreviations in force, oldest first: all of them, or those with one short name. */
export function abbreviationsOf(state: State, name: string = Key.abbreviations): Abbreviation[] {
  return abbreviationsAmong(state.log.historyOf(name, "abbreviation"));
}

/** Those whose commands hold a word, and those that a plugin has made for a constant. */
export function abbreviationsMentioning({ log }: State, word: string): Abbreviation[] {
  const mentions = ({ generated, site }: AbbreviationDeclaration): boolean =>
    generated ? !!generated.target : site.sentence.text.includes(word);
  return abbreviationsAmong(
    log.historyOf(Key.abbreviations, "abbreviation").filter(({ effect }) => mentions(effect.declaration)),
  );
}

function abbreviationsAmong(hits: readonly Hit<EffectOf<"abbreviation">>[]): Abbreviation[] {
  const all = hits.map((hit): [string, Abbreviation] => {
    const {
      effect: { declaration },
      substitution,
    } = hit;
    return [substitution.path(declaration.path), { kind: "abbreviation", declaration, substitution, hit }];
  });
  return [...new Map(all).values()];
}

/** The loaded library that a module's name stands for, if it stands for a whole one. */
export function libraryNamed(state: State, name: string): Library | undefined {
  const path = findModule(state, name)?.path;
  const namesakes = state.loaded.historyOf(Key.library(shortName(name)), "library");
  return namesakes.map(({ effect }) => effect.library).find(({ module }) => module.path === path);
}

/** How many toggles are in force, each as often as it was imported. */
export function toggleCount({ scopeLog }: State): number {
  return scopeLog.toggles.length;
}

/** Whether a sentence may change which meaning a notation or a literal gets. */
export function changesScopes({ state, after }: Site): boolean {
  return after.scopeLog !== state.scopeLog;
}

/** The `Declare Scope` that a sentence is, if it is one. */
export function scopeDeclaredBy({ after: { loaded }, sentence }: Site): EffectOf<"declare-scope"> | undefined {
  return loaded.effect?.kind === "declare-scope" && loaded.effect.place.sentence === sentence
    ? loaded.effect
    : undefined;
}

/** The types that a scope has ever been bound to, oldest first. */
export function typesBoundTo({ scopeLog }: State, scope: string): Constant[] {
  return scopeLog
    .historyOf(Key.bindings, "bind-scope")
    .filter(({ effect }) => effect.scope === scope)
    .flatMap(({ effect, substitution }) =>
      effect.classes.flatMap((each) =>
        typeof each === "object" && each.constant ? substitution.inlined(each.constant) : [],
      ),
    );
}

/** Whether a sentence has an effect on the files that require its own. */
export function isExported({ state, after }: Site): boolean {
  const entries = [...after.log.since(state.log), ...after.loaded.since(state.loaded)];
  return after.frame !== state.frame || entries.some(({ reach }) => reach.exported);
}

/** The path of the open module, or of the file, that has declared a module. */
export function ownerOfModule(state: State, label: string): string {
  const { frame, log } = state;
  const depth = log.lastBefore(Key.module(label))?.position ?? 0;
  return frame && depth < frame.before.log.depth + 1 ? ownerOfModule(frame.before, label) : state.path;
}

/** The effects in force that this file has by itself, oldest first. */
export function ownEffects({ log }: State): Effect[] {
  return log.since(Log.EMPTY).flatMap(({ effect }) => effect ?? []);
}
