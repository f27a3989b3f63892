import { cached } from "../../state/lazy";
import type { Disk } from "../disk";
import type { FolderOption, ProjectDescription } from "./coq-arguments";
import { COQ_PROJECT_FILES, readCoqProject } from "./coq-project-file";
import { Dune } from "./dune";
import { DUNE_FILES } from "./dune-files";
import { Folders } from "./folders";
import { Installations, type InstalledCoq } from "./installation";
import { Inference, type InferredLoadPath } from "./inference";
import { InstalledLibraries } from "./installed-libraries";
import { Leads, type ProgramAnswers } from "./leads";
import { installedMapping } from "./library-folder";
import { LoadPath, splitName, type Mapping } from "./load-path";
import { ancestors, basename, child, dirname, join, sourceOfBuildPath, stepsBelow } from "./paths";
import { MappedProject, workingFolder, type Surroundings } from "./project";
import type { Project, ProjectOptions } from "./types";

export { listSourceFiles } from "./folders";
export type * from "./types";

/** The names of the files that describe projects, for a file watcher. */
export const PROJECT_FILE_NAMES: readonly string[] = [...COQ_PROJECT_FILES, ...DUNE_FILES];

export function isProjectFile(path: string): boolean {
  return PROJECT_FILE_NAMES.includes(basename(path)) && sourceOfBuildPath(path) === undefined;
}

/** Finds the project of each file. What it reads from the disk is kept until `invalidate`. */
export class Projects {
  private readonly answers: ProgramAnswers = new Map();
  private discovery: Discovery;

  constructor(
    private readonly options: ProjectOptions,
    private readonly disk: Disk,
  ) {
    this.discovery = new Discovery(options, disk, this.answers);
  }

  /** Files that share a load path get the same object. An unsaved file belongs to the workspace's first folder. */
  projectOf(path: string | undefined): Project {
    return this.discovery.projectOf(path);
  }

  /** The folders that the projects have read. */
  get folders(): Folders {
    return this.discovery.folders;
  }

  /** To be called when a project file changes, or a folder that may hold one appears or goes. */
  invalidate(): void {
    this.discovery = new Discovery(this.options, this.disk, this.answers);
  }
}

class Discovery implements Surroundings {
  readonly folders: Folders;
  readonly linked = new Map<string, string>();
  readonly noinit: boolean;
  readonly inference: Inference;
  private readonly byFolder = new Map<string, MappedProject>();
  readonly leads: Leads;
  private readonly installations: Installations;
  private readonly byPath = new Map<string | undefined, MappedProject>();
  private readonly projectFiles = new Map<string, ProjectDescription | undefined>();
  private readonly dune: Dune;
  private readonly byCoq = new Map<
    InstalledCoq,
    { installed: InstalledLibraries; projects: Map<string, MappedProject> }
  >();

  constructor(
    private readonly options: ProjectOptions,
    private readonly disk: Disk,
    answers: ProgramAnswers,
  ) {
    this.folders = new Folders(disk);
    this.inference = new Inference(this.folders, options.roots ?? []);
    this.noinit = options.noinit ?? false;
    this.dune = new Dune(this.folders);
    this.leads = new Leads(options, this.folders.watched, answers, (path) => this.describe(path));
    this.installations = new Installations(options, this.folders, this.leads);
  }

  projectOf(path: string | undefined): MappedProject {
    return cached(this.byPath, path, () => {
      const root = this.options.roots?.[0];
      const place = path === undefined ? root && join(root, "Top.v") : (this.linked.get(path) ?? path);
      return this.discover(place ? this.disk.absolute(place) : undefined);
    });
  }

  private discover(path: string | undefined): MappedProject {
    if (path === undefined) return this.project(this.installations.serving(undefined));
    const folder = this.folders.canonical(dirname(path));
    const nearby = this.installations.serving(folder);
    const installed = this.sharedBy(nearby).installed.loadPath.entryOf(path);
    if (installed && nearby.library && stepsBelow(nearby.library.folder, installed.path)) return this.project(nearby);
    // A file reached through a link belongs to the project that holds the link, else to the one that holds the file.
    const description = this.describe(path) ?? this.describe(this.folders.canonicalFile(path));
    // A folder on COQPATH may be a checkout that still has its project file.
    if (installed && !(description && stepsBelow(installed.mapping.folder, description.file)))
      return this.project(nearby);
    const coq = description ? this.installations.serving(folder, description) : nearby;
    const isMapped = new LoadPath(this.localMappings(coq, []), this.folders, true).entryOf(path) !== undefined;
    const home = description || isMapped ? undefined : folder;
    if (description?.mappings.length || this.options.mappings?.length) return this.project(coq, description, home);
    return cached(this.byFolder, `${description?.file} ${folder}`, () => {
      const plain = this.project(coq, description, home);
      const inferred = this.inference.loadPathOf(
        folder,
        (require) => plain.mayBeOwn(require) && plain.matches(require).length === 0,
      );
      const isCovered = inferred.options.some((option) => stepsBelow(option.folder, folder));
      return this.project(coq, description, isCovered ? undefined : home, inferred);
    });
  }

  /** What the nearest project file that speaks for a file says of it. A copy under `_build` goes by its source. */
  private describe(path: string): ProjectDescription | undefined {
    const source = sourceOfBuildPath(path) ?? path;
    for (const above of ancestors(dirname(source))) {
      const home = this.folders.canonical(above);
      const found =
        cached(this.projectFiles, home, () => this.projectFileIn(home)) ??
        this.dune.describe(home, join(home, source.slice(above.length)));
      if (found) return found;
    }
    return undefined;
  }

  private projectFileIn(folder: string): ProjectDescription | undefined {
    const file = COQ_PROJECT_FILES.map((name) => join(folder, name)).find((path) => this.folders.watched.isFile(path));
    return file === undefined ? undefined : readCoqProject(this.folders.watched, file);
  }

  installedProject(coq: InstalledCoq): MappedProject {
    return this.project(coq);
  }

  private project(
    coq: InstalledCoq,
    description?: ProjectDescription,
    loneFolder?: string,
    inferred?: InferredLoadPath,
  ): MappedProject {
    const { installed, projects } = this.sharedBy(coq);
    return cached(projects, JSON.stringify([description?.file, description?.part, loneFolder, inferred]), () => {
      const working = description && basename(description.file) !== "dune" ? dirname(description.file) : loneFolder;
      const local = this.localMappings(coq, inferred?.options ?? description?.mappings ?? [], description);
      if (working !== undefined) local.unshift(workingFolder(working));
      return new MappedProject(coq, installed, local, description, inferred, this);
    });
  }

  private sharedBy(coq: InstalledCoq): { installed: InstalledLibraries; projects: Map<string, MappedProject> } {
    return cached(this.byCoq, coq, () => ({
      installed: new InstalledLibraries(coq, this.folders),
      projects: new Map(),
    }));
  }

  /** A project's mappings, then those of the options, which therefore win. */
  private localMappings(
    coq: InstalledCoq,
    ofProject: readonly FolderOption[],
    description?: ProjectDescription,
  ): Mapping[] {
    const { file: projectFile, excluded = [] } = description ?? {};
    const all: FolderOption[] = [...ofProject, ...(this.options.mappings ?? [])];
    return all.flatMap(({ flag, folder, name, recursive = true, generated, omits }): Mapping | [] => {
      const written = this.folders.canonical(this.leads.absolute(folder));
      const prefix = splitName(name === "Coq" ? (coq.library?.coreName ?? name) : name);
      const implicit = flag === "-R";
      // To map an installed library again, as dune does, changes nothing in how that library was built.
      const twin = this.sharedBy(coq).installed.loadPath.entryAt(child(written, "_.v"));
      const isAgain =
        projectFile !== undefined &&
        twin?.name.slice(0, -1).join(".") === prefix.join(".") &&
        !stepsBelow(twin.mapping.folder, projectFile);
      if (isAgain) return implicit && !twin.mapping.implicit ? installedMapping(written, name, true) : [];
      // Projects built by dune often map the copy under `_build`, but the sources are what gets edited.
      const source = sourceOfBuildPath(written);
      return {
        folder: source ?? written,
        generated: source === undefined ? generated : written,
        prefix,
        implicit,
        recursive,
        omits: (steps, base) => steps.some((step) => excluded.includes(step)) || !!omits?.(steps, base),
        installed: false,
      };
    });
  }
}
