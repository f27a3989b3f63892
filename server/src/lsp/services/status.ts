import type { Handlers } from "../handlers";

export const statusHandlers: Handlers = {
  capabilities: {},
  register: (session) =>
    session.onRequest("notascope/status", (params, token) => {
      const uri = params?.textDocument?.uri ?? "";
      const status = () => session.service.status(session.texts.has(uri) ? uri : session.uris.pathOf(uri));
      return session.scheduler.runWhile(() => true, status, { token });
    }),
};
