import { dirname, extname, join } from "node:path";
import {
  DidChangeWatchedFilesNotification,
  FileChangeType,
  WatchKind,
  type FileEvent,
} from "vscode-languageserver/node";
import { finish, type Work } from "../features/work";
import { cached } from "../state/lazy";
import { ancestors, isFolder, stampOf } from "../workspace/project/paths";
import { canonicalPath, isProjectFile, pathOfUri, PROJECT_FILE_NAMES } from "../workspace/project/projects";
import type { ServerSession } from "./server-session";

const TOOL_FOLDER = /[\\/](?:\.git|\.hg|\.coq-native|node_modules|_build)(?:[\\/]|$)/;
const LOOK_EVERY_MS = 2_000;
/** Looks are further apart where there is much to look at, so that an idle server stays idle. */
const PAUSE_PER_PATH_MS = 2;

/** Whether an event may change which projects there are. */
function changesProjects(path: string, type: FileChangeType): boolean {
  if (isProjectFile(path)) return true;
  if (type === FileChangeType.Changed || TOOL_FOLDER.test(path)) return false;
  // A folder that is moved or removed gives one event, and none for its files.
  return type === FileChangeType.Created ? isFolder(path) : extname(path) === "";
}

/**
 * Follows the disk. A client's watchers tell of changes at once, but only within the workspace's folders, and some
 * clients have none. So the server also looks, now and then, at the times of the files and folders that it has read.
 */
export class FileEvents {
  private readonly clientWatches: boolean;
  /** The stamps of the places above the open documents where a project file may be. */
  private readonly projectFiles = new Map<string, string>();

  constructor(private readonly session: ServerSession) {
    this.clientWatches = session.client.workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
  }

  async watch(): Promise<void> {
    this.lookLater();
    if (!this.clientWatches) return;
    await this.session.connection.client.register(DidChangeWatchedFilesNotification.type, {
      watchers: [
        ...["*.v", ...PROJECT_FILE_NAMES].map((name) => ({ globPattern: `**/${name}` })),
        { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
      ],
    });
  }

  changed(events: readonly FileEvent[]): void {
    const files = events.flatMap(({ uri, type }) => [pathOfUri(uri) ?? []].flat().map((path) => ({ path, type })));
    if (files.some(({ path, type }) => changesProjects(path, type))) return this.projectsChanged();
    const sources = files.filter(({ path }) => extname(path) === ".v");
    const moved = sources.filter(({ type }) => type !== FileChangeType.Changed);
    const homes = new Set([...new Set(moved.map(({ path }) => dirname(path)))].map(canonicalPath));
    const { folders } = this.session.workspace.projects;
    this.sourcesChanged(
      sources.map(({ path }) => path),
      homes.size === 0 ? [] : folders.listed().filter((folder) => homes.has(folders.canonical(folder))),
    );
  }

  /** A document is about to be opened, or has been saved. */
  touched(uri: string): void {
    if (!this.clientWatches) finish(this.look());
    const path = pathOfUri(uri);
    for (const folder of path === undefined ? [] : ancestors(dirname(path)))
      for (const file of PROJECT_FILE_NAMES.map((name) => join(folder, name)))
        cached(this.projectFiles, file, () => stampOf(file));
  }

  private lookLater(): void {
    const { workspace } = this.session;
    const count = workspace.filesRead().length + workspace.projects.folders.listed().length;
    const pause = Math.max(LOOK_EVERY_MS, count * PAUSE_PER_PATH_MS);
    // An edit abandons a look, and the next one starts afresh.
    setTimeout(() => void this.session.run(this.look()).finally(() => this.lookLater()), pause).unref();
  }

  private *look(): Work<void> {
    for (const [file, stamp] of this.projectFiles) if (stampOf(file) !== stamp) return this.projectsChanged();
    const { workspace } = this.session;
    const { folders } = workspace.projects;
    this.sourcesChanged(
      yield* filtered(workspace.filesRead(), (path) => workspace.isOutdated(path)),
      yield* filtered(folders.listed(), (folder) => folders.isOutdated(folder)),
    );
  }

  private sourcesChanged(files: readonly string[], folders: readonly string[]): void {
    const { workspace } = this.session;
    this.session.outdated([
      ...files.flatMap((path) => workspace.fileChanged(path)),
      ...workspace.foldersChanged(folders),
    ]);
  }

  private projectsChanged(): void {
    for (const file of this.projectFiles.keys()) this.projectFiles.set(file, stampOf(file));
    this.session.outdated(this.session.workspace.projectsChanged());
  }
}

function* filtered(paths: readonly string[], keeps: (path: string) => boolean): Work<string[]> {
  const kept: string[] = [];
  for (const path of paths) {
    if (keeps(path)) kept.push(path);
    yield;
  }
  return kept;
}
