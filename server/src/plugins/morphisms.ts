import type { Plugin } from "../state/plugin";
import { declare, makeConstant } from "../state/commands/definitions";
import { executeScript } from "../state/commands/scripts";
import type { Constant } from "../state/constants";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import { parseMorphism } from "../syntax/commands/morphism";
import { holds, namesIn } from "../syntax/outline";

function lemmaOf(site: Site): Constant[] {
  const parsed = parseMorphism(site.sentence.text, site.state.grammar);
  return parsed ? [makeConstant(site.state, parsed.name, { role: "morphism", site })] : [];
}

/** Of the `Add` commands, only a morphism states a lemma, whose name comes last. */
function executeAdd(site: Site): State {
  const { text } = site.sentence;
  return holds(text, "Morphism") ? declare(site, namesIn(text).slice(-1), lemmaOf) : executeScript(site);
}

/** Generalized rewriting. */
export const morphisms: Plugin = { effects: { Add: executeAdd } };
