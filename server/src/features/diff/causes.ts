// The cause of a change is the first of the commands that decide a use which the other version lacks.
import type { Analysis } from "../../resolve/analysis";
import type { Reason } from "../../resolve/choice";
import { meaningsOf } from "../../resolve/meanings";
import { Key, type Effect } from "../../state/effects";
import type { Hit } from "../../state/log";
import { findName } from "../../state/names";
import type { Place } from "../../syntax/source";
import type { SentencePair } from "./alignment";
import { scopeOf, targetOf, type ChangedUse, type TermUse } from "./changes";
import type { Versions } from "./versions";

export interface Cause {
  /** `removed` has its place in the old version. `edited` is the sentence of the use itself. */
  readonly kind: "new" | "removed" | "moved" | "edited";
  readonly place: Place;
}

function placeOfEffect(effect: Effect): Place[] {
  if ("place" in effect) return [effect.place];
  if ("site" in effect) return [effect.site.place()];
  return "declaration" in effect ? [effect.declaration.place] : [];
}

/** The command that has an effect, then the `Export`s and the `Import` that brought it. */
function commandsOf({ effect, exports, replay }: Hit): Place[] {
  const commands = placeOfEffect(effect);
  for (let link = exports; link; link = link.outer) commands.push(link.place);
  return replay ? [...commands, replay.place] : commands;
}

function commandsOfReason(reason: Reason | undefined, { state }: Analysis): Place[] {
  if (!reason) return [];
  if ("hit" in reason) return commandsOf(reason.hit);
  const head = "head" in reason && typeof reason.head === "string" ? findName(state, reason.head) : undefined;
  return [
    ...("place" in reason && reason.place ? [reason.place] : []),
    ...(head?.kind === "constant" ? [head.constant.declaration.site.place()] : []),
  ];
}

function decidingCommands(
  analysis: Analysis,
  use: TermUse | undefined,
  scopes: readonly (string | undefined)[],
): Place[] {
  const { state } = analysis;
  const target = use && targetOf(use);
  const onScopes = [Key.stack, Key.delimiters, Key.bindings]
    .flatMap((key) => state.scopeLog.history(key).toReversed())
    .filter(({ effect }) => "scope" in effect && scopes.includes(effect.scope));
  const toggles = use ? meaningsOf(state, use.key).flatMap(({ parsing }) => parsing?.toggle ?? []) : [];
  return [
    ...toggles.flatMap(commandsOf),
    ...commandsOfReason(use && "choice" in use ? use.choice.reason : undefined, analysis),
    ...(target?.hit ? commandsOf(target.hit) : []),
    ...onScopes.flatMap(commandsOf),
    ...(use?.kind === "abbreviation" ? state.log.history(Key.toggles).flatMap(commandsOf) : []),
  ];
}

/** The declarations of the notations in a sentence whose levels are not what they are in the other version. */
export function regroupingCommands({ uses, state }: Analysis, other: Analysis): Place[] {
  const declarationsIn = (log: Analysis["state"]["scopeLog"], key: string) =>
    log.historyOf(Key.notation(key), "notation");
  const ruleIn = (log: Analysis["state"]["scopeLog"], key: string): string => {
    const rule = declarationsIn(log, key).at(-1)?.effect.declaration.rule;
    return JSON.stringify([rule?.level, rule?.associativity, rule?.operands]);
  };
  const keys = new Set(uses.flatMap((use) => (use.kind === "notation" ? use.key : [])));
  return [...keys]
    .filter(
      (key) =>
        other.uses.some((use) => use.key === key) && ruleIn(state.scopeLog, key) !== ruleIn(other.state.scopeLog, key),
    )
    .flatMap((key) => declarationsIn(state.scopeLog, key).flatMap(commandsOf));
}

/** Undefined if no command that differs can be singled out. */
export function causeOf(
  { change, before, after }: ChangedUse,
  pair: SentencePair,
  versions: Versions,
): Cause | undefined {
  const [old, current] = [pair.before.analysis, pair.after.analysis];
  const scopes = [scopeOf(before), scopeOf(after)];
  const [oldCommands = [], commands = []] = (
    change === "grouping"
      ? [regroupingCommands(old, current), regroupingCommands(current, old)]
      : [decidingCommands(old, before, scopes), decidingCommands(current, after, scopes)]
  ).map((places) => places.filter(({ sentence }) => sentence.text !== ""));
  const own = pair.before.text === pair.after.text ? undefined : current.site.place();
  const searches: [Cause["kind"], () => Place | undefined][] = [
    ["new", () => commands.find((place) => !versions.before.holds(place))],
    ["removed", () => oldCommands.find((place) => !versions.after.holds(place))],
    ["moved", () => commands.find((place) => !versions.before.holdsInPlace(place))],
    ["removed", () => oldCommands.find((place) => !versions.after.holdsInPlace(place))],
    ["edited", () => own],
    ["moved", () => (versions.before.holdsInPlace(current.site.place()) ? undefined : current.site.place())],
  ];
  for (const [kind, search] of searches) {
    const place = search();
    if (place) return { kind, place };
  }
  return undefined;
}
