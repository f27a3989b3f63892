import { extname, join } from "node:path";
import {
  DidChangeWatchedFilesNotification,
  FileChangeType,
  WatchKind,
  type FileEvent,
} from "vscode-languageserver/node";
import { ancestors, isFile, isFolder, sourceOfBuildPath, statOf } from "../workspace/project/paths";
import {
  canonicalPath,
  isProjectFile,
  pathOfUri,
  PROJECT_FILE_NAMES,
  type Projects,
} from "../workspace/project/projects";
import type { ServerSession } from "./server-session";

const TOOL_FOLDER = /[\\/](?:\.git|\.hg|\.coq-native|node_modules|_build)(?:[\\/]|$)/;

/** Tools that save by renaming seem to create a file that the load path has already. */
function wasReplaced(projects: Projects, path: string): boolean {
  const project = projects.projectOf(path);
  return isFile(path) && project.locate(undefined, project.libraryName(path), undefined)?.path === canonicalPath(path);
}

/** Whether an event changes which libraries there are, or what they are called. */
function changesProjects(projects: Projects, path: string, type: FileChangeType): boolean {
  if (isProjectFile(path)) return true;
  if (type === FileChangeType.Changed) return false;
  // A build copies every source, and only what it generates is read from there.
  if (extname(path) === ".v") return !isFile(sourceOfBuildPath(path) ?? "") && !wasReplaced(projects, path);
  // A folder that is moved or removed gives one event, and none for its files.
  return !TOOL_FOLDER.test(path) && (type === FileChangeType.Created ? isFolder(path) : extname(path) === "");
}

/** Changes when a file comes to exist, and with the project files above it. */
function projectStamp(path: string): string {
  const files = [...ancestors(path)].slice(1).flatMap((folder) => PROJECT_FILE_NAMES.map((name) => join(folder, name)));
  return [isFile(path), ...files.map(statOf).map((stats) => stats && `${stats.mtimeMs}:${stats.size}`)].join();
}

/** Follows the disk: through the client's watchers, or else by looking whenever a document is opened or saved. */
export class FileEvents {
  private readonly clientWatches: boolean;
  private readonly stamps = new Map<string, string>();

  constructor(private readonly session: ServerSession) {
    this.clientWatches = session.client.workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
  }

  async watch(): Promise<void> {
    if (!this.clientWatches) return;
    await this.session.connection.client.register(DidChangeWatchedFilesNotification.type, {
      watchers: [
        ...["*.v", ...PROJECT_FILE_NAMES].map((name) => ({ globPattern: `**/${name}` })),
        { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
      ],
    });
  }

  changed(events: readonly FileEvent[]): void {
    const { workspace } = this.session;
    const files = events.flatMap(({ uri, type }) => [pathOfUri(uri) ?? []].flat().map((path) => ({ path, type })));
    this.session.outdated(
      files.some(({ path, type }) => changesProjects(workspace.projects, path, type))
        ? workspace.projectsChanged()
        : files.flatMap(({ path }) => (extname(path) === ".v" ? workspace.fileChanged(path) : [])),
    );
  }

  /** A document is about to be opened, or has been saved. */
  touched(uri: string): void {
    const path = pathOfUri(uri);
    if (path === undefined || this.clientWatches) return;
    const stale = [...this.stamps].filter(([known, stamp]) => projectStamp(known) !== stamp).map(([known]) => known);
    for (const each of [path, ...stale]) this.stamps.set(each, projectStamp(each));
    const { workspace } = this.session;
    this.session.outdated(stale.length > 0 ? workspace.projectsChanged() : workspace.fileChanged(path));
  }

  closed(uri: string): void {
    this.stamps.delete(pathOfUri(uri) ?? "");
  }
}
