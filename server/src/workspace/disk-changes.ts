import { unlessNotYet } from "./host";
import { ancestors, dirname } from "./project/paths";
import type { Workspace } from "./workspace";

/** Which paths an event on one of these may concern: those at, below or above it. */
function concernedBy(events: ReadonlySet<string>): (path: string) => boolean {
  const above = new Set([...events].flatMap((path) => [...ancestors(path)]));
  return (path) => above.has(path) || [...ancestors(path)].some((each) => events.has(each));
}

/**
 * Compares with the disk what the workspace has read from it, and gives the open documents whose answers may have
 * changed. `events` narrows that to where a watcher saw something. An event alone proves nothing: builds and editors
 * make and remove files all the time.
 */
export function* catchUp(workspace: Workspace, events?: readonly string[]): Generator<undefined, string[], void> {
  const { disk, texts } = workspace;
  const { folders } = workspace.projects;
  const named = new Set(events?.flatMap((path) => [disk.absolute(path), disk.canonical(path)]));
  const homes = new Set([...named].map(dirname));
  const concerns = events ? concernedBy(named) : (): boolean => true;

  function* changed(paths: readonly string[], isChanged: (path: string) => boolean): Generator<undefined, string[]> {
    const found: string[] = [];
    for (const path of paths) yield void (unlessNotYet(() => isChanged(path), true) && found.push(path));
    return found;
  }

  // A stamp may be too coarse for two changes in a row, so what an event names is read again in any case.
  const files = yield* changed(
    [...texts.stamps.keys()].filter(concerns),
    (path) => named.has(path) || texts.isOutdated(path),
  );
  const listed = yield* changed(
    folders.listed().filter((folder) => concerns(folder) || concerns(folders.canonical(folder))),
    (folder) => homes.has(folders.canonical(folder)) || folders.isOutdated(folder),
  );
  // No pause from here on: work may be dropped at any pause, and a change must not be noticed and then lost.
  const update = (): string[] | undefined => {
    const users = [...files.flatMap((path) => workspace.fileChanged(path)), ...workspace.foldersChanged(listed)];
    return folders.watched.answers().every(({ path, holds }) => !concerns(path) || holds()) ? users : undefined;
  };
  return [...new Set(unlessNotYet(update, undefined) ?? workspace.projectsChanged())];
}
