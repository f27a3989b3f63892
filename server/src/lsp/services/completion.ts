import { CompletionItemKind, CompletionItemTag, InsertTextFormat, type CompletionItem } from "vscode-languageserver";
import type { Completion } from "../../index";
import type { Handlers } from "../handlers";

const KINDS: Readonly<Record<Completion["kind"], CompletionItemKind>> = {
  key: CompletionItemKind.EnumMember,
  scope: CompletionItemKind.Module,
  pattern: CompletionItemKind.Operator,
  notation: CompletionItemKind.Operator,
};

export const completionHandlers: Handlers = {
  capabilities: { completionProvider: { triggerCharacters: ["%", '"'] } },
  register(session) {
    const supported = session.client.textDocument?.completion?.completionItem;
    session.connection.onCompletion(async (params, token) => {
      const completions = await session.askAt(
        params,
        (at) => session.service.completions(at, session.settings.completion.notationsByName),
        { token },
      );
      if (!completions) return null;
      const { range, isIncomplete, doubt } = completions;
      const items = completions.items.map(({ kind, label, detail, filterText, text, snippet, deprecated }, rank) => {
        const isSnippet = kind === "notation" && supported?.snippetSupport;
        return {
          label,
          kind: KINDS[kind],
          detail,
          ...(doubt !== null && { documentation: `Uncertain. It depends on something unknown: ${doubt}.` }),
          filterText,
          sortText: String(rank).padStart(4, "0"),
          insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
          textEdit: { range, newText: isSnippet ? snippet : text },
          ...(supported?.labelDetailsSupport && { labelDetails: { description: detail } }),
          ...(deprecated && { tags: [CompletionItemTag.Deprecated] }),
        } satisfies CompletionItem;
      });
      return { isIncomplete, items };
    });
  },
};
