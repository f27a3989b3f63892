// Disables a notation for one command.
//
//     Check 1 ‸+ 2.    →    Local Disable Notation "_ + _" (in constr) : Z_scope.
//                           Check 1 + 2.
//                           Local Enable Notation "_ + _" (in constr) : Z_scope.

import { execute } from "../../state/execute";
import { inseparable, insertAfter, insertBefore } from "../../toolkit/insertion";
import { titleOf } from "../../toolkit/toggles/switch-action";
import { switchedBy, tryToggle } from "../../toolkit/toggles/toggle-command";
import { toggleAction } from "./action";
import { exactDisable } from "./subject";

export const disableForCommand = toggleAction("command", false, (subject) => {
  const { document, site, side, target } = subject;
  const { sentence } = site;
  const toggle = exactDisable(subject);
  if (!target || !toggle || side === "after") return undefined;
  if (site.after.frame !== site.state.frame || !sentence.text.endsWith(".")) return undefined;
  // The command may itself declare the notation again, and a side that was off before must stay off.
  const undo = tryToggle(execute(toggle.after, sentence).after, { ...toggle.clauses, enables: true });
  const wasOn = toggle.outcome.meanings.every(
    ({ parsing, printing }) => parsing?.enabled && printing?.enabled !== false,
  );
  if (!undo || !wasOn || switchedBy(undo.outcome).length !== switchedBy(toggle.outcome).length) return undefined;
  const { last } = inseparable(document, site);
  return {
    title: `Disable ${titleOf(target)} for this command only`,
    edits: [insertBefore(sentence, `Local ${toggle.text}`), insertAfter(last.sentence, `Local ${undo.text}`)],
    until: last.sentence.offset,
  };
});
