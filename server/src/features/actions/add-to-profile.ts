// Disables a notation for a whole class, in the file that its lessons import.
//
//     Lesson.v:  Check 1 ‸/ 2.    →    beginner.v:  From Coq Require Import ZArith.
//                                                   Disable Notation "_ / _" (in constr) : Z_scope.

import { profileChange, type ProfileSetting } from "../../toolkit/toggles/profile";
import { countNote, titleOf, type ToggleAction } from "../../toolkit/toggles/switch-action";
import { switchedBy } from "../../toolkit/toggles/toggle-command";
import { listed } from "../../toolkit/wording/words";
import { basename } from "../../workspace/project/paths";
import { toggleAction } from "./action";
import { exactDisable, symbolDisable, type Subject } from "./subject";

function adding(subject: Subject, profile: ProfileSetting, bySymbol: boolean): ToggleAction | undefined {
  const { state, target, token, inProfile } = subject;
  const toggle = bySymbol ? symbolDisable(subject) : exactDisable(subject);
  if (!target || !toggle || !profile || inProfile) return undefined;
  const change = "problem" in profile ? profile : profileChange(profile, state, toggle);
  if (!change) return undefined;
  const name = "path" in profile ? `profile ${basename(profile.path)}` : "the profile";
  const title = `Add to ${name}: disable ${bySymbol ? `every notation with \`${token}\`` : titleOf(target)}`;
  if ("problem" in change) return { title, edits: [], unavailable: change.problem };
  const { edits, loaded, switched } = change;
  const notes = [
    countNote(bySymbol ? switchedBy(toggle.outcome) : switched),
    "exists" in profile && !profile.exists && "creates the file",
    loaded.length > 0 && `lessons then load ${listed(loaded, "and", 2)}`,
  ];
  return { title, edits, note: notes.filter(Boolean).join("; ") };
}

export const addToProfile = toggleAction("profile", false, (subject, profile) => adding(subject, profile, false));
export const addSymbolToProfile = toggleAction("profile-symbol", false, (subject, profile) =>
  adding(subject, profile, true),
);
