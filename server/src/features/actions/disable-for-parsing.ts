// Keeps a notation for goals, and takes it from the text.
//
//     Check 1 ‸+ 2.    →    Local Disable Notation "_ + _" (only parsing, in constr) : Z_scope.
//                           Check 1 + 2.

import { sidesSwitched } from "../../resolve/toggles/outcome";
import { titleOf } from "../../toolkit/toggles/switch-action";
import { closestToggle } from "../../toolkit/toggles/toggle-command";
import { toggleAction } from "./action";
import { exactDisable, inserting } from "./subject";

export const disableForParsing = toggleAction("parsing", false, (subject) => {
  const { state, target } = subject;
  const outcome = exactDisable(subject)?.outcome;
  if (!target || !outcome?.meanings.some((each) => sidesSwitched(outcome.command, each).length === 2)) return undefined;
  return inserting(
    subject,
    `Disable ${titleOf(target)} for parsing only`,
    closestToggle(state, target, false, "parsing"),
  );
});
