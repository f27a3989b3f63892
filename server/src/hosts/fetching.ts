import { cached } from "../state/lazy";
import { NotYet, type FileInfo, type Host } from "../workspace/host";
import { ancestors, basename, dirname } from "../workspace/project/paths";
import { withBuiltinFiles } from "./builtin";

interface Entry {
  readonly name: string;
  readonly kind: FileInfo["kind"];
}

/** Each rejects if there is no such file or folder, or if it cannot be had just now. */
export interface AsynchronousFiles {
  readFile(path: string): PromiseLike<Uint8Array>;
  readDirectory(path: string): PromiseLike<readonly Entry[]>;
}

export interface FetchingHost extends Host {
  /** Fetches again what it holds of paths that have changed. To be awaited before the service is told of them. */
  refresh(paths: readonly string[]): Promise<void>;
}

const FIRST_PAUSE_MS = 2_000;

/** What has been fetched, by path. What has failed is undefined, until another try succeeds. */
class Fetched<T> {
  readonly values = new Map<string, T | undefined>();
  private readonly versions = new Map<string, number>();
  private readonly latest = new Map<string, Promise<void>>();
  private readonly retries = new Map<string, { readonly due: number; readonly pause: number }>();

  constructor(
    private readonly fetch: (path: string) => PromiseLike<T>,
    private readonly now: () => number,
  ) {}

  get(path: string): T | undefined {
    if (!this.values.has(path)) throw new NotYet(cached(this.latest, path, () => this.take(path)));
    this.retry(path);
    return this.values.get(path);
  }

  /** Changes whenever the value may have. */
  stamp(path: string): string {
    this.retry(path);
    return String(this.versions.get(path) ?? 0);
  }

  async refresh(concerns: (path: string) => boolean): Promise<void> {
    await Promise.all([...this.latest.keys()].filter(concerns).map((path) => this.takeAgain(path)));
  }

  /** A failure may pass, and it may also mean that nothing is there. So the tries get further and further apart. */
  private retry(path: string): void {
    const retry = this.retries.get(path);
    if (!retry || this.now() < retry.due) return;
    this.retries.set(path, { ...retry, due: Infinity });
    void this.takeAgain(path);
  }

  /** One after the other, so that an older answer never replaces a newer one. */
  private takeAgain(path: string): Promise<void> {
    const next = Promise.resolve(this.latest.get(path)).then(async () => {
      const earlier = this.values.get(path);
      await this.take(path);
      if (this.values.get(path) !== earlier) this.versions.set(path, (this.versions.get(path) ?? 0) + 1);
    });
    this.latest.set(path, next);
    return next;
  }

  private async take(path: string): Promise<void> {
    const value = await (async () => this.fetch(path))().catch(() => undefined);
    const pause = (this.retries.get(path)?.pause ?? FIRST_PAUSE_MS / 2) * 2;
    if (value === undefined) this.retries.set(path, { due: this.now() + pause, pause });
    else this.retries.delete(path);
    this.values.set(path, value);
  }
}

/** A host over files that come asynchronously, as in a browser. All else, and the built-in files, come from `base`. */
export function fetchingHost(source: AsynchronousFiles, base: Host): FetchingHost {
  const files = new Fetched(
    (path) => source.readFile(path),
    () => base.now(),
  );
  const folders = new Fetched(
    (path) => source.readDirectory(path),
    () => base.now(),
  );

  function kindOf(path: string): FileInfo["kind"] | undefined {
    // The folders above a workspace may be impossible to list.
    const siblings = dirname(path) === path ? undefined : folders.get(dirname(path));
    return siblings ? siblings.find(({ name }) => name === basename(path))?.kind : folders.get(path) && "folder";
  }

  const host: Host = {
    ...base,
    stat(path) {
      const kind = kindOf(path);
      const fetched = kind === "file" ? files : folders;
      return kind && { kind, size: files.values.get(path)?.length ?? 0, stamp: fetched.stamp(path) };
    },
    list: (folder) =>
      folders.get(folder) ?? (kindOf(folder) === "folder" ? { problem: "The folder cannot be read." } : []),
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
