import {
  CompletionItemKind,
  CompletionItemTag,
  InsertTextFormat,
  type CompletionItem,
} from "vscode-languageserver/node";
import { complete } from "../../features/completion/completion";
import { plainText, snippetText, type Item } from "../../features/completion/item";
import { positionAt } from "../../workspace/positions";
import type { Service } from "../service";

const KINDS: Readonly<Record<Item["kind"], CompletionItemKind>> = {
  key: CompletionItemKind.EnumMember,
  scope: CompletionItemKind.Module,
  pattern: CompletionItemKind.Operator,
  notation: CompletionItemKind.Operator,
};

export const completionService: Service = {
  capabilities: { completionProvider: { triggerCharacters: ["%", '"'] } },
  register(session) {
    const supported = session.client.textDocument?.completion?.completionItem;
    session.connection.onCompletion(async (params, token) => {
      const at = session.at(params);
      const completions = at && (await session.run(complete(at.document, at.offset), { token }));
      if (!at || !completions) return null;
      const { source } = at.document;
      const { start, end } = completions.range;
      const range = { start: positionAt(source, start), end: positionAt(source, end) };
      const items = completions.items.map(({ kind, label, detail, filterText, pieces, deprecated }, rank) => {
        const isSnippet = kind === "notation" && supported?.snippetSupport;
        return {
          label,
          kind: KINDS[kind],
          detail,
          filterText,
          sortText: String(rank).padStart(4, "0"),
          insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
          textEdit: { range, newText: isSnippet ? snippetText(pieces) : plainText(pieces) },
          ...(supported?.labelDetailsSupport && { labelDetails: { description: detail } }),
          ...(deprecated && { tags: [CompletionItemTag.Deprecated] }),
        } satisfies CompletionItem;
      });
      return { isIncomplete: completions.isIncomplete, items };
    });
  },
};
