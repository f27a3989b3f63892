// Versions of a repository, read from git's store: nothing is checked out or written.
import { basename, dirname, join, sep } from "node:path";
import type { Omission, SourceFile } from "../index";
import { holdsCoq } from "../syntax/literate";
import type { FolderEntry, Host } from "../workspace/host";
import { git, GitError, ignoredPaths, records, repositoryRoot, within } from "./git";

const [LINK, SUBMODULE] = ["120000", "160000"];

interface Entry {
  readonly mode: string;
  readonly id: string;
}

/** What a revision or the index holds, by absolute path. It lists no folders. */
type Tree = ReadonlyMap<string, Entry>;

function objectNamed(root: string, name: string, shown = name): string {
  const words = ["rev-parse", "--verify", "--quiet", "--end-of-options", name];
  return git(root, words, undefined, `git knows no revision ${shown} here.`).toString().trim();
}

function treeOf(root: string, revision: string): Tree {
  const tree = objectNamed(root, `${objectNamed(root, revision)}^{tree}`, revision);
  return new Map(
    records(root, ["ls-tree", "-r", "-z", tree]).map((record) => {
      const tab = record.indexOf("\t");
      const [mode = "", , id = ""] = record.slice(0, tab).split(" ");
      return [join(root, record.slice(tab + 1)), { mode, id }];
    }),
  );
}

/** The index, and those of its files that a sparse checkout leaves out. */
function indexOf(disk: Host, root: string): { index: Tree; leftOut: Set<string> } {
  const [index, leftOut] = [new Map<string, Entry>(), new Set<string>()];
  for (const record of records(root, ["ls-files", "-z", "--stage", "-t"])) {
    const tab = record.indexOf("\t");
    const [status, mode = "", id = ""] = record.slice(0, tab).split(" ");
    const path = join(root, record.slice(tab + 1));
    index.set(path, { mode, id });
    if (status === "S" && !disk.stat(path)) leftOut.add(path);
  }
  return { index, leftOut };
}

/** The contents of some files, from one run of git. */
function readBlobs(root: string, files: readonly (readonly [path: string, Entry])[]): Map<string, Uint8Array> {
  const output = git(root, ["cat-file", "--batch"], files.map(([, { id }]) => `${id}\n`).join(""));
  let at = 0;
  return new Map(
    files.map(([path]) => {
      const start = output.indexOf("\n", at) + 1;
      const [, , size] = output.toString("latin1", at, start - 1).split(" ");
      if (size === undefined)
        throw new GitError(`git does not have the earlier text of ${path}. Is this a partial clone?`);
      at = start + Number(size) + 1;
      return [path, output.subarray(start, at - 1)];
    }),
  );
}

function foldersOf(root: string, files: Iterable<string>): Map<string, FolderEntry[]> {
  const folders = new Map<string, FolderEntry[]>([[root, []]]);
  const add = (path: string, kind: FolderEntry["kind"]): void => {
    const parent = dirname(path);
    if (!folders.has(parent)) add(parent, "folder");
    if (kind === "folder") folders.set(path, []);
    folders.get(parent)?.push({ name: basename(path), kind });
  };
  for (const path of files) add(path, "file");
  return folders;
}

/** The files of a tree. What git ignores, links, submodules and all outside the repository are as on the disk. */
function hostOf(disk: Host, root: string, tree: Tree, ignored: readonly string[]): Host {
  const isFile = ({ mode }: Entry): boolean => mode !== LINK && mode !== SUBMODULE;
  const files = new Map([...tree].filter(([, entry]) => isFile(entry)));
  const borrowed = [...tree.keys()].filter((path) => !files.has(path));
  const folders = foldersOf(root, tree.keys());
  for (const [folder, entries] of folders)
    folders.set(
      folder,
      entries.filter(({ name, kind }) => kind === "folder" || files.has(join(folder, name))),
    );
  const blobs = readBlobs(
    root,
    [...files].filter(([path]) => holdsCoq(path)),
  );

  const isBorrowed = within([...ignored, ...borrowed]);
  const isStored = (path: string): boolean => files.has(path) || folders.has(path);
  const isOnDisk = (path: string): boolean => !isStored(path) && (!path.startsWith(root + sep) || isBorrowed(path));
  /** With the links of the disk followed, even to a file that only the tree has. */
  const real = (path: string): string =>
    isStored(path) || dirname(path) === path
      ? path
      : (disk.realPath(path) ?? join(real(dirname(path)), basename(path)));
  return {
    ...disk,
    realPath: (path) => (isStored(real(path)) ? real(path) : isOnDisk(real(path)) ? disk.realPath(path) : undefined),
    stat(given) {
      const path = real(given);
      if (!isStored(path)) return isOnDisk(path) ? disk.stat(path) : undefined;
      return { kind: files.has(path) ? "file" : "folder", size: blobs.get(path)?.length ?? 0, stamp: "stored" };
    },
    list(given) {
      const path = real(given);
      const [stored, present] = [folders.get(path) ?? [], disk.list(path)];
      if ("problem" in present) return folders.has(path) ? stored : present;
      return [...stored, ...present.filter(({ name }) => isOnDisk(join(path, name)))];
    },
    read(given, maxBytes) {
      const path = real(given);
      const entry = files.get(path);
      const bytes = entry && (blobs.get(path) ?? readBlobs(root, [[path, entry]]).get(path));
      if (bytes) return bytes.subarray(0, maxBytes);
      return isOnDisk(path) ? disk.read(path, maxBytes) : { problem: "The file does not exist." };
    },
  };
}

function submodulesIn(before: Tree, after: Tree, isEdited: (path: string) => boolean): Omission[] {
  const paths = new Set([...before, ...after].flatMap(([path, { mode }]) => (mode === SUBMODULE ? path : [])));
  return [...paths].map((path) => {
    const mayHaveChanged = before.get(path)?.id !== after.get(path)?.id || isEdited(path);
    return {
      file: path,
      mayHaveChanged,
      reason: `it is a submodule, which has ${mayHaveChanged ? "" : "not "}changed`,
    };
  });
}

export interface Revisions {
  /** The top of the working tree. */
  readonly root: string;
  readonly before: Host;
  readonly after: Host;
  readonly isIgnored: (path: string) => boolean;
  readonly omissions: readonly Omission[];
}

/** The ends of `OLD`, `OLD..NEW` or `OLD...NEW`, as git reads them. With no new one, that is the working tree. */
function endsOf(root: string, range: string): [old: string, current: string | undefined] {
  const [, left, dots, right] = /^(.*?)(\.{2,3})(.*)$/s.exec(range) ?? [];
  if (dots === undefined) return [range, undefined];
  const [old, current] = [left || "HEAD", right || "HEAD"];
  if (dots === "..") return [old, current];
  const words = ["merge-base", objectNamed(root, old), objectNamed(root, current)];
  return [git(root, words, undefined, `${old} and ${current} have no common ancestor.`).toString().trim(), current];
}

/** Two versions of the repository around a folder. */
export function revisionsOf(disk: Host, folder: string, range: string): Revisions {
  const root = repositoryRoot(folder);
  const [old, current] = endsOf(root, range);
  const ignored = ignoredPaths(root);
  const before = treeOf(root, old);
  const open = (tree: Tree): Host => hostOf(disk, root, tree, ignored);
  if (current !== undefined) {
    const after = treeOf(root, current);
    const isListed = within(ignored);
    const isIgnored = (path: string): boolean => !after.has(path) && isListed(path);
    return {
      root,
      before: open(before),
      after: open(after),
      isIgnored,
      omissions: submodulesIn(before, after, () => false),
    };
  }
  const { index, leftOut } = indexOf(disk, root);
  const isEdited = (path: string): boolean =>
    records(root, ["--literal-pathspecs", "diff-files", "-z", "--name-only", "--ignore-submodules=none", "--", path])
      .length > 0;
  const unseen = [...leftOut].filter((path) => holdsCoq(path) && before.get(path)?.id !== index.get(path)?.id);
  return {
    root,
    before: open(new Map([...before].filter(([path]) => !leftOut.has(path)))),
    after: disk,
    isIgnored: within(ignored),
    omissions: [
      ...submodulesIn(before, index, isEdited),
      ...unseen.map((path) => ({
        file: path,
        mayHaveChanged: true,
        reason: "it has changed, and is outside the sparse checkout",
      })),
    ],
  };
}

/** The files that git follows, and what is left out. Of all that git ignores, only a path that was `asked` for is named. */
export function followedAmong(
  { isIgnored, omissions }: Revisions,
  found: readonly SourceFile[],
  asked: readonly string[],
): { files: string[]; omissions: Omission[] } {
  const ignored = asked.filter((path) => {
    const isBelow = within([path]);
    const below = found.filter(({ canonical }) => isBelow(canonical));
    return isIgnored(path) || (below.length > 0 && below.every(({ canonical }) => isIgnored(canonical)));
  });
  const reason = "git ignores its sources, so they have no earlier version";
  return {
    files: found.flatMap(({ file, canonical }) => (isIgnored(canonical) ? [] : file)),
    omissions: [...ignored.map((file) => ({ file, reason, mayHaveChanged: true })), ...omissions],
  };
}
