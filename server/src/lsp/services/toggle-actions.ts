import {
  CancellationTokenSource,
  type CodeAction,
  type CodeActionParams,
  type TextDocumentPositionParams,
} from "vscode-languageserver/node";
import { cursorAt } from "../../features/cursor";
import { forecastOf, type Forecast } from "../../features/toggles/forecast";
import { toggleActions, type ToggleAction } from "../../features/toggles/menu";
import { fullTitle } from "../../features/toggles/summary";
import type { Work } from "../../features/work";
import type { Document } from "../../workspace/document";
import { profileOf } from "../profile";
import type { Session } from "../session";

export const LIST_CONSEQUENCES = "notascope.listConsequences";

/** The `data` of a toggle's code action, which is also what `notascope/consequences` takes. */
export interface ToggleReference extends TextDocumentPositionParams {
  readonly textDocument: { readonly uri: string; readonly version?: number | undefined };
  /** The action's `id`; by default, the first that can change a use. */
  readonly toggle?: string;
}

export function actionsAt(
  session: Session,
  params: TextDocumentPositionParams,
): { document: Document; actions: ToggleAction[] } | undefined {
  const at = session.at(params);
  const cursor = at && cursorAt(at.document, at.offset);
  if (!cursor) return undefined;
  return { document: cursor.document, actions: toggleActions(cursor, () => profileOf(session, cursor.document)) };
}

/** A short file gets its full counts however busy the machine is. */
const SHORT_FILE = 6_000;

function* completeAll(forecasts: readonly Forecast[]): Work<void> {
  for (const forecast of forecasts) yield* forecast.complete();
}

const unfinished = new WeakMap<Session, CancellationTokenSource>();

/** Counts for as long as a request may take, and then in the background, for the next request to find. */
function forecastUntil(isLate: () => boolean, session: Session, forecasts: readonly Forecast[]): void {
  for (const forecast of forecasts) while (!forecast.isRoughlyDone && !isLate()) forecast.step();
  for (const forecast of forecasts) while (!forecast.done && !isLate()) forecast.step();
  unfinished.get(session)?.cancel();
  if (forecasts.every(({ done }) => done)) return;
  const source = new CancellationTokenSource();
  unfinished.set(session, source);
  // It is cancelled by the next request or edit, and nobody waits for it.
  setImmediate(() => void session.run(completeAll(forecasts), { token: source.token }));
}

export function toggleCodeActions(
  session: Session,
  { textDocument: { uri }, range }: CodeActionParams,
  isLate: () => boolean,
): CodeAction[] {
  const place = { textDocument: { uri, version: session.version(uri) }, position: range.start };
  const found = actionsAt(session, place);
  if (!found) return [];
  const entries = found.actions.map((action) => ({
    action,
    forecast: action.change && forecastOf(found.document, action.change),
    data: { ...place, toggle: action.id } satisfies ToggleReference,
  }));
  forecastUntil(
    found.document.text.length < SHORT_FILE ? () => false : isLate,
    session,
    entries.flatMap(({ forecast }) => forecast ?? []),
  );
  const actions: CodeAction[] = entries.map(({ action, forecast, data }) => ({
    ...session.codeAction(uri, { ...action, title: fullTitle(action, forecast?.uses, forecast?.done) }),
    data,
  }));
  const listable = entries.filter(({ forecast }) => forecast && (!forecast.done || forecast.uses.length > 0));
  if (listable.length === 0) return actions;
  const title = "List the uses that would change…";
  const choices = listable.map(({ action, forecast, data }) => ({
    ...data,
    title: fullTitle(action, forecast?.uses, forecast?.done),
  }));
  return [...actions, { title, kind: "quickfix", command: { title, command: LIST_CONSEQUENCES, arguments: choices } }];
}
