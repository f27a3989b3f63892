import { MarkupKind, type Hover, type TextDocumentPositionParams } from "vscode-languageserver/node";
import { cursorAt, type Cursor } from "../../features/cursor";
import { definitionsAt } from "../../features/definition";
import { hoverAt } from "../../features/hover/hover-at";
import { toMarkdown, toPlainText } from "../../features/render";
import type { Place } from "../../syntax/source";
import { rangeIn } from "../../workspace/positions";
import type { Service } from "../service";
import type { Session } from "../session";

function cursorOf(session: Session, params: TextDocumentPositionParams): Cursor | undefined {
  const at = session.at(params);
  return at && cursorAt(at.document, at.offset);
}

function hover(session: Session, params: TextDocumentPositionParams): Hover | null {
  const cursor = cursorOf(session, params);
  const found = cursor && hoverAt(cursor);
  if (!found) return null;
  // Other editors show a link's long target, or do nothing with it.
  const targetOf = (place: Place): string | undefined => {
    if (!session.client.general?.markdown) return undefined;
    const { uri, range } = session.locationOf(place);
    return uri.startsWith("file:") ? `${uri}#L${range.start.line + 1}` : undefined;
  };
  const formats = session.client.textDocument?.hover?.contentFormat;
  const contents = formats?.includes(MarkupKind.Markdown)
    ? { kind: MarkupKind.Markdown, value: toMarkdown(found.blocks, targetOf) }
    : { kind: MarkupKind.PlainText, value: toPlainText(found.blocks) };
  return { contents, range: rangeIn(cursor.analysis.site.sentence, found.span) };
}

export const navigationService: Service = {
  capabilities: { hoverProvider: true, definitionProvider: true },
  register(session) {
    session.connection.onHover((params) => hover(session, params));
    session.connection.onDefinition((params) => {
      const cursor = cursorOf(session, params);
      const places = cursor ? definitionsAt(cursor) : [];
      return places.length === 0 ? null : places.map((place) => session.locationOf(place));
    });
  },
};
