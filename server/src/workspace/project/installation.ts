import { cached } from "../../state/lazy";
import type { Disk } from "../disk";
import type { Environment } from "../host";
import { askLibraryFolder, likelyLibraryFolders, programIn, programOnPath, splitSearchPath } from "./coq-program";
import { INSTALL_COQ, SET_COQLIB } from "./advice";
import type { CoqArguments } from "./coq-arguments";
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
import { splitName, type Mapping } from "./load-path";
import { packageMappings } from "./packages";
import { ancestors, basename, dirname, isAbsolute, join, resolve, stepsBelow } from "./paths";
import type { Installation, Problem, ProjectOptions } from "./types";

/** The version that the built-in interface files follow, also assumed of a Coq 8 library that does not tell its own. */
const DEFAULT_VERSION = 820;
const NEWEST_KNOWN_VERSION = 903;
const OTHERWISE = `Or ${SET_COQLIB}.`;
const PLATFORM = /^(?:Coq|Rocq)[-_ ]Platform/i;

/** The Coq that serves a folder, with the libraries installed for it. */
export interface InstalledCoq {
  readonly installation: Installation;
  readonly library: LibraryFolder | undefined;
  readonly mappings: readonly Mapping[];
  readonly problems: readonly Problem[];
}

/** A place where Coq's library may be. `expected` marks one that was asked for, so that a miss is reported. */
type Lead = { folder: string; foundBy: string; expected: boolean } | Problem;

/** What a folder and its project file tell of the Coq that they use. */
interface Clues {
  /** The library folder in which the folder itself lies. */
  readonly enclosing: string | undefined;
  readonly coqlib: string | undefined;
  readonly localSwitch: string | undefined;
  /** The library folder into which the project file maps, as one that dune has written does. */
  readonly mappedInto: string | undefined;
  /** The `user-contrib` folders whose libraries it maps: with Nix, one for each. */
  readonly contribs: readonly string[];
}

/** What a program answered. It outlives changes to the projects, so that only one program is ever run, once. */
export type ProgramAnswers = Map<string, ReturnType<typeof askLibraryFolder>>;

export class Installations {
  private readonly byLeads = new Map<string, InstalledCoq>();
  private readonly byContents = new Map<string, InstalledCoq>();
  private readonly env: Environment;
  private readonly disk: Disk;

  constructor(
    private readonly options: ProjectOptions,
    private readonly folders: Folders,
    private readonly answers: ProgramAnswers,
  ) {
    this.disk = folders.watched;
    this.env = options.env ?? this.disk.host.env;
  }

  /** The installation for the files of a canonical folder, with what their project file says of it. */
  serving(folder: string | undefined, description?: CoqArguments): InstalledCoq {
    const above = folder === undefined ? [] : [...ancestors(folder)];
    const switchHome = above.find((each) => this.disk.isFolder(join(each, "_opam")));
    const mapped = (description?.mappings ?? []).map(({ folder, name }) => ({
      folder: this.disk.canonical(folder),
      name,
    }));
    const clues: Clues = {
      enclosing: this.libraryAround(folder),
      coqlib: description?.coqlib,
      localSwitch: switchHome && join(switchHome, "_opam"),
      mappedInto: mapped.map((each) => this.libraryAround(each.folder)).find((each) => each !== undefined),
      contribs: [...new Set(mapped.flatMap((each) => contribOf(each.folder, each.name) ?? []))],
    };
    return cached(this.byLeads, JSON.stringify(clues), () => {
      const found = this.follow(clues);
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

  private libraryAround(folder: string | undefined): string | undefined {
    return (folder === undefined ? [] : [...ancestors(folder)])
      .filter((each) => ["theories", "user-contrib"].includes(basename(each)))
      .map(dirname)
      .find((each) => isWholeLibraryFolder(this.disk, each));
  }

  private *leads(clues: Clues): Generator<Lead> {
    const { coqlib, coqPath, checkerPaths = [] } = this.options;
    if (coqlib) yield { folder: this.absolute(coqlib), foundBy: "the coqlib setting", expected: true };
    if (clues.enclosing) yield { folder: clues.enclosing, foundBy: "the file's own place", expected: false };
    if (coqPath) yield* this.leadsOfSetting(coqPath);
    if (clues.coqlib) yield { folder: clues.coqlib, foundBy: "-coqlib in the project file", expected: true };
    if (clues.mappedInto) yield { folder: clues.mappedInto, foundBy: "the project file's mappings", expected: false };
    for (const variable of ["ROCQLIB", "COQLIB"]) {
      const folder = this.env[variable];
      if (folder) yield { folder, foundBy: variable, expected: true };
    }
    // A bare name is the checker's default, and says no more than PATH does.
    for (const path of checkerPaths) if (/[\\/]/.test(path)) yield* this.leadsOfChecker(path);
    if (clues.localSwitch) yield switchLead(clues.localSwitch, "the local opam switch");
    const program = programOnPath(this.disk, this.env);
    if (program) yield* this.leadsOfProgram(program, `${basename(program)} on PATH`, this.isInWorkspace(program));
    const globalSwitch = this.globalSwitch();
    if (globalSwitch) yield switchLead(globalSwitch, "the current opam switch");
    for (const prefix of this.platforms()) yield switchLead(prefix, "the Rocq Platform");
  }

  private *leadsOfChecker(setting: string): Generator<Lead> {
    const foundBy = "the proof checker's path setting";
    const path = this.absolute(setting.replace(/^\$\{workspaceFolder\}/, "."));
    for (const bin of [dirname(this.disk.canonical(path)), dirname(path)]) {
      const program = programIn(this.disk, [bin]);
      yield* program ? this.leadsOfProgram(program, foundBy, true) : [switchLead(dirname(bin), foundBy)];
    }
  }

  /** The installers for macOS and Windows put nothing on PATH. The newest comes first. */
  private platforms(): string[] {
    const { host } = this.disk;
    const isWindows = host.platform === "win32";
    const homes = isWindows
      ? [`${this.env.SystemDrive ?? "C:"}\\`]
      : [join(this.home(), "Applications"), "/Applications"];
    const found = homes.flatMap((home) => {
      const entries = host.list(this.disk.absolute(home));
      return "problem" in entries
        ? []
        : entries.filter(({ name }) => PLATFORM.test(name)).map(({ name }) => join(home, name));
    });
    return found
      .sort((a, b) => basename(b).localeCompare(basename(a), "en", { numeric: true }))
      .map((folder) => (isWindows ? folder : join(folder, "Contents", "Resources")));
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
        advice: `Trust it. ${OTHERWISE}`,
      };
      return;
    }
    if (this.answers.size > 0 && !this.answers.has(program)) return;
    const answer = cached(this.answers, program, () => askLibraryFolder(this.disk.host, program, this.env));
    yield "folder" in answer
      ? { ...answer, foundBy, expected: true }
      : { message: answer.problem, advice: `Repair it. ${OTHERWISE}` };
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

  private follow(clues: Clues): InstalledCoq {
    const problems: Problem[] = [];
    for (const lead of this.leads(clues)) {
      if (!("folder" in lead)) {
        problems.push(lead);
        continue;
      }
      const library = libraryFolderAt(this.disk, lead.folder);
      if (library) return this.describe(library, lead.foundBy, false, problems, clues);
      if (lead.expected) problems.push(missingLibrary(this.disk, lead.folder, lead.foundBy));
    }
    problems.push({
      message: "Without Coq, only the commonest files of its standard library are known.",
      advice: INSTALL_COQ,
    });
    return this.describe(
      libraryFolderAt(this.disk, this.disk.host.builtinFolder),
      "the built-in interface files",
      true,
      problems,
      clues,
    );
  }

  private describe(
    library: LibraryFolder | undefined,
    foundBy: string,
    builtin: boolean,
    problems: Problem[],
    { contribs }: Clues,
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
      isNewer: version > NEWEST_KNOWN_VERSION,
      foundBy,
    };
    if (installation.isNewer) {
      problems.push({
        message: `Rocq ${installation.versionText} is newer than ${versionText(NEWEST_KNOWN_VERSION)}, the newest version that Notascope knows.`,
        advice:
          "Syntax that it cannot read is passed over, and never reported as an error. Look for a newer Notascope.",
      });
    }
    const own = library ? mappingsOf(this.disk, library) : [];
    const extra = new Set([...this.extraFolders(builtin || library?.coreName === "Corelib"), ...contribs]);
    const plain = [
      ...own,
      ...[...extra]
        .filter((folder) => !own.some((each) => each.folder === folder))
        .map((folder) => installedMapping(folder)),
    ];
    const packages = library && !builtin && version >= 903 ? this.packages(library, plain) : [];
    return { installation, library, mappings: [...plain, ...packages], problems };
  }

  /** A package may be installed in the old way too, and then counts once. */
  private packages({ folder }: LibraryFolder, others: readonly Mapping[]): Mapping[] {
    const libs = [...splitSearchPath(this.disk.host, this.env.OCAMLPATH), dirname(folder)];
    const names = new Set(others.map(({ prefix }) => prefix.join(".")));
    return packageMappings(this.folders.disk, libs).filter(({ prefix }) => {
      const hasCopy = others.some(
        (other) => other.prefix.length === 0 && this.disk.isFolder(join(other.folder, ...prefix)),
      );
      return !hasCopy && !names.has(prefix.join(".")) && names.add(prefix.join("."));
    });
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

function contribOf(folder: string, name: string): string | undefined {
  const contrib = [...ancestors(folder)][splitName(name).length] ?? "";
  return basename(contrib) === "user-contrib" && stepsBelow(contrib, folder)?.join(".") === name ? contrib : undefined;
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
    : { message: `${folder}, from ${foundBy}, has no theories/Init/Prelude.v.`, advice: `Instead, ${SET_COQLIB}.` };
}
