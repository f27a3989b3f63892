import {
  SemanticTokensBuilder,
  SemanticTokensRefreshRequest,
  type CancellationToken,
  type Range,
  type SemanticTokens,
} from "vscode-languageserver";
import { TOKEN_MODIFIERS, TOKEN_TYPES } from "../../index";
import { refreshWhenOutdated } from "../refresh";
import type { Handlers } from "../handlers";
import type { Session } from "../session";

async function encodedTokens(
  session: Session,
  { textDocument, range }: { textDocument: { uri: string }; range?: Range },
  token: CancellationToken,
): Promise<SemanticTokens> {
  const { uri } = textDocument;
  const tokens = await session.ask(uri, () => session.service.semanticTokens(uri, range), { token });
  const builder = new SemanticTokensBuilder();
  for (const { position, length, type, modifiers } of tokens ?? []) {
    const bits = modifiers.reduce((all, modifier) => all | (1 << TOKEN_MODIFIERS.indexOf(modifier)), 0);
    builder.push(position.line, position.character, length, TOKEN_TYPES.indexOf(type), bits);
  }
  return { data: builder.build().data };
}

export const semanticTokenHandlers: Handlers = {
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
