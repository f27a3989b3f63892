import { cached } from "../../state/lazy";
import { isIdentifier } from "../../syntax/characters";
import { holdsCoq } from "../../syntax/literate";
import type { Disk } from "../disk";
import { ancestors, basename, child, dirname, join } from "./paths";
import { WatchedDisk } from "./watched-disk";

export interface Listing {
  readonly files: ReadonlySet<string>;
  readonly folders: ReadonlySet<string>;
  /** Those of the files and folders that are symbolic links. */
  readonly links: ReadonlySet<string>;
  /** Why the folder could not be read. */
  readonly problem?: string;
}

export interface Subfolder {
  /** As reached from the top of the walk, links not resolved. */
  readonly path: string;
  readonly steps: readonly string[];
  readonly listing: Listing;
}

/** Ends the walk of a tree that is no project, such as a home folder. */
const MAX_WALKED_FOLDERS = 20_000;
const COPIES_AND_TOOLS = new Set(["_build", "_opam", "_darcs", "CVS", "node_modules"]);
/** Half the files of a compiled library, and of no interest. */
const BY_PRODUCT = /\.(?:glob|vos|vok|aux)$/;

/** Reads each folder once. Names are compared exactly, as Coq does even where the file system ignores case. */
export class Folders {
  private readonly listings = new Map<string, { readonly listing: Listing; readonly stamp: string }>();
  private readonly trees = new Map<string, Subfolder[]>();
  private readonly canonicalFolders = new Map<string, string>();

  /** Counts the times that sources or folders have come or gone, so that searches can be kept until then. */
  generation = 0;

  /** For what the projects themselves depend on. */
  readonly watched: WatchedDisk;

  constructor(readonly disk: Disk) {
    this.watched = new WatchedDisk(disk.host);
  }

  list(folder: string): Listing {
    return cached(this.listings, folder, () => ({
      stamp: this.disk.stamp(folder),
      listing: readListing(this.disk, this.disk.absolute(folder)),
    })).listing;
  }

  listed(): string[] {
    return [...this.listings.keys()];
  }

  isOutdated(folder: string): boolean {
    const known = this.listings.get(folder);
    if (known?.stamp !== this.disk.stamp(folder)) return true;
    return known.listing.problem !== undefined && !("problem" in this.disk.host.list(this.disk.absolute(folder)));
  }

  /** Reads folders again, and tells whether a source, a subfolder or a `dune` file has come or gone. */
  relist(folders: readonly string[]): boolean {
    const contentsOf = (listing: Listing): string =>
      [namesWithCoq(listing), [...listing.folders], [...listing.links], listing.files.has("dune") ? ["dune"] : []]
        .map((names) => names.sort().join("/"))
        .join("//");
    const changed = folders.filter((folder) => {
      const before = contentsOf(this.list(folder));
      this.listings.delete(folder);
      return contentsOf(this.list(folder)) !== before;
    });
    if (changed.length === 0) return false;
    this.trees.clear();
    this.canonicalFolders.clear();
    this.generation++;
    return true;
  }

  /** The walk of the folders whose names can be part of a library's. */
  libraryTree(top: string, limit = MAX_WALKED_FOLDERS): Subfolder[] {
    return cached(this.trees, `${limit} ${top}`, () => this.walk(top, (name) => isIdentifier(name), limit));
  }

  canonical(folder: string): string {
    return cached(this.canonicalFolders, folder, () => this.watched.canonical(folder));
  }

  /** Asks the disk once for each folder rather than for each file. */
  canonicalFile(path: string): string {
    const [folder, name] = [dirname(path), basename(path)];
    return this.list(folder).links.has(name) ? this.watched.canonical(path) : child(this.canonical(folder), name);
  }

  /** The ways to spell a file, from its folder's links all resolved to none. Coq keeps a linked file's own name. */
  *spellings(path: string): Generator<string> {
    const absolute = this.disk.absolute(path);
    for (const above of ancestors(dirname(absolute))) yield join(this.canonical(above), absolute.slice(above.length));
    yield this.canonicalFile(absolute);
  }

  /** A folder and those below it, shallowest first, each once: under its own name rather than a link's. */
  walk(
    top: string,
    enters: (name: string, path: string) => boolean = () => true,
    limit = MAX_WALKED_FOLDERS,
  ): Subfolder[] {
    const found: Subfolder[] = [];
    const seen = new Set<string>();
    const trees = [{ path: top, steps: [] as string[] }];
    for (const tree of trees) {
      const queue = [{ canonical: this.canonical(tree.path), ...tree }];
      for (const { path, steps, canonical } of queue) {
        if (found.length >= limit) return found;
        if (seen.has(canonical)) continue;
        seen.add(canonical);
        this.canonicalFolders.set(path, canonical);
        const listing = this.list(path);
        found.push({ path, steps, listing });
        for (const name of listing.folders) {
          if (name.startsWith(".") || COPIES_AND_TOOLS.has(name) || !enters(name, child(path, name))) continue;
          const below = { path: child(path, name), steps: [...steps, name] };
          if (listing.links.has(name)) trees.push(below);
          else queue.push({ canonical: child(canonical, name), ...below });
        }
      }
    }
    return found;
  }
}

function readListing({ host }: Disk, folder: string): Listing {
  const entries = host.list(folder);
  const listing = { files: new Set<string>(), folders: new Set<string>(), links: new Set<string>() };
  if ("problem" in entries) return { ...listing, ...entries };
  for (const { name, kind } of entries) {
    if (BY_PRODUCT.test(name)) continue;
    if (kind === "link") listing.links.add(name);
    const target = kind === "link" ? host.stat(child(folder, name))?.kind : kind;
    if (target === "file") listing.files.add(name);
    else if (target === "folder") listing.folders.add(name);
  }
  return listing;
}

export function sourceNames(listing: Listing): string[] {
  return [...listing.files].filter((name) => name.endsWith(".v") && !name.startsWith("."));
}

/** Those, and the Markdown and LaTeX files that coq-lsp checks, which nothing can require. */
export function namesWithCoq(listing: Listing): string[] {
  return [...listing.files].filter((name) => holdsCoq(name) && !name.startsWith("."));
}

/** The files of Coq under folders, each once, spelled from the path given. A path that is a file stands for itself. */
export function listSourceFiles(paths: readonly string[], disk: Disk): string[] {
  const folders = new Folders(disk);
  const filesUnder = (top: string): string[] =>
    folders.walk(top).flatMap(({ path, listing }) => namesWithCoq(listing).map((name) => join(path, name)));
  const byIdentity = new Map<string, string>();
  for (const file of paths.flatMap((path) => (disk.isFile(path) ? [path] : filesUnder(path).sort()))) {
    const identity = disk.canonical(file);
    if (!byIdentity.has(identity)) byIdentity.set(identity, file);
  }
  return [...byIdentity.values()];
}
