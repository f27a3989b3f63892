import { toggleOutcome } from "../../resolve/toggles/outcome";
import type { Document } from "../../workspace/document";
import type { Action } from "../action";
import { changedUses, type ChangedUse } from "../toggles/consequences";
import { fullTitle } from "../toggles/summary";
import { closestToggle, ownDisable, switchAction } from "../toggles/switch-action";
import type { Switchable } from "../toggles/toggle-command";
import type { Work } from "../work";

/** What ticking or clearing a checkbox does at an offset, and the uses whose meaning that changes. */
export function* checkboxAction(
  document: Document,
  offset: number,
  target: Switchable,
  enables: boolean,
  inProfile: boolean,
): Work<Action & { readonly changes: readonly ChangedUse[] }> {
  const action = switchAction(document, offset, target, enables, inProfile);
  const { edits } = action;
  const state = document.stateAt(offset);
  const removed = edits.some(({ start, end }) => start < end) ? ownDisable(state, target) : undefined;
  const outcome = removed ? toggleOutcome(removed) : closestToggle(state, target, enables)?.outcome;
  if (!outcome || action.unavailable !== undefined) return { ...action, changes: [] };
  const changes = yield* changedUses(document, {
    edits,
    outcome,
    disablesIn: enables || inProfile ? undefined : state,
  });
  return { ...action, title: fullTitle(action, changes), changes };
}
