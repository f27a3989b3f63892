// Switching one thing off or on, as a checkbox does. Off and on again gives the same text.
//
//     Check 1 + 2.    ⇄    Local Disable Notation "_ + _" (in constr) : Z_scope.
//                          Check 1 + 2.
import { meaningsOf, sharesSlot, type Meaning, type Switch } from "../../resolve/meanings";
import { abbreviationState } from "../../resolve/toggles/abbreviations";
import { ownOutcome } from "../../resolve/toggles/outcome";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import type { Sentence } from "../../syntax/source";
import { firstWith, supports } from "../../syntax/versions";
import type { Document } from "../../workspace/document";
import { positionAt } from "../../workspace/positions";
import type { Edit } from "../edits";
import { insertAt, removeSentence } from "../insertion";
import { constantBehind } from "../notation-facts";
import type { Severity } from "../report";
import { EditedDocument } from "../trial/edited-document";
import type { Proposal } from "../trial/proposal";
import { listed } from "../wording/words";
import { closestToggle, switchedBy, type Switchable } from "./toggle-command";

/** An action whose title still lacks its consequences. */
export interface ToggleAction extends Proposal {
  /** Why it cannot be used here, in which case it has no edits. */
  readonly unavailable?: string;
  /** What the title says in parentheses, before the consequences. */
  readonly note?: string | undefined;
  /** No use can change. */
  readonly printingOnly?: boolean;
  /** The offset of the last sentence that it holds for. */
  readonly until?: number;
  /** The commands that it takes out of the file. */
  readonly removes?: readonly Site[];
}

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

/** A title's note on how much a toggle switches, where that is more than the one thing that it names. */
export function countNote(switched: readonly unknown[]): string | undefined {
  return switched.length > 1 ? `${switched.length} notations` : undefined;
}

export function lineOf({ sentence }: Site): number {
  return positionAt(sentence.source, sentence.offset).line + 1;
}

/** Why no toggle can be written in a document, if none can. */
export function tooOld({ project: { installation } }: Document): string | undefined {
  if (supports(installation, "toggles")) return undefined;
  return `Enable and Disable Notation need ${firstWith("toggles")} or later, and this project uses ${installation.versionText}.`;
}

/** The side that is off: parsing if it is, and else printing. */
function sideOff({ parsing, printing }: Meaning): Switch[] {
  return [parsing, printing].flatMap((side) => (side?.enabled === false ? [side] : [])).slice(0, 1);
}

/** What of a target is off in a state. */
function switchesOff(state: State, target: Switchable): Switch[] {
  if (target.kind === "abbreviation") return [abbreviationState(state, target)].filter(({ enabled }) => !enabled);
  if (target.kind === "scope") return closestToggle(state, target, true)?.outcome.meanings.flatMap(sideOff) ?? [];
  // A state that was read again has declarations of its own.
  const { text } = target.declaration.site.sentence;
  return meaningsOf(state, target.command.pattern.key)
    .filter((each) => sharesSlot(each, target) && each.declaration.site.sentence.text === text)
    .flatMap(sideOff);
}

/** The last `Disable` that has a target off in a state, if it is a sentence of this file. */
export function ownDisable(document: Document, state: State, target: Switchable): Site | undefined {
  const toggles = switchesOff(state, target).flatMap(({ toggle }) => toggle ?? []);
  const [last] = toggles.sort((a, b) => b.position - a.position);
  const { sentence } = last?.effect.site ?? {};
  return sentence && document.siteOf({ sentence });
}

/** A `Disable`, and those right after it that "for printing only" writes along with it. */
function writtenTogether(document: Document, disable: Site): Site[] {
  const headOf = (site: Site | undefined): string | undefined => {
    const outcome = site && ownOutcome(site);
    const [meaning] = outcome && !outcome.command.enables && outcome.command.entries.length > 0 ? outcome.meanings : [];
    const isForPrinting = outcome?.command.only === "printing" || !meaning?.parsing;
    return meaning && isForPrinting ? (constantBehind(meaning)?.path ?? "") : undefined;
  };
  const head = headOf(disable);
  const sites = [disable];
  for (let index = document.indexAt(disable.sentence.offset) + 1; head !== undefined; index++) {
    const site = document.site(index);
    if (!site || headOf(site) !== head) break;
    sites.push(site);
  }
  return sites;
}

/** Removes sentences in their order, and neighbours in one piece, so that their edits do not overlap. */
function removals(sites: readonly Site[]): Edit[] {
  const runs: Sentence[] = [];
  for (const { sentence } of sites) {
    const last = runs.at(-1);
    const touches = last && sentence.offset + removeSentence(sentence).start <= last.offset + removeSentence(last).end;
    if (!touches) runs.push(sentence);
    else
      runs[runs.length - 1] = {
        ...last,
        text: sentence.source.text.slice(last.offset, sentence.offset + sentence.text.length),
      };
  }
  return runs.map(removeSentence);
}

/** The `Enable`s that Coq would newly warn of or refuse without some earlier sentences. */
function idleEnables(document: Document, removed: readonly Site[]): { site: Site; severity: Severity }[] {
  const edited = EditedDocument.of(document, removals(removed));
  return [...document.sitesFrom(removed[0]?.sentence.offset ?? 0)].flatMap((site) => {
    const before = ownOutcome(site);
    const now = before?.command.enables ? edited.siteOf(site) : undefined;
    const severity = now && ownOutcome(now)?.problem?.severity;
    return severity && severity !== before?.problem?.severity ? { site, severity } : [];
  });
}

type Removal = ToggleAction & { readonly removed: string };

/**
 * Removes a `Disable`, and the later `Enable`s that would then have nothing to do, of which Coq warns. Where an action
 * wrote the `Disable`, an `Enable` that is spelled otherwise is the user's own, and stays.
 */
export function removeDisable(document: Document, disable: Site, isGenerated = false): Removal {
  const disables = writtenTogether(document, disable);
  const mirror = disable.sentence.text.replace("Disable", "Enable");
  const enables = idleEnables(document, disables)
    .filter(({ site, severity }) => !isGenerated || severity === "error" || site.sentence.text === mirror)
    .map(({ site }) => site);
  const named = (what: string, sites: readonly Site[]): string => {
    const lines = [...new Set(sites.map((site) => String(lineOf(site))))];
    return `the ${what}${sites.length > 1 ? "s" : ""} on line${lines.length > 1 ? "s" : ""} ${listed(lines)}`;
  };
  const removed = named("Disable", disables) + (enables.length > 0 ? ` and ${named("Enable", enables)}` : "");
  const outcomes = disables.flatMap((site) => ownOutcome(site) ?? []);
  return {
    title: `Enable again by removing ${removed}`,
    edits: removals([...disables, ...enables]),
    removes: [...disables, ...enables],
    note: countNote(outcomes.flatMap(switchedBy)),
    printingOnly: outcomes.every(({ command }) => command.only === "printing"),
    removed,
  };
}

/** Enables a target by removing this file's `Disable`, if that switched all of it, nothing else, and is the cause. */
export function undoDisable(document: Document, offset: number, target: Switchable): Removal | undefined {
  const state = document.stateAt(offset);
  const disable = ownDisable(document, state, target);
  const outcome = disable && ownOutcome(disable);
  if (!disable || !outcome) return undefined;
  const { command } = outcome;
  const generated = closestToggle(disable.state, target, false, command.only)?.text;
  const isGenerated = generated !== undefined && [generated, `Local ${generated}`].includes(disable.sentence.text);
  const isExact =
    target.kind === "scope" ? !!command.scope && !command.string && !command.term : switchedBy(outcome).length === 1;
  if (!isExact && !isGenerated) return undefined;
  const removal = removeDisable(document, disable, isGenerated);
  // A second `Disable`, which had nothing to do, may take its place.
  const left = switchesOff(EditedDocument.of(document, removal.edits).stateAt(offset), target);
  const isLater = ({ toggle }: Switch): boolean =>
    toggle?.effect.site.sentence.source.library === document.source.library &&
    toggle.effect.site.sentence.offset >= disable.sentence.offset + (removal.edits[0]?.start ?? 0);
  return left.some(isLater) ? undefined : removal;
}

/** Disables a target by removing the `Enable` just before an offset, if enabling it again would write that back. */
function undoEnable(
  document: Document,
  offset: number,
  target: Switchable,
  inProfile: boolean,
): ToggleAction | undefined {
  const state = document.stateAt(offset);
  const index = document.indexAt(offset);
  const enable = [index, index - 1]
    .map((each) => (each < 0 ? undefined : document.site(each)))
    .find((site) => site?.after === state && site.state !== state);
  if (!enable || !ownOutcome(enable)?.command.enables || ownDisable(document, enable.state, target)) return undefined;
  if (closestToggle(enable.state, target, false, target.kind === "notation" && target.parsing ? "parsing" : undefined))
    return undefined;
  const again = closestToggle(enable.state, target, true);
  const edits = [removeSentence(enable.sentence)];
  const { after, shift } = EditedDocument.of(document, edits);
  const back = again && insertAt(after, shift.offset(offset), withLocality(again.text, inProfile));
  if (!back || EditedDocument.of(after, [back]).after.text !== document.text) return undefined;
  const title = `Disable ${titleOf(target)} by removing the Enable on line ${lineOf(enable)}`;
  return { title, edits, removes: [enable] };
}

/** Disables or enables a meaning, an abbreviation or a whole scope from an offset on, or says why it cannot. */
export function switchAction(
  document: Document,
  offset: number,
  target: Switchable,
  enables: boolean,
  inProfile = false,
): ToggleAction {
  const title = `${enables ? "Enable" : "Disable"} ${titleOf(target)}`;
  const toggle = closestToggle(document.stateAt(offset), target, enables);
  const removal = enables ? undoDisable(document, offset, target) : undefined;
  if (removal) return { ...removal, title: `${title} by removing ${removal.removed}` };
  if (!toggle) {
    const unavailable = tooOld(document) ?? `There is nothing to ${enables ? "enable" : "disable"} here.`;
    return { title, edits: [], unavailable };
  }
  const edits = [insertAt(document, offset, withLocality(toggle.text, inProfile))];
  const note = countNote(switchedBy(toggle.outcome));
  return (!enables && undoEnable(document, offset, target, inProfile)) || { title, edits, note };
}

/** Enables what is off at an offset from the place on where it was switched off, and so for every use since. */
export function cureAction(document: Document, offset: number, target: Switchable, inProfile = false): ToggleAction {
  const isOff = (site: Site | undefined): boolean => !site || switchesOff(site.state, target).length > 0;
  let index = document.indexAt(offset);
  while (index > 0 && isOff(document.site(index))) index--;
  const cause = document.site(index)?.sentence;
  return switchAction(document, cause ? cause.offset + cause.text.length : offset, target, true, inProfile);
}
