// Enables again what a toggle has switched off: by removing this file's `Disable`, or else with an `Enable`.
//
//     Local Disable Notation "_ + _" : Z_scope.
//     Check 1 ‸+ 2.                                →    Check 1 + 2.

import type { Site } from "../../state/site";
import { ownDisable, removeDisable, titleOf, undoDisable } from "../../toolkit/toggles/switch-action";
import { closestToggle } from "../../toolkit/toggles/toggle-command";
import type { Action, ActionContext, ToggleOffer } from "./action";
import { inserting, type Subject } from "./subject";

const MAX_OFFERED = 3;

/** A `Disable` that switched more than one thing can also be removed as a whole. */
function enablings(subject: Subject): ToggleOffer[] {
  const { document, offset, state } = subject;
  const removed = new Set<Site>();
  return subject.disabled.slice(0, MAX_OFFERED).flatMap((target, at): ToggleOffer[] => {
    const title = `Enable ${titleOf(target)} again`;
    const undo = undoDisable(document, offset, target);
    if (undo) return [{ ...undo, toggle: `enable-${at}`, title: `${title}: remove ${undo.removed}` }];
    const inserted = inserting(subject, title, closestToggle(state, target, true));
    const own = ownDisable(document, state, target);
    const whole = own && !removed.has(own) && removed.add(own) ? removeDisable(document, own) : undefined;
    return [
      ...(inserted ? [{ ...inserted, toggle: `enable-${at}` }] : []),
      ...(whole ? [{ ...whole, toggle: `remove-${at}` }] : []),
    ];
  });
}

function enabling(isCommon: boolean): Action {
  const offers = ({ subject }: ActionContext): ToggleOffer[] =>
    (subject ? enablings(subject) : []).filter(({ toggle }) => (toggle === "enable-0") === isCommon);
  return { kind: "quickfix", isCommon, offers };
}

/** What was disabled last. */
export const enable = enabling(true);
export const enableOthers = enabling(false);
