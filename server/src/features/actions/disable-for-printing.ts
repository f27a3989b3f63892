// Makes goals show what a notation stands for. The text reads as before.
//
//     Goal ‸A ∧ B.    →    Local Disable Notation "_ ∧ _" (only printing, in constr) : type_scope.
//                          Local Disable Notation "_ /\ _" (only printing, in constr) : type_scope.
//                          Goal A ∧ B.
import { printingToggles } from "../../toolkit/toggles/printing";
import { countNote, titleOf } from "../../toolkit/toggles/switch-action";
import { closestToggle } from "../../toolkit/toggles/toggle-command";
import { listed } from "../../toolkit/wording/words";
import { toggleAction } from "./action";
import { insertToggles } from "./subject";

export const disableForPrinting = toggleAction("printing", true, (subject) => {
  const { state, target, where = "" } = subject;
  if (!target || target.kind === "abbreviation") return undefined;
  const toggles =
    target.kind === "notation"
      ? printingToggles(state, target)
      : [closestToggle(state, target, false, "printing") ?? []].flat();
  if (toggles.length === 0) return undefined;
  const switched = toggles.flatMap(({ outcome }) => outcome.meanings);
  const others = [...new Set(switched.map(titleOf))].filter((each) => each !== titleOf(target));
  const along = others.length > 0 ? `; also ${listed(others, "and", 2)}` : "";
  return {
    title: `Disable ${titleOf(target)} for printing only${where}`,
    edits: insertToggles(subject, ...toggles.map(({ text }) => text)),
    note: target.kind === "scope" ? countNote(switched) : `goals show what it stands for${along}`,
    printingOnly: true,
  };
});
