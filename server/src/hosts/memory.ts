import { cached } from "../state/lazy";
import type { FileInfo, Host } from "../workspace/host";
import { ancestors, basename, dirname, resolve } from "../workspace/project/paths";
import { withBuiltinFiles } from "./builtin";

type Contents = string | Uint8Array;

export interface MemoryHost extends Host {
  /** Undefined contents remove the file. A service learns of either through `diskChanged` or `lookAtDisk`. */
  write(path: string, contents: Contents | undefined): void;
}

/**
 * Files by their paths, relative ones from `/`. It has no links and runs no program. The built-in files are those that
 * it holds under `/builtin`, or else those of another host: `memoryHost(files, nodeHost())`.
 */
export function memoryHost(initial: Readonly<Record<string, Contents>> = {}, builtin?: Host): MemoryHost {
  const files = new Map<string, Uint8Array>();
  const folders = new Map<string, Set<string>>();
  const stamps = new Map<string, number>();
  const kindOf = (path: string): FileInfo["kind"] | undefined =>
    files.has(path) ? "file" : folders.has(path) ? "folder" : undefined;

  function write(given: string, contents: Contents | undefined): void {
    const path = resolve("/", given);
    if (contents === undefined) files.delete(path);
    else files.set(path, typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
    for (const each of ancestors(path)) {
      stamps.set(each, (stamps.get(each) ?? 0) + 1);
      if (each === dirname(each)) break;
      const siblings = cached(folders, dirname(each), () => new Set<string>());
      if (kindOf(each)) siblings.add(each);
      else siblings.delete(each);
    }
  }

  for (const [path, contents] of Object.entries(initial)) write(path, contents);
  const host: Host = {
    platform: "memory",
    env: {},
    workingFolder: "/",
    homeFolder: "/",
    builtinFolder: "/builtin",
    now: () => performance.now(),
    stat(path) {
      const kind = kindOf(path);
      return kind && { kind, size: files.get(path)?.length ?? 0, stamp: String(stamps.get(path)) };
    },
    list: (folder) =>
      [...(folders.get(folder) ?? [])].map((path) => ({ name: basename(path), kind: kindOf(path) ?? "other" })),
    read: (path, maxBytes) => files.get(path)?.subarray(0, maxBytes) ?? { problem: "The file does not exist." },
    realPath: (path) => kindOf(path) && path,
  };
  return { ...(builtin ? withBuiltinFiles(host, builtin) : host), write };
}
