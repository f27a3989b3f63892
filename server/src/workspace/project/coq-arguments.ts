import { resolve } from "./paths";

export const MAX_PROJECT_FILE_BYTES = 1024 * 1024;

export interface FolderOption {
  readonly flag: "-Q" | "-R";
  readonly folder: string;
  readonly name: string;
  /** False where a build tool takes the folder's own files only. */
  readonly recursive?: boolean;
  /** Where a build tool puts the files that it generates for this folder. */
  readonly generated?: string;
}

export interface RequiredLibrary {
  readonly from?: string;
  readonly name: string;
  readonly mode: "require" | "import" | "export";
}

/** What a `coqc` command line says about the meaning of a file. */
export interface CoqArguments {
  mappings: FolderOption[];
  required: RequiredLibrary[];
  warnings: string[];
  noinit: boolean;
  coqlib?: string;
  /** The options that change nothing here, and that Coq needs to accept the file. */
  forCoq: string[];
  problems: string[];
}

/** A project file, read. */
export interface ProjectDescription extends CoqArguments {
  readonly file: string;
}

const REQUIRE_FLAGS = new Map<string, { mode: RequiredLibrary["mode"]; hasFrom: boolean }>(
  (
    [
      [["-require", "-load-vernac-object"], "require", false],
      [["-require-import", "-ri"], "import", false],
      [["-require-export", "-re"], "export", false],
      [["-require-from", "-rfrom"], "require", true],
      [["-require-import-from", "-rifrom"], "import", true],
      [["-require-export-from", "-refrom"], "export", true],
    ] as const
  ).flatMap(([flags, mode, hasFrom]) => flags.map((flag) => [flag, { mode, hasFrom }] as const)),
);

/** Each with how many values it takes. None of them writes a file or runs a program. */
const FLAGS_FOR_COQ = new Map([
  ...["-impredicative-set", "-indices-matter", "-type-in-type", "-boot"].map((flag) => [flag, 0] as const),
  ...["-allow-sprop", "-disallow-sprop", "-allow-rewrite-rules"].map((flag) => [flag, 0] as const),
  ...["-compat", "-set", "-unset", "-mangle-names", "-exclude-dir", "-I"].map((flag) => [flag, 1] as const),
]);

/** Reads the options that matter here and passes over the rest. Paths are relative to `folder`. */
export function parseCoqArguments(words: readonly string[], folder: string): CoqArguments {
  const parsed: CoqArguments = { mappings: [], required: [], warnings: [], noinit: false, forCoq: [], problems: [] };
  const rest = words.values();
  for (const flag of rest) {
    const next = (): string | undefined => rest.next().value;
    const requires = REQUIRE_FLAGS.get(flag);
    if (flag === "-noinit" || flag === "-nois") {
      parsed.noinit = true;
    } else if (FLAGS_FOR_COQ.has(flag)) {
      const value = FLAGS_FOR_COQ.get(flag) === 1 ? (next() ?? "") : undefined;
      parsed.forCoq.push(flag, ...(value === undefined ? [] : [flag === "-I" ? resolve(folder, value) : value]));
    } else if (flag === "-unicode") {
      parsed.required.push({ name: "Utf8_core", mode: "import" });
    } else if (flag === "-Q" || flag === "-R") {
      const [path, name] = [next(), next()];
      if (path === undefined || name === undefined) parsed.problems.push(`${flag} needs a folder and a name.`);
      else parsed.mappings.push({ flag, folder: resolve(folder, path), name });
    } else if (requires || ["-w", "-W", "-coqlib"].includes(flag)) {
      const from = requires?.hasFrom ? next() : undefined;
      const value = next();
      if (value === undefined) parsed.problems.push(`${flag} lacks an argument.`);
      else if (requires)
        parsed.required.push({ ...(from !== undefined && { from }), name: value, mode: requires.mode });
      else if (flag === "-coqlib") parsed.coqlib = resolve(folder, value);
      else parsed.warnings.push(value);
    }
  }
  return parsed;
}
