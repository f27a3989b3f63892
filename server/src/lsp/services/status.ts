import type { TextDocumentIdentifier } from "vscode-languageserver/node";
import { statusOf } from "../../features/status";
import { pathOfUri } from "../../workspace/project/projects";
import type { Service } from "../service";

export const statusService: Service = {
  capabilities: {},
  register: (session) =>
    session.connection.onRequest("notascope/status", (params?: { textDocument?: TextDocumentIdentifier }) =>
      statusOf(session.workspace, pathOfUri(params?.textDocument?.uri ?? "")),
    ),
};
