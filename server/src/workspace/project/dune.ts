import type { Disk } from "../disk";
import { MAX_PROJECT_FILE_BYTES, parseCoqArguments, type FolderOption, type ProjectDescription } from "./coq-arguments";
import type { Folders } from "./folders";
import { ancestors, join, stepsBelow } from "./paths";
import { atoms, field, parseSexps, type Sexp } from "./s-expressions";

export const DUNE_FILES = ["dune", "dune-project", "dune-workspace"];

/** A `coq.theory` or `rocq.theory` stanza, or an `extraction` stanza, which has no name. */
export interface Theory {
  readonly folder: string;
  readonly name: string;
  readonly includesSubfolders: boolean;
  readonly fields: readonly Sexp[];
  readonly wellFormed: boolean;
}

/** Looking for these among the workspace's theories would cost a walk in nearly every Rocq project. */
const SHIPPED_WITH_COQ = new Set(["Coq", "Corelib", "Stdlib", "Ltac2"]);

function readStanzas(disk: Disk, file: string): ReturnType<typeof parseSexps> {
  const source = disk.isFile(file) ? disk.readSource(file, MAX_PROJECT_FILE_BYTES) : undefined;
  return parseSexps(source && "text" in source ? source.text : "");
}

export function theoryIn(disk: Disk, folder: string): Theory | undefined {
  const { sexps, wellFormed } = readStanzas(disk, join(folder, "dune"));
  const extraction = field(sexps, "coq.extraction", "rocq.extraction");
  const fields = field(sexps, "coq.theory", "rocq.theory") ?? extraction;
  const [name] = fields === extraction ? [""] : atoms(field(fields, "name"));
  if (!fields || name === undefined) return undefined;
  const includesSubfolders = field(sexps, "include_subdirs")?.some((mode) => mode !== "no") ?? false;
  return { folder, name, includesSubfolders, fields, wellFormed };
}

/** The options with which dune compiles a theory: `-R` for itself and `-Q` for those it depends on. */
export function describeTheory(theory: Theory, folders: Folders): ProjectDescription {
  const root = workspaceRoot(folders.watched, theory.folder);
  const flags = evaluateFlags(
    field(theory.fields, "flags") ?? [":standard"],
    inheritedFlags(folders.watched, theory.folder, root),
  );
  const parsed = parseCoqArguments(flags, root);
  const mappings = [...dependencies(theory, root, folders), theory]
    .sort((a, b) => a.folder.length - b.folder.length)
    .map((each): FolderOption => ({
      flag: each === theory ? "-R" : "-Q",
      folder: each.folder,
      name: each.name,
      recursive: each.includesSubfolders,
      generated: join(root, "_build", "default", ...(stepsBelow(root, each.folder) ?? [])),
    }));
  const lacksPrelude = field(theory.fields, "stdlib")?.[0] === "no" || field(theory.fields, "no_corelib") !== undefined;
  return {
    ...parsed,
    file: join(theory.folder, "dune"),
    mappings: [...parsed.mappings, ...mappings],
    noinit: parsed.noinit || lacksPrelude,
    problems: theory.wellFormed ? parsed.problems : ["Its parentheses do not match.", ...parsed.problems],
  };
}

/** The outermost folder with a `dune-workspace`, else with a `dune-project`. */
function workspaceRoot(disk: Disk, folder: string): string {
  const outermostWith = (name: string): string | undefined =>
    [...ancestors(folder)].findLast((above) => disk.isFile(join(above, name)));
  return outermostWith("dune-workspace") ?? outermostWith("dune-project") ?? folder;
}

/** The workspace's theories that this one needs, directly or not. Any other is an installed library. */
function dependencies(theory: Theory, root: string, folders: Folders): Theory[] {
  const needs = (each: Theory): string[] =>
    atoms(field(each.fields, "theories")).filter((name) => !SHIPPED_WITH_COQ.has(name));
  if (needs(theory).length === 0) return [];
  const available = folders.watched
    .watch("dune folders", root, () =>
      folders
        .walk(root, (name) => !name.startsWith("_"))
        .flatMap(({ path, listing }) => (listing.files.has("dune") ? path : [])),
    )
    .flatMap((folder) => theoryIn(folders.watched, folder) ?? [])
    .filter(({ name }) => name !== "");
  const reached = new Map([[theory.name, theory]]);
  for (const each of reached.values()) {
    for (const name of needs(each)) {
      const needed = available.find((candidate) => candidate.name === name);
      if (needed && !reached.has(name)) reached.set(name, needed);
    }
  }
  return [...reached.values()].slice(1);
}

/** The value of `:standard`: each `env` stanza from the root down refines it, in the default profile. */
function inheritedFlags(disk: Disk, folder: string, root: string): string[] {
  const files = [...ancestors(folder)]
    .filter((above) => above.length >= root.length)
    .map((above) => join(above, "dune"));
  return [...files, join(root, "dune-workspace")].reduceRight((standard: string[], file) => {
    const profile = field(field(readStanzas(disk, file).sexps, "env"), "dev", "_");
    const flags = field(field(profile, "coq", "rocq"), "flags");
    return flags ? evaluateFlags(flags, standard) : standard;
  }, []);
}

/** Dune's ordered set language: lists are concatenated, and `a \ b` takes `b` away from `a`. */
function evaluateFlags(items: readonly Sexp[], standard: readonly string[]): string[] {
  const evaluate = (part: readonly Sexp[]): string[] =>
    part.flatMap((item) =>
      Array.isArray(item) ? evaluateFlags(item, standard) : item === ":standard" ? standard : item,
    );
  const minus = items.indexOf("\\");
  if (minus < 0) return evaluate(items);
  const removed = new Set(evaluate(items.slice(minus + 1)));
  return evaluate(items.slice(0, minus)).filter((flag) => !removed.has(flag));
}
