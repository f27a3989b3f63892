import type { CodeAction, CodeActionParams } from "vscode-languageserver/node";
import { diagnose, type Diagnostic } from "../../features/diagnostics/diagnose";
import type { Work } from "../../features/work";
import type { Session } from "../session";
import { startSearchBudget } from "./action-budget";
import { isEnabled, toProtocol } from "./diagnostics";

/** A selection may cover any number of diagnostics, and each fix is tried before it is offered. */
const MAX_DIAGNOSTICS = 8;

/** A long search of the load path is left to the background. Work reports progress only while it searches. */
function withoutLongSearch(work: Work<Diagnostic[]>): Diagnostic[] {
  let isLate: (() => boolean) | undefined;
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if (step.value) isLate ??= startSearchBudget();
    if (isLate?.()) return [];
  }
}

/** The fixes of the diagnostics that touch a range. One that cures several of them is offered once. */
export function fixCodeActions(session: Session, { textDocument, range }: CodeActionParams): CodeAction[] {
  const [from, to] = [range.start, range.end].map((position) => session.at({ textDocument, position }));
  if (!from || !to) return [];
  const touched = withoutLongSearch(diagnose(from.document, { start: from.offset, end: to.offset })).filter(
    ({ place: { sentence, start, end } }) =>
      sentence.offset + start <= to.offset && from.offset <= sentence.offset + end,
  );
  const actions = new Map<string, CodeAction>();
  for (const diagnostic of touched.filter((each) => isEnabled(session, each)).slice(0, MAX_DIAGNOSTICS)) {
    for (const fix of diagnostic.fixes()) {
      const identity = JSON.stringify([fix.title, fix.edits]);
      const action = actions.get(identity) ?? session.codeAction(textDocument.uri, fix);
      actions.set(identity, {
        ...action,
        diagnostics: [...(action.diagnostics ?? []), toProtocol(session, diagnostic)],
      });
    }
  }
  return [...actions.values()];
}
