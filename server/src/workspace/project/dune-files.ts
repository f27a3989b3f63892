import { cached } from "../../state/lazy";
import type { Disk } from "../disk";
import { MAX_PROJECT_FILE_BYTES } from "./coq-arguments";
import { ancestors, basename, child, dirname, resolve, stepsBelow } from "./paths";
import { field, fields, parseSexps, type Sexp } from "./s-expressions";

export const DUNE_FILES = ["dune", "dune-project", "dune-workspace"];

/** How many files one `dune` file may take in with `include`. */
const MAX_INCLUDED = 100;
/** Each star of a pattern multiplies the ways to match it. */
const MAX_STARS = 4;

/** What dune reads for one folder. */
export interface Stanzas {
  readonly stanzas: readonly Sexp[];
  /** The `dune` file that holds them. */
  readonly file: string;
  readonly wellFormed: boolean;
}

function matchesGlob(glob: string, name: string): boolean {
  if (glob.split(/\*+/).length > MAX_STARS + 1) return false;
  const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = glob.replace(
    /\*+|\?|\[(!?)([^\]]+)\]|\{([^{}]*)\}|[^]/g,
    (part, not, set?: string, list?: string) => {
      if (list !== undefined) return `(?:${list.split(",").map(literal).join("|")})`;
      if (set === undefined) return part.startsWith("*") ? ".*" : part === "?" ? "." : literal(part);
      const ranges = set.replace(/(.)-(.)|[^]/g, (one, from?: string, to?: string) =>
        from && to && from <= to ? `${literal(from)}-${literal(to)}` : literal(one).replaceAll("-", "\\-"),
      );
      return `[${not ? "^" : ""}${ranges}]`;
    },
  );
  return new RegExp(`^${pattern}$`).test(name);
}

/** Dune's predicate language, on a folder's name. */
function selects(items: readonly Sexp[], name: string, isStandard: boolean): boolean {
  const holds = (item: Sexp): boolean =>
    Array.isArray(item) ? selects(item, name, isStandard) : item === ":standard" ? isStandard : matchesGlob(item, name);
  const [first, ...rest] = items;
  if (first === "not") return !selects(rest, name, isStandard);
  if (first === "and") return rest.every(holds);
  const minus = items.indexOf("\\");
  return minus < 0 ? items.some(holds) : items.slice(0, minus).some(holds) && !items.slice(minus + 1).some(holds);
}

/** The `dune` files of a tree, with `include` and `subdir` followed. */
export class DuneFiles {
  private readonly files = new Map<string, Stanzas>();
  private readonly folders = new Map<string, Stanzas>();

  constructor(private readonly disk: Disk) {}

  /** Undefined if there is no such file to read. */
  sexpsIn(file: string): ReturnType<typeof parseSexps> | undefined {
    const source = this.disk.isFile(file) ? this.disk.readSource(file, MAX_PROJECT_FILE_BYTES) : undefined;
    return source && "text" in source ? parseSexps(source.text) : undefined;
  }

  private read(file: string): Stanzas {
    return cached(this.files, file, () => {
      const seen = new Set<string>();
      let wellFormed = true;
      const expand = (path: string): Sexp[] => {
        const parsed = seen.has(path) || seen.size > MAX_INCLUDED ? undefined : this.sexpsIn(path);
        seen.add(path);
        wellFormed &&= parsed?.wellFormed ?? true;
        return (parsed?.sexps ?? []).flatMap((stanza) => {
          const [included] = field([stanza], "include") ?? [];
          return typeof included === "string" ? expand(resolve(dirname(path), included)) : [stanza];
        });
      };
      return { stanzas: expand(file), file, wellFormed };
    });
  }

  /** The `subdir` stanzas of a folder's own file, nested ones included, each with the folder that it speaks for. */
  subdirsOf(folder: string): { folder: string; stanzas: Sexp[] }[] {
    const within = (home: string, stanzas: readonly Sexp[]): { folder: string; stanzas: Sexp[] }[] =>
      fields(stanzas, "subdir").flatMap(([path, ...own]) =>
        typeof path === "string"
          ? [{ folder: resolve(home, path), stanzas: own }, ...within(resolve(home, path), own)]
          : [],
      );
    return within(folder, this.read(child(folder, "dune")).stanzas);
  }

  /** A folder's own stanzas, and those that the files above it give to it. */
  stanzasOf(folder: string): Stanzas {
    return cached(this.folders, folder, () => {
      let all = this.read(child(folder, "dune"));
      for (const above of [...ancestors(folder)].slice(1)) {
        const given = this.subdirsOf(above).flatMap((each) => (each.folder === folder ? each.stanzas : []));
        if (given.length === 0) continue;
        const { file, wellFormed } = all.stanzas.length > 0 ? all : this.read(child(above, "dune"));
        all = { stanzas: [...all.stanzas, ...given], file, wellFormed };
      }
      return all;
    });
  }

  /** Whether dune builds a folder, once it builds the one above. A vendored folder is built as any other. */
  enters(folder: string): boolean {
    const name = basename(folder);
    const { stanzas } = this.stanzasOf(dirname(folder));
    const dataOnly = field(stanzas, "data_only_dirs", "ignored_subdirs") ?? [];
    return (
      selects(field(stanzas, "dirs") ?? [":standard"], name, !/^[._]/.test(name)) && !selects(dataOnly, name, false)
    );
  }

  /** Whether dune gets from a folder to one below it. */
  reaches(top: string, folder: string): boolean {
    return [...ancestors(folder)].every((each) => !stepsBelow(top, each)?.length || this.enters(each));
  }

  /** The folder whose `dune-project` a folder belongs to. */
  projectOf(folder: string): string | undefined {
    return [...ancestors(folder)].find((above) => this.disk.isFile(child(above, "dune-project")));
  }

  /**
   * The outermost folder with a `dune-workspace`, else with a `dune-project`. A tree that dune passes over can only be
   * built apart, so it is a workspace of its own.
   */
  rootOf(folder: string): string {
    const above = [...ancestors(folder)];
    const outermostWith = (name: string): string | undefined =>
      above.findLast((each) => this.disk.isFile(child(each, name)));
    const root = outermostWith("dune-workspace") ?? outermostWith("dune-project") ?? folder;
    return above.find((each) => stepsBelow(root, each)?.length && !this.enters(each)) ?? root;
  }
}
