import { DocumentHighlightKind } from "vscode-languageserver";
import type { Handlers } from "../handlers";

// Both answer null where there is no notation, so that the editor goes on to ask the proof checker.
export const referenceHandlers: Handlers = {
  capabilities: { referencesProvider: true, documentHighlightProvider: true },
  register(session) {
    const { connection, service } = session;
    connection.onReferences(async (params, token) => {
      const options = { token, title: "Finding references", follows: (uri: string) => uri !== params.textDocument.uri };
      const found = await session.askAt(
        params,
        (at) => service.references(at, params.context?.includeDeclaration),
        options,
      );
      return found?.length ? found.map((location) => session.withUris(location)) : null;
    });
    connection.onDocumentHighlight(async (params, token) => {
      const found = await session.askAt(params, (at) => service.highlights(at), { token });
      if (!found?.length) return null;
      const { Read, Write } = DocumentHighlightKind;
      return found.map(({ role, range }) => ({ range, kind: role === "use" ? Read : Write }));
    });
  },
};
