import { cached } from "../../state/lazy";
import type { Disk } from "../disk";
import type { Environment } from "../host";
import { askLibraryFolder, likelyLibraryFolders, programIn, programOnPath, splitSearchPath } from "./coq-program";
import type { Folders } from "./folders";
import {
  installedMapping,
  libraryFolderAt,
  mappingsOf,
  parseVersion,
  versionOf,
  versionText,
  type LibraryFolder,
} from "./library-folder";
import type { Mapping } from "./load-path";
import { ancestors, basename, dirname, isAbsolute, join, resolve, stepsBelow } from "./paths";
import type { Installation, Problem, ProjectOptions } from "./types";

/** The version that the built-in interface files follow, also assumed of a Coq 8 library that does not tell its own. */
const DEFAULT_VERSION = 820;
const SET_COQLIB = "Give the folder that `coqc -where` prints as the coqlib setting (--coqlib on the command line).";

/** The Coq that serves a folder, with the libraries installed for it. */
export interface InstalledCoq {
  readonly installation: Installation;
  readonly library: LibraryFolder | undefined;
  readonly mappings: readonly Mapping[];
  readonly problems: readonly Problem[];
}

/** A place where Coq's library may be. `expected` marks one that was asked for, so that a miss is reported. */
type Lead = { folder: string; foundBy: string; expected: boolean } | Problem;

/** What a program answered. It outlives changes to the projects, so that only one program is ever run, once. */
export type ProgramAnswers = Map<string, ReturnType<typeof askLibraryFolder>>;

export class Installations {
  private readonly byLeads = new Map<string, InstalledCoq>();
  private readonly byContents = new Map<string, InstalledCoq>();
  private readonly libraryFolders = new Map<string, boolean>();
  private readonly switchHomes = new Map<string, boolean>();
  private readonly env: Environment;
  private readonly disk: Disk;

  constructor(
    private readonly options: ProjectOptions,
    private readonly folders: Folders,
    private readonly answers: ProgramAnswers,
  ) {
    this.disk = folders.disk;
    this.env = options.env ?? this.disk.host.env;
  }

  /** The installation for the files of a canonical folder; `projectCoqlib` is a project file's `-coqlib`. */
  serving(folder: string | undefined, projectCoqlib?: string): InstalledCoq {
    const above = folder === undefined ? [] : [...ancestors(folder)];
    const enclosing = above
      .filter((each) => ["theories", "user-contrib"].includes(basename(each)))
      .map((each) => dirname(each))
      .find((each) => cached(this.libraryFolders, each, () => isWholeLibraryFolder(this.disk, each)));
    const switchHome = above.find((each) =>
      cached(this.switchHomes, each, () => this.disk.isFolder(join(each, "_opam"))),
    );
    return cached(this.byLeads, JSON.stringify([projectCoqlib, enclosing, switchHome]), () => {
      const found = this.follow(this.leads(projectCoqlib, enclosing, switchHome && join(switchHome, "_opam")));
      // One object for one Coq however it was reached, so that its projects share what is known of its libraries.
      return cached(this.byContents, JSON.stringify([found.mappings, found.problems]), () => found);
    });
  }

  /** A path from the options, made absolute. */
  absolute(path: string): string {
    return /^~(?:[\\/]|$)/.test(path)
      ? join(this.home(), path.slice(1))
      : resolve(this.disk.absolute(this.options.roots?.[0] ?? ""), path);
  }

  private *leads(projectCoqlib?: string, enclosing?: string, localSwitch?: string): Generator<Lead> {
    const { coqlib, coqPath } = this.options;
    if (coqlib) yield { folder: this.absolute(coqlib), foundBy: "the coqlib setting", expected: true };
    if (enclosing) yield { folder: enclosing, foundBy: "the file's own place", expected: false };
    if (coqPath) yield* this.leadsOfSetting(coqPath);
    if (projectCoqlib) yield { folder: projectCoqlib, foundBy: "-coqlib in the project file", expected: true };
    for (const variable of ["ROCQLIB", "COQLIB"]) {
      const folder = this.env[variable];
      if (folder) yield { folder, foundBy: variable, expected: true };
    }
    if (localSwitch) yield switchLead(localSwitch, "the local opam switch");
    const program = programOnPath(this.disk, this.env);
    if (program) yield* this.leadsOfProgram(program, `${basename(program)} on PATH`, this.isInWorkspace(program));
    const globalSwitch = this.globalSwitch();
    if (globalSwitch) yield switchLead(globalSwitch, "the current opam switch");
  }

  private leadsOfSetting(coqPath: string): Iterable<Lead> {
    const path = this.absolute(coqPath);
    const onPath = basename(coqPath) === coqPath ? programOnPath(this.disk, this.env, [coqPath]) : undefined;
    const program = onPath ?? (this.disk.isFile(path) ? path : programIn(this.disk, [path, join(path, "bin")]));
    if (program) return this.leadsOfProgram(program, "the coqPath setting", true);
    return [{ message: `There is no Coq program at ${coqPath}.`, advice: "Set coqPath to the path of coqc or rocq." }];
  }

  private *leadsOfProgram(program: string, foundBy: string, needsTrust: boolean): Generator<Lead> {
    for (const folder of likelyLibraryFolders(this.disk, program)) yield { folder, foundBy, expected: false };
    if (needsTrust && this.options.trusted === false) {
      yield {
        message: `${program} was not run, as the workspace is not trusted.`,
        advice: `Trust it. Or: ${SET_COQLIB}`,
      };
      return;
    }
    if (this.answers.size > 0 && !this.answers.has(program)) return;
    const answer = cached(this.answers, program, () => askLibraryFolder(this.disk.host, program, this.env));
    yield "folder" in answer ? { ...answer, foundBy, expected: true } : { message: answer.problem, advice: SET_COQLIB };
  }

  private isInWorkspace(program: string): boolean {
    const places = [program, this.disk.canonical(dirname(program)), this.disk.canonical(program)];
    const roots = (this.options.roots ?? []).flatMap((root) => [this.disk.absolute(root), this.disk.canonical(root)]);
    return places.some((place) => /[\\/]_opam[\\/]/.test(place) || roots.some((root) => stepsBelow(root, place)));
  }

  /** An editor started from the desktop has not run `opam env`, so opam's own record is read as well. */
  private globalSwitch(): string | undefined {
    const { OPAMROOT, OPAMSWITCH, OPAM_SWITCH_PREFIX, LOCALAPPDATA } = this.env;
    if (OPAM_SWITCH_PREFIX && !OPAMSWITCH) return OPAM_SWITCH_PREFIX;
    const root = OPAMROOT || (LOCALAPPDATA ? join(LOCALAPPDATA, "opam") : join(this.home(), ".opam"));
    const name = OPAMSWITCH || /^switch:\s*"([^"]+)"/m.exec(this.disk.readHead(join(root, "config"), 65536))?.[1];
    return name && (isAbsolute(name) ? join(name, "_opam") : join(root, name));
  }

  private follow(leads: Iterable<Lead>): InstalledCoq {
    const problems: Problem[] = [];
    for (const lead of leads) {
      if (!("folder" in lead)) {
        problems.push(lead);
        continue;
      }
      const library = libraryFolderAt(this.disk, lead.folder);
      if (library) return this.describe(library, lead.foundBy, false, problems);
      if (lead.expected) problems.push(missingLibrary(this.disk, lead.folder, lead.foundBy));
    }
    problems.push({
      message: "The built-in files cover only the prelude, Bool, List, Arith, ZArith and String.",
      advice: `Put coqc or rocq on PATH. Or: ${SET_COQLIB}`,
    });
    return this.describe(
      libraryFolderAt(this.disk, this.disk.host.builtinFolder),
      "the built-in interface files",
      true,
      problems,
    );
  }

  private describe(
    library: LibraryFolder | undefined,
    foundBy: string,
    builtin: boolean,
    problems: Problem[],
  ): InstalledCoq {
    const asked = this.options.coqVersion?.trim() ?? "";
    const askedVersion = parseVersion(asked);
    if (askedVersion === undefined && asked !== "" && asked !== "auto") {
      problems.push({ message: `"${asked}" is not a version of Coq.`, advice: "Write it like 8.20 or 9.1." });
    }
    const version = askedVersion ?? (library && versionOf(library, this.folders)) ?? DEFAULT_VERSION;
    const installation = {
      coqlib: builtin ? undefined : library?.folder,
      builtin,
      version,
      versionText: askedVersion === undefined ? versionText(version) : asked,
      foundBy,
    };
    const extra = this.extraFolders(builtin || library?.coreName === "Corelib").map((folder) =>
      installedMapping(folder),
    );
    return {
      installation,
      library,
      mappings: [...(library ? mappingsOf(this.disk, library) : []), ...extra],
      problems,
    };
  }

  /** The folders that Coq adds after `user-contrib`, in its order. */
  private extraFolders(readsRocqPath: boolean): string[] {
    const { XDG_DATA_HOME, XDG_DATA_DIRS, ROCQPATH, COQPATH } = this.env;
    const data = [
      XDG_DATA_HOME ?? join(this.home(), ".local", "share"),
      ...splitSearchPath(this.disk.host, XDG_DATA_DIRS),
    ];
    const named = [readsRocqPath ? ROCQPATH : undefined, COQPATH].flatMap((value) =>
      splitSearchPath(this.disk.host, value).reverse(),
    );
    return [...data.map((folder) => join(folder, "coq")), ...named]
      .filter((folder) => this.disk.isFolder(folder))
      .map((folder) => this.disk.canonical(folder));
  }

  private home(): string {
    return this.env.HOME ?? this.env.USERPROFILE ?? this.disk.host.homeFolder;
  }
}

function switchLead(prefix: string, foundBy: string): Lead {
  return { folder: join(prefix, "lib", "coq"), foundBy, expected: false };
}

/** Tells Coq's library from a project that merely has a `theories/Init/Prelude.v` of its own. */
function isWholeLibraryFolder(disk: Disk, folder: string): boolean {
  const library = libraryFolderAt(disk, folder);
  return library !== undefined && ["Compat", "ssr"].every((name) => disk.isFolder(join(library.core, name)));
}

function missingLibrary(disk: Disk, folder: string, foundBy: string): Problem {
  return disk.isFile(join(folder, "theories", "Init", "Prelude.vo"))
    ? { message: `${folder}, from ${foundBy}, holds compiled files only.`, advice: "Install Coq's .v files there too." }
    : { message: `${folder}, from ${foundBy}, has no theories/Init/Prelude.v.`, advice: SET_COQLIB };
}
