// Makes goals show what a notation stands for, and says what that is. The text reads as before.
//
//     Goal ‸A ∧ B.    →    Local Disable Notation "_ ∧ _" (only printing, in constr) : type_scope.
//                          Local Disable Notation "_ /\ _" (only printing, in constr) : type_scope.
//                          Goal A ∧ B.

import { sharesSlot, type Meaning } from "../../resolve/meanings";
import { locatePrinting, typicalPrinting, type Located } from "../../resolve/printing/account";
import { Chooser } from "../../resolve/printing/printing";
import { findShape, type Shape } from "../../resolve/printing/shape";
import { toggleText } from "../../resolve/toggles/spelling";
import type { Site } from "../../state/site";
import { withinLimits } from "../../syntax/limits";
import { PROOF_ENDS } from "../../syntax/proofs";
import type { Cursor } from "../../toolkit/cursor";
import type { Edit } from "../../toolkit/edits";
import { insertAfter } from "../../toolkit/insertion";
import { accountAt } from "../../toolkit/printing/accounts";
import { printedOutline, printedText } from "../../toolkit/printing/printed";
import { isProofTerm } from "../../toolkit/scripts";
import { printingSwitch, type PrintingIn, type PrintingSwitch } from "../../toolkit/toggles/printing";
import { lineOf, titleOf, withLocality, type ToggleAction } from "../../toolkit/toggles/switch-action";
import { closestToggle, type WholeScope } from "../../toolkit/toggles/toggle-command";
import { quoted } from "../../toolkit/wording/words";
import { isProofStep } from "../../workspace/proof-context";
import type { Action } from "./action";
import { inserting, insertToggles, type Subject } from "./subject";

/** What a menu shows of a title. */
const MAX_TITLE = 100;
const MIN_SHOWN = 28;

/** How the term at the cursor is printed or, on a declaration, a typical one. */
function printingAt(cursor: Cursor, meaning: Meaning): PrintingIn {
  const account = cursor.target?.kind === "use" ? accountAt(cursor) : undefined;
  return (state) =>
    account ? locatePrinting(account.root, account.term, new Chooser(state)) : typicalPrinting(meaning, state);
}

/** Coq prints the binders of products in a row under one `forall`. */
function joinsOuterProduct({ root, printing: { form, spot } }: Located): boolean {
  const isAround = (shape: Shape): boolean => shape.kind === "forall" && shape.body === spot.shape;
  return form.kind === "plain" && spot.shape.kind === "forall" && !!findShape(root, isAround);
}

/** The whole term if it is known and short, or else its outermost form. */
function whatGoalsShow(located: Located, title: string): string {
  const { printing, chooser, root, doubt, isHidden } = located;
  const room = Math.max(MIN_SHOWN, MAX_TITLE - title.length - " (goals show ``)".length);
  const whole = printedText(printing, chooser, root);
  const { text, isExact } = joinsOuterProduct(located)
    ? { text: "forall …", isExact: true }
    : whole.isExact && whole.text.length <= room
      ? whole
      : printedOutline(printing, chooser, root);
  return `goals ${isExact && doubt === undefined && !isHidden ? "show" : "may show"} ${quoted(text, room)}`;
}

/** The steps of the proof from a statement or a tactic on, up to the next that needs a notation, and that one. */
function stepsWithout(
  { document, site }: Subject,
  { toggles }: PrintingSwitch,
): { first: Site; last: Site; next: Site } | undefined {
  const switched = toggles.flatMap(({ outcome }) => outcome.meanings);
  const needsIt = (later: Site): boolean =>
    !!document
      .analysisAt(later.sentence.offset)
      ?.uses.some(
        (use) =>
          use.kind === "notation" &&
          switched.some((each) => use.choice.meaning && sharesSlot(each, use.choice.meaning)),
      );
  const steps = [site];
  let next: Site | undefined;
  for (const later of document.sitesFrom(site.sentence.offset)) {
    if (later.sentence.offset <= site.sentence.offset) continue;
    if (PROOF_ENDS.has(later.header.word) || !isProofStep(later) || isProofTerm(later)) {
      if (!PROOF_ENDS.has(later.header.word) || isProofTerm(later)) return undefined;
      const first = steps[1]?.header.word === "Proof" ? steps[1] : site;
      return { first, last: steps.at(-1) ?? site, next: next ?? later };
    }
    if (!next && needsIt(later)) next = later;
    if (!next) steps.push(later);
  }
  return undefined;
}

/** Where Coq cannot switch the printing alone, the notation can be off for as long as the proof does not write it. */
function withinProof(
  subject: Subject,
  found: PrintingSwitch,
  title: string,
  note: (title: string) => string,
): ToggleAction {
  const steps = stepsWithout(subject, found);
  if (!steps) {
    const unavailable =
      "Coq cannot switch its printing alone, as it has a meaning for parsing only. Within a proof it can be off altogether.";
    return { title: `${title} for printing only`, edits: [], unavailable };
  }
  const { first, last, next } = steps;
  const enables = found.toggles.map(({ clauses }) => toggleText({ ...clauses, enables: true }));
  const after = ({ sentence }: Site, commands: readonly string[]): Edit[] =>
    commands.map((each) => insertAfter(sentence, withLocality(each, false)));
  const deed = `${title} ${PROOF_ENDS.has(next.header.word) ? "in this proof" : `up to line ${lineOf(next)}`}`;
  return {
    title: deed,
    edits: [
      ...after(
        first,
        found.toggles.map(({ text }) => text),
      ),
      ...after(last, enables),
    ],
    note: note(deed),
    printingOnly: true,
  };
}

function ofMeaning(subject: Subject, cursor: Cursor, meaning: Meaning): ToggleAction | undefined {
  const found = withinLimits(() => printingSwitch(subject.state, meaning, printingAt(cursor, meaning)), undefined);
  if (!found) return undefined;
  const note = (title: string): string => whatGoalsShow(found.result, title);
  if (found.stopsParsing) return withinProof(subject, found, `Disable ${titleOf(meaning)}`, note);
  const title = `Disable ${titleOf(meaning)} for printing only`;
  return {
    title,
    edits: insertToggles(subject, ...found.toggles.map(({ text }) => text)),
    note: note(title),
    printingOnly: true,
  };
}

function ofScope(subject: Subject, scope: WholeScope): ToggleAction | undefined {
  const action = inserting(
    subject,
    `Disable ${titleOf(scope)} for printing only`,
    closestToggle(subject.state, scope, false, "printing"),
  );
  return action && { ...action, printingOnly: true };
}

export const disableForPrinting: Action = {
  kind: "quickfix",
  isCommon: true,
  offers({ cursor, subject }) {
    const { target } = subject ?? {};
    if (!subject || !target || target.kind === "abbreviation") return [];
    const action = target.kind === "scope" ? ofScope(subject, target) : ofMeaning(subject, cursor, target);
    return action ? [{ ...action, toggle: "printing" }] : [];
  },
};
