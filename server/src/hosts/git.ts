import { spawnSync } from "node:child_process";
import { basename, dirname, join, sep } from "node:path";
import type { FolderEntry, Host } from "../workspace/host";

/** Git could not do what was asked. The message is for the user. */
export class GitError extends Error {}

/** Runs a command of git that only reads. Undefined if it fails. */
function git(folder: string, words: readonly string[], input?: string): Buffer | undefined {
  // A repository's own settings could otherwise name a program to run.
  const { error, status, stdout } = spawnSync("git", ["--no-optional-locks", "-c", "core.fsmonitor=false", ...words], {
    cwd: folder,
    input,
    maxBuffer: Infinity,
    windowsHide: true,
  });
  return error || status !== 0 ? undefined : stdout;
}

function records(output: Buffer | undefined): string[] {
  return output?.toString().split("\0").slice(0, -1) ?? [];
}

/** Tells whether a path is one of these, or below one. */
function within(tops: Iterable<string>): (path: string) => boolean {
  const known = new Set(tops);
  const holds = (path: string): boolean => known.has(path) || (dirname(path) !== path && holds(dirname(path)));
  return holds;
}

function ignoredPaths(folder: string): string[] {
  const names = records(git(folder, ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"]));
  // In a folder that is itself ignored, git names that folder.
  return names.filter((name) => name !== "./").map((name) => join(folder, name.replace(/\/$/, "")));
}

/** Tells whether git ignores an absolute path below a folder. Outside a repository it ignores nothing. */
export function ignoredBelow(folder: string): (path: string) => boolean {
  return within(ignoredPaths(folder));
}

/** The contents of blobs, from one run of git. */
function readBlobs(root: string, ids: readonly string[]): Map<string, Uint8Array> {
  const output = git(root, ["cat-file", "--batch"], ids.map((id) => `${id}\n`).join("")) ?? Buffer.alloc(0);
  const blobs = new Map<string, Uint8Array>();
  for (let at = 0; at < output.length;) {
    const start = output.indexOf("\n", at) + 1;
    const [id = "", , size] = output.toString("latin1", at, start - 1).split(" ");
    if (size !== undefined) blobs.set(id, output.subarray(start, start + Number(size)));
    at = size === undefined ? start : start + Number(size) + 1;
  }
  return blobs;
}

export interface Revision {
  /** The top of the working tree. */
  readonly root: string;
  /** The files as they were. What git ignores, links, submodules and all outside the repository are as they are now. */
  readonly host: Host;
  readonly isIgnored: (path: string) => boolean;
}

/** A revision of the repository around a folder, read from git's store: nothing is checked out or written. */
export function revisionOf(disk: Host, folder: string, revision: string): Revision {
  const top = git(folder, ["rev-parse", "--show-toplevel"])
    ?.toString()
    .replace(/\r?\n$/, "");
  const root = top && disk.realPath(top);
  if (!root)
    throw new GitError(git(folder, ["--version"]) ? `${folder} is not in a git repository.` : "git cannot be run.");
  const verify = (name: string): string | undefined =>
    git(root, ["rev-parse", "--verify", "--quiet", "--end-of-options", name])?.toString().trim();
  const object = verify(revision);
  const tree = object && verify(`${object}^{tree}`);
  if (!tree) throw new GitError(`git knows no revision ${revision} here.`);

  const files = new Map<string, { id: string; size: number }>();
  const folders = new Map<string, FolderEntry[]>([[root, []]]);
  const ignored = ignoredPaths(root);
  const borrowed = [...ignored];
  for (const record of records(git(root, ["ls-tree", "-r", "-t", "-z", "--long", tree]))) {
    const tab = record.indexOf("\t");
    const [mode, type, id = "", size] = record.slice(0, tab).split(/ +/);
    const path = join(root, record.slice(tab + 1));
    if (type === "tree") folders.set(path, []);
    else if (type === "blob" && mode !== "120000") files.set(path, { id, size: Number(size) });
    else borrowed.push(path);
    if (folders.has(path) || files.has(path))
      folders.get(dirname(path))?.push({ name: basename(path), kind: type === "tree" ? "folder" : "file" });
  }
  const sources = [...files].flatMap(([path, { id }]) => (path.endsWith(".v") ? id : []));
  const blobs = readBlobs(root, sources);

  const isBorrowed = within(borrowed);
  const isStored = (path: string): boolean => files.has(path) || folders.has(path);
  const isOnDisk = (path: string): boolean => !isStored(path) && (!path.startsWith(root + sep) || isBorrowed(path));
  /** With the links of the disk followed, even to a file that only the revision has. */
  const real = (path: string): string =>
    isStored(path) || dirname(path) === path
      ? path
      : (disk.realPath(path) ?? join(real(dirname(path)), basename(path)));
  const host: Host = {
    ...disk,
    realPath: (path) => (isStored(real(path)) ? real(path) : isOnDisk(real(path)) ? disk.realPath(path) : undefined),
    stat(given) {
      const path = real(given);
      if (!isStored(path)) return isOnDisk(path) ? disk.stat(path) : undefined;
      return { kind: files.has(path) ? "file" : "folder", size: files.get(path)?.size ?? 0, stamp: tree };
    },
    list(given) {
      const path = real(given);
      const [stored, present] = [folders.get(path) ?? [], disk.list(path)];
      if ("problem" in present) return folders.has(path) ? stored : present;
      return [...stored, ...present.filter(({ name }) => isOnDisk(join(path, name)))];
    },
    read(given, maxBytes) {
      const path = real(given);
      const id = files.get(path)?.id;
      if (id === undefined) return isOnDisk(path) ? disk.read(path, maxBytes) : { problem: "The file does not exist." };
      const bytes = blobs.get(id) ?? readBlobs(root, [id]).get(id);
      return bytes?.subarray(0, maxBytes) ?? { problem: `git cannot read the file as it was in ${revision}.` };
    },
  };
  return { root, host, isIgnored: within(ignored) };
}
