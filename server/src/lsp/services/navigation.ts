import { MarkupKind, type Hover as ProtocolHover } from "vscode-languageserver";
import { toMarkdown, type Hover, type Location } from "../../index";
import type { Handlers } from "../handlers";
import type { Session } from "../session";
import { field } from "../settings";

const LOCATE = "notascope.locate";

/** A hover in the form that the client takes, with the links that it can follow. */
export function protocolHover(session: Session, { blocks, text, range }: Hover): ProtocolHover {
  const { client } = session;
  if (!client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown))
    return { contents: { kind: MarkupKind.PlainText, value: text }, range };
  // Other editors show a link's long target, or do nothing with it.
  const linkTo = (location: Location): string | undefined => {
    const uri = session.uriOf(location.file);
    const isOpenable = client.general?.markdown && !uri.startsWith("untitled:");
    return isOpenable ? `${uri}#L${location.range.start.line + 1}` : undefined;
  };
  const commands = field(field(client.experimental, "commands"), "commands");
  const locate = (query: string): string => `command:${LOCATE}?${encodeURIComponent(JSON.stringify([query]))}`;
  const value = toMarkdown(blocks, linkTo, Array.isArray(commands) && commands.includes(LOCATE) ? locate : undefined);
  return { contents: { kind: MarkupKind.Markdown, value }, range };
}

export const navigationHandlers: Handlers = {
  capabilities: { hoverProvider: true, definitionProvider: true, implementationProvider: true },
  register(session) {
    const { connection, service } = session;
    connection.onHover(async (params, token) => {
      const hover = await session.askAt(params, (at) => service.hover(at), { token, isUrgent: true });
      return hover ? protocolHover(session, hover) : null;
    });
    connection.onDefinition(async (params, token) => {
      const found = await session.askAt(params, (at) => service.definitions(at), { token, isUrgent: true });
      return found?.length ? found.map((location) => session.withUris(location)) : null;
    });
    connection.onImplementation(async (params, token) => {
      const found = await session.askAt(params, (at) => service.implementation(at), { token, isUrgent: true });
      return found ? [session.withUris(found)] : null;
    });
  },
};
