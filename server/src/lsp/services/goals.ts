import { ErrorCodes, Position, ResponseError } from "vscode-languageserver";
import type { TextParams } from "../../protocol/goals";
import type { Handlers } from "../handlers";
import { field } from "../settings";
import { protocolHover } from "./navigation";

function textOf(params: TextParams): string {
  const text = field(params, "text");
  if (typeof text !== "string") throw new ResponseError(ErrorCodes.InvalidParams, "The request needs a text.");
  return text;
}

export const goalHandlers: Handlers = {
  capabilities: {},
  register(session) {
    const { service } = session;
    session.onRequest("notascope/explainText", async (params, token) => {
      const text = textOf(params);
      const explained = await session.askAt(params, (at) => service.explainText(at, text), { token, isUrgent: true });
      return explained ?? { terms: [], unread: [], doubt: null, uses: [], remarks: [], differences: [] };
    });
    session.onRequest("notascope/explainTextAt", async (params, token) => {
      const text = textOf(params);
      if (!Position.is(params.at))
        throw new ResponseError(ErrorCodes.InvalidParams, "The request needs `at`, a position in the text.");
      const found = await session.askAt(params, (at) => service.explainTextAt(at, text, params.at), {
        token,
        isUrgent: true,
      });
      if (!found) return null;
      const { hover, ...rest } = found;
      return { ...session.withUris({ ...rest, blocks: hover.blocks }), hover: protocolHover(session, hover) };
    });
    session.onRequest("notascope/groupText", async (params, token) => {
      const text = textOf(params);
      return (await session.askAt(params, (at) => service.groupText(at, text), { token })) ?? [];
    });
    session.onRequest("notascope/levels", async (params, token) =>
      session.withUris((await session.askAt(params, (at) => service.levels(at), { token })) ?? []),
    );
  },
};
