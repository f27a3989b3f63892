import { holds } from "../syntax/outline";
import { Key } from "./effects";
import { hasForeignPlugin } from "./foreign-plugins";
import type { State } from "./state";

/** `x`, `xs`, `e1`, `x'`: no plugin and no scheme gives a constant such a name. */
const LIKE_A_VARIABLE = /^\p{L}{1,2}[\d']*$/u;

/** A backquoted `Context` makes up variables for the arguments that its classes leave out. */
export function hasGeneralizedVariables({ log }: State): boolean {
  return log.historyOf(Key.variables, "variables").some(({ effect }) => holds(effect.site.sentence.text, "`"));
}

/** Whether Coq too lacks a name that no source declares. Plugins and schemes make names, and built-in files lack some. */
export function isSurelyUnbound(name: string, state: State): boolean {
  const { loaded, log } = state;
  if (loaded.lastBefore(Key.missing) || log.lastBefore(Key.missing) || hasGeneralizedVariables(state)) return false;
  if (LIKE_A_VARIABLE.test(name)) return true;
  const isBuiltin = loaded
    .historyOf(Key.library("Prelude"), "library")
    .some(({ effect }) => effect.library.source.builtin);
  return !isBuiltin && !hasForeignPlugin(state) && !name.includes("_") && !name.includes(".");
}
