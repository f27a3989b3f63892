import {
  SemanticTokensBuilder,
  SemanticTokensRefreshRequest,
  type CancellationToken,
  type Range,
  type SemanticTokens,
} from "vscode-languageserver/node";
import { semanticTokens, TOKEN_MODIFIERS, TOKEN_TYPES } from "../../features/semantic-tokens";
import { positionAt, spanOf } from "../../workspace/positions";
import { refreshWhenOutdated } from "../refresh";
import type { Service } from "../service";
import type { Session } from "../session";

async function encodedTokens(
  session: Session,
  { textDocument, range }: { textDocument: { uri: string }; range?: Range },
  token: CancellationToken,
): Promise<SemanticTokens> {
  const document = session.document(textDocument.uri);
  if (!document) return { data: [] };
  const tokens = await session.run(semanticTokens(document, range && spanOf(document.source, range)), { token });
  const builder = new SemanticTokensBuilder();
  for (const { start, end, type, modifiers } of tokens) {
    const { line, character } = positionAt(document.source, start);
    const bits = modifiers.reduce((all, modifier) => all | (1 << TOKEN_MODIFIERS.indexOf(modifier)), 0);
    builder.push(line, character, end - start, TOKEN_TYPES.indexOf(type), bits);
  }
  return { data: builder.build().data };
}

export const semanticTokenService: Service = {
  capabilities: {
    semanticTokensProvider: {
      legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [...TOKEN_MODIFIERS] },
      full: true,
      range: true,
    },
  },
  register(session) {
    const { connection, client } = session;
    connection.languages.semanticTokens.on((params, token) => encodedTokens(session, params, token));
    connection.languages.semanticTokens.onRange((params, token) => encodedTokens(session, params, token));
    if (client.workspace?.semanticTokens?.refreshSupport)
      refreshWhenOutdated(session, () => connection.sendRequest(SemanticTokensRefreshRequest.type));
  },
};
