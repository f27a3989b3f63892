import { cached } from "../state/lazy";
import { NotYet, type FileInfo, type Host } from "../workspace/host";
import { ancestors, basename, dirname } from "../workspace/project/paths";
import { withBuiltinFiles } from "./builtin";

interface Entry {
  readonly name: string;
  readonly kind: FileInfo["kind"];
}

/** Each rejects if there is no such file or folder. */
export interface AsynchronousFiles {
  readFile(path: string): PromiseLike<Uint8Array>;
  readDirectory(path: string): PromiseLike<readonly Entry[]>;
}

export interface FetchingHost extends Host {
  /** Fetches again what it holds of paths that have changed. To be awaited before the service is told of them. */
  refresh(paths: readonly string[]): Promise<void>;
}

/** What has been fetched, by path. A failure is kept as undefined. */
class Fetched<T> {
  readonly values = new Map<string, T | undefined>();
  readonly versions = new Map<string, number>();
  readonly latest = new Map<string, Promise<void>>();

  constructor(private readonly fetch: (path: string) => PromiseLike<T>) {}

  get(path: string): T | undefined {
    if (!this.values.has(path)) throw new NotYet(cached(this.latest, path, () => this.take(path)));
    return this.values.get(path);
  }

  /** One after the other, so that an older answer never replaces a newer one. */
  async refresh(concerns: (path: string) => boolean): Promise<void> {
    const again = [...this.latest]
      .filter(([path]) => concerns(path))
      .map(([path, earlier]) => {
        const next = earlier
          .then(() => this.take(path))
          .then(() => void this.versions.set(path, (this.versions.get(path) ?? 0) + 1));
        this.latest.set(path, next);
        return next;
      });
    await Promise.all(again);
  }

  private async take(path: string): Promise<void> {
    this.values.set(path, await (async () => this.fetch(path))().catch(() => undefined));
  }
}

/** A host over files that come asynchronously, as in a browser. All else, and the built-in files, come from `base`. */
export function fetchingHost(source: AsynchronousFiles, base: Host): FetchingHost {
  const files = new Fetched((path) => source.readFile(path));
  const folders = new Fetched((path) => source.readDirectory(path));

  function kindOf(path: string): FileInfo["kind"] | undefined {
    // The folders above a workspace may be impossible to list.
    const siblings = dirname(path) === path ? undefined : folders.get(dirname(path));
    return siblings ? siblings.find(({ name }) => name === basename(path))?.kind : folders.get(path) && "folder";
  }

  const host: Host = {
    ...base,
    stat(path) {
      const kind = kindOf(path);
      const version = (kind === "file" ? files : folders).versions.get(path) ?? 0;
      return kind && { kind, size: files.values.get(path)?.length ?? 0, stamp: String(version) };
    },
    list: (folder) => folders.get(folder) ?? [],
    read: (path, maxBytes) => files.get(path)?.subarray(0, maxBytes) ?? { problem: "The file cannot be read." },
    realPath: (path) => path,
  };
  return {
    ...withBuiltinFiles(host, base),
    async refresh(paths) {
      const changed = new Set(paths);
      const above = new Set(paths.flatMap((path) => [...ancestors(path)]));
      const isBelow = (path: string): boolean => [...ancestors(path)].some((each) => changed.has(each));
      await Promise.all([files.refresh(isBelow), folders.refresh((path) => above.has(path) || isBelow(path))]);
    },
  };
}
