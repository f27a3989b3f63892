import { ErrorCodes, LSPErrorCodes, Position, ResponseError, type CancellationToken } from "vscode-languageserver";
import type { ToggleConsequences, ToggleReference } from "../../protocol/toggles";
import { applyEdit, ask, inBackground, toWorkspaceEdit } from "../edits";
import type { Handlers } from "../handlers";
import type { Session } from "../session";
import { field } from "../settings";

export const LIST_CONSEQUENCES = "notascope.listConsequences";

function checkedReference(params: unknown): ToggleReference {
  if (typeof field(field(params, "textDocument"), "uri") === "string" && Position.is(field(params, "position")))
    return params as ToggleReference;
  throw new ResponseError(
    ErrorCodes.InvalidParams,
    "Expected the data of a code action: a textDocument and a position.",
  );
}

/** Null if there is no such action there. */
async function consequences(
  session: Session,
  params: unknown,
  token?: CancellationToken,
): Promise<ToggleConsequences | null> {
  const reference = checkedReference(params);
  const { uri, version = session.version(uri) } = reference.textDocument;
  if (version !== session.version(uri))
    throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed since this action was offered.");
  const options = { token, title: "Finding the uses that would change" };
  const found = await session.askAt(reference, (at) => session.service.consequences(at, reference.toggle), options);
  if (!found) return null;
  const { action, uses } = found;
  const edit = action.unavailable === undefined ? toWorkspaceEdit(session, action.changes) : undefined;
  return { title: action.title, edit, uses: session.withUris(uses) };
}

const MAX_LISTED = 20;
const APPLY = "Apply";

/** Lists the uses in a message, which any editor can show, and applies the action if the user then asks for it. */
async function offer(session: Session, uri: string, { title, edit, uses }: ToggleConsequences): Promise<void> {
  const version = session.version(uri);
  const lines = uses.slice(0, MAX_LISTED).map(({ location, symbol, before, after, certain }) => {
    const { line, character } = location.range.start;
    const change = `${before ?? "no meaning"} → ${after ?? "no meaning"}${certain ? "" : " (uncertain)"}`;
    return `${line + 1}:${character + 1}  ${symbol}  ${change}`;
  });
  if (uses.length > MAX_LISTED) lines.push(`and ${uses.length - MAX_LISTED} more`);
  const message = [title, ...lines].join("\n");
  if ((await ask(session, message, [APPLY])) === 0 && edit) await applyEdit(session, { uri, version }, title, edit);
}

export const toggleHandlers: Handlers = {
  capabilities: {},
  commands: {
    [LIST_CONSEQUENCES]: async (session, [reference]) => {
      const result = await consequences(session, reference);
      if (result) inBackground(session, offer(session, checkedReference(reference).textDocument.uri, result));
      return result;
    },
  },
  register: (session) =>
    session.onRequest("notascope/consequences", (params, token) => consequences(session, params, token)),
};
