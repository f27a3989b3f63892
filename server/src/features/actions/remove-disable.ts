// Removes the `Disable` that the cursor is on.
//
//     ‸Local Disable Notation "_ + _" : Z_scope.
//     Check 1 + 2.                                  →    Check 1 + 2.

import { ownOutcome } from "../../resolve/toggles/outcome";
import { removeDisable } from "../../toolkit/toggles/switch-action";
import type { Action } from "./action";

export const removeThisDisable: Action = {
  kind: "quickfix",
  isCommon: true,
  offers({ cursor: { document, analysis } }) {
    const outcome = ownOutcome(analysis.site);
    if (!outcome || outcome.command.enables || outcome.problem) return [];
    return [
      { ...removeDisable(document, analysis.site), toggle: "remove", title: "Enable again by removing this Disable" },
    ];
  },
};
