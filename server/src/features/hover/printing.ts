// The line of a hover on how Coq prints.

import type { Analysis } from "../../resolve/analysis";
import { accountOf, printerOfForm, typicalPrinting, type PrintingCause } from "../../resolve/printing/account";
import { neverPrinted } from "../../resolve/printing/never";
import { Chooser, type Obstacle } from "../../resolve/printing/printing";
import type { Printer } from "../../resolve/printing/rules";
import type { Use } from "../../resolve/uses";
import { cached } from "../../state/lazy";
import type { State } from "../../state/state";
import { withinLimits } from "../../syntax/limits";
import { meaningOfUse, SentencePrinting, type TermAccount } from "../../toolkit/printing/accounts";
import { explanationOf, neverWords, placeOfPrinter } from "../../toolkit/printing/explanation";
import { printedText } from "../../toolkit/printing/printed";
import { code, excerpt, link, say, type Line } from "../../toolkit/rich-text";
import { Brevity, roomFor, type View } from "../../toolkit/wording/view";

const MAX_PRINTED = 50;

const BRIEFLY: Readonly<Record<Exclude<PrintingCause, "printed" | "outranked">, string>> = {
  "only-parsing": "this notation is only for parsing",
  disabled: "this notation is disabled for printing",
  "not-reversible": "this notation is not reversible",
  "not-imported": "its module is not imported",
  "no-key": "its scope has no key",
  "no-match": "the notation's body differs from the term that Coq builds",
  entry: "there is no way into its entry here",
  flag: "a printing option says so",
};

function briefly(reason: Obstacle | { readonly cause: "not-imported" }): Line {
  return reason.cause === "flag" ? say`${code(reason.flag.command)} is in force` : [BRIEFLY[reason.cause]];
}

function whatWins({ printing, isAbsorbed }: TermAccount): Line {
  const winner = printerOfForm(printing.form);
  if (!winner) return ["it leaves coercions out"];
  return say`${link(winner.kind === "literal" ? "a literal" : `another ${winner.kind}`, placeOfPrinter(winner))} ${isAbsorbed ? "takes in the term around it" : "is tried first"}`;
}

type NotPrinted = ((view: View) => Line) | undefined;

function notPrinted(why: Line, instead?: string): NotPrinted {
  return (view) =>
    instead !== undefined && view.brevity < Brevity.utmost
      ? say`Coq prints ${excerpt(instead, roomFor(MAX_PRINTED, view))}: ${why}.`
      : say`Coq does not print it so: ${why}.`;
}

function findNotPrinted(analysis: Analysis, use: Use): NotPrinted {
  const sentence = new SentencePrinting(analysis);
  const [term, written] = [sentence.termOf(use), meaningOfUse(use)];
  if (!term || !written) return undefined;
  if (written.kind !== "literal") {
    // This holds whatever Coq infers, and what it prints instead is the body, which the hover shows already.
    const obstacle = withinLimits(() => new Chooser(analysis.state).obstacleTo(written), undefined);
    if (obstacle) return notPrinted(briefly(obstacle));
    if (sentence.keeps(term, written)) return undefined;
  }
  const account = sentence.ofTerm(term, use);
  const reason = account?.reason;
  if (!account || !reason || reason.cause === "printed") return undefined;
  const why = reason.cause === "outranked" ? whatWins(account) : briefly(reason);
  if (account.doubt !== undefined) return reason.cause === "flag" ? notPrinted(why) : undefined;
  const printed = withinLimits(() => printedText(account.printing, account.chooser, account.root), undefined);
  return notPrinted(why, printed?.isExact ? printed.text : undefined);
}

const known = new WeakMap<Use, NotPrinted>();

/** Only for a use that is not printed as it is written. */
export function notPrintedLine(analysis: Analysis, use: Use): NotPrinted {
  return analysis.state.grammar.isPrinted ? undefined : cached(known, use, () => findNotPrinted(analysis, use));
}

function verdictOn(printer: Printer, state: State): Line {
  const never = neverPrinted(printer, state);
  if (never) return never.cause === "only-parsing" ? [] : neverWords(printer, never, state).cause;
  const located = typicalPrinting(printer, state);
  const account = located && accountOf(located, printer);
  if (!account || account.doubt !== undefined) return ["Coq may print with it, depending on the types."];
  return account.reason?.cause === "printed"
    ? ["Coq prints with it."]
    : say`Coq does not print with it here. ${explanationOf(account).cause}`;
}

/** Whether what is declared will be printed. It is empty for one that says that it is only for parsing. */
export function willBePrintedLine(printer: Printer, state: State): (view: View) => Line {
  const line = withinLimits(() => verdictOn(printer, state), []);
  return ({ brevity }) => (brevity < Brevity.utmost || line.length <= 1 ? line : ["Coq does not print with it here."]);
}
