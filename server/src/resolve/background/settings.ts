// The background of a sentence is what imports bring besides names and notations.

import { Key, type Effect, type EffectOf } from "../../state/effects";
import type { Block, Layer } from "../../state/layer";
import { cached } from "../../state/lazy";
import type { Replay } from "../../state/log";
import type { Library } from "../../state/modules";
import type { State } from "../../state/state";
import type { Substitution } from "../../state/substitution";
import { redefinedBy } from "../../state/tactic-names";
import { librariesOf, visitModule } from "../toggles/loaded";

/** A piece of the background, as some functor applications have left it. */
export interface Setting {
  readonly effect: EffectOf<"automation" | "coercion" | "arguments" | "option" | "tactics">;
  readonly substitution: Substitution;
}

/** The settings of one kind that one module declares come and go together. Their key outlasts an edit of that module. */
export type Background = ReadonlyMap<string, readonly Setting[]>;

function isSetting(effect: Effect): effect is Setting["effect"] {
  const { kind } = effect;
  if (kind === "tactics") return redefinedBy(effect.site).length > 0;
  return kind === "automation" || kind === "coercion" || kind === "arguments" || kind === "option";
}

function needsNoImport(effect: Setting["effect"]): boolean {
  return effect.kind === "tactics" || (effect.kind === "automation" && effect.isGlobal);
}

function grouped(settings: readonly Setting[]): Background {
  const groups = new Map<string, Setting[]>();
  for (const setting of settings) {
    const { effect, substitution } = setting;
    const { sentence, state } = effect.site;
    const kind = effect.kind === "automation" ? `${effect.topic} ${effect.isGlobal}` : effect.kind;
    cached(groups, `${kind} ${substitution.path(state.path)} ${sentence.source.path}`, () => []).push(setting);
  }
  return groups;
}

const inBlocks = new WeakMap<Block, readonly Setting["effect"][]>();
const inLayers = new WeakMap<Layer, Background>();
const inLibraries = new WeakMap<Library, Background>();

function broughtBy({ layer }: Replay): Background {
  return cached(inLayers, layer, () =>
    grouped(
      layer.segments.flatMap(({ block, filter, substitution }) =>
        cached(inBlocks, block, () => block.effects.filter(isSetting))
          .filter((effect) => !needsNoImport(effect) && (filter?.(effect, "") ?? true))
          .map((effect) => ({ effect, substitution })),
      ),
    ),
  );
}

function loadedWith(library: Library): Background {
  return cached(inLibraries, library, () => {
    const settings: Setting[] = [];
    visitModule(library.module, library.source.library, (effect, substitution) => {
      if (isSetting(effect) && needsNoImport(effect)) settings.push({ effect, substitution });
    });
    return grouped(settings);
  });
}

const known = new WeakMap<readonly Replay[], WeakMap<readonly Replay[], Background>>();

/** What the modules that are imported or loaded have set. It is one object from one import to the next. */
export function backgroundOf(state: State): Background {
  const [imports, loads] = [state.log.replays, state.loaded.replays];
  return cached(
    cached(known, imports, () => new WeakMap()),
    loads,
    () =>
      new Map(
        [...librariesOf(state).map(loadedWith), ...[...loads, ...imports].map(broughtBy)].flatMap((each) => [...each]),
      ),
  );
}

/** The hints in force, those of this file included. */
export function hintsInForce(state: State): Setting[] {
  const own = state.log.historyOf(Key.automation, "automation").filter(({ replay }) => !replay);
  return [...[...backgroundOf(state).values()].flat(), ...own].filter(
    ({ effect }) => effect.kind === "automation" && effect.topic === "hint",
  );
}

export function databasesOf({ effect }: Setting): string[] {
  const names = effect.site.parts("database").map(({ name }) => name);
  return names.length > 0 ? names : ["core"];
}
