// Disables every notation with a symbol.
//
//     Check 1 ‸+ 2.    →    Local Disable Notation "+" (all).
//                           Check 1 + 2.

import { toggleAction } from "./action";
import { inserting, symbolDisable } from "./subject";

export const disableSymbol = toggleAction("symbol", false, (subject) =>
  inserting(subject, `Disable every notation with \`${subject.token}\``, symbolDisable(subject)),
);
