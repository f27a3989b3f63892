import { ErrorCodes, LSPErrorCodes, ResponseError, type CancellationToken } from "vscode-languageserver";
import type { At, Work } from "../../index";
import type { PositionParams } from "../../protocol/common";
import { toWorkspaceEdit } from "../edits";
import type { Handlers } from "../handlers";

/** The requests of a Scopes view, which docs/protocol.md describes. */
export const scopesViewHandlers: Handlers = {
  capabilities: {},
  register(session) {
    const { service } = session;
    const ask = <T>(
      params: PositionParams,
      token: CancellationToken,
      question: (at: At) => Work<T>,
    ): Promise<T | undefined> => {
      const { uri = "", version } = params?.textDocument ?? {};
      const current = session.version(uri);
      if (typeof version === "number" && current !== undefined && version !== current)
        throw new ResponseError(
          LSPErrorCodes.ContentModified,
          "The document has changed since its scopes were listed.",
        );
      return session.askAt(params, question, { token });
    };
    session.onRequest("notascope/scopes", async (params, token) => {
      const found = await ask(params, token, (at) => service.scopes(at));
      return found ? { version: session.version(params.textDocument.uri) ?? null, ...session.withUris(found) } : null;
    });
    session.onRequest("notascope/scopeNotations", async (params, token) =>
      session.withUris((await ask(params, token, (at) => service.scopeNotations(at, params.id))) ?? []),
    );
    session.onRequest("notascope/switch", async (params, token) => {
      if (typeof params?.enable !== "boolean")
        throw new ResponseError(ErrorCodes.InvalidParams, "The request needs enable: true or false.");
      const found = await ask(params, token, (at) => service.switch(at, params.id, params.enable));
      if (!found) return { title: params.enable ? "Enable" : "Disable", unavailable: "The document is not open." };
      if ("unavailable" in found) return found;
      const { title, changes, consequences, removes } = found;
      return { title, edit: toWorkspaceEdit(session, changes), ...session.withUris({ consequences, removes }) };
    });
  },
};
