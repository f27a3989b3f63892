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
  /** Whether a build tool leaves out a file, given by the folders that lead to it and its base name. */
  readonly omits?: (steps: readonly string[], base: string) => boolean;
}

export interface RequiredLibrary {
  readonly from?: string;
  readonly name: string;
  readonly mode: "require" | "import" | "export";
  /** It is the library of `-compat`, which Rocq does without where there is none. */
  readonly isCompat?: boolean;
}

/** What a `coqc` command line says about the meaning of a file. */
export interface CoqArguments {
  mappings: FolderOption[];
  required: RequiredLibrary[];
  warnings: string[];
  noinit: boolean;
  /** `-boot`: the load path holds nothing but the mappings. */
  boot: boolean;
  /** The names of the folders that `-exclude-dir` takes out of each mapping. */
  excluded: string[];
  /** The commands that `-set`, `-unset` and `-l` stand for. */
  preamble: string[];
  /** The first option that holds a variable of dune's, whose value only a build would give. */
  unknown?: string;
  coqlib?: string;
  /** The other options that Coq needs to accept the file. */
  forCoq: string[];
  problems: string[];
}

/** A project file, read. */
export interface ProjectDescription extends CoqArguments {
  readonly file: string;
  /** Tells it from the other descriptions in the same file. */
  readonly part?: string;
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

/** The options that take one value, and whose value cannot change what a file means. */
const HARMLESS = new Set(["-w", "-W", "-I", "-nI", "-native-compiler", "-bytecode-compiler", "-profile", "-time-file"]);

const isVariable = (word: string): boolean => word.includes("%{");
const asString = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** `Name=value` as a command. */
function settingCommand(flag: string, setting: string): string | [] {
  const [, name, value] = /^([\w ]+)(?:=(.*))?$/s.exec(setting) ?? [];
  if (name === undefined) return [];
  if (flag === "-unset" || value === "false" || value === "off") return `Unset ${name}.`;
  if (value === undefined || value === "true" || value === "on") return `Set ${name}.`;
  return `Set ${name} ${/^\d+$/.test(value) ? value : asString(value)}.`;
}

/** Adds what one of the options that are passed on to Coq changes here. */
function follow(parsed: CoqArguments, flag: string, value: string): void {
  if (flag === "-boot") parsed.boot = true;
  else if (flag === "-exclude-dir") parsed.excluded.push(value);
  else if (flag === "-set" || flag === "-unset") parsed.preamble.push(...[settingCommand(flag, value)].flat());
  else if (flag === "-compat") {
    const name = `${value.startsWith("8.") ? "Coq" : "Rocq"}${value.replace(".", "")}`;
    parsed.required.push({ from: "Coq", name, mode: "import", isCompat: true });
  }
}

/** Reads the options that matter here and passes over the rest. Paths are relative to `folder`. */
export function parseCoqArguments(words: readonly string[], folder: string): CoqArguments {
  const parsed: CoqArguments = {
    mappings: [],
    required: [],
    warnings: [],
    noinit: false,
    boot: false,
    excluded: [],
    preamble: [],
    forCoq: [],
    problems: [],
  };
  const unknown = words.find((word, at) => isVariable(word) && !HARMLESS.has(words[at - 1] ?? ""));
  if (unknown !== undefined) parsed.unknown = unknown;
  const rest = words.values();
  for (const flag of rest) {
    const next = (): string | undefined => rest.next().value;
    const requires = REQUIRE_FLAGS.get(flag);
    if (flag === "-noinit" || flag === "-nois") {
      parsed.noinit = true;
    } else if (FLAGS_FOR_COQ.has(flag)) {
      const value = FLAGS_FOR_COQ.get(flag) === 1 ? (next() ?? "") : undefined;
      parsed.forCoq.push(flag, ...(value === undefined ? [] : [flag === "-I" ? resolve(folder, value) : value]));
      follow(parsed, flag, value ?? "");
    } else if (["-l", "-lv", "-load-vernac-source", "-load-vernac-source-verbose"].includes(flag)) {
      parsed.preamble.push(`Load ${asString(resolve(folder, next() ?? ""))}.`);
    } else if (flag === "-unicode") {
      parsed.required.push({ name: "Utf8_core", mode: "import" });
    } else if (flag === "-Q" || flag === "-R") {
      const [path, name] = [next(), next()];
      if (path === undefined || name === undefined) parsed.problems.push(`${flag} needs a folder and a name.`);
      else if (!isVariable(path + name)) parsed.mappings.push({ flag, folder: resolve(folder, path), name });
    } else if (requires || ["-w", "-W", "-coqlib"].includes(flag)) {
      const from = requires?.hasFrom ? next() : undefined;
      const value = next();
      if (value === undefined) parsed.problems.push(`${flag} lacks an argument.`);
      else if (requires)
        parsed.required.push({ ...(from !== undefined && { from }), name: value, mode: requires.mode });
      else if (flag === "-coqlib") parsed.coqlib = resolve(folder, value);
      // Any warning may be off under flags that are unknown.
      else parsed.warnings.push(isVariable(value) ? "none" : value);
    }
  }
  return parsed;
}
