// What a server in a worker needs of its client: the workspace's files, and an editor for its built-in ones.
import * as vscode from "vscode";
import { LSPErrorCodes, ResponseError, type BaseLanguageClient } from "vscode-languageclient";
import type { FileRequests } from "../../server/src/protocol/files";
import { BUILTIN_SCHEME } from "./language";
import type { Server } from "./server";

function kindOf(type: vscode.FileType): FileRequests["notascope/readDirectory"][number]["kind"] {
  if (type & vscode.FileType.File) return "file";
  // Where a link leads cannot be asked, so a search that followed one might never end.
  return type === vscode.FileType.Directory ? "folder" : "other";
}

export function serveFiles(client: BaseLanguageClient): BaseLanguageClient {
  function answer<Method extends keyof FileRequests>(
    method: Method,
    read: (uri: vscode.Uri) => PromiseLike<FileRequests[Method]>,
  ): void {
    client.onRequest(method, (params: { uri: string }) => {
      const uri = vscode.Uri.parse(params.uri);
      if (vscode.workspace.getWorkspaceFolder(uri)) return read(uri);
      return new ResponseError(LSPErrorCodes.RequestFailed, "That is not in the workspace.");
    });
  }
  answer("notascope/readFile", (uri) => vscode.workspace.fs.readFile(uri));
  answer("notascope/readDirectory", async (uri) =>
    (await vscode.workspace.fs.readDirectory(uri)).map(([name, type]) => ({ name, kind: kindOf(type) })),
  );
  return client;
}

export function showBuiltinFiles(server: Server): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(BUILTIN_SCHEME, {
    provideTextDocumentContent: (uri) => server.request("notascope/builtinFile", { uri: uri.toString() }),
  });
}
