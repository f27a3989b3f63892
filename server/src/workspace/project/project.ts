import { cached } from "../../state/lazy";
import type { ProjectDescription } from "./coq-arguments";
import type { Folders } from "./folders";
import type { InstalledCoq } from "./installation";
import { isStandard, newLoadPath, type InstalledLibraries } from "./installed-libraries";
import { LoadPath, splitName, type Entry, type Mapping } from "./load-path";
import { basename, dirname } from "./paths";
import { reportOn } from "./report";
import type { FileOptions, Installation, LibraryFile, Project, ProjectReport } from "./types";

/** What all the projects of a workspace share. */
export interface Surroundings {
  readonly folders: Folders;
  readonly noinit: boolean;
  /** For a library found through a link: its canonical path, and the path that gives it its name. */
  readonly linked: Map<string, string>;
  projectOf(path: string): MappedProject;
}

/** Maps a folder's own files to their base names, as Coq does with its working folder. */
export function workingFolder(folder: string): Mapping {
  return { folder, prefix: [], implicit: false, recursive: false, installed: false };
}

/** The arguments of `locate`, and the files that matched. */
interface Search {
  readonly from: string | undefined;
  readonly name: string;
  readonly found: readonly LibraryFile[];
}

function areSame(some: readonly LibraryFile[], others: readonly LibraryFile[]): boolean {
  return some.length === others.length && some.every(({ path }, index) => path === others[index]?.path);
}

export class MappedProject implements Project {
  readonly installation: Installation;
  readonly projectFile: string | undefined;
  private readonly loadPath: LoadPath;
  private readonly entries = new Map<string, Entry | undefined>();
  private readonly files = new WeakMap<Entry, LibraryFile>();
  /** By the path of the requiring file. */
  private readonly searches = new Map<string | undefined, Search[]>();

  constructor(
    private readonly coq: InstalledCoq,
    private readonly installed: InstalledLibraries,
    private readonly local: readonly Mapping[],
    private readonly description: ProjectDescription | undefined,
    private readonly surroundings: Surroundings,
  ) {
    this.installation = coq.installation;
    this.projectFile = description?.file;
    this.loadPath = newLoadPath(coq, local, surroundings.folders);
  }

  libraryName(path: string | undefined): string {
    return path === undefined ? "Top" : (this.entryOf(path)?.name.join(".") ?? basename(path, ".v"));
  }

  fileOptions(path: string | undefined): FileOptions {
    const owner = this.otherOwnerOf(path);
    if (owner) return owner.fileOptions(path);
    const entry = this.entryOf(path);
    const installed = entry?.mapping.installed ? entry : undefined;
    const description = installed ? undefined : this.description;
    const noinit =
      /^(?:Coq|Corelib)\.Init\./.test(this.libraryName(path)) ||
      description?.noinit ||
      (this.surroundings.noinit && !(installed && isStandard(installed))) ||
      (installed && this.installed.builtWithoutPrelude(installed));
    return {
      prelude: noinit ? undefined : this.prelude(installed ? this.installed.loadPath : this.loadPath),
      warnings: description?.warnings.join(",") ?? "",
      required: description?.required ?? [],
    };
  }

  locate(from: string | undefined, name: string, requiringPath: string | undefined): LibraryFile | undefined {
    const found = this.candidates(from, name, requiringPath);
    const searches = cached(this.searches, requiringPath, () => []);
    const earlier = searches.findIndex((each) => each.name === name && each.from === from);
    searches[earlier < 0 ? searches.length : earlier] = { from, name, found };
    // Before 8.15 an ambiguous name was not an error.
    return found.length === 1 || this.installation.version < 815 ? found[0] : undefined;
  }

  relocate(): Set<string | undefined> {
    const requirers = new Set<string | undefined>();
    for (const [path, searches] of this.searches) {
      const kept = searches.filter(({ from, name, found }) => areSame(this.candidates(from, name, path), found));
      if (kept.length < searches.length) requirers.add(path);
      this.searches.set(path, kept);
    }
    return requirers;
  }

  candidates(from: string | undefined, name: string, requiringPath: string | undefined): LibraryFile[] {
    const byOwner = this.otherOwnerOf(requiringPath)?.candidates(from, name, requiringPath);
    if (byOwner?.length) return byOwner;
    const requirer = this.entryOf(requiringPath);
    if (requiringPath !== undefined && !requirer && from === undefined) {
      const beside = new LoadPath(
        [workingFolder(this.surroundings.folders.canonical(dirname(requiringPath)))],
        this.surroundings.folders,
        true,
      );
      const found = beside.exactMatches(splitName(name));
      if (found.some((entry) => basename(entry.path) !== basename(requiringPath))) return this.filesOf(found);
    }
    for (const [root, steps] of this.readings(from === undefined ? undefined : splitName(from), splitName(name))) {
      const found = requirer?.mapping.installed
        ? this.installed.matches(root, steps, requirer)
        : this.loadPath.matches(root, steps, requirer?.path);
      if (found.length > 0) return this.filesOf(found);
    }
    return [];
  }

  searched(): string[] {
    return this.loadPath.latestFirst.map((mapping) => {
      if (this.isBuiltin(mapping)) return "the built-in interface files";
      return mapping.prefix.length === 0 ? mapping.folder : `${mapping.folder} (as ${mapping.prefix.join(".")})`;
    });
  }

  libraries(): LibraryFile[] {
    const all = this.filesOf(this.loadPath.latestFirst.flatMap((mapping) => this.loadPath.entries(mapping)));
    const names = new Set<string>();
    return all.filter((file) => !names.has(file.name) && names.add(file.name));
  }

  ownFiles(): string[] {
    return this.filesOf(this.local.flatMap((mapping) => this.loadPath.entries(mapping)))
      .map((file) => file.path)
      .sort();
  }

  report(path?: string): ProjectReport {
    const unmappedFile = path !== undefined && !this.entryOf(path)?.mapping.recursive ? path : undefined;
    return reportOn(this.coq, this.loadPath, this.description, this.surroundings.folders, unmappedFile);
  }

  /** The names to try for a `Require`, since the standard library's root differs between versions. */
  private readings(root: string[] | undefined, name: string[]): [string[] | undefined, string[]][] {
    const first = root ? root[0] : name.length > 1 ? name[0] : undefined;
    const under = (other: string): [string[] | undefined, string[]] =>
      root ? [[other, ...root.slice(1)], name] : [undefined, [other, ...name.slice(1)]];
    if (this.installation.builtin && (first === "Stdlib" || first === "Corelib")) return [[root, name], under("Coq")];
    if (this.coq.library?.coreName !== "Corelib") return [[root, name]];
    if (first !== "Coq")
      return root
        ? [[root, name]]
        : [
            [root, name],
            [["Stdlib"], name],
          ];
    const second = [...(root ?? []), ...name][1] ?? "";
    return [under(["Init", "Setoids", "Ltac"].includes(second) ? "Corelib" : "Stdlib")];
  }

  private prelude(loadPath: LoadPath): LibraryFile | undefined {
    return this.filesOf(loadPath.matches(undefined, [this.coq.library?.coreName ?? "Coq", "Init", "Prelude"]))[0];
  }

  /** A file that this project only borrows is compiled with the options of its own project. */
  private otherOwnerOf(path: string | undefined): MappedProject | undefined {
    if (path === undefined || this.entryOf(path)?.mapping.installed) return undefined;
    const owner = this.surroundings.projectOf(path);
    const isPeer = owner !== this && owner.coq === this.coq && owner.projectFile !== undefined;
    return isPeer && owner.libraryName(path) === this.libraryName(path) ? owner : undefined;
  }

  private entryOf(path: string | undefined): Entry | undefined {
    if (path === undefined) return undefined;
    const known = this.entries.get(path);
    if (known) return known;
    const entry = this.loadPath.entryOf(this.surroundings.linked.get(path) ?? path) ?? this.loadPath.entryOf(path);
    this.entries.set(path, entry);
    return entry;
  }

  /** Each file once, however many links lead to it. */
  private filesOf(entries: readonly Entry[]): LibraryFile[] {
    if (entries.length < 2) return entries.map((entry) => this.fileOf(entry));
    const files = new Map<string, LibraryFile>();
    for (const entry of entries) {
      const file = this.fileOf(entry);
      if (!files.has(file.path) || file.path === entry.path) files.set(file.path, file);
    }
    return [...files.values()];
  }

  private fileOf(entry: Entry): LibraryFile {
    const known = this.files.get(entry);
    if (known) return known;
    const path = this.surroundings.folders.canonicalFile(entry.path);
    const own = this.loadPath.entryAt(path);
    // The canonical path is the first spelling that `entryOf` would try.
    if (own && !this.surroundings.linked.has(path)) this.entries.set(path, own);
    if (path !== entry.path && !own) this.surroundings.linked.set(path, entry.path);
    const file = { path, name: entry.name.join("."), builtin: this.isBuiltin(entry.mapping) };
    // A link may come to lead elsewhere.
    if (path === entry.path) this.files.set(entry, file);
    return file;
  }

  private isBuiltin(mapping: Mapping): boolean {
    return this.installation.builtin && mapping.folder === this.coq.library?.core;
  }
}
