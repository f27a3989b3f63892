import type { ImportedModule, ImportKind } from "../syntax/commands/command";
import type { Place } from "../syntax/source";
import { supports } from "../syntax/versions";
import type { ClosedSection, Constant } from "./constants";
import { ConstantsEffect } from "./constants-effect";
import { Key, type Effect } from "./effects";
import { importFilter } from "./import-filter";
import { Block, Layer, type Segment } from "./layer";
import { cached } from "./lazy";
import type { Log } from "./log";
import { checkModuleSize, Library, Module, type Export, type ModuleContents } from "./modules";
import {
  emptyState,
  EXPORTED,
  GLOBAL,
  LOCAL,
  withEffect,
  withLoaded,
  withReplay,
  type Frame,
  type State,
} from "./state";
import { Substitution } from "./substitution";

/** The exported entries of a log, as a module's parts. */
function partsOf(entries: readonly Log[]): (Segment | Export)[] {
  const parts: (Segment | Export)[] = [];
  let run: Effect[] | undefined;
  for (const { effect, replay, reach } of entries) {
    if (!reach.exported || replay?.kind === "require") continue;
    if (effect) {
      if (!run) parts.push({ block: new Block((run = [])), substitution: Substitution.NONE });
      run.push(effect);
    } else if (replay) {
      run = undefined;
      if (replay.kind === "import") parts.push({ module: replay.module, filter: replay.filter, place: replay.place });
      else for (const part of replay.parts) parts.push(part);
    }
  }
  return parts;
}

/** What has been declared between two states. */
export function contentsBetween(before: State, state: State): ModuleContents {
  const loaded = partsOf(state.loaded.since(before.loaded)).filter((part) => "block" in part);
  return { items: partsOf(state.log.since(before.log)), loaded };
}

/** The state in which the innermost open module began. */
export function moduleStart(state: State): State {
  let { frame } = state;
  while (frame && !frame.module) frame = frame.before.frame;
  return frame?.before ?? emptyState(state.file);
}

export function importModule(
  state: State,
  module: Module,
  kind: ImportKind,
  place: Place,
  selected?: ImportedModule["selected"],
): State {
  const filter = importFilter(kind, selected);
  const replay = { kind: "import", module, filter, layer: module.imported(filter), place, before: state } as const;

  return withReplay(
    state,
    replay,
    !kind.exports ? LOCAL : supports(state.file, "exportOutlivesSection") ? GLOBAL : EXPORTED,
  );
}

/** Puts in force what a module holds whether or not it is imported. */
export function loadModule(state: State, module: Module, place: Place, reach = EXPORTED): State {
  const parts = module.contents().loaded;
  if (parts.length === 0) return state;
  checkModuleSize(parts.length);
  return withLoaded(state, state.loaded.withReplay({ kind: "include", parts, layer: new Layer(parts), place }, reach));
}

/** Makes a finished module known by a name. */
export function declareModule(state: State, name: string, module: Module, place: Place, reach = EXPORTED): State {
  const named = withEffect(
    state,
    { kind: "module", name, module, place, before: state, keys: [Key.module(name)] },
    reach,
  );
  return module.isType || module.parameters.length > 0 ? named : loadModule(named, module, place, reach);
}

/** Before Coq 9.1, importing a module also fires the toggles of the modules inside it. */
function withNestedToggles(state: State, module: Module, place: Place): State {
  if (supports(state.file, "togglesStayInModule") || module.isType || module.parameters.length > 0) return state;
  const parts = module.contents().items.flatMap((item): Segment[] => {
    if (!("block" in item) || !item.block.hasToggles) return [];
    return [
      { block: new Block(item.block.effects.filter(({ kind }) => kind === "toggle")), substitution: item.substitution },
    ];
  });
  return parts.length === 0
    ? state
    : withReplay(state, { kind: "include", parts, layer: new Layer([]), place, before: state }, EXPORTED);
}

/** A `Require` is not undone by the end of a section or a module. */
function leave(state: State, { before }: Frame, keeps: (entry: Log) => boolean): State {
  let { loaded } = before;
  for (const entry of state.loaded.since(before.loaded)) {
    if (entry.replay?.kind === "require") loaded = loaded.withReplay(entry.replay, entry.reach);
    else if (entry.effect && (entry.effect.kind === "missing" || keeps(entry)))
      loaded = loaded.withEffect(entry.effect, entry.reach);
  }
  return withLoaded(before, loaded);
}

function outlives({ declaration: { site, role } }: Constant, section: Frame): boolean {
  let { frame } = site.state;
  while (frame && frame !== section) frame = frame.before.frame;
  return frame === section && role !== "variable" && site.header.word !== "Let";
}

function closeSection(state: State, frame: Frame): State {
  const known = new Map<Constant, Constant>();
  const discharge = (constant: Constant): Constant =>
    cached(known, constant, () => {
      const { path, label, declaration } = constant;
      return { path, label, declaration, origin: { constant, section } };
    });
  const discharged = (constant: Constant | undefined): Constant | undefined =>
    constant && outlives(constant, frame) ? discharge(constant) : undefined;
  const section: ClosedSection = { before: frame.before, atEnd: state, discharged };
  const outside = (effect: Effect): Effect => {
    if (effect.kind === "constant") return { ...effect, constant: discharge(effect.constant) };
    return effect.kind === "constants"
      ? new ConstantsEffect(effect.site, effect.qualifiedOnly, effect, discharge)
      : effect;
  };
  let outer = leave(state, frame, ({ reach }) => reach.outlivesSection);
  for (const { effect, replay, reach } of state.log.since(frame.before.log)) {
    if (effect && reach.outlivesSection) outer = withEffect(outer, outside(effect), reach);
    else if (replay && reach.outlivesSection) outer = withReplay(outer, { ...replay, before: outer }, reach);
  }
  return outer;
}

/** Declares the module of an open frame, with the given contents. */
export function closeModule(state: State, frame: Frame, body: Module): State {
  if (!frame.module) return state;
  const { command, parameters, sealed, place } = frame.module;
  const shown =
    sealed?.substitute(Substitution.of({ from: sealed.path, to: state.path, bindings: [], inlines: false })) ?? body;
  const isFunctor = parameters.length > 0;
  const module =
    isFunctor || shown.isType !== command.isType
      ? new Module(
          isFunctor ? state.path : shown.path,
          command.isType,
          [...parameters, ...shown.parameters],
          shown.contents,
        )
      : shown;
  const outer = withNestedToggles(
    declareModule(
      leave(state, frame, () => false),
      frame.name,
      module,
      place,
    ),
    module,
    place,
  );
  return command.importKind ? importModule(outer, module, command.importKind, place) : outer;
}

/** `End`, for the innermost open section or module. */
export function closeFrame(state: State): State {
  const { frame } = state;
  if (!frame) return state;
  if (!frame.module) return closeSection(state, frame);
  const contents = contentsBetween(frame.before, state);
  return closeModule(state, frame, new Module(state.path, frame.module.command.isType, [], () => contents));
}

/** The library that a file makes. Whatever it left open is closed, so that a half-written file can be required. */
export function closeLibrary(last: State): Library {
  let state = last;
  while (state.frame) state = closeFrame(state);
  const start = emptyState(state.file);
  const contents = contentsBetween(start, state);
  const requires: Library[] = [];
  for (const { replay } of state.loaded.since(start.loaded))
    if (replay?.kind === "require") requires.push(replay.library);
  const module = new Module(state.path, false, [], () => contents);
  return new Library(state.file.source, module, requires);
}

export function requireLibrary(state: State, library: Library, place: Place): State {
  const loaded = state.loaded.withReplay({ kind: "require", library, place, layer: library.required }, GLOBAL);
  // A plugin's syntax needs no `Import`.
  return withLoaded({ ...state, grammar: state.grammar.withLoaded(loaded) }, loaded);
}
