import {
  DidChangeConfigurationNotification,
  TextDocumentSyncKind,
  type ServerCapabilities,
} from "vscode-languageserver";
import { isProjectFile } from "../index";
import { FileEvents } from "./file-events";
import type { Session, Surroundings } from "./session";
import { field, SECTION } from "./settings";

export const SYNCHRONIZATION: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

async function pullSettings(session: Session): Promise<void> {
  if (!session.client.workspace?.configuration) return;
  const section: unknown = await session.connection.workspace.getConfiguration(SECTION);
  // A client with no such section answers with nothing, which must not undo the settings that it gave at the start.
  if (Object.keys(section ?? {}).length > 0) session.configure(section);
}

function followFolders(session: Session): void {
  session.connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
    const paths = (folders: typeof added): string[] => folders.flatMap(({ uri }) => session.uris.pathOf(uri) ?? []);
    const kept = session.roots.filter((root) => !paths(removed).includes(root));
    session.reconfigure(session.settings, [...new Set([...kept, ...paths(added)])]);
  });
}

/** Keeps a session in step with the editor's documents, settings and folders, and with the disk. */
export function synchronize(session: Session, { refetch }: Surroundings): void {
  const { connection, client } = session;
  const files = new FileEvents(session);
  connection.onDidOpenTextDocument(({ textDocument: { uri, version, text } }) => {
    files.touched();
    if (!isProjectFile(session.uris.pathOf(uri) ?? "")) session.open(uri, version, text);
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
    session.change(uri, version, contentChanges),
  );
  connection.onDidSaveTextDocument(() => files.touched());
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => session.close(uri));
  connection.onDidChangeWatchedFiles(({ changes }) => {
    if (!refetch) return files.changed(changes);
    void refetch(changes.flatMap(({ uri }) => session.uris.pathOf(uri) ?? [])).then(() => files.changed(changes));
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    const section = field(settings, SECTION);
    if (section === undefined) void pullSettings(session);
    else session.configure(section);
  });
  connection.onInitialized(() => {
    if (client.workspace?.workspaceFolders) followFolders(session);
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration)
      void connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION });
    void files.watch();
    void pullSettings(session);
  });
}
