import { MarkupKind } from "vscode-languageserver";
import type { Location } from "../../index";
import type { Handlers } from "../handlers";

export const navigationHandlers: Handlers = {
  capabilities: { hoverProvider: true, definitionProvider: true },
  register(session) {
    const { connection, client, service } = session;
    // Other editors show a link's long target, or do nothing with it.
    const linkTo = ({ file, range }: Location): string | undefined => {
      const uri = session.uriOf(file);
      return client.general?.markdown && uri.startsWith("file:") ? `${uri}#L${range.start.line + 1}` : undefined;
    };
    connection.onHover(async (params, token) => {
      const hover = await session.askAt(params, (at) => service.hover(at, linkTo), { token, isUrgent: true });
      if (!hover) return null;
      const contents = client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown)
        ? { kind: MarkupKind.Markdown, value: hover.markdown }
        : { kind: MarkupKind.PlainText, value: hover.text };
      return { contents, range: hover.range };
    });
    connection.onDefinition(async (params, token) => {
      const found = await session.askAt(params, (at) => service.definitions(at), { token, isUrgent: true });
      return found?.length ? found.map((location) => session.withUris(location)) : null;
    });
  },
};
