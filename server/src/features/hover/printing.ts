// The line of a hover on how Coq prints.

import type { Analysis } from "../../resolve/analysis";
import { accountOf, printerOfForm, typicalPrinting, type PrintingCause } from "../../resolve/printing/account";
import { neverPrinted } from "../../resolve/printing/never";
import type { Printer } from "../../resolve/printing/rules";
import type { Use } from "../../resolve/uses";
import type { State } from "../../state/state";
import { withinLimits } from "../../syntax/limits";
import { SentencePrinting, type TermAccount } from "../../toolkit/printing/accounts";
import { explanationOf, neverWords, placeOfPrinter } from "../../toolkit/printing/explanation";
import { printedText } from "../../toolkit/printing/printed";
import { code, excerpt, link, say, type Line } from "../../toolkit/rich-text";
import { Brevity, roomFor, type View } from "../../toolkit/wording/view";

const MAX_PRINTED = 50;

/** These hold whatever Coq infers. */
const SURE: readonly PrintingCause[] = ["only-parsing", "not-reversible", "disabled", "flag"];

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

function briefly({ reason, printing, isAbsorbed }: TermAccount, cause: Exclude<PrintingCause, "printed">): Line {
  if (reason?.cause === "flag") return say`${code(reason.flag.command)} is in force`;
  if (cause !== "outranked") return [BRIEFLY[cause]];
  const winner = printerOfForm(printing.form);
  if (!winner) return ["it leaves coercions out"];
  return say`${link(winner.kind === "literal" ? "a literal" : `another ${winner.kind}`, placeOfPrinter(winner))} ${isAbsorbed ? "takes in the term around it" : "is tried first"}`;
}

/** Only for a use that is not printed as it is written. */
export function notPrintedLine(analysis: Analysis, use: Use): ((view: View) => Line) | undefined {
  const account = analysis.state.grammar.isPrinted ? undefined : new SentencePrinting(analysis).ofUse(use);
  const cause = account?.reason?.cause;
  if (!account || !cause || cause === "printed" || (account.doubt !== undefined && !SURE.includes(cause)))
    return undefined;
  const { printing, chooser, root, doubt } = account;
  const printed = withinLimits(() => printedText(printing, chooser, root), undefined);
  const why = briefly(account, cause);
  return (view) =>
    printed?.isExact && doubt === undefined && view.brevity < Brevity.utmost
      ? say`Coq prints ${excerpt(printed.text, roomFor(MAX_PRINTED, view))}: ${why}.`
      : say`Coq does not print it so: ${why}.`;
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
