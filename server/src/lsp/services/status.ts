import type { Handlers } from "../handlers";
import { pathOfUri } from "../uris";

export const statusHandlers: Handlers = {
  capabilities: {},
  register: (session) =>
    session.onRequest("notascope/status", (params) =>
      session.service.status(pathOfUri(params?.textDocument?.uri ?? "")),
    ),
};
