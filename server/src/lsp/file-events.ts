import { DidChangeWatchedFilesNotification, WatchKind, type FileEvent } from "vscode-languageserver";
import { finish, LITERATE_PATTERNS, PROJECT_FILE_NAMES } from "../index";
import type { Session } from "./session";

const LOOK_EVERY_MS = 2_000;
/** Looks are further apart where there is much to look at, so that an idle server stays idle. */
const PAUSE_PER_PATH_MS = 2;

/**
 * Follows the disk. A client's watchers tell of changes at once, but only within the workspace's folders, and some
 * clients have none. So the server also looks, now and then, at the times of the files and folders that it has read.
 */
export class FileEvents {
  private readonly clientWatches: boolean;

  constructor(private readonly session: Session) {
    this.clientWatches = session.client.workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
  }

  async watch(): Promise<void> {
    this.lookLater();
    if (!this.clientWatches) return;
    await this.session.connection.client.register(DidChangeWatchedFilesNotification.type, {
      watchers: [
        ...["*.v", ...LITERATE_PATTERNS, ...PROJECT_FILE_NAMES].map((name) => ({ globPattern: `**/${name}` })),
        { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
      ],
    });
  }

  changed(events: readonly FileEvent[]): void {
    const known = events.flatMap(({ uri }) => this.session.uris.pathOf(uri) ?? []).map((path) => ({ path }));
    this.session.outdated(this.session.service.diskChanged(known));
  }

  /** A document is about to be opened, or has been saved. */
  touched(): void {
    if (!this.clientWatches) this.session.outdated(finish(this.session.service.lookAtDisk()));
  }

  private lookLater(): void {
    const { session } = this;
    const look = async (): Promise<void> => session.outdated(await session.scheduler.run(session.service.lookAtDisk()));
    const pause = Math.max(LOOK_EVERY_MS, session.service.watchedCount() * PAUSE_PER_PATH_MS);
    // An edit abandons a look, and the next one starts afresh.
    setTimeout(() => void look().finally(() => this.lookLater()), pause);
  }
}
