import { cached } from "../../state/lazy";
import type { Disk } from "../disk";
import type { Environment } from "../host";
import { SET_COQLIB } from "./advice";
import type { CoqArguments, FolderOption } from "./coq-arguments";
import { askLibraryFolder, likelyLibraryFolders, programIn, programOnPath } from "./coq-program";
import { libraryFolderAt } from "./library-folder";
import { splitName } from "./load-path";
import { ancestors, basename, dirname, isAbsolute, join, resolve, stepsBelow } from "./paths";
import type { Problem, ProjectOptions } from "./types";

const OTHERWISE = `Or ${SET_COQLIB}.`;
const PLATFORM = /^(?:Coq|Rocq)[-_ ]Platform/i;

/** A place where Coq's library may be. `expected` marks one that was asked for, so that a miss is reported. */
type Lead = { folder: string; foundBy: string; expected: boolean } | Problem;

/** What a folder and its project file tell of the Coq that they use. */
export interface Clues {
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

/** The places where Coq's library may be, in the order in which they count. */
export class Leads {
  readonly env: Environment;

  constructor(
    private readonly options: ProjectOptions,
    private readonly disk: Disk,
    private readonly answers: ProgramAnswers,
    /** What the nearest project file says of a file. */
    private readonly describe: (path: string) => CoqArguments | undefined,
  ) {
    this.env = options.env ?? disk.host.env;
  }

  cluesOf(folder: string | undefined, description: CoqArguments | undefined): Clues {
    const above = folder === undefined ? [] : [...ancestors(folder)];
    const switchHome = above.find((each) => this.disk.isFolder(join(each, "_opam")));
    const mapped = (description?.mappings ?? []).map(({ folder, name }) => ({
      folder: this.disk.canonical(folder),
      name,
    }));
    return {
      enclosing: this.libraryAround(folder),
      coqlib: description?.coqlib,
      localSwitch: switchHome && join(switchHome, "_opam"),
      mappedInto: mapped.map((each) => this.libraryAround(each.folder)).find((each) => each !== undefined),
      contribs: [...new Set(mapped.flatMap((each) => contribOf(each.folder, each.name) ?? []))],
    };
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
      .find((each) => this.isWholeLibraryFolder(each));
  }

  /** Tells Coq's library from a project that merely has a `theories/Init/Prelude.v` of its own. */
  private isWholeLibraryFolder(folder: string): boolean {
    const library = libraryFolderAt(this.disk, folder);
    if (!library || !["Compat", "ssr"].every((name) => this.disk.isFolder(join(library.core, name)))) return false;
    // A project file that gives these files another name than Coq's wins over the look of their folders.
    const renames = ({ folder: mapped, name }: FolderOption): boolean =>
      this.disk.canonical(mapped) === library.core && name !== "Coq" && name !== "Corelib";
    return !this.describe(join(library.core, "Init", "Prelude.v"))?.mappings.some(renames);
  }

  *from(clues: Clues): Generator<Lead> {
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

  /** The toplevel of the Coq whose library is in a folder: the one that is set, the one beside it, or the one on PATH. */
  toplevel(coqlib: string | undefined): string | Problem {
    const { coqPath, checkerPaths = [], trusted } = this.options;
    if (trusted === false)
      return { message: "Coq is not run in a workspace that is not trusted.", advice: "Trust it." };
    const set = coqPath ? this.programOfSetting(coqPath) : undefined;
    const checkers = checkerPaths.filter((path) => /[\\/]/.test(path)).map((path) => this.checkerProgram(path));
    const folders = [
      ...(set ? [dirname(set)] : []),
      ...(coqlib ? [join(dirname(dirname(coqlib)), "bin")] : []),
      ...checkers.map(dirname),
    ];
    const names = ["rocq", "coqtop"];
    const program = programIn(this.disk, folders, names) ?? programOnPath(this.disk, this.env, names);
    return program ?? { message: "Neither coqtop nor rocq was found.", advice: "Put one on PATH, or set coqPath." };
  }

  /** The library folder that a setting or an option names, which Coq has to be told of. */
  namedLibrary(description: CoqArguments | undefined): string | undefined {
    return this.options.coqlib ? this.absolute(this.options.coqlib) : description?.coqlib;
  }

  private checkerProgram(setting: string): string {
    return this.absolute(setting.replace(/^\$\{workspaceFolder\}/, "."));
  }

  private *leadsOfChecker(setting: string): Generator<Lead> {
    const foundBy = "the proof checker's path setting";
    const path = this.checkerProgram(setting);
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

  private programOfSetting(coqPath: string): string | undefined {
    const path = this.absolute(coqPath);
    const onPath = basename(coqPath) === coqPath ? programOnPath(this.disk, this.env, [coqPath]) : undefined;
    return onPath ?? (this.disk.isFile(path) ? path : programIn(this.disk, [path, join(path, "bin")]));
  }

  private leadsOfSetting(coqPath: string): Iterable<Lead> {
    const program = this.programOfSetting(coqPath);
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

  home(): string {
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
