import { meaningsOf, sharesSlot } from "../../resolve/meanings";
import { abbreviationState } from "../../resolve/toggles/abbreviations";
import { FIRST_VERSION_WITH_TOGGLES, toggleOutcome, type ToggleOutcome } from "../../resolve/toggles/outcome";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import type { Side } from "../../syntax/commands/command";
import type { Document } from "../../workspace/document";
import { positionAt } from "../../workspace/positions";
import type { Action, Edit } from "../action";
import { insertAt, removeSentence } from "../insertion";
import { acceptedToggle, clausesFor, tryToggle, type AcceptedToggle, type Switchable } from "./toggle-command";

/** A toggle is `Local`, so that it does not reach importers, except in the profile, which is there for them. */
export function withLocality(toggle: string, inProfile: boolean): string {
  return inProfile ? toggle : `Local ${toggle}`;
}

/** `` `_ + _` in Z_scope``, as titles name it. */
export function titleOf(target: Switchable): string {
  if (target.kind === "scope") return `all of ${target.scope}`;
  if (target.kind === "abbreviation") return `abbreviation \`${target.declaration.name}\``;
  return `\`${target.command.pattern.key}\`${target.scope === undefined ? "" : ` in ${target.scope}`}`;
}

/** Why no toggle can be written in a document, if none can. */
export function tooOld({ project: { installation } }: Document): string | undefined {
  if (installation.version >= FIRST_VERSION_WITH_TOGGLES) return undefined;
  return `Enable and Disable Notation need Coq 8.17 or later, and this project uses ${installation.versionText}.`;
}

/** The exact toggle or, for meanings that Coq cannot tell apart, the one that switches them together. */
export function closestToggle(
  state: State,
  target: Switchable,
  enables: boolean,
  only?: Side,
): AcceptedToggle | undefined {
  const exact = acceptedToggle(state, target, enables, only);
  if (exact || target.kind !== "notation") return exact;
  const together = tryToggle(state, { ...clausesFor(target, enables, only), all: true });
  return together?.outcome.meanings.some(({ declaration }) => declaration === target.declaration)
    ? together
    : undefined;
}

export function switchedCount({ meanings, abbreviations }: ToggleOutcome): number {
  return meanings.length + abbreviations.length;
}

/** The `Disable` in this file that has a target disabled in a state. */
export function ownDisable(state: State, target: Switchable): Site | undefined {
  const toggles =
    target.kind === "notation"
      ? meaningsOf(state, target.command.pattern.key)
          .filter((each) => each.declaration === target.declaration && sharesSlot(each, target))
          .flatMap(({ parsing, printing }) => [parsing, printing])
      : target.kind === "abbreviation"
        ? [abbreviationState(state, target)]
        : [];
  const sites = new Set(toggles.flatMap((each) => (each?.toggle && !each.enabled ? [each.toggle.effect.site] : [])));
  const [site] = target.kind === "scope" ? [lastScopeDisable(state, target.scope)] : sites.size === 1 ? sites : [];
  return site?.sentence.source === state.file.source ? site : undefined;
}

/** The whole-scope `Disable` that accounts for everything disabled in a scope. */
function lastScopeDisable(state: State, scope: string): Site | undefined {
  const disabled = tryToggle(state, { enables: true, all: true, scope })?.outcome.meanings ?? [];
  const sites = new Set(
    disabled.flatMap(({ parsing, printing }) =>
      [parsing, printing].flatMap((each) => (each?.toggle && !each.enabled ? [each.toggle.effect.site] : [])),
    ),
  );
  const [site] = sites;
  const command = site && toggleOutcome(site)?.command;
  return sites.size === 1 && command?.scope && !command.string && !command.term ? site : undefined;
}

/** Removes a `Disable`, and the later `Enable`s that only undo it, of which Coq would then warn. */
export function removalEdits(document: Document, disable: Site): Edit[] {
  const sites: Site[] = [];
  for (let index = document.indexAt(disable.sentence.offset) + 1; ; index++) {
    const site = document.site(index);
    if (!site) break;
    const outcome = site.after.log.effect?.kind === "toggle" && site.after !== site.state && toggleOutcome(site);
    if (!outcome || !outcome.command.enables || outcome.problem) continue;
    const switches = [
      ...outcome.meanings.flatMap(({ parsing, printing }) => [parsing, printing]),
      ...outcome.abbreviations.map((each) => abbreviationState(site.state, each)),
    ];
    if (switches.every((each) => !each || each.enabled || each.toggle?.effect.site === disable)) sites.push(site);
  }
  return [disable, ...sites].map(({ sentence }) => removeSentence(sentence));
}

export function lineOf({ sentence }: Site): number {
  return positionAt(sentence.source, sentence.offset).line + 1;
}

/**
 * Disables or enables a meaning, an abbreviation or a whole scope from an offset on. Enabling removes the `Disable`
 * if it is in this file and switched nothing else. An action that cannot be done says why in `unavailable`.
 */
export function switchAction(
  document: Document,
  offset: number,
  target: Switchable,
  enables: boolean,
  inProfile = false,
): Action {
  const state = document.stateAt(offset);
  const title = `${enables ? "Enable" : "Disable"} ${titleOf(target)}`;
  const disable = enables ? ownDisable(state, target) : undefined;
  const outcome = disable && toggleOutcome(disable);
  if (disable && outcome && (target.kind === "scope" || switchedCount(outcome) === 1)) {
    const edits = removalEdits(document, disable);
    return { title: `${title} by removing the Disable on line ${lineOf(disable)}`, kind: "quickfix", edits };
  }
  const toggle = closestToggle(state, target, enables);
  if (toggle)
    return { title, kind: "quickfix", edits: [insertAt(document, offset, withLocality(toggle.text, inProfile))] };
  const unavailable = tooOld(document) ?? `There is nothing to ${enables ? "enable" : "disable"} here.`;
  return { title, kind: "quickfix", edits: [], unavailable };
}
