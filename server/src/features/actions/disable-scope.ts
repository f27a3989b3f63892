// Disables all the notations of a scope.
//
//     Check 1 ‸+ 2.    →    Local Disable Notation (all) : Z_scope.
//                           Check 1 + 2.

import { titleOf } from "../../toolkit/toggles/switch-action";
import { closestToggle } from "../../toolkit/toggles/toggle-command";
import { toggleAction } from "./action";
import { ifWider, inserting } from "./subject";

export const disableScope = toggleAction("scope", false, (subject) => {
  const { state, target } = subject;
  if (target?.kind !== "notation" || target.scope === undefined) return undefined;
  const scope = { kind: "scope", scope: target.scope } as const;
  return inserting(subject, `Disable ${titleOf(scope)}`, ifWider(subject, closestToggle(state, scope, false)));
});
