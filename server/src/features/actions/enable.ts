// Enables again what a toggle has switched off: by removing this file's `Disable`, or else with an `Enable`.
//
//     Local Disable Notation "_ + _" : Z_scope.
//     Check 1 ‸+ 2.                                →    Check 1 + 2.
import type { Site } from "../../state/site";
import {
  ownDisable,
  removeDisable,
  titleOf,
  undoDisable,
  type ToggleAction,
} from "../../toolkit/toggles/switch-action";
import { closestToggle } from "../../toolkit/toggles/toggle-command";
import { inserting } from "./disable";
import type { Subject } from "./subject";

const MAX_OFFERED = 3;

/** By their ids. A `Disable` that switched more than one thing can also be removed as a whole. */
export function enableAgain(subject: Subject): [string, ToggleAction | undefined][] {
  const { document, offset, state } = subject;
  const removed = new Set<Site>();
  return subject.disabled.slice(0, MAX_OFFERED).flatMap((target, at): [string, ToggleAction | undefined][] => {
    const title = `Enable ${titleOf(target)} again`;
    const undo = undoDisable(document, offset, target);
    if (undo) return [[`enable-${at}`, { ...undo, title: `${title}: remove ${undo.removed}` }]];
    const disable = ownDisable(document, state, target);
    const whole =
      disable && !removed.has(disable) && removed.add(disable) ? removeDisable(document, disable) : undefined;
    return [
      [`enable-${at}`, inserting(subject, title, closestToggle(state, target, true))],
      [`remove-${at}`, whole],
    ];
  });
}
