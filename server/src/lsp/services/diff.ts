import { dirname } from "node:path";
import { ErrorCodes, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { GitError } from "../../hosts/git";
import { followedAmong, revisionsOf } from "../../hosts/revisions";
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
          const revisions = revisionsOf(host, folder, revision);
          const { root, before, after } = revisions;
          if (after !== host) throw new GitError("An editor compares one revision with the files as they are now.");
          const { service } = session;
          const asked = [host.realPath(folder) ?? folder];
          const question = { before, root, ...followedAmong(revisions, service.sourceFiles([root]).files, asked) };
          const options = { token, title: `Comparing meanings with ${revision}` };
          return session.withUris(await session.scheduler.run(service.diff(question), options));
        } catch (error) {
          throw error instanceof GitError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
        }
      }),
  };
}
