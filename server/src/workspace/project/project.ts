import { cached } from "../../state/lazy";
import { withoutEnding } from "../../syntax/literate";
import { supports } from "../../syntax/versions";
import { addOptions, emptyFolderAdvice, installAdvice, ownProjectAdvice } from "./advice";
import type { FolderOption, ProjectDescription } from "./coq-arguments";
import type { Folders } from "./folders";
import { rootOf, type Guess, type Inference, type InferredLoadPath } from "./inference";
import type { InstalledCoq } from "./installation";
import { isStandard, nearest, newLoadPath, STANDARD_ROOTS, type InstalledLibraries } from "./installed-libraries";
import type { Leads } from "./leads";
import { LoadPath, type Entry, type Mapping } from "./load-path";
import { basename, child, dirname, resolve } from "./paths";
import { reportOn } from "./report";
import { splitRequire, type Require } from "./requires";
import { toplevelOf } from "./toplevel";
import type { FileOptions, Installation, LibraryFile, Problem, Project, ProjectReport, Toplevel } from "./types";

/** What all the projects of a workspace share. */
export interface Surroundings {
  readonly folders: Folders;
  readonly noinit: boolean;
  /** For a library found through a link: its canonical path, and the path that gives it its name. */
  readonly linked: Map<string, string>;
  readonly inference: Inference;
  readonly leads: Leads;
  projectOf(path: string): MappedProject;
  installedProject(coq: InstalledCoq): MappedProject;
}

/** Maps a folder's own files to their base names, as Coq does with its working folder. */
export function workingFolder(folder: string): Mapping {
  return { folder, prefix: [], implicit: false, recursive: false, installed: false };
}

export class MappedProject implements Project {
  readonly installation: Installation;
  readonly projectFile: string | undefined;
  private readonly loadPath: LoadPath;
  /** Under `-boot`, the mappings alone. The installed libraries then only stand in for those that a build would map. */
  private readonly bootPath: LoadPath | undefined;
  private readonly entries = new Map<string, Entry | undefined>();
  /** By the path of the requiring file: for each of its searches, whether it would still find the same. */
  private readonly searches = new Map<string | undefined, Map<string, () => boolean>>();

  constructor(
    private readonly coq: InstalledCoq,
    private readonly libraryOptions: InstalledLibraries,
    private readonly local: readonly Mapping[],
    private readonly description: ProjectDescription | undefined,
    /** Set where nothing gives a load path. */
    private readonly inferred: InferredLoadPath | undefined,
    private readonly surroundings: Surroundings,
  ) {
    this.installation = coq.installation;
    this.projectFile = description?.file;
    this.loadPath = newLoadPath(coq, local, surroundings.folders);
    this.bootPath = description?.boot ? newLoadPath({ ...coq, mappings: [] }, local, surroundings.folders) : undefined;
  }

  get installed(): Project {
    return this.surroundings.installedProject(this.coq);
  }

  isInstalled(path: string | undefined): boolean {
    return this.entryOf(path)?.mapping.installed ?? false;
  }

  libraryName(path: string | undefined): string {
    return path === undefined ? "Top" : (this.entryOf(path)?.name.join(".") ?? withoutEnding(basename(path)));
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
      (installed && this.libraryOptions.builtWithoutPrelude(installed));
    return {
      prelude: noinit ? undefined : this.prelude(installed ? this.libraryOptions.loadPath : this.loadPath),
      warnings: description?.warnings.join(",") ?? "",
      required: description?.required ?? [],
      ...(description?.preamble.length && { preamble: description.preamble.join("\n") }),
      ...(description?.unknown !== undefined && { unknown: description.unknown }),
    };
  }

  locate(from: string | undefined, name: string, requiringPath: string | undefined): LibraryFile | undefined {
    const found = this.noted(requiringPath, `${from} ${name}`, () => this.candidates(from, name, requiringPath));

    return found.length === 1 || !supports(this.installation, "ambiguousRequireFails") ? found[0] : undefined;
  }

  locateLoaded(name: string, loadingPath: string | undefined): string | undefined {
    const { folders } = this.surroundings;
    const file = name.endsWith(".v") ? name : `${name}.v`;
    const search = (): string | undefined => {
      const working = this.local.filter(({ recursive }) => !recursive).map(({ folder }) => folder);
      const beside = loadingPath === undefined ? [] : [dirname(loadingPath)];
      const mapped = this.loadPath.latestFirst.flatMap(({ folder, recursive }) =>
        recursive ? folders.libraryTree(folder).map(({ path }) => path) : folder,
      );
      // A name that starts with a dot is taken from the folder in which Coq runs, and any other from the load path.
      const path = (/^\.\.?[\\/]/.test(file) ? [...working, ...beside] : [...beside, ...mapped])
        .map((folder) => resolve(folder, file))
        .find((each) => folders.list(dirname(each)).files.has(basename(each)));
      return path && folders.canonicalFile(path);
    };
    return this.noted(loadingPath, file, search);
  }

  private noted<T>(requiringPath: string | undefined, question: string, search: () => T): T {
    const found = search();
    const holds = (): boolean => JSON.stringify(search()) === JSON.stringify(found);
    cached(this.searches, requiringPath, () => new Map<string, () => boolean>()).set(question, holds);
    return found;
  }

  relocate(): Set<string | undefined> {
    const requirers = new Set<string | undefined>();
    for (const [path, searches] of this.searches)
      if (![...searches.values()].every((holds) => holds())) requirers.add(path);
    for (const path of requirers) this.searches.delete(path);
    return requirers;
  }

  candidates(from: string | undefined, name: string, requiringPath: string | undefined): LibraryFile[] {
    const byOwner = this.otherOwnerOf(requiringPath)?.candidates(from, name, requiringPath);
    if (byOwner?.length) return byOwner;
    const require = splitRequire(from, name);
    const found = this.matches(require, requiringPath);
    // What was typed since the load path was inferred is not on it.
    const path = found.length === 0 && this.inferred ? this.guess(require, requiringPath)?.path : undefined;
    if (path === undefined) return this.filesOf(found);
    const canonical = this.surroundings.folders.canonicalFile(path);
    return [{ path: canonical, name: this.libraryName(path), builtin: false, installed: false }];
  }

  /** What a `Require` finds on the load path, or beside a file that is not on it. */
  matches({ from, name }: Require, requiringPath?: string): readonly Entry[] {
    const { folders } = this.surroundings;
    const requirer = this.entryOf(requiringPath);
    if (requiringPath !== undefined && !requirer && from === undefined) {
      const beside = new LoadPath([workingFolder(folders.canonical(dirname(requiringPath)))], folders, true);
      const found = beside.exactMatches(name);
      if (found.some((entry) => basename(entry.path) !== basename(requiringPath))) return found;
    }
    const own = requirer?.mapping.installed ? undefined : this.bootPath?.matches(from, name, requirer?.path);
    if (own?.length) return own;
    for (const [root, steps] of this.readings(from, name)) {
      const found = requirer?.mapping.installed
        ? this.libraryOptions.matches(root, steps, requirer)
        : this.loadPath.matches(root, steps, requirer?.path);
      if (found.length > 0) return this.inferred && requirer ? nearest(found, requirer) : found;
    }
    return [];
  }

  /** False for a name that starts as those of some other library do. */
  mayBeOwn(require: Require): boolean {
    const root = rootOf(require);
    const holds = ({ folder, prefix }: Mapping): boolean =>
      prefix.length > 0 ? prefix[0] === root : this.surroundings.folders.list(folder).folders.has(root);
    if (this.inferred?.foreign.includes(root)) return false;
    return (!require.from && require.name.length === 1) || !(STANDARD_ROOTS.has(root) || this.coq.mappings.some(holds));
  }

  private guess(require: Require, requiringPath: string | undefined): Guess | undefined {
    const mayGuess = requiringPath !== undefined && !this.isInstalled(requiringPath) && this.mayBeOwn(require);
    return mayGuess ? this.surroundings.inference.guess(require, requiringPath) : undefined;
  }

  whyNotFound(from: string | undefined, name: string, requiringPath: string | undefined): Problem {
    const written = from === undefined ? name : `${name} with prefix ${from}`;
    const several = this.candidates(from, name, requiringPath).map((file) => file.name);
    if (several.length > 1)
      return {
        message: `The library name ${written} matches several files: ${several.join(", ")}.`,
        advice: "Write its full name.",
      };
    const require = splitRequire(from, name);
    const guess = this.guess(require, requiringPath);
    const entry = guess && this.entryOf(guess.path);
    const { folders } = this.surroundings;
    const byInstalledFile = this.isInstalled(requiringPath);
    const mapped = byInstalledFile || this.inferred ? [] : this.local;
    const advice =
      emptyFolderAdvice(require, mapped, folders) ??
      (entry?.mapping.recursive
        ? `The file ${basename(entry.path)} is the library ${entry.name.join(".")} here: require it by that name.`
        : (ownProjectAdvice(require, mapped, guess?.path, folders) ??
          (guess && requiringPath !== undefined
            ? addOptions([guess.option], dirname(requiringPath), this.projectFile)
            : installAdvice(require, this.coq, folders, byInstalledFile))));
    return { message: `Cannot find the source of library ${written}.`, advice };
  }

  inferredFor(from: string | undefined, name: string, requiringPath: string | undefined): Problem | undefined {
    if (!this.inferred || requiringPath === undefined) return undefined;
    const file = this.locate(from, name, requiringPath);
    const isBeside = from === undefined && file?.path === child(dirname(requiringPath), `${name}.v`);
    if (!file || file.installed || isBeside) return undefined;
    const require = splitRequire(from, name);
    const known = this.matches(require, requiringPath)[0]?.mapping;
    if (known && !known.recursive) return undefined;
    const options = known ? this.inferred.options : [this.guess(require, requiringPath)?.option ?? []].flat();
    return this.inferredProblem(options, requiringPath);
  }

  private inferredProblem(options: readonly FolderOption[], path: string): Problem {
    return {
      message: "No project file gives the load path, so it is inferred from the Require commands.",
      advice: addOptions(options, this.surroundings.folders.canonical(dirname(path)), this.projectFile),
    };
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
    return this.filesOf(this.local.flatMap((mapping) => (mapping.installed ? [] : this.loadPath.entries(mapping))))
      .map((file) => file.path)
      .sort();
  }

  ownDocuments(): string[] {
    return this.local.flatMap((mapping) => (mapping.installed ? [] : this.loadPath.documents(mapping)));
  }

  toplevel(path: string | undefined): Toplevel | Problem {
    const { local, description, installation, surroundings } = this;
    const file = { path, name: this.libraryName(path), options: this.fileOptions(path) };
    return toplevelOf(file, { local, description, installation }, surroundings.leads, surroundings.folders.disk);
  }

  report(path?: string): ProjectReport {
    const options = this.inferred?.options ?? [];
    const mapping = this.entryOf(path)?.mapping;
    const isUnmapped = path !== undefined && options.length === 0 && !mapping?.recursive && !mapping?.generated;
    const report = reportOn(
      this.coq,
      this.loadPath,
      this.description,
      this.surroundings.folders,
      isUnmapped ? path : undefined,
    );
    if (!options[0]) return report;
    return {
      ...report,
      problems: [...report.problems, this.inferredProblem(options, path ?? child(options[0].folder, "Top.v"))],
    };
  }

  /** The names to try for a `Require`, since the standard library's root differs between versions. */
  private readings(root: Require["from"], name: Require["name"]): [Require["from"], Require["name"]][] {
    const first = root ? root[0] : name.length > 1 ? name[0] : undefined;
    const under = (other: string): [Require["from"], Require["name"]] =>
      root ? [[other, ...root.slice(1)], name] : [undefined, [other, ...name.slice(1)]];
    // Coq's library stands in for Rocq's where the version is set to 9.
    const standsIn =
      this.installation.builtin || (this.coq.library?.coreName === "Coq" && supports(this.installation, "rocq"));
    if (standsIn && (first === "Stdlib" || first === "Corelib")) return [[root, name], under("Coq")];
    if (this.coq.library?.coreName !== "Corelib" || (root && first !== "Coq")) return [[root, name]];
    if (first !== "Coq")
      return [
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
    const files = new Map<string, LibraryFile>();
    for (const entry of entries) {
      const file = this.fileOf(entry);
      if (!files.has(file.path) || file.path === entry.path) files.set(file.path, file);
    }
    return [...files.values()];
  }

  private fileOf(entry: Entry): LibraryFile {
    const path = this.surroundings.folders.canonicalFile(entry.path);
    if (path !== entry.path && !this.loadPath.entryAt(path)) this.surroundings.linked.set(path, entry.path);
    return {
      path,
      name: entry.name.join("."),
      builtin: this.isBuiltin(entry.mapping),
      installed: entry.mapping.installed,
    };
  }

  private isBuiltin(mapping: Mapping): boolean {
    return this.installation.builtin && mapping.folder === this.coq.library?.core;
  }
}
