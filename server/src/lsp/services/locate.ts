import {
  ErrorCodes,
  ResponseError,
  type CancellationToken,
  type Location,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import type { Edit } from "../../features/action";
import { cursorAt } from "../../features/cursor";
import { insertAt } from "../../features/insertion";
import { importEdit } from "../../features/library-search";
import { locate, type LocateOptions } from "../../features/locate/locate";
import { queryAt } from "../../features/locate/query";
import { toggleFor, type Description, type LocateResult } from "../../features/locate/result";
import { switchAction, withLocality } from "../../features/toggles/switch-action";
import type { Work } from "../../features/work";
import type { Document } from "../../workspace/document";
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
  /** Inserts the import or the command, or removes the `Disable` in this file that the command would undo. */
  readonly edit: WorkspaceEdit | null;
}

interface LocateResponse {
  /** Null if none was given and there is no symbol under the cursor. */
  readonly query: string | null;
  readonly results: readonly LocateItem[];
}

function editsFor(
  document: Document,
  offset: number,
  { target, description, provider }: LocateResult,
  command: string | undefined,
  inProfile: boolean,
): readonly Edit[] {
  if (provider) return [importEdit(document, offset, provider)];
  if (command === undefined) return [];
  return description.disabledFor.length > 0
    ? switchAction(document, offset, target, true, inProfile).edits
    : [insertAt(document, offset, withLocality(command, inProfile))];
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
    const edits = editsFor(document, offset, result, command, inProfile);
    results.push({
      ...description,
      location: session.locationOf(place),
      command: command ?? null,
      import: provider?.commands.join(" ") ?? null,
      edit: edits.length > 0 ? session.workspaceEdit(params.textDocument.uri, edits) : null,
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
