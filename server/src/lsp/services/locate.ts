import {
  ErrorCodes,
  ResponseError,
  type CancellationToken,
  type Location,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { cursorAt } from "../../features/cursor";
import { insertAt } from "../../features/insertion";
import { importEdit } from "../../features/library-search";
import { locate, type LocateOptions } from "../../features/locate/locate";
import { queryAt } from "../../features/locate/query";
import { toggleFor, type Description } from "../../features/locate/result";
import { withLocality } from "../../features/toggles/switch-action";
import type { Work } from "../../features/work";
import { isProfile } from "../profile";
import type { Service } from "../service";
import type { Session } from "../session";

interface LocateParams extends TextDocumentPositionParams, LocateOptions {
  readonly query?: string | null;
}

interface LocateItem extends Description {
  readonly location: Location;
  /** Its exact `Disable` or `Enable`. */
  readonly command: string | null;
  /** The `Require` and `Import` that it needs. */
  readonly import: string | null;
  /** Inserts the command, or else the import. */
  readonly edit: WorkspaceEdit | null;
}

interface LocateResponse {
  /** Null if none was given and there is no symbol under the cursor. */
  readonly query: string | null;
  readonly results: readonly LocateItem[];
}

function* respond(session: Session, params: LocateParams): Work<LocateResponse> {
  const at = session.at(params);
  if (!at) throw new ResponseError(ErrorCodes.InvalidParams, "The document is not open.");
  const { document, offset } = at;
  const cursor = cursorAt(document, offset);
  const query = params.query ?? (params.disabledOnly ? "" : cursor && queryAt(cursor));
  if (query === undefined) return { query: null, results: [] };
  const inProfile = isProfile(session, document);
  const results: LocateItem[] = [];
  for (const result of yield* locate(document, offset, query, params)) {
    const { description, place, provider } = result;
    const command = toggleFor(result, document.stateAt(offset));
    const edit = provider
      ? importEdit(document, offset, provider)
      : command && insertAt(document, offset, withLocality(command, inProfile));
    results.push({
      ...description,
      location: session.locationOf(place),
      command: command ?? null,
      import: provider?.commands.join(" ") ?? null,
      edit: edit ? session.workspaceEdit(params.textDocument.uri, [edit]) : null,
    });
    yield;
  }
  return { query, results };
}

export const locateService: Service = {
  capabilities: {},
  register: (session) =>
    session.connection.onRequest("notascope/locate", (params: LocateParams, token: CancellationToken) => {
      if (typeof (params.query ?? "") !== "string")
        throw new ResponseError(ErrorCodes.InvalidParams, "The query must be a string.");
      return session.run(respond(session, params), { token, title: "Locating notations" });
    }),
};
