import type { Action } from "./action";
import { addSymbolToProfile, addToProfile } from "./add-to-profile";
import { chooseScope } from "./choose-scope";
import { disable } from "./disable";
import { disableForCommand } from "./disable-for-command";
import { disableForParsing } from "./disable-for-parsing";
import { disableForPrinting } from "./disable-for-printing";
import { disableScope } from "./disable-scope";
import { disableSymbol } from "./disable-symbol";
import { enable, enableOthers } from "./enable";
import { fold } from "./fold";
import { addParentheses, removeParentheses, showGrouping } from "./grouping";
import { removeThisDisable } from "./remove-disable";
import { unfold } from "./unfold";

/** In the order of the menu: the commonest first. */
export const ACTIONS: readonly Action[] = [
  disableForPrinting,
  disable,
  enable,
  removeThisDisable,
  unfold,
  fold,
  showGrouping,
  chooseScope,
  enableOthers,
  disableForCommand,
  disableForParsing,
  disableSymbol,
  disableScope,
  addToProfile,
  addSymbolToProfile,
  addParentheses,
  removeParentheses,
];
