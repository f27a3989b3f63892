import { InlayHintKind } from "vscode-languageserver";
import type { Handlers } from "../handlers";
import { refreshWhenOutdated } from "../refresh";

export const inlayHintHandlers: Handlers = {
  capabilities: { inlayHintProvider: true },
  register(session) {
    const { inlayHint } = session.connection.languages;
    inlayHint.on(async ({ textDocument: { uri }, range }, token) => {
      const mode = session.settings.inlayHints;
      if (mode === "never") return [];
      const hints = await session.ask(uri, () => session.service.hints(uri, range, mode), { token });
      return (hints ?? []).map((hint) => ({ ...hint, kind: InlayHintKind.Type }));
    });
    if (session.client.workspace?.inlayHint?.refreshSupport) refreshWhenOutdated(session, () => inlayHint.refresh());
  },
};
