import { lazy } from "../state/lazy";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import { READERS, type Readers } from "../syntax/commands/parse-command";
import { derive } from "./derive";
import { elpi } from "./elpi";
import { hierarchyBuilder } from "./hierarchy-builder";
import { morphisms } from "./morphisms";
import type { Plugin } from "./plugin";

/** Plugins and the state use each other, so the list is made at first use and not while the modules load. */
export const plugins = lazy((): readonly Plugin[] => [derive, elpi, hierarchyBuilder, morphisms]);

/** The readers of Coq's own commands and of the plugins'. */
export const allReaders = lazy(() =>
  plugins().reduce<Readers>((all, { readers }) => ({ ...all, ...readers }), READERS),
);

const effects = lazy(() => new Map(plugins().flatMap((plugin) => Object.entries(plugin.effects ?? {}))));

export function effectOfPlugin(word: string): ((site: Site) => State) | undefined {
  return effects().get(word);
}
