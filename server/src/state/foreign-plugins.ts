import { Key } from "./effects";
import type { Plugins } from "./plugin";
import type { State } from "./state";

/** Coq's own plugins, as they were named before 8.16. */
const OWN_PLUGINS = `btauto cc derive extraction firstorder float_syntax funind ground int63_syntax ltac micromega
  nsatz number_string_notation omega r_syntax recdef ring rtauto ssreflect ssrmatching ssrsearch tauto zify`.split(
  /\s+/,
);

function isOwnPlugin(name: string, { shipped }: Plugins): boolean {
  const isPackaged = name.includes("coq-core.plugins.") || name.includes("rocq-runtime.plugins.");
  return isPackaged || [...OWN_PLUGINS, ...shipped].some((own) => name === `${own.toLowerCase()}_plugin`);
}

/** Whether a plugin that does not come with Coq is loaded, which may add any command or tactic. */
export function hasForeignPlugin({ loaded, file }: State): boolean {
  return loaded.historyOf(Key.plugins, "plugin").some(({ effect }) => !isOwnPlugin(effect.name, file.plugins));
}
