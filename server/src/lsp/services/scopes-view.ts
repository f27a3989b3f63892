import {
  ErrorCodes,
  LSPErrorCodes,
  RequestType,
  ResponseError,
  type CancellationToken,
  type Location,
  type Position,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { isDeprecated } from "../../features/declared";
import { bodyText, patternText, standingOf, type Standing } from "../../features/notation-facts";
import { checkboxAction } from "../../features/scopes-view/checkbox";
import { isEnabled } from "../../features/scopes-view/scope-contents";
import {
  findRow,
  findSwitchable,
  meaningId,
  scopesView,
  type ScopeRow,
  type ScopesView,
} from "../../features/scopes-view/scopes-view";
import type { Meaning } from "../../resolve/meanings";
import type { State } from "../../state/state";
import type { Place } from "../../syntax/source";
import type { Document } from "../../workspace/document";
import { isProfile } from "../profile";
import type { Service } from "../service";
import type { Session } from "../session";

interface ViewParams {
  /** With a `version`, the request fails unless the document still has it. */
  readonly textDocument: { readonly uri: string; readonly version?: number | null };
  readonly position: Position;
}

interface Command {
  readonly text: string;
  readonly location: Location;
}

interface Row {
  readonly id: string;
  readonly scope: string | null;
  readonly keys: readonly string[];
  readonly notationCount: number;
  readonly disabledCount: number;
  readonly openedBy: Command | null;
  readonly importedFrom: (Command & { readonly library: string }) | null;
}

interface Notation {
  readonly id: string;
  readonly notation: string;
  readonly pattern: string;
  readonly body: string;
  readonly entry: string;
  readonly state: Standing;
  readonly enabled: boolean;
  readonly deprecated: boolean;
  readonly library: string;
  readonly location: Location;
}

interface Scopes {
  readonly version: number | null;
  readonly stack: readonly Row[];
  readonly closed: readonly Row[];
}

interface Consequence {
  readonly location: Location;
  readonly before: string | null;
  readonly after: string | null;
  readonly certain: boolean;
}

type Switch = { readonly title: string } & (
  { readonly edit: WorkspaceEdit; readonly consequences: readonly Consequence[] } | { readonly unavailable: string }
);

const SCOPES = new RequestType<ViewParams, Scopes | null, void>("notascope/scopes");
const SCOPE_NOTATIONS = new RequestType<ViewParams & { id: string }, Notation[], void>("notascope/scopeNotations");
const SWITCH = new RequestType<ViewParams & { id: string; enable: boolean }, Switch, void>("notascope/switch");

async function viewAt(
  session: Session,
  params: ViewParams,
  token: CancellationToken,
): Promise<{ document: Document; offset: number; state: State; view: ScopesView } | undefined> {
  const { textDocument, position }: Partial<ViewParams> = params ?? {};
  if (!textDocument || !position)
    throw new ResponseError(ErrorCodes.InvalidParams, "The request needs a textDocument and a position.");
  const at = session.at(params);
  if (!at) return undefined;
  if (typeof textDocument.version === "number" && textDocument.version !== session.version(textDocument.uri))
    throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed since its scopes were listed.");
  const state = at.document.stateAt(at.offset);
  return { ...at, state, view: await session.run(scopesView(state), { token }) };
}

function toRow(session: Session, { id, scope, keys, meanings, openedBy, importedFrom }: ScopeRow): Row {
  const command = (place: Place): Command => ({
    text: place.sentence.text.replace(/\s+/g, " "),
    location: session.locationOf(place),
  });
  return {
    id,
    scope: scope ?? null,
    keys,
    notationCount: meanings.length,
    disabledCount: meanings.filter((meaning) => !isEnabled(meaning)).length,
    openedBy: openedBy ? command(openedBy) : null,
    importedFrom: importedFrom ? { ...command(importedFrom), library: importedFrom.sentence.source.library } : null,
  };
}

function toNotation(session: Session, meaning: Meaning, state: State): Notation {
  const { declaration, command } = meaning;
  return {
    id: meaningId(meaning),
    notation: command.pattern.key,
    pattern: patternText(command.pattern),
    body: bodyText(declaration),
    entry: command.syntax.entry,
    state: standingOf(meaning, state),
    enabled: isEnabled(meaning),
    deprecated: isDeprecated(declaration.site),
    library: declaration.site.sentence.source.library,
    location: session.locationOf(declaration.place),
  };
}

/** The requests of a Scopes view, which docs/protocol.md describes. */
export const scopesViewService: Service = {
  capabilities: {},
  register(session) {
    const { connection } = session;
    connection.onRequest(SCOPES, async (params, token) => {
      const found = await viewAt(session, params, token);
      if (!found) return null;
      const rows = (list: readonly ScopeRow[]): Row[] => list.map((row) => toRow(session, row));
      const version = session.version(params.textDocument.uri) ?? null;
      return { version, stack: rows(found.view.stack), closed: rows(found.view.closed) };
    });
    connection.onRequest(SCOPE_NOTATIONS, async (params, token) => {
      const found = await viewAt(session, params, token);
      if (!found) return [];
      return (findRow(found.view, params.id)?.meanings ?? [])
        .map((meaning) => toNotation(session, meaning, found.state))
        .sort((a, b) => a.notation.localeCompare(b.notation, "en"));
    });
    connection.onRequest(SWITCH, async (params, token) => {
      const found = await viewAt(session, params, token);
      if (typeof params.enable !== "boolean")
        throw new ResponseError(ErrorCodes.InvalidParams, "The request needs enable: true or false.");
      const target = found && findSwitchable(found.view, params.id);
      if (!found || !target)
        return { title: params.enable ? "Enable" : "Disable", unavailable: "There is no such notation or scope here." };
      const work = checkboxAction(
        found.document,
        found.offset,
        target,
        params.enable,
        isProfile(session, found.document),
      );
      const { title, edits, unavailable, changes } = await session.run(work, { token });
      if (unavailable !== undefined) return { title, unavailable };
      const consequences = changes.map(({ place, before = null, after = null, certain }) => ({
        location: session.locationOf(place),
        before,
        after,
        certain,
      }));
      return { title, edit: session.workspaceEdit(params.textDocument.uri, edits), consequences };
    });
  },
};
