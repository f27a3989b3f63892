import type { Version } from "../../syntax/versions";
import type { Environment } from "../host";
import type { RequiredLibrary } from "./coq-arguments";

export interface ProjectOptions {
  /** The folder that `coqc -where` prints. */
  coqlib?: string;
  /** The `coqc` or `rocq` program: its path, its folder or its name on PATH. */
  coqPath?: string;
  /** The proof checkers' programs, as the settings `coq-lsp.path` and `vsrocq.path` give them. They are never run. */
  checkerPaths?: readonly string[];
  coqVersion?: string;
  noinit?: boolean;
  mappings?: readonly { flag: "-Q" | "-R"; folder: string; name: string }[];
  /** The workspace's folders. Relative paths in the options start from the first, else from the working folder. */
  roots?: readonly string[];
  /** When false, no program that `coqPath` names or that lies in the workspace is run. True by default. */
  trusted?: boolean;
  env?: Environment;
}

export interface LibraryFile {
  /** Canonical: links resolved. */
  path: string;
  name: string;
  builtin: boolean;
  /** It is read once for all the projects that use its Coq. */
  installed: boolean;
}

export interface Installation {
  /** Undefined when the built-in interface files stand in. */
  readonly coqlib: string | undefined;
  readonly builtin: boolean;
  readonly version: Version;
  readonly versionText: string;
  /** Newer than the newest version whose syntax is known. */
  readonly isNewer: boolean;
  readonly foundBy: string;
}

export interface FileOptions {
  /** Undefined under `-noinit`, as for the prelude's own files. */
  prelude: LibraryFile | undefined;
  /** The `-w` options, joined by commas. */
  warnings: string;
  /** What options such as `-ri` load after the prelude. */
  required: readonly RequiredLibrary[];
  /** The commands that options such as `-set` run after those. */
  preamble?: string;
  /** An option whose value is not known, and which may change anything. */
  unknown?: string;
}

export interface Problem {
  readonly message: string;
  readonly advice: string;
}

/** How to start Coq's toplevel so that it reads one file as the project's build does. */
export interface Toplevel {
  readonly program: string;
  readonly words: readonly string[];
  readonly folder: string;
  readonly env: Environment;
  /** The `-w` options, joined by commas. */
  readonly warnings: string;
}

export interface ProjectReport {
  readonly installation: Installation;
  readonly projectFile: string | undefined;
  /** In the order of search. */
  readonly loadPath: readonly { flag: "-Q" | "-R"; folder: string; name: string; installed: boolean }[];
  /** The installed libraries besides the prelude's, and whether their `.v` files were installed with them. */
  readonly packages: readonly { name: string; folder: string; hasSources: boolean }[];
  readonly problems: readonly Problem[];
}

/** A load path with its options. A `path` that is undefined stands for an unsaved file. */
export interface Project {
  readonly installation: Installation;
  readonly projectFile: string | undefined;
  /** The project in which its installed libraries are read. */
  readonly installed: Project;
  /** Whether a file belongs to an installed library or to the built-in files. */
  isInstalled(path: string | undefined): boolean;
  /** `Coq.Lists.List`, `stdpp.list`; the base name outside any mapping. */
  libraryName(path: string | undefined): string;
  fileOptions(path: string | undefined): FileOptions;
  /** The library that `[From from] Require name` loads; undefined if none matches, or several do. */
  locate(from: string | undefined, name: string, requiringPath: string | undefined): LibraryFile | undefined;
  /** The libraries that match. More than one is Coq's error "matches several files". */
  candidates(from: string | undefined, name: string, requiringPath: string | undefined): LibraryFile[];
  /** The file that `Load name` reads. */
  locateLoaded(name: string, loadingPath: string | undefined): string | undefined;
  /** Why `locate` finds nothing, and what to do about it. */
  whyNotFound(from: string | undefined, name: string, requiringPath: string | undefined): Problem;
  /** If `locate` finds a library only on a load path that was inferred, the line that a project file should have. */
  inferredFor(from: string | undefined, name: string, requiringPath: string | undefined): Problem | undefined;
  /** The requiring files for which `locate` or `locateLoaded` would now answer otherwise than it has. */
  relocate(): Set<string | undefined>;
  /** Where a library is looked for, for messages. */
  searched(): string[];
  /** Every `.v` file on the load path. Walks it. */
  libraries(): LibraryFile[];
  /** The project's own `.v` files, not installed ones. */
  ownFiles(): string[];
  /** The Markdown and LaTeX files with Coq that lie among those. Their paths need not be canonical. */
  ownDocuments(): string[];
  toplevel(path: string | undefined): Toplevel | Problem;
  /** What was found and what is missing. With a path, also what is wrong with that file's place. */
  report(path?: string): ProjectReport;
}
