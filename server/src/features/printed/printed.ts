// How Coq prints the term at a place, and why.

import type { LiteralMeaning } from "../../resolve/choice";
import { printerOfForm, type PrintingCause } from "../../resolve/printing/account";
import type { Printer } from "../../resolve/printing/rules";
import { withinLimits } from "../../syntax/limits";
import type { Span } from "../../syntax/source";
import { extentOf } from "../../syntax/terms/parts";
import type { Cursor } from "../../toolkit/cursor";
import type { Judge } from "../../toolkit/judge";
import { accountAt, type TermAccount } from "../../toolkit/printing/accounts";
import { explanationOf } from "../../toolkit/printing/explanation";
import { printedText } from "../../toolkit/printing/printed";
import { clipped, say, type Line } from "../../toolkit/rich-text";
import type { Note } from "../../toolkit/wording/origin";
import { snippet } from "../../toolkit/wording/words";
import type { Work } from "../../toolkit/work";
import { checkedByCoq } from "./checked";

export interface PrintedAnswer {
  readonly span: Span;
  /** Undefined if some part of it is not known. */
  readonly text: string | undefined;
  /** What prints it, if anything but its name. */
  readonly printer: Printer | LiteralMeaning | undefined;
  readonly cause: PrintingCause;
  readonly message: Line;
  readonly doubt: string | undefined;
  /** Coq was asked for the term, and gave it. */
  readonly isConfirmed: boolean;
  /** What Coq said, if that does not settle it. */
  readonly problem?: string;
  readonly notes: readonly Note[];
}

const MAX_WHOLE = 400;

/** `whole` is what Coq has printed for the term around it. */
function answerOf(account: TermAccount, whole?: string): PrintedAnswer {
  const { printing, chooser, term, doubt, isHidden, analysis } = account;
  const { text, isExact } = printedText(printing, chooser, account.root);
  const isKnown = whole === undefined ? isExact && doubt === undefined : whole.includes(text);
  const { cause, cure, notes } = explanationOf(account);
  const shown =
    isKnown || /[^…]/.test(text) ? say`Coq prints ${isKnown ? "" : "something like "}${snippet(text)}. ` : [];
  const hidden = isHidden ? " Here it is an implicit argument, which Coq does not show." : "";
  return {
    span: extentOf(term, analysis.site.sentence.text),
    text: isKnown ? text : undefined,
    printer: printerOfForm(printing.form),
    cause: account.reason?.cause ?? "no-match",
    message: say`${shown}${cause}${hidden}${cure && say` help: ${cure}`}`,
    doubt,
    isConfirmed: whole !== undefined,
    notes,
  };
}

/** Undefined where there is no term that Coq checks. The judge is asked only for what the sources leave open. */
export function* printedAt(cursor: Cursor, judge?: Judge): Work<PrintedAnswer | undefined> {
  const account = accountAt(cursor);
  const answer = account && withinLimits(() => answerOf(account), undefined);
  if (!account || !answer || !judge || answer.text !== undefined) return answer;
  const checked = yield* checkedByCoq(judge, cursor.document, account);
  if (typeof checked === "string") return { ...answer, problem: checked };
  // What Coq has printed for the whole term has the last word.
  const candidates = [
    checked.printing.ofTerm(account.term, account.use),
    account.doubt === undefined ? account : undefined,
  ];
  const confirmed = candidates
    .map((each) => each && answerOf(each, checked.text))
    .find((each) => each?.text !== undefined);
  return confirmed ?? { ...answer, problem: `Coq prints the whole term as: ${clipped(checked.text, MAX_WHOLE)}` };
}
