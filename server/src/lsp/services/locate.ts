import { ErrorCodes, ResponseError } from "vscode-languageserver";
import { toWorkspaceEdit } from "../edits";
import type { Handlers } from "../handlers";

export const locateHandlers: Handlers = {
  capabilities: {},
  register: (session) =>
    session.onRequest("notascope/locate", async (params, token) => {
      if (typeof (params.query ?? "") !== "string")
        throw new ResponseError(ErrorCodes.InvalidParams, "The query must be a string.");
      const options = { token, title: "Locating notations" };
      const found = await session.askAt(params, (at) => session.service.locate(at, params), options);
      if (!found) throw new ResponseError(ErrorCodes.InvalidParams, "The document is not open.");
      const results = found.results.map(({ changes, summary, ...result }) => ({
        ...session.withUris(result),
        edit: changes.length > 0 ? toWorkspaceEdit(session, changes) : null,
      }));
      return { ...found, results };
    }),
};
