import { constantIn, Key } from "../../state/effects";
import type { Hit, Log } from "../../state/log";
import { findName, type Abbreviation, type Named } from "../../state/names";
import type { State } from "../../state/state";
import { hasSuffix, shortName } from "../../syntax/characters";
import { Fold } from "../history";
import type { Switch } from "../meanings";
import { loadedAbbreviations, type LoadedAbbreviation } from "./loaded";
import { commandOf, outcomeOfHit, type Toggle } from "./outcome";

export interface AbbreviationSwitch {
  readonly toggle: Toggle;
  readonly enabled: boolean;
  /**
   * False under `only printing`, which Coq counts as a change although the abbreviation parses and prints as before.
   */
  readonly effective: boolean;
  readonly abbreviation: LoadedAbbreviation;
}

const switchesByName = new Fold<readonly AbbreviationSwitch[]>([], (earlier, hit, name, log) => {
  const toggle = hit as Toggle;
  const command = commandOf(toggle);
  if (!command || command.string || command.scope || shortName(command.names[0]?.name ?? name) !== name) return earlier;
  const effective = command.only !== "printing";
  const switched = outcomeOfHit(log, toggle).abbreviations.filter(({ declaration }) => declaration.name === name);
  const isReplaced = ({ abbreviation: old, effective: was }: AbbreviationSwitch): boolean =>
    was === effective &&
    switched.some((each) => each.declaration === old.declaration && each.fullName === old.fullName);
  return [
    ...earlier.filter((each) => !isReplaced(each)),
    ...switched.map((abbreviation) => ({ toggle, enabled: command.enables, effective, abbreviation })),
  ];
});

/** What the toggles before a position last did to the abbreviations with a short name, oldest first. */
export function abbreviationSwitches(log: Log, name: string, position = Infinity): readonly AbbreviationSwitch[] {
  if (log.toggles.length === 0) return [];
  return switchesByName.over(log, name, [Key.togglesOf(name), Key.togglesOf("")], position);
}

/**
 * The name by which an abbreviation was reached: as `written` if that is qualified, or through the module that brought
 * it.
 */
function reachedAs({ declaration: { name }, hit }: Abbreviation, written: string): string | undefined {
  if (!hit?.replay) return written.includes(".") ? written : undefined;
  if (hit.replay.kind === "include" && !hit.exports) return `${hit.replay.before?.path}.${name}`;
  const { sentence, start, end } = hit.exports?.place ?? hit.replay.place;
  return `${sentence.text.slice(start, end)}.${name}`;
}

/** The entry of Coq's table that an abbreviation is. `written` is the name under which it was looked up. */
export function loadedAs(state: State, abbreviation: Abbreviation, written = ""): LoadedAbbreviation | undefined {
  if ("fullName" in abbreviation) return abbreviation as LoadedAbbreviation;
  const { declaration, substitution } = abbreviation;
  const copies = loadedAbbreviations(state, declaration.name).filter((each) => each.declaration === declaration);
  const named = (name: string | undefined): LoadedAbbreviation | undefined =>
    name === undefined ? undefined : copies.findLast(({ fullName }) => hasSuffix(fullName, name));
  return named(reachedAs(abbreviation, written)) ?? named(substitution.path(declaration.path)) ?? copies[0];
}

function lastSwitch(
  state: State,
  switches: readonly AbbreviationSwitch[],
  abbreviation: Abbreviation,
  written: string,
): Switch {
  const own = switches.filter((each) => each.effective && each.abbreviation.declaration === abbreviation.declaration);
  const fullName = own.length > 0 ? loadedAs(state, abbreviation, written)?.fullName : undefined;
  const last = own.findLast((each) => each.abbreviation.fullName === fullName);
  return last && (last.enabled || !isImportedAgain(state, abbreviation, written, last))
    ? last
    : { enabled: true, toggle: undefined };
}

/** Importing a module again brings back the names that are relative to it, even of a disabled abbreviation. */
function isImportedAgain(state: State, { hit }: Abbreviation, written: string, last: AbbreviationSwitch): boolean {
  const isLater = (each: Hit | undefined): boolean => !!each?.replay && each.position > last.toggle.position;
  const [first = "", ...rest] = written.split(".");
  if (rest.length === 0) return isLater(hit);
  return state.log.historyOf(Key.module(first), "module").some((each) => {
    const { path } = each.substitution.module(each.effect.module);
    return isLater(each) && [path, ...rest].join(".") === last.abbreviation.fullName;
  });
}

/** When one `Enable` switches several namesakes, the order of a hash table decides which the name stands for. */
export function abbreviationDoubt(state: State, { declaration }: Abbreviation): string | undefined {
  const switches = abbreviationSwitches(state.scopeLog, declaration.name).filter(({ effective }) => effective);
  const last = switches.findLast(({ abbreviation }) => abbreviation.declaration === declaration);
  const hasRival = switches.some(
    (each) => each.toggle === last?.toggle && each.abbreviation.declaration !== declaration,
  );
  return last?.enabled && hasRival
    ? `which of the abbreviations named ${declaration.name} that one command enabled comes first`
    : undefined;
}

/** Whether an abbreviation can be used, and the toggle that last changed that. */
export function abbreviationState(state: State, abbreviation: Abbreviation, written = ""): Switch {
  return lastSwitch(state, abbreviationSwitches(state.scopeLog, abbreviation.declaration.name), abbreviation, written);
}

/** The position of the newest constant that has this short name. */
function constantPosition({ log }: State, name: string): number {
  return log.history(name).findLast(({ effect }) => constantIn(effect, name))?.position ?? 0;
}

/**
 * What a name stands for, given the toggles. Enabling an abbreviation puts it in front, even if it was never imported.
 */
export function findEnabledName(state: State, name: string): Named | undefined {
  const switches = abbreviationSwitches(state.scopeLog, shortName(name));
  if (switches.length === 0) return findName(state, name);
  const found = findName(
    state,
    name,
    (each) => each.kind === "constant" || lastSwitch(state, switches, each, name).enabled,
  );
  const latest = new Map(
    switches.filter(({ effective }) => effective).map((each) => [each.abbreviation.fullName, each]),
  );
  const enabled = switches.findLast(
    (each) =>
      each.enabled && latest.get(each.abbreviation.fullName) === each && hasSuffix(each.abbreviation.fullName, name),
  );
  if (!enabled || !found) return found ?? enabled?.abbreviation;
  if (name.includes(".")) return found;
  const position = found.kind === "constant" ? constantPosition(state, name) : (found.hit?.position ?? 0);
  return enabled.toggle.position > position ? enabled.abbreviation : found;
}

/** The disabled abbreviation that a name would stand for but for the toggles, with the toggle that disabled it. */
export function hiddenAbbreviation(
  state: State,
  name: string,
): { abbreviation: Abbreviation; toggle: Toggle } | undefined {
  const switches = abbreviationSwitches(state.scopeLog, shortName(name));
  const abbreviation = switches.length > 0 ? findName(state, name) : undefined;
  if (abbreviation?.kind !== "abbreviation") return undefined;
  const { enabled, toggle } = lastSwitch(state, switches, abbreviation, name);
  return !enabled && toggle ? { abbreviation, toggle } : undefined;
}
