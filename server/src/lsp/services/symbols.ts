import { SymbolKind, SymbolTag, type DocumentSymbol, type SymbolInformation } from "vscode-languageserver";
import type { DeclaredSymbol } from "../../index";
import type { Handlers } from "../handlers";
import type { Session } from "../session";

const KINDS: Readonly<Record<DeclaredSymbol["kind"], SymbolKind>> = {
  notation: SymbolKind.Operator,
  abbreviation: SymbolKind.Constant,
  tactic: SymbolKind.Method,
  scope: SymbolKind.Namespace,
};

function labelOf({ name, kind, deprecated }: DeclaredSymbol): Pick<DocumentSymbol, "name" | "kind" | "tags"> {
  return { name, kind: KINDS[kind], ...(deprecated && { tags: [SymbolTag.Deprecated] }) };
}

function toDocumentSymbol(symbol: DeclaredSymbol): DocumentSymbol {
  const { detail, scope, range, location } = symbol;
  return {
    ...labelOf(symbol),
    detail: scope === undefined ? detail : `${detail} : ${scope}`,
    range,
    selectionRange: location.range,
  };
}

function toSymbolInformation(session: Session, symbol: DeclaredSymbol): SymbolInformation {
  const { scope, library, location } = symbol;
  return { ...labelOf(symbol), containerName: scope ?? library, location: session.withUris(location) };
}

export const symbolHandlers: Handlers = {
  capabilities: { documentSymbolProvider: { label: "Notations" }, workspaceSymbolProvider: true },
  register(session) {
    session.connection.onDocumentSymbol(async ({ textDocument: { uri } }, token) => {
      const symbols = (await session.ask(uri, () => session.service.symbols(uri), { token })) ?? [];
      return session.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? symbols.map(toDocumentSymbol)
        : symbols.map((symbol) => toSymbolInformation(session, symbol));
    });
    session.connection.onWorkspaceSymbol(async ({ query }, token) => {
      const symbols = await session.scheduler.runWhile(
        () => true,
        () => session.service.findSymbols(query),
        {
          follows: () => true,
          token,
          title: "Finding notations",
        },
      );
      return symbols.map((symbol) => toSymbolInformation(session, symbol));
    });
  },
};
