// Disables a notation for a whole class, in the file that its lessons import.
//
//     Lesson.v:  Check 1 ‸/ 2.    →    beginner.v:  From Coq Require Import ZArith.
//                                                   Disable Notation "_ / _" (in constr) : Z_scope.
import { countNote, titleOf, type ToggleAction } from "../../toolkit/toggles/switch-action";
import { switchedBy } from "../../toolkit/toggles/toggle-command";
import { listed } from "../../toolkit/wording";
import { basename } from "../../workspace/project/paths";
import { exactDisable, symbolDisable } from "./disable";
import { profileChange, type ProfileSetting } from "./profile";
import type { Subject } from "./subject";

export function addToProfile(subject: Subject, profile: ProfileSetting, bySymbol: boolean): ToggleAction | undefined {
  const { state, target, token, inProfile } = subject;
  const toggle = bySymbol ? symbolDisable(subject) : exactDisable(subject);
  if (!target || !toggle || !profile || inProfile) return undefined;
  const change = "problem" in profile ? profile : profileChange(profile, state, toggle);
  if (!change) return undefined;
  const name = "path" in profile ? `profile ${basename(profile.path)}` : "the profile";
  const title = `Add to ${name}: disable ${bySymbol ? `every notation with \`${token}\`` : titleOf(target)}`;
  const action = { title, kind: "quickfix", edits: [] } as const;
  if ("problem" in change) return { ...action, unavailable: change.problem };
  const { otherFile, loaded, switched } = change;
  const notes = [
    countNote(bySymbol ? switchedBy(toggle.outcome) : switched),
    otherFile.text === undefined && "creates the file",
    loaded.length > 0 && `lessons then load ${listed(loaded, "and", 2)}`,
  ];
  return { ...action, otherFile, note: notes.filter(Boolean).join("; ") };
}
