import { ErrorCodes, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { RenameRefusal } from "../../index";
import { toWorkspaceEdit } from "../edits";
import type { Handlers } from "../handlers";
import type { Session } from "../session";

/** Editors show the message of a failed renaming. */
function unlessRefused<T extends object>(session: Session, answer: T | RenameRefusal): T {
  if (!("reason" in answer)) return answer;
  const { uri, range } = session.withUris(answer.location);
  const file = decodeURIComponent(uri.split("/").at(-1) ?? "");
  const message = `Not renamed. ${file}:${range.start.line + 1}:${range.start.character + 1}: ${answer.reason}`;
  throw new ResponseError(LSPErrorCodes.RequestFailed, message, { uri, range });
}

export const renameHandlers: Handlers = {
  capabilities: ({ textDocument }) => ({
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  }),
  register(session) {
    const { connection, service } = session;
    connection.onPrepareRename(async (params, token) => {
      const answer = await session.askAt(params, (at) => service.renamable(at), { token });
      const found = answer && unlessRefused(session, answer);
      return found ? { range: found.range, placeholder: found.name } : null;
    });
    connection.onRenameRequest(async (params, token) => {
      if (typeof params.newName !== "string")
        throw new ResponseError(ErrorCodes.InvalidParams, "The request needs a newName.");
      const answer = await session.askAt(params, (at) => service.rename(at, params.newName), {
        token,
        title: "Renaming",
      });
      return answer ? toWorkspaceEdit(session, unlessRefused(session, answer).changes) : null;
    });
  },
};
