import type { Effect } from "../../state/effects";
import { cached } from "../../state/lazy";
import { Log } from "../../state/log";
import type { Library, Module } from "../../state/modules";
import type { State } from "../../state/state";

const libraries = new WeakMap<Log, readonly Library[]>();

/** Every library that has been required, directly or not. */
export function loadedLibraries({ loaded }: State): readonly Library[] {
  return cached(libraries, loaded, () => [
    ...new Set(
      loaded.since(Log.EMPTY).flatMap(({ replay }) => (replay?.kind === "require" ? replay.library.closure() : [])),
    ),
  ]);
}

/** Whether a plugin that does not come with Coq is loaded, which may add any command or tactic. */
export function hasForeignPlugin(state: State): boolean {
  return [state.file.source, ...loadedLibraries(state).map(({ source }) => source)].some(
    ({ library, text }) => !/^(?:Coq|Corelib|Stdlib|Ltac2)\./.test(library) && text.includes("Declare ML Module"),
  );
}

/** Modules that each include the last one twice have exponentially many submodules. */
const MAX_MODULES = 2000;

/** The effects of this file and of the loaded ones that mention a word, imported or not, each with its module. */
export function* loadedEffects(state: State, word: string): Generator<{ effect: Effect; module: Module | undefined }> {
  const modules = loadedLibraries(state).flatMap(({ source, module }) => (source.text.includes(word) ? [module] : []));
  const enter = (effect: Effect): void => {
    if (effect.kind !== "module" || effect.module.isType || effect.module.parameters.length > 0) return;
    if (modules.length < MAX_MODULES) modules.push(effect.module);
  };
  for (const { effect } of state.log.since(Log.EMPTY)) {
    if (!effect) continue;
    enter(effect);
    yield { effect, module: undefined };
  }
  for (const module of modules) {
    for (const effect of module.fields.segments.flatMap(({ block }) => block.effects)) {
      enter(effect);
      yield { effect, module };
    }
  }
}
