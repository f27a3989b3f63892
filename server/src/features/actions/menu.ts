import type { Cursor } from "../../toolkit/cursor";
import { ownOutcome } from "../../toolkit/toggles/changed-document";
import { removeDisable, titleOf, tooOld, type ToggleAction } from "../../toolkit/toggles/switch-action";
import { addToProfile } from "./add-to-profile";
import { disable, disableParsing, disableScope, disableSymbol } from "./disable";
import { disableForCommand } from "./disable-for-command";
import { disablePrinting } from "./disable-printing";
import { enableAgain } from "./enable";
import type { ProfileSetting } from "./profile";
import { subjectAt } from "./subject";

function entriesAt(cursor: Cursor, profile: ProfileSetting): [string, ToggleAction | undefined][] {
  const { document, analysis } = cursor;
  const outcome = ownOutcome(analysis.site);
  if (outcome) {
    if (outcome.command.enables || outcome.problem) return [];
    return [["remove", { ...removeDisable(document, analysis.site), title: "Enable again by removing this Disable" }]];
  }
  const subject = subjectAt(cursor, !!profile && "path" in profile && profile.path === document.path);
  const unavailable = tooOld(document);
  if (subject.target && unavailable !== undefined)
    return [["disable", { title: `Disable ${titleOf(subject.target)}`, kind: "quickfix", edits: [], unavailable }]];
  return [
    ["printing", disablePrinting(subject)],
    ["disable", disable(subject)],
    ...enableAgain(subject),
    ["command", disableForCommand(subject)],
    ["parsing", disableParsing(subject)],
    ["symbol", disableSymbol(subject)],
    ["scope", disableScope(subject)],
    ["profile", addToProfile(subject, profile, false)],
    ["profile-symbol", addToProfile(subject, profile, true)],
  ];
}

/** The toggles that apply at a cursor, by ids that the protocol hands out, the commonest first. */
export function toggleActions(cursor: Cursor, profile: ProfileSetting): Map<string, ToggleAction> {
  return new Map(entriesAt(cursor, profile).flatMap(([id, action]) => (action ? [[id, action]] : [])));
}
