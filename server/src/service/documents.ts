import { finish, type Work } from "../toolkit/work";
import { catchUp } from "../workspace/disk-changes";
import type { Context, ServiceOptions } from "./context";

/** A file or folder has come, gone or changed. */
export interface DiskEvent {
  readonly path: string;
}

/** What the service is told. Each method gives the other open files whose answers may have changed, and none waits for the host. */
export interface Documents {
  /** The text then stands in for the file at `path`: by default its name, and null if it was never saved. */
  open(file: string, text: string, path?: string | null): string[];
  change(file: string, text: string): string[];
  close(file: string): string[];
  configure(options: ServiceOptions): string[];
  /** Whether another file has required this open one, so that an edit to it may change any answer. */
  isRequired(file: string): boolean;
  diskChanged(events: readonly DiskEvent[]): string[];
  /** Finds the changes that nobody told of, by the stamps of the files and folders that have been read. */
  lookAtDisk(): Work<string[]>;
  /** How many paths that is. */
  watchedCount(): number;
}

/** @internal */
export function documents(context: Context): Documents {
  return {
    open: (file, text, path = file) => context.workspace.open(file, path ?? undefined, text),
    change: (file, text) => context.workspace.change(file, text),
    close: (file) => context.workspace.close(file),
    configure(options) {
      const forProjects = (all: ServiceOptions): string => JSON.stringify({ ...all, profile: 0, disabledCodes: 0 });
      if (forProjects(options) !== forProjects(context.options)) context.workspace = context.workspace.with(options);
      context.options = options;
      return context.workspace.openIds();
    },
    isRequired: (file) => context.workspace.isRequired(file),
    diskChanged: (events) =>
      finish(
        catchUp(
          context.workspace,
          events.map(({ path }) => path),
        ),
      ),
    lookAtDisk: () => catchUp(context.workspace),
    watchedCount() {
      const {
        texts,
        projects: { folders },
      } = context.workspace;
      return texts.stamps.size + folders.listed().length + folders.watched.answers().length;
    },
  };
}
