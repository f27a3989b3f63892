// Disables just what the cursor is on.
//
//     Check 1 ‸+ 2.    →    Local Disable Notation "_ + _" (in constr) : Z_scope.
//                           Check 1 + 2.

import { switchAction, tooOld } from "../../toolkit/toggles/switch-action";
import { toggleAction } from "./action";

export const disable = toggleAction("disable", true, ({ document, offset, target, inProfile, where = "" }) => {
  const action = target && switchAction(document, offset, target, false, inProfile);
  if (action && tooOld(document) !== undefined) return action;
  return action?.edits.length ? { ...action, title: action.title + where } : undefined;
});
