import { SymbolKind, SymbolTag, type DocumentSymbol, type SymbolInformation } from "vscode-languageserver/node";
import { documentSymbols, workspaceSymbols, type NotationSymbol } from "../../features/symbols";
import { placeOf } from "../../syntax/source";
import { rangeOf } from "../../workspace/positions";
import type { Service } from "../service";
import type { Session } from "../session";

const KINDS: Readonly<Record<NotationSymbol["kind"], SymbolKind>> = {
  notation: SymbolKind.Operator,
  abbreviation: SymbolKind.Constant,
  tactic: SymbolKind.Method,
  scope: SymbolKind.Namespace,
};

function labelOf({ name, kind, deprecated }: NotationSymbol): Pick<DocumentSymbol, "name" | "kind" | "tags"> {
  return { name, kind: KINDS[kind], ...(deprecated && { tags: [SymbolTag.Deprecated] }) };
}

function toDocumentSymbol(symbol: NotationSymbol): DocumentSymbol {
  const { detail, scope, place } = symbol;
  return {
    ...labelOf(symbol),
    detail: scope === undefined ? detail : `${detail} : ${scope}`,
    range: rangeOf(placeOf(place.sentence)),
    selectionRange: rangeOf(place),
  };
}

function toSymbolInformation(session: Session, symbol: NotationSymbol): SymbolInformation {
  const { scope, place } = symbol;
  const containerName = scope ?? place.sentence.source.library;
  return { ...labelOf(symbol), containerName, location: session.locationOf(place) };
}

export const symbolService: Service = {
  capabilities: { documentSymbolProvider: { label: "Notations" }, workspaceSymbolProvider: true },
  register(session) {
    session.connection.onDocumentSymbol(async ({ textDocument }, token) => {
      const document = session.document(textDocument.uri);
      const symbols = document ? await session.run(documentSymbols(document), { token }) : [];
      return session.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? symbols.map(toDocumentSymbol)
        : symbols.map((symbol) => toSymbolInformation(session, symbol));
    });
    session.connection.onWorkspaceSymbol(async ({ query }, token) => {
      const work = workspaceSymbols({ workspace: session.workspace, paths: session.roots }, query);
      const symbols = await session.run(work, { token, title: "Finding notations" });
      return symbols.map((symbol) => toSymbolInformation(session, symbol));
    });
  },
};
