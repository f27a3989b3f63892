import { cached } from "../../state/lazy";
import { isIdentifier } from "../../syntax/characters";
import { withoutEnding } from "../../syntax/literate";
import { namesWithCoq, sourceNames, type Folders, type Subfolder } from "./folders";
import { child, dirname, stepsBelow } from "./paths";

/** A folder bound to a logical name, as by `-Q` or `-R`. */
export interface Mapping {
  /** Canonical. */
  readonly folder: string;
  readonly prefix: readonly string[];
  /** `-R`: its libraries can be required by a partial name with no `From`. */
  readonly implicit: boolean;
  readonly recursive: boolean;
  readonly installed: boolean;
  /** It holds the built-in files, which keep their names even below a folder that a project maps. */
  readonly builtin?: boolean;
  /** The folder under `_build` that holds the files generated for this one. */
  readonly generated?: string;
  /** Whether a file below the folder is left out, given by the folders that lead to it and its base name. */
  readonly omits?: (steps: readonly string[], base: string) => boolean;
}

/** A source file's place on a load path. */
export interface Entry {
  /** As reached from the mapping's folder. */
  readonly path: string;
  readonly name: readonly string[];
  readonly mapping: Mapping;
}

export const splitName = (name: string): string[] => (name === "" ? [] : name.split("."));

export const startsWith = (whole: readonly string[], start: readonly string[]): boolean =>
  start.every((step, index) => whole[index] === step);

export const endsWith = (whole: readonly string[], end: readonly string[]): boolean =>
  end.every((step, index) => whole[whole.length - end.length + index] === step);

/** Coq's load path over `.v` files. Mappings come in the order in which Coq adds them: a later one wins. */
export class LoadPath {
  readonly latestFirst: readonly Mapping[];
  private readonly naming: readonly Mapping[];
  private searches = { generation: 0, found: new Map<string, readonly Entry[]>() };

  constructor(
    mappings: readonly Mapping[],
    private readonly folders: Folders,
    /** Whether one mapping's match hides another's, rather than being ambiguous with it. */
    private readonly laterMappingHides: boolean,
  ) {
    this.latestFirst = [...mappings].reverse();
    this.naming = [...new Set([...mappings.filter(({ builtin }) => builtin), ...this.latestFirst])];
  }

  /** The name that the load path gives to a file, which need not exist. */
  entryAt(path: string): Entry | undefined {
    const folder = dirname(path);
    const base = withoutEnding(path.slice(folder.length).replace(/^[\\/]/, ""));
    for (const mapping of this.naming) {
      const steps =
        (mapping.generated === undefined ? undefined : stepsBelow(mapping.generated, folder)) ??
        stepsBelow(mapping.folder, folder);
      if (
        steps &&
        (mapping.recursive ? steps.every(isIdentifier) : steps.length === 0) &&
        !mapping.omits?.(steps, base)
      ) {
        return { path, name: [...mapping.prefix, ...steps, base], mapping };
      }
    }
    return undefined;
  }

  /**
   * What `From root Require name` finds. Coq refuses the command unless that is exactly one file. The requiring file
   * is never found, since Coq looks among compiled files and has not compiled that one yet.
   */
  matches(root: readonly string[] | undefined, name: readonly string[], requiringPath?: string): readonly Entry[] {
    if (this.searches.generation !== this.folders.generation)
      this.searches = { generation: this.folders.generation, found: new Map() };
    const found = cached(this.searches.found, `${root?.join(".")} ${name.join(".")}`, () => this.search(root, name));
    return found.some(({ path }) => path === requiringPath) ? this.search(root, name, requiringPath) : found;
  }

  private search(root: readonly string[] | undefined, name: readonly string[], leftOut?: string): Entry[] {
    const isOther = (entry: Entry): boolean => entry.path !== leftOut;
    const exact = this.exactMatches(root ? root.concat(name) : name).filter(isOther);
    if (exact.length > 0) return exact;
    return this.firstMatches((mapping) =>
      root || mapping.implicit ? this.partialMatches(mapping, root, name).filter(isOther) : [],
    );
  }

  /** A file's place on the load path, under whichever of its spellings has one. */
  entryOf(path: string): Entry | undefined {
    for (const spelling of this.folders.spellings(path)) {
      const entry = this.entryAt(spelling);
      if (entry) return entry;
    }
    return undefined;
  }

  exactMatches(name: readonly string[]): Entry[] {
    return this.firstMatches((mapping) => {
      const steps = name.slice(mapping.prefix.length, -1);
      if (name.length <= mapping.prefix.length || !startsWith(name, mapping.prefix)) return [];
      for (const top of foldersOf(mapping)) {
        const folder = this.descend(top, steps);
        const file = `${name.at(-1)}.v`;
        if (folder !== undefined && this.folders.list(folder).files.has(file)) {
          return this.unlessRemapped({ path: child(folder, file), name, mapping });
        }
      }
      return [];
    });
  }

  /** The files of one mapping whose name starts with `root` and ends with `name`. */
  partialMatches(mapping: Mapping, root: readonly string[] | undefined = [], name: readonly string[]): Entry[] {
    if (!startsWith(root, mapping.prefix) && !startsWith(mapping.prefix, root)) return [];
    const file = `${name.at(-1)}.v`;
    const fits = (entry: Entry): boolean =>
      entry.name.length >= root.length + name.length && endsWith(entry.name, name);
    for (const top of foldersOf(mapping)) {
      const found = this.entriesUnder(mapping, top, root.slice(mapping.prefix.length), file).filter(fits);
      if (found.length > 0) return found;
    }
    return [];
  }

  /** Every source file of a mapping, or of one of its subfolders. */
  entries(mapping: Mapping, steps: readonly string[] = []): Entry[] {
    return this.entriesUnder(mapping, mapping.folder, steps);
  }

  /** The Markdown and LaTeX files with Coq in the folders of a mapping. */
  documents({ folder, recursive }: Mapping): string[] {
    return this.subfolders(folder, recursive).flatMap(({ path, listing }) =>
      namesWithCoq(listing).flatMap((name) => (name.endsWith(".v") ? [] : child(path, name))),
    );
  }

  private entriesUnder(mapping: Mapping, top: string, start: readonly string[], onlyFile?: string): Entry[] {
    const folder = this.descend(top, start);
    if (folder === undefined) return [];
    const entries: Entry[] = [];
    const subfolders = this.subfolders(folder, mapping.recursive);
    for (const { path, steps, listing } of onlyFile === undefined ? subfolders : holding(subfolders, onlyFile)) {
      for (const file of onlyFile === undefined ? sourceNames(listing) : [onlyFile]) {
        const name = [...mapping.prefix, ...start, ...steps, file.slice(0, -".v".length)];
        entries.push(...this.unlessRemapped({ path: child(path, file), name, mapping }));
      }
    }
    return entries;
  }

  private firstMatches(matchesIn: (mapping: Mapping) => Entry[]): Entry[] {
    const found: Entry[] = [];
    for (const mapping of this.latestFirst) {
      if (found[0] && (this.laterMappingHides || found[0].mapping.installed !== mapping.installed)) break;
      found.push(...matchesIn(mapping));
    }
    return found;
  }

  /** A folder has one name only: that of the last mapping that covers it. */
  private unlessRemapped(entry: Entry): Entry[] {
    return this.entryAt(entry.path)?.mapping === entry.mapping ? [entry] : [];
  }

  private descend(top: string, steps: readonly string[]): string | undefined {
    let folder = top;
    for (const step of steps) {
      if (!this.folders.list(folder).folders.has(step)) return undefined;
      folder = child(folder, step);
    }
    return folder;
  }

  private subfolders(folder: string, recursive: boolean): Subfolder[] {
    if (!recursive) return [{ path: folder, steps: [], listing: this.folders.list(folder) }];
    return this.folders.libraryTree(folder);
  }
}

const subfoldersByFile = new WeakMap<readonly Subfolder[], Map<string, Subfolder[]>>();

function holding(subfolders: readonly Subfolder[], file: string): Subfolder[] {
  const byFile = cached(subfoldersByFile, subfolders, () => {
    const index = new Map<string, Subfolder[]>();
    for (const subfolder of subfolders)
      for (const name of sourceNames(subfolder.listing)) cached(index, name, () => []).push(subfolder);
    return index;
  });
  return byFile.get(file) ?? [];
}

function foldersOf(mapping: Mapping): string[] {
  return mapping.generated === undefined ? [mapping.folder] : [mapping.folder, mapping.generated];
}
