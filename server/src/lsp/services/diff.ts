import { dirname } from "node:path";
import { ErrorCodes, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { GitError, revisionOf } from "../../hosts/git";
import type { Host } from "../../index";
import type { Handlers } from "../handlers";

/** It runs git, so only a server under Node has it. */
export function diffHandlers(host: Host): Handlers {
  return {
    capabilities: {},
    register: (session) =>
      session.onRequest("notascope/diff", async (params, token) => {
        const { textDocument, revision = "HEAD" } = params ?? {};
        if (typeof revision !== "string")
          throw new ResponseError(ErrorCodes.InvalidParams, "The revision must be a string.");
        const path = session.uris.pathOf(textDocument?.uri ?? "");
        const folder = path === undefined ? session.roots[0] : dirname(path);
        try {
          if (!session.trusted) throw new GitError("git is not run in a workspace that is not trusted.");
          if (folder === undefined) throw new GitError("Open a folder or a file of a git repository first.");
          const { root, host: before, isIgnored } = revisionOf(host, folder, revision);
          const { service } = session;
          const files = service.sourceFiles([root]).files.flatMap(({ file }) => (isIgnored(file) ? [] : file));
          const options = { token, title: `Comparing meanings with ${revision}` };
          return session.withUris(await session.scheduler.run(service.diff({ before, root, files }), options));
        } catch (error) {
          throw error instanceof GitError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
        }
      }),
  };
}
