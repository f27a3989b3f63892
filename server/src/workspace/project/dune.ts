import { cached } from "../../state/lazy";
import { parseCoqArguments, type FolderOption, type ProjectDescription } from "./coq-arguments";
import { DuneFiles } from "./dune-files";
import type { Folders } from "./folders";
import { STANDARD_ROOTS } from "./installed-libraries";
import { ancestors, basename, child, dirname, join, resolve, stepsBelow } from "./paths";
import { atoms, field, fields, type Sexp } from "./s-expressions";

/** A `coq.theory` or `rocq.theory` stanza, or an `extraction` stanza, which has no name. */
interface Theory {
  readonly folder: string;
  readonly file: string;
  readonly name: string;
  readonly includesSubfolders: boolean;
  readonly fields: readonly Sexp[];
  readonly wellFormed: boolean;
}

/** Dune's ordered set language: lists are concatenated, and `a \ b` takes `b` away from `a`. */
function evaluate(
  items: readonly Sexp[],
  standard: readonly string[],
  include: (file: string) => readonly string[] = () => [],
): readonly string[] {
  if (items[0] === ":include") return include(atoms(items)[1] ?? "");
  const all = (part: readonly Sexp[]): string[] =>
    part.flatMap((item) =>
      Array.isArray(item) ? evaluate(item, standard, include) : item === ":standard" ? standard : item,
    );
  const minus = items.indexOf("\\");
  if (minus < 0) return all(items);
  const removed = new Set(all(items.slice(minus + 1)));
  return all(items.slice(0, minus)).filter((word) => !removed.has(word));
}

/** A file's name within its theory, as `modules` has it. */
function moduleName({ folder }: Theory, path: string): string {
  return [...(stepsBelow(folder, dirname(path)) ?? []), basename(path, ".v")].join(".");
}

function lists({ name, fields: own }: Theory, module: string): boolean {
  return evaluate(field(own, name === "" ? "prelude" : "modules") ?? [":standard"], [module]).includes(module);
}

/** The theories of dune's workspaces, and the options with which it compiles their files. */
export class Dune {
  private readonly files: DuneFiles;
  private readonly theories = new Map<string, readonly Theory[]>();
  private readonly descriptions = new Map<string, ProjectDescription>();

  constructor(private readonly folders: Folders) {
    this.files = new DuneFiles(folders.watched);
  }

  /** What the stanzas of a folder say of a file in it or below it, if they cover that file. */
  describe(folder: string, path: string): ProjectDescription | undefined {
    const covering = this.theoriesIn(folder).filter(
      ({ includesSubfolders }) =>
        dirname(path) === folder || (includesSubfolders && this.files.reaches(folder, dirname(path))),
    );
    // A file that none lists is not built yet, and will most likely join the first.
    const theory = covering.find((each) => lists(each, moduleName(each, path))) ?? covering[0];
    if (!theory) return undefined;
    const module = moduleName(theory, path);
    const ownFlags = field(field(theory.fields, "modules_flags"), module);
    const part = `${folder} ${covering.indexOf(theory)} ${ownFlags ? module : ""}`;
    return cached(this.descriptions, part, () => ({ ...this.describeTheory(theory, ownFlags), part }));
  }

  private theoriesIn(folder: string): readonly Theory[] {
    return cached(this.theories, folder, () => {
      const { stanzas, file, wellFormed } = this.files.stanzasOf(folder);
      const includesSubfolders = field(stanzas, "include_subdirs")?.some((mode) => mode !== "no") ?? false;
      const theory = (own: Sexp[], name: string | undefined): Theory | [] =>
        name === undefined ? [] : { folder, file, name, includesSubfolders, fields: own, wellFormed };
      return [
        ...fields(stanzas, "coq.theory", "rocq.theory").flatMap((own) => theory(own, atoms(field(own, "name"))[0])),
        ...fields(stanzas, "coq.extraction", "rocq.extraction").flatMap((own) => theory(own, "")),
      ];
    });
  }

  /** Dune passes `-R` for the theory itself and `-Q` for those that it depends on. */
  private describeTheory(theory: Theory, ownFlags: readonly Sexp[] | undefined): ProjectDescription {
    const { folder, fields: own } = theory;
    const root = this.files.rootOf(folder);
    const ofTheory = this.flags(field(own, "flags"), this.inheritedFlags(folder, root), folder);
    const parsed = parseCoqArguments(this.flags(ownFlags, ofTheory, folder), root);
    const mappings = [...this.dependencies(theory, root), theory]
      .sort((a, b) => a.folder.length - b.folder.length)
      .map((each): FolderOption => ({
        flag: each === theory ? "-R" : "-Q",
        folder: each.folder,
        name: each.name,
        recursive: each.includesSubfolders,
        generated: join(root, "_build", "default", ...(stepsBelow(root, each.folder) ?? [])),
        omits: (steps, base) =>
          !lists(each, [...steps, base].join(".")) || !this.files.reaches(each.folder, join(each.folder, ...steps)),
      }));
    return {
      ...parsed,
      file: theory.file,
      mappings: [...parsed.mappings, ...mappings],
      noinit: parsed.noinit || field(own, "stdlib")?.[0] === "no" || field(own, "no_corelib") !== undefined,
      problems: theory.wellFormed ? parsed.problems : ["Its parentheses do not match.", ...parsed.problems],
    };
  }

  private flags(items: readonly Sexp[] | undefined, standard: readonly string[], folder: string): readonly string[] {
    return evaluate(items ?? [":standard"], standard, (file) => {
      const included = this.files.sexpsIn(resolve(folder, file));
      // A file that a rule makes is as unknown as a variable.
      return included ? evaluate(included.sexps, standard) : [`%{read:${file}}`];
    });
  }

  /** The value of `:standard`: each `env` stanza from the root down refines it, in the default profile. */
  private inheritedFlags(folder: string, root: string): readonly string[] {
    const refine = (
      standard: readonly string[],
      stanzas: readonly Sexp[] | undefined,
      home: string,
    ): readonly string[] =>
      this.flags(field(field(field(field(stanzas, "env"), "dev", "_"), "coq", "rocq"), "flags"), standard, home);
    return [...ancestors(folder)]
      .filter((above) => stepsBelow(root, above))
      .reduceRight(
        (standard, above) => refine(standard, this.files.stanzasOf(above).stanzas, above),
        refine([], this.files.sexpsIn(child(root, "dune-workspace"))?.sexps, root),
      );
  }

  private theoriesUnder(root: string): Theory[] {
    const withFile = this.folders.watched.watch("dune folders", root, () =>
      this.folders
        .walk(root, (_, path) => this.files.enters(path))
        .flatMap(({ path, listing }) => (listing.files.has("dune") ? path : [])),
    );
    const spokenFor = withFile.flatMap((each) => this.files.subdirsOf(each).map(({ folder }) => folder));
    return [...new Set([...withFile, ...spokenFor])].flatMap((folder) => this.theoriesIn(folder));
  }

  /** The workspace's theories that this one needs, directly or not. Any other is an installed library. */
  private dependencies(theory: Theory, root: string): Theory[] {
    const needs = (each: Theory): string[] =>
      atoms(field(each.fields, "theories")).filter((name) => !STANDARD_ROOTS.has(name));
    if (needs(theory).length === 0) return [];
    const available = this.theoriesUnder(root);
    const reached = new Map([[theory.name, theory]]);
    for (const each of reached.values()) {
      const project = this.files.projectOf(each.folder);
      for (const name of needs(each)) {
        const named = available.filter((candidate) => candidate.name === name);
        // A theory that is in no package is seen in its own project only.
        const needed =
          named.find(({ folder }) => this.files.projectOf(folder) === project) ??
          named.find((candidate) => field(candidate.fields, "package") ?? field(candidate.fields, "public_name"));
        if (needed && !reached.has(name)) reached.set(name, needed);
      }
    }
    return [...reached.values()].slice(1);
  }
}
