// Coq prints a term with the first rule that fits it, so when one notation is disabled, the next takes over.

import { sharesSlot, type Meaning } from "../../resolve/meanings";
import { printerOfForm, type Located } from "../../resolve/printing/account";
import type { State } from "../../state/state";
import { closestToggle, type AcceptedToggle } from "./toggle-command";

/** So many commands are worth it to have no notation at all. More are written only to be rid of the symbol itself. */
const MAX_FOR_CONSTANT = 3;
const MAX_FOR_SYMBOL = 12;

/** How a term is printed in a state. */
export type PrintingIn = (state: State) => Located | undefined;

export interface PrintingSwitch {
  readonly toggles: readonly AcceptedToggle[];
  /** Some of them stop parsing too, as Coq has no way to switch their printing alone. */
  readonly stopsParsing: boolean;
  /** How the term is printed after them. */
  readonly result: Located;
}

function notationOf(located: Located | undefined): Meaning | undefined {
  const printer = located && printerOfForm(located.printing.form);
  return printer?.kind === "notation" ? printer : undefined;
}

function symbolOfMeaning({ command }: Meaning): string {
  return command.pattern.terminals[0] ?? "";
}

function stopsParsing({ clauses, outcome }: AcceptedToggle): boolean {
  return !clauses.only && outcome.meanings.some(({ parsing }) => parsing);
}

/** The toggles after which a term is no longer printed with a meaning; undefined if it is not anyway. */
export function printingSwitch(state: State, meaning: Meaning, printingIn: PrintingIn): PrintingSwitch | undefined {
  const steps: { toggle: AcceptedToggle; disabled: Meaning; result: Located }[] = [];
  for (let disabled = notationOf(printingIn(state)); disabled && steps.length < MAX_FOR_SYMBOL;) {
    const now = steps.at(-1)?.toggle.after ?? state;
    // Coq refuses the flag where the same notation has a meaning that is only for parsing.
    const toggle: AcceptedToggle | undefined =
      closestToggle(now, disabled, false, "printing") ?? closestToggle(now, disabled, false);
    const result: Located | undefined = toggle && printingIn(toggle.after);
    if (!toggle || !result || (stopsParsing(toggle) && !sharesSlot(disabled, meaning))) break;
    steps.push({ toggle, disabled, result });
    disabled = notationOf(result);
  }
  const own = steps.findIndex(({ disabled }) => sharesSlot(disabled, meaning));
  const hasOtherSymbol = ({ result }: (typeof steps)[number], at: number): boolean => {
    const next = notationOf(result);
    return at >= own && (!next || symbolOfMeaning(next) !== symbolOfMeaning(meaning));
  };
  const count = steps.length <= MAX_FOR_CONSTANT ? steps.length : steps.findIndex(hasOtherSymbol) + 1 || steps.length;
  const toggles = steps.slice(0, count).map(({ toggle }) => toggle);
  const result = steps[count - 1]?.result;
  return own < 0 || !result ? undefined : { toggles, stopsParsing: toggles.some(stopsParsing), result };
}
