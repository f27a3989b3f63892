import { Key } from "./effects";
import type { State } from "./state";

/** `x`, `xs`, `e1`, `x'`: no plugin and no scheme gives a constant such a name. */
const LIKE_A_VARIABLE = /^\p{L}{1,2}[\d']*$/u;

/** Whether Coq too lacks a name that no source declares. Plugins and schemes make names, and built-in files lack some. */
export function isSurelyUnbound(name: string, { loaded, log }: State): boolean {
  if (loaded.lastBefore(Key.missing) ?? log.lastBefore(Key.missing)) return false;
  if (LIKE_A_VARIABLE.test(name)) return true;
  const isBuiltin = loaded
    .historyOf(Key.library("Prelude"), "library")
    .some(({ effect }) => effect.library.source.builtin);
  const isForeign = (plugin: string): boolean => !/^(?:coq-core|rocq-runtime)\.|:coq-core\./.test(plugin);
  const hasPlugin = loaded.historyOf(Key.plugins, "plugin").some(({ effect }) => isForeign(effect.name));
  return !isBuiltin && !hasPlugin && !name.includes("_") && !name.includes(".");
}
