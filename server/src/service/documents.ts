import type { Work } from "../features/work";
import { cached } from "../state/lazy";
import { ancestors, basename, dirname, join } from "../workspace/project/paths";
import { isProjectFile, PROJECT_FILE_NAMES } from "../workspace/project/projects";
import { Workspace } from "../workspace/workspace";
import type { Context, ServiceOptions } from "./context";

export interface DiskEvent {
  readonly path: string;
  readonly kind: "created" | "changed" | "deleted";
}

/** What the service is told. Each method gives the other open files whose answers may have changed. */
export interface Documents {
  /** The text then stands in for the file at `path`: by default its name, and null if it was never saved. */
  open(file: string, text: string, path?: string | null): string[];
  change(file: string, text: string): string[];
  close(file: string): string[];
  configure(options: ServiceOptions): string[];
  diskChanged(events: readonly DiskEvent[]): string[];
  /** Finds the changes that nobody told of, by the stamps of the files and folders that have been read. */
  lookAtDisk(): Work<string[]>;
  /** How many paths that is. */
  watchedCount(): number;
}

const TOOL_FOLDER = /[\\/](?:\.git|\.hg|\.coq-native|node_modules|_build)(?:[\\/]|$)/;

function changesProjects({ disk }: Workspace, { path, kind }: DiskEvent): boolean {
  if (isProjectFile(path)) return true;
  if (kind === "changed" || TOOL_FOLDER.test(path)) return false;
  // A folder that is moved or removed gives one event, and none for its files.
  return kind === "created" ? disk.isFolder(path) : !basename(path).slice(1).includes(".");
}

function* filtered(paths: readonly string[], keeps: (path: string) => boolean): Work<string[]> {
  const kept: string[] = [];
  for (const path of paths) {
    if (keeps(path)) kept.push(path);
    yield;
  }
  return kept;
}

/** @internal */
export function documents(context: Context): Documents {
  const paths = new Map<string, string | undefined>();
  /** The stamps of the places above the open documents where a project file may be. */
  const projectFiles = new Map<string, string>();

  function sourcesChanged(files: readonly string[], folders: readonly string[]): string[] {
    const { workspace } = context;
    return [...files.flatMap((path) => workspace.fileChanged(path)), ...workspace.foldersChanged(folders)];
  }

  function projectsChanged(): string[] {
    for (const file of projectFiles.keys()) projectFiles.set(file, context.workspace.disk.stamp(file));
    return context.workspace.projectsChanged();
  }

  return {
    open(file, text, path = file) {
      paths.set(file, path ?? undefined);
      for (const folder of path === null ? [] : ancestors(dirname(path)))
        for (const each of PROJECT_FILE_NAMES.map((name) => join(folder, name)))
          cached(projectFiles, each, () => context.workspace.disk.stamp(each));
      return context.workspace.open(file, path ?? undefined, text);
    },
    change: (file, text) => context.workspace.change(file, text),
    close: (file) => (paths.delete(file) ? context.workspace.close(file) : []),
    configure(options) {
      const forProjects = (all: ServiceOptions): string => JSON.stringify({ ...all, profile: 0, disabledCodes: 0 });
      const old = context.workspace;
      if (forProjects(options) !== forProjects(context.options)) {
        context.workspace = new Workspace(options, context.host);
        for (const [file, path] of paths) context.workspace.open(file, path, old.get(file)?.text ?? "");
      }
      context.options = options;
      return [...paths.keys()];
    },
    diskChanged(events) {
      if (events.some((event) => changesProjects(context.workspace, event))) return projectsChanged();
      const sources = events.filter(({ path }) => path.endsWith(".v"));
      const moved = sources.filter(({ kind }) => kind !== "changed");
      const homes = new Set(
        [...new Set(moved.map(({ path }) => dirname(path)))].map((each) => context.workspace.disk.canonical(each)),
      );
      const { folders } = context.workspace.projects;
      return sourcesChanged(
        sources.map(({ path }) => path),
        homes.size === 0 ? [] : folders.listed().filter((folder) => homes.has(folders.canonical(folder))),
      );
    },
    *lookAtDisk() {
      for (const [file, stamp] of projectFiles)
        if (context.workspace.disk.stamp(file) !== stamp) return projectsChanged();
      const { workspace } = context;
      const { folders } = workspace.projects;
      return sourcesChanged(
        yield* filtered(workspace.filesRead(), (path) => workspace.isOutdated(path)),
        yield* filtered(folders.listed(), (folder) => folders.isOutdated(folder)),
      );
    },
    watchedCount: () => context.workspace.filesRead().length + context.workspace.projects.folders.listed().length,
  };
}
