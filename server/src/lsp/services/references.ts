import { DocumentHighlightKind, type TextDocumentPositionParams } from "vscode-languageserver/node";
import { cursorAt, type Cursor } from "../../features/cursor";
import { findHighlights, findReferences, type Occurrence } from "../../features/references/references";
import { rangeOf } from "../../workspace/positions";
import type { Service } from "../service";
import type { Session } from "../session";

const HIGHLIGHT_KINDS: Readonly<Record<Occurrence["role"], DocumentHighlightKind>> = {
  declaration: DocumentHighlightKind.Write,
  toggle: DocumentHighlightKind.Write,
  use: DocumentHighlightKind.Read,
};

function cursorOf(session: Session, params: TextDocumentPositionParams): Cursor | undefined {
  const at = session.at(params);
  return at && cursorAt(at.document, at.offset);
}

// Both answer null where there is no notation, so that the editor goes on to ask the proof checker.
export const referenceService: Service = {
  capabilities: { referencesProvider: true, documentHighlightProvider: true },
  register(session) {
    session.connection.onReferences(async (params, token) => {
      const cursor = cursorOf(session, params);
      if (!cursor) return null;
      const area = { workspace: session.workspace, paths: session.roots };
      const work = findReferences(cursor, area, params.context?.includeDeclaration ?? true);
      const places = await session.run(work, { token, title: "Finding references" });
      return places.length === 0 ? null : places.map((place) => session.locationOf(place));
    });
    session.connection.onDocumentHighlight(async (params, token) => {
      const cursor = cursorOf(session, params);
      const occurrences = cursor ? await session.run(findHighlights(cursor), { token }) : [];
      if (occurrences.length === 0) return null;
      return occurrences.flatMap(({ role, places }) =>
        places.map((place) => ({ range: rangeOf(place), kind: HIGHLIGHT_KINDS[role] })),
      );
    });
  },
};
