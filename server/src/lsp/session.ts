import type {
  CancellationToken,
  ClientCapabilities,
  CodeAction,
  Connection,
  Location,
  Position,
  WorkspaceEdit,
} from "vscode-languageserver/node";
import type { Action, Edit } from "../features/action";
import type { Work } from "../features/work";
import type { Place } from "../syntax/source";
import type { Document } from "../workspace/document";
import type { Workspace } from "../workspace/workspace";

export interface Settings {
  readonly coqPath: string | undefined;
  readonly coqlib: string | undefined;
  readonly coqVersion: string | undefined;
  readonly loadPath: readonly string[];
  readonly inlayHints: "surprising" | "always" | "never";
  readonly diagnostics: { readonly disabled: readonly string[] };
  readonly profile: string;
}

export interface WorkOptions {
  readonly token?: CancellationToken;
  /** Shown as progress if the work takes long. */
  readonly title?: string;
}

/** What the services share. `workspace` and `settings` are replaced when the settings change: do not keep them. */
export interface Session {
  readonly connection: Connection;
  readonly client: ClientCapabilities;
  readonly workspace: Workspace;
  readonly settings: Settings;
  /** The workspace's folders, as paths. */
  readonly roots: readonly string[];
  document(uri: string): Document | undefined;
  version(uri: string): number | undefined;
  at(params: { textDocument: { uri: string }; position: Position }): { document: Document; offset: number } | undefined;
  locationOf(place: Place): Location;
  /** Edits to an open document, tied to its present version. */
  workspaceEdit(uri: string, edits: readonly Edit[]): WorkspaceEdit;
  /** An action on an open document, with edits tied to the versions that they were computed for. */
  codeAction(uri: string, action: Action): CodeAction;
  /**
   * Runs work in slices between other messages. It rejects with the protocol's error if it is cancelled, or if a
   * document changes.
   */
  run<T>(work: Work<T>, options?: WorkOptions): Promise<T>;
  /** Hears of the open documents whose answers may have changed, and of those that were closed. */
  onDidChange(listener: (change: { changed: readonly string[]; closed: readonly string[] }) => void): void;
}
