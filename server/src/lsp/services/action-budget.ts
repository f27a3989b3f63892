import { CodeActionTriggerKind, type CodeActionContext } from "vscode-languageserver/node";
import { now } from "../../workspace/clock";

// Of the 100 ms that a request may take, these leave enough for a collection and for the answer.
const BUDGET_MS = { askedByUser: 45, atCursorMove: 35, search: 60 };

function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Tells, for as little as a look at the clock, whether a request that starts now has used up its processor time. */
export function startBudget({ triggerKind }: CodeActionContext): () => boolean {
  const isAutomatic = triggerKind === CodeActionTriggerKind.Automatic;
  const end = processorTime() + (isAutomatic ? BUDGET_MS.atCursorMove : BUDGET_MS.askedByUser);
  let nextLook = 0;
  return () => {
    if (now() < nextLook) return false;
    const left = end - processorTime();
    // The compiler's and the collector's threads count too, so the time may go faster than the clock.
    nextLook = now() + left / 3;
    return left < 1;
  };
}

/** The same for a search that a fix needs. Its time counts for the request too, which then does nothing optional. */
export function startSearchBudget(): () => boolean {
  const end = now() + BUDGET_MS.search;
  return () => now() > end;
}
