// What an action is. `list.ts` has them all, and `menu.ts` tries and orders what they offer.

import type { Cursor } from "../../toolkit/cursor";
import type { ProfileSetting } from "../../toolkit/toggles/profile";
import type { ToggleAction } from "../../toolkit/toggles/switch-action";
import type { Proposal } from "../../toolkit/trial/proposal";
import type { Subject } from "./subject";

export interface ActionContext {
  readonly cursor: Cursor;
  readonly profile: ProfileSetting;
  /** What a toggle would switch here; undefined where none can be written, or none can help. */
  readonly subject: Subject | undefined;
}

/** A toggle, by an id that the protocol hands out. Its title gets the count of what it changes. */
export interface ToggleOffer extends ToggleAction {
  readonly toggle: string;
}

/** An entry of the menu. One with a message shows that, and has no edits. */
export type Offer = ToggleOffer | Proposal | { readonly title: string; readonly message: string };

export interface Action {
  readonly kind: "quickfix" | "refactor.rewrite" | "refactor.inline";
  /** Whether it may be on the first page of the menu. */
  readonly isCommon: boolean;
  /** It is meant to leave the file's meaning alone, and so may come first. */
  readonly keepsMeaning?: boolean;
  /** At most so many of its offers that pass the trial are shown. */
  readonly most?: number;
  offers(context: ActionContext): Iterable<Offer>;
}

/** An action that offers at most one toggle. */
export function toggleAction(
  toggle: string,
  isCommon: boolean,
  make: (subject: Subject, profile: ProfileSetting) => ToggleAction | undefined,
): Action {
  return {
    kind: "quickfix",
    isCommon,
    offers({ subject, profile }) {
      const action = subject && make(subject, profile);
      return action ? [{ ...action, toggle }] : [];
    },
  };
}
