import { InlayHintKind } from "vscode-languageserver/node";
import { inlayHints } from "../../features/inlay-hints";
import { positionAt, spanOf } from "../../workspace/positions";
import { refreshWhenOutdated } from "../refresh";
import type { Service } from "../service";

export const inlayHintService: Service = {
  capabilities: { inlayHintProvider: true },
  register(session) {
    const { inlayHint } = session.connection.languages;
    inlayHint.on(async ({ textDocument, range }, token) => {
      const document = session.document(textDocument.uri);
      const mode = session.settings.inlayHints;
      if (!document || mode === "never") return [];
      const { source } = document;
      const hints = await session.run(inlayHints(document, spanOf(source, range), mode), { token });
      return hints.map(({ offset, ...hint }) => ({
        ...hint,
        position: positionAt(source, offset),
        kind: InlayHintKind.Type,
      }));
    });
    if (session.client.workspace?.inlayHint?.refreshSupport) refreshWhenOutdated(session, () => inlayHint.refresh());
  },
};
