import { Key, type EffectOf } from "../state/effects";
import { cached } from "../state/lazy";
import type { Hit } from "../state/log";
import type { Abbreviation } from "../state/names";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import { hasSuffix } from "../syntax/characters";
import type { Side } from "../syntax/commands/command";
import type { ToggleCommand } from "../syntax/commands/read-toggle";
import { queryKey } from "../syntax/notation-pattern";
import { meaningsOf, notationKeys, type Meaning, type Switch } from "./meanings";

function matchesKey({ string, entries, names }: ToggleCommand, key: string): boolean {
  if (!string) return names.length === 0;
  const query = queryKey(string.text) ?? "";
  if (entries.length > 0) return string.text === key;
  return query.includes(" ") ? query === key : key.split(" ").includes(query);
}

function switched(command: ToggleCommand, meaning: Meaning, toggle: Switch["toggle"]): Meaning {
  const { scope, entries, enables, only } = command;
  if (scope !== undefined && (scope === "no scope" ? undefined : scope.name) !== meaning.scope) return meaning;
  if (entries.length > 0 && !entries.some(({ name }) => name === meaning.command.syntax.entry)) return meaning;
  if (!matchesKey(command, meaning.command.pattern.key)) return meaning;
  const set = (side: Side): Switch | undefined =>
    meaning[side]?.enabled === !enables && (only ?? side) === side ? { enabled: enables, toggle } : meaning[side];
  const parsing = set("parsing");
  const printing = set("printing");
  return parsing === meaning.parsing && printing === meaning.printing ? meaning : { ...meaning, parsing, printing };
}

const refusals = new WeakMap<Site, boolean>();

/** Coq refuses a toggle that would change several notations without `all`. */
function isRefused(site: Site, command: ToggleCommand): boolean {
  return cached(refusals, site, () => {
    if (command.all) return false;
    const meanings = [...notationKeys(site.state)].flatMap((key) =>
      matchesKey(command, key) ? meaningsOf(site.state, key) : [],
    );
    return meanings.filter((meaning) => switched(command, meaning, undefined) !== meaning).length > 1;
  });
}

/** A meaning after a toggle: the same object if the toggle leaves it alone. */
export function applyToggle(toggle: Hit<EffectOf<"toggle">>, meaning: Meaning): Meaning {
  const { site } = toggle.effect;
  if (site.command.kind !== "toggle") return meaning;
  const result = switched(site.command, meaning, toggle);
  return result === meaning || isRefused(site, site.command) ? meaning : result;
}

export function isAbbreviationEnabled(state: State, { declaration, substitution }: Abbreviation): boolean {
  const enabled = state.scopeLog.latest(Key.toggles, ({ effect }) => {
    const command = effect.kind === "toggle" ? effect.site.command : undefined;
    if (command?.kind !== "toggle" || command.only === "printing") return undefined;
    const [name] = command.names;
    return name && hasSuffix(substitution.path(declaration.path), name.name) ? command.enables : undefined;
  });
  return enabled ?? true;
}
