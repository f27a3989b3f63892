import type { Plugin } from "../state/plugin";
import { openModule, withAlias, withGenerated } from "./generated";
import { constantsOf, executeDefinitions } from "../state/commands/definitions";
import { closeFrame } from "../state/frames";
import type { Site } from "../state/site";
import { withGap, type State } from "../state/state";

/** `mlock` hides the definition in a module, and gives its name to an abbreviation. */
export function declareLocked(site: Site): State {
  const [constant] = constantsOf(site);
  if (!constant) return site.state;
  const state = closeFrame(withGenerated(openModule(site.state, site, constant.label), site, ["body", "unlock"]));
  return withAlias(state, site, constant.label, constant);
}

/** NES keeps its namespaces in modules that it opens and imports by itself. */
function notFollowed(site: Site): State {
  return withGap(site.state, site.place(), "command", site.header.word);
}

/** The commands that come with Elpi. `lock` may be a tactic's name too. */
export const elpi: Plugin = {
  syntax: { commands: { Elpi: `` } },
  effects: {
    mlock: declareLocked,
    lock: (site) => (site.command.kind === "definitions" ? executeDefinitions(site) : site.state),
    "NES.Open": notFollowed,
    "NES.End": notFollowed,
  },
};
