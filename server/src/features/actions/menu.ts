// Tries what the actions offer at a cursor, and lays it out in pages after the fixes.

import { ownOutcome } from "../../resolve/toggles/outcome";
import type { Cursor } from "../../toolkit/cursor";
import type { Edit } from "../../toolkit/edits";
import { consequencesOf } from "../../toolkit/toggles/consequences";
import type { ProfileSetting } from "../../toolkit/toggles/profile";
import { fullTitle } from "../../toolkit/toggles/summary";
import type { ToggleAction } from "../../toolkit/toggles/switch-action";
import { titleOfProposal } from "../../toolkit/trial/fixes";
import { harmsOf } from "../../toolkit/trial/proposal";
import { WHILE_WAITING, type Trials } from "../../toolkit/trial/trial";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import type { Action, ActionContext, Offer, ToggleOffer } from "./action";
import { ACTIONS } from "./list";
import { subjectAt } from "./subject";

export interface Entry {
  readonly title: string;
  readonly kind: Action["kind"];
  readonly edits: readonly Edit[];
  /** Why it cannot be used here, in which case it has no edits. */
  readonly unavailable?: string | undefined;
  /** What it shows, if that is all that it does. */
  readonly message?: string | undefined;
  readonly toggle?: string | undefined;
  /** For "List the uses that would change…": the toggles to choose from. */
  readonly choices?: readonly { readonly toggle: string; readonly title: string }[];
  readonly isCommon: boolean;
  /** The file still compiles after it. */
  readonly isHarmless: boolean;
}

/** Besides "More…". Fixes may take one place more. */
const PAGE_SIZE = 4;

/** The titles of toggles count only this much of the text below, so that the menu opens at once. */
const COUNTED_IN_TITLES = 10_000;

function contextAt(cursor: Cursor, profile: ProfileSetting): ActionContext {
  const { document, analysis } = cursor;
  const inProfile = !!profile && "path" in profile && profile.path === document.path;
  // No toggle changes how a term is parsed.
  const hasSubject = !analysis.failure && !ownOutcome(analysis.site);
  return { cursor, profile, subject: hasSubject ? subjectAt(cursor, inProfile) : undefined };
}

function mayChangeUses({ edits, printingOnly }: ToggleAction, { path }: Document): boolean {
  return edits.some(({ sentence }) => sentence.source.path === path) && !printingOnly;
}

/** Undefined if the trial rules it out. */
function* entryOf(trials: Trials, { kind, isCommon, keepsMeaning }: Action, offer: Offer): Work<Entry | undefined> {
  const entry = { kind, isCommon, edits: [], isHarmless: true };
  if ("message" in offer) return { ...entry, ...offer };
  if ("toggle" in offer) {
    const { toggle, edits, unavailable, printingOnly } = offer;
    const found = yield* consequencesOf(trials, offer, COUNTED_IN_TITLES);
    const isHarmless =
      unavailable !== undefined || (!!printingOnly && !found.conflicts.some(({ severity }) => severity === "error"));
    return found.isRefused
      ? undefined
      : { ...entry, title: fullTitle(offer, found, trials.home), toggle, edits, unavailable, isHarmless };
  }
  const outcome = yield* trials.run(offer, { limit: WHILE_WAITING });
  if (outcome.verdict === "fails" || (keepsMeaning && harmsOf(outcome).length > 0)) return undefined;
  return {
    ...entry,
    title: titleOfProposal(offer, outcome, trials.home),
    edits: offer.edits,
    isHarmless: !!keepsMeaning,
  };
}

/** All that applies at a cursor but the fixes, of the actions that are wanted. */
export function* entriesAt(
  trials: Trials,
  cursor: Cursor,
  profile: ProfileSetting,
  isWanted: (action: Pick<Action, "kind">) => boolean,
  showsAll: boolean,
): Work<Entry[]> {
  const context = contextAt(cursor, profile);
  const entries: Entry[] = [];
  const choices: { toggle: string; title: string }[] = [];
  for (const action of ACTIONS.filter(isWanted)) {
    let left = action.most ?? Infinity;
    for (const offer of action.offers(context)) {
      // What is not on the first page only has to be there, and is tried when its own page is asked for.
      const entry =
        showsAll || action.isCommon
          ? yield* entryOf(trials, action, offer)
          : { title: offer.title, kind: action.kind, edits: [], isCommon: false, isHarmless: false };
      if (!entry) continue;
      entries.push(entry);
      if ("toggle" in offer && mayChangeUses(offer, cursor.document))
        choices.push({ toggle: offer.toggle, title: entry.title });
      if (--left === 0) break;
    }
  }
  if (choices.length === 0) return entries;
  const list = {
    title: "List the uses that would change…",
    kind: "quickfix",
    edits: [],
    choices,
    isCommon: true,
    isHarmless: true,
  } as const;
  const at = entries.findIndex(
    ({ isCommon, isHarmless, toggle }) => !isCommon || (!isHarmless && toggle === undefined),
  );
  return entries.toSpliced(at < 0 ? entries.length : at, 0, list);
}

/** The fixes, or else an entry that is harmless; then "Disable", and the commonest of the others. */
export function firstPage<Fix>(fixes: readonly Fix[], entries: readonly Entry[]): (Fix | Entry)[] {
  // Editors sort quick fixes above the other kinds.
  const hasQuickFix = entries.some(({ kind }) => kind === "quickfix");
  const common = entries.filter(({ isCommon }) => isCommon);
  const harmless = common.filter(({ isHarmless, kind }) => isHarmless && (kind === "quickfix" || !hasQuickFix));
  const disabling = entries.filter(({ toggle }) => toggle === "disable");
  const leading = fixes.length > 0 ? fixes.slice(0, PAGE_SIZE + 1 - disabling.length) : harmless.slice(0, 1);
  if (leading.length === 0) return [];
  const wanted = new Set([...leading, ...disabling]);
  return [...new Set([...wanted, ...common])].slice(0, Math.max(PAGE_SIZE, wanted.size));
}

/** The toggle with an id; by default, the first that can change a use. */
export function toggleAt(cursor: Cursor, profile: ProfileSetting, id: string | undefined): ToggleOffer | undefined {
  const context = contextAt(cursor, profile);
  for (const action of ACTIONS.filter(({ kind }) => kind === "quickfix"))
    for (const offer of action.offers(context))
      if ("toggle" in offer && (id ? offer.toggle === id : mayChangeUses(offer, cursor.document))) return offer;
  return undefined;
}

/** Whether the menu is likely to hold anything. It searches nothing and tries nothing. */
export function mayHaveActions({ target, analysis }: Cursor): boolean {
  return target !== undefined || ownOutcome(analysis.site)?.command.enables === false;
}
