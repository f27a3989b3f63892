import { Key, type Effect, type EffectOf } from "../../state/effects";
import { cached } from "../../state/lazy";
import type { Replay } from "../../state/log";
import type { Library, Module } from "../../state/modules";
import type { Abbreviation } from "../../state/names";
import type { State } from "../../state/state";
import { Substitution } from "../../state/substitution";
import { LimitExceeded } from "../../syntax/limits";

/** An abbreviation that Coq knows, imported or not. `Include` and module aliases give one declaration several. */
export interface LoadedAbbreviation extends Abbreviation {
  readonly fullName: string;
}

type Visitor = (effect: Effect, substitution: Substitution, path: string) => void;

/** Modules that each hold the last one twice have exponentially many inside. */
const MAX_MODULES = 20_000;

/** A visitor that gives up on so many. */
export function bounded(visit: Visitor): Visitor {
  let modules = 0;
  return (effect, substitution, path) => {
    if (effect.kind === "module" && ++modules > MAX_MODULES)
      throw new LimitExceeded(`More than ${MAX_MODULES} modules are nested here.`);
    visit(effect, substitution, path);
  };
}

export function visitEffect(effect: Effect, substitution: Substitution, path: string, visit: Visitor): void {
  visit(effect, substitution, path);
  if (effect.kind === "module" && !effect.module.isType && effect.module.parameters.length === 0)
    visitModule(substitution.module(effect.module), `${path}.${effect.name}`, visit);
}

/** Modules that each hold the last one twice have exponentially many submodules. */
const MAX_MODULES_VISITED = 5_000;
const modulesVisited = new WeakMap<Visitor, number>();

export function visitModule(module: Module, path: string, visit: Visitor): void {
  const count = (modulesVisited.get(visit) ?? 0) + 1;
  modulesVisited.set(visit, count);
  if (count > MAX_MODULES_VISITED) return;
  for (const { block, substitution } of module.fields.segments)
    for (const effect of block.effects) visitEffect(effect, substitution, path, visit);
}

function visitIncluded(replay: Replay, path: string, visit: Visitor): void {
  for (const part of replay.kind === "include" ? replay.parts : []) {
    if ("block" in part) for (const each of part.block.effects) visitEffect(each, part.substitution, path, visit);
  }
}

/** Visits what this file has declared so far, with the path of the module or section that holds it. */
function visitOwn(state: State, visit: Visitor): void {
  const { frame } = state;
  if (frame) visitOwn(frame.before, visit);
  let path = state.path;
  const sections: string[] = [];
  for (let open = frame; open && !open.module; open = open.before.frame) sections.unshift(open.name);
  path = [path, ...sections].join(".");
  const entries = [];
  for (let log = state.log; log.previous && log.depth > (frame?.before.log.depth ?? 0); log = log.previous)
    entries.push(log);
  for (const { effect, replay } of entries.reverse()) {
    if (effect) visitEffect(effect, Substitution.NONE, path, visit);
    if (replay) visitIncluded(replay, path, visit);
  }
}

const libraryLists = new WeakMap<State["loaded"], readonly Library[]>();

/** Every library that is loaded, directly or not. */
export function librariesOf({ loaded }: State): readonly Library[] {
  return cached(libraryLists, loaded, () => {
    const libraries = new Set<Library>();
    for (let log: typeof loaded | undefined = loaded; log; log = log.previous) {
      const library = log.replay?.kind === "require" ? log.replay.library : undefined;
      if (library && !libraries.has(library)) for (const each of library.closure()) libraries.add(each);
    }
    return [...libraries];
  });
}

type Table = Map<string, LoadedAbbreviation[]>;

function tableOf(visitAll: (visit: Visitor) => void, name?: string): Table {
  const table: Table = new Map();
  visitAll((effect, substitution, path) => {
    if (effect.kind !== "abbreviation" || (name ?? effect.declaration.name) !== effect.declaration.name) return;
    const { declaration } = effect;
    const fullName = `${path}.${declaration.name}`;
    const namesakes = cached(table, declaration.name, () => []);
    // The name of a disabled abbreviation is free to be declared again.
    const replaced = namesakes.findIndex((each) => each.fullName === fullName);
    if (replaced >= 0) namesakes.splice(replaced, 1);
    namesakes.push({ kind: "abbreviation", declaration, substitution, hit: undefined, fullName });
  });
  return table;
}

const tables = new WeakMap<Library, Table>();

function abbreviationTableOf(library: Library): Table {
  return cached(tables, library, () => tableOf((visit) => visitModule(library.module, library.source.library, visit)));
}

/** The abbreviations with a short name, or all of them, in every loaded module and in one that is being included. */
export function loadedAbbreviations(state: State, name?: string, replay?: Replay): LoadedAbbreviation[] {
  const own = tableOf((visit) => visitOwn(state, visit), name);
  const included = tableOf((visit) => replay && visitIncluded(replay, state.path, visit));
  return [...librariesOf(state).map(abbreviationTableOf), own, included].flatMap((table) =>
    name === undefined ? [...table.values()].flat() : (table.get(name) ?? []),
  );
}

/** Visits the effects of this file and of the loaded ones that mention a word, imported or not. */
function visitLoaded(state: State, word: string, visit: Visitor): void {
  visitOwn(state, visit);
  for (const { source, module } of librariesOf(state))
    if (source.text.includes(word)) visitModule(module, source.library, visit);
}

/** A notation of a module that is loaded, with that module's path. */
export interface LoadedNotation {
  readonly effect: EffectOf<"notation">;
  readonly substitution: Substitution;
  readonly module: string;
}

function notationsAmong(visitAll: (visit: Visitor) => void): LoadedNotation[] {
  const found: LoadedNotation[] = [];
  visitAll(
    bounded(
      (effect, substitution, module) => effect.kind === "notation" && found.push({ effect, substitution, module }),
    ),
  );
  return found;
}

const notationLists = new WeakMap<Library, readonly LoadedNotation[]>();

/** The notations of every loaded module, imported or not, oldest first. */
export function loadedNotations(state: State): LoadedNotation[] {
  const ofLibrary = (library: Library): readonly LoadedNotation[] =>
    cached(notationLists, library, () =>
      notationsAmong((visit) => visitModule(library.module, library.source.library, visit)),
    );
  return [...librariesOf(state).flatMap(ofLibrary), ...notationsAmong((visit) => visitOwn(state, visit))];
}

function namesScope(effect: Effect, scope: string): boolean {
  if (effect.kind === "delimit" || effect.kind === "bind-scope" || effect.kind === "literal")
    return effect.scope === scope;
  return effect.kind === "notation" && effect.declaration.command?.scope?.name === scope;
}

/** A scope exists once it is declared, or given a notation, a key or a class, in any loaded module. */
export function scopeExists(state: State, scope: string): boolean {
  if (state.loaded.history(Key.scope(scope)).length > 0) return true;
  let found = false;
  visitLoaded(state, scope, (effect) => void (found ||= namesScope(effect, scope)));
  return found;
}
