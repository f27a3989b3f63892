import { lazy } from "../state/lazy";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import { READERS, type Readers } from "../syntax/commands/parse-command";
import { TacticGrammar } from "../syntax/tactics/tactic-grammar";
import { derive } from "./derive";
import { elpi } from "./elpi";
import { equations } from "./equations";
import { hierarchyBuilder } from "./hierarchy-builder";
import { ltac2 } from "./ltac2";
import { morphisms } from "./morphisms";
import type { Plugin } from "./plugin";
import { ssreflect } from "./ssreflect";

/** Plugins and the state use each other, so the list is made at first use and not while the modules load. */
export const plugins = lazy((): readonly Plugin[] => [
  equations,
  ltac2,
  ssreflect,
  derive,
  elpi,
  hierarchyBuilder,
  morphisms,
]);

/** The readers of Coq's own commands and of the plugins'. */
export const allReaders = lazy(() =>
  plugins().reduce<Readers>((all, { readers }) => ({ ...all, ...readers }), READERS),
);

export const tacticGrammar = lazy(() => new TacticGrammar(plugins().flatMap(({ syntax }) => syntax ?? [])));

const effects = lazy(() => new Map(plugins().flatMap((plugin) => Object.entries(plugin.effects ?? {}))));

export function effectOfPlugin(word: string): ((site: Site) => State) | undefined {
  return effects().get(word);
}
