import {
  ErrorCodes,
  LSPErrorCodes,
  MessageType,
  Position,
  ResponseError,
  ShowMessageRequest,
  type CancellationToken,
  type Location,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import type { ChangedUse } from "../../features/toggles/consequences";
import { forecastOf } from "../../features/toggles/forecast";
import { fullTitle } from "../../features/toggles/summary";
import type { Service } from "../service";
import type { Session } from "../session";
import { field } from "../settings";
import { actionsAt, LIST_CONSEQUENCES, type ToggleReference } from "./toggle-actions";

interface AffectedUse extends Pick<ChangedUse, "direct" | "certain"> {
  readonly location: Location;
  readonly symbol: string;
  /** A scope, `no scope`, or the full name that a name stands for; null for no meaning. */
  readonly before: string | null;
  readonly after: string | null;
}

/** The answer to `notascope/consequences`. */
interface Consequences {
  readonly title: string;
  readonly edit: WorkspaceEdit | undefined;
  readonly uses: readonly AffectedUse[];
}

function checkedReference(params: unknown): ToggleReference {
  if (typeof field(field(params, "textDocument"), "uri") === "string" && Position.is(field(params, "position")))
    return params as ToggleReference;
  throw new ResponseError(
    ErrorCodes.InvalidParams,
    "Expected the data of a code action: a textDocument and a position.",
  );
}

/** Null if there is no such action there. */
async function consequences(
  session: Session,
  params: unknown,
  token?: CancellationToken,
): Promise<Consequences | null> {
  const reference = checkedReference(params);
  const { uri, version = session.version(uri) } = reference.textDocument;
  if (version !== session.version(uri))
    throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed since this action was offered.");
  const found = actionsAt(session, reference);
  const action = found?.actions.find(({ id, change }) => (reference.toggle ? id === reference.toggle : change));
  if (!found || !action) return null;
  const forecast = action.change && forecastOf(found.document, action.change);
  if (forecast) await session.run(forecast.complete(), { token, title: "Finding the uses that would change" });
  const uses = (forecast?.uses ?? []).map(({ place, before = null, after = null, direct, certain }) => {
    const symbol = place.sentence.text.slice(place.start, place.end);
    return { location: session.locationOf(place), symbol, before, after, direct, certain };
  });
  return { title: fullTitle(action, forecast?.uses), edit: session.codeAction(uri, action).edit, uses };
}

const MAX_LISTED = 20;
const APPLY = "Apply";

/** Lists the uses in a message, which any editor can show, and applies the action if the user then asks for it. */
async function offer(session: Session, uri: string, { title, edit, uses }: Consequences): Promise<void> {
  const { connection } = session;
  const version = session.version(uri);
  const lines = uses.slice(0, MAX_LISTED).map(({ location, symbol, before, after, certain }) => {
    const { line, character } = location.range.start;
    const change = `${before ?? "no meaning"} → ${after ?? "no meaning"}${certain ? "" : " (uncertain)"}`;
    return `${line + 1}:${character + 1}  ${symbol}  ${change}`;
  });
  if (uses.length > MAX_LISTED) lines.push(`and ${uses.length - MAX_LISTED} more`);
  const message = [title, ...lines].join("\n");
  const actions = [{ title: APPLY }];
  const answer = await connection.sendRequest(ShowMessageRequest.type, { type: MessageType.Info, message, actions });
  if (answer?.title !== APPLY || !edit) return;
  if (session.version(uri) === version) await connection.workspace.applyEdit({ label: title, edit });
  else connection.window.showWarningMessage("The document has changed since: ask for the action again.");
}

export const toggleService: Service = {
  capabilities: {},
  commands: {
    [LIST_CONSEQUENCES]: async (session, [reference]) => {
      const result = await consequences(session, reference);
      // The user may leave the message unanswered for ever.
      if (result) void offer(session, checkedReference(reference).textDocument.uri, result);
      return result;
    },
  },
  register: (session) =>
    session.connection.onRequest("notascope/consequences", (params: unknown, token: CancellationToken) =>
      consequences(session, params, token),
    ),
};
