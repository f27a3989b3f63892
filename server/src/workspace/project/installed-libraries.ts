import { readHead } from "../source-text";
import type { Folders } from "./folders";
import type { InstalledCoq } from "./installation";
import { LoadPath, splitName, type Entry, type Mapping } from "./load-path";

/** How much of a package is read to tell how it was built: the start of its shallowest files. */
const SAMPLED_FILES = 200;
const HEAD_BYTES = 4096;
const WHOLE_FILE_BYTES = 262_144;

const STANDARD_ROOTS = new Set(["Coq", "Corelib", "Stdlib", "Ltac2"]);
const LOADS_LTAC =
  /^\s*(?:Declare ML Module "(?:ltac_plugin|[\w-]+\.plugins\.ltac")|(?:From \w+ )?Require .*\bInit\.(?:Ltac|Notations)\b)/m;
const DEFINES_ARROW = /^\s*Notation\s+"\w+ -> \w+"\s*:=/m;
const REQUIRE = /^(?:From\s+(\S+)\s+)?Require\s+(?:(?:Import|Export)\s+)?([\w.'\s]+?)\.(?:\s|$)/gm;

export function newLoadPath(coq: InstalledCoq, local: readonly Mapping[], folders: Folders): LoadPath {
  return new LoadPath([...coq.mappings, ...local], folders, coq.installation.version < 901);
}

export const isStandard = (entry: Entry): boolean => entry.mapping.installed && STANDARD_ROOTS.has(entry.name[0] ?? "");

/** Installed libraries have lost their project file, so the options that they were built with are inferred. */
export class InstalledLibraries {
  readonly loadPath: LoadPath;
  private readonly noinit = new Map<string, boolean>();
  private readonly qualified = new Map<string, boolean>();

  constructor(coq: InstalledCoq, folders: Folders) {
    this.loadPath = newLoadPath(coq, [], folders);
  }

  /** What a `Require` in an installed file found when its package was built. */
  matches(root: readonly string[] | undefined, name: readonly string[], requirer: Entry): Entry[] {
    const byCoqsRule = this.loadPath.matches(root, name, requirer.path);
    const isExact = byCoqsRule[0]?.name.length === name.length;
    if (root || isExact || requirer.mapping.implicit) return nearest(byCoqsRule, requirer);
    const siblings = this.siblings(requirer, name).filter((entry) => entry.path !== requirer.path);
    const siblingsWin = siblings.length > 0 && (byCoqsRule.length === 0 || !this.qualifiesSiblings(requirer));
    return nearest(siblingsWin ? siblings : byCoqsRule, requirer);
  }

  /** A package built with `-noinit` has to load Ltac and define `->` for itself. */
  builtWithoutPrelude(member: Entry): boolean {
    return this.inferred(this.noinit, member, (files) => {
      const someFile = (pattern: RegExp, bytes: number): boolean =>
        files.some((file) => pattern.test(readHead(file.path, bytes)));
      return someFile(LOADS_LTAC, HEAD_BYTES) && someFile(DEFINES_ARROW, WHOLE_FILE_BYTES);
    });
  }

  /** A package that names its own files in full, and never needs `-R` to find one, means Coq's `List` by `List`. */
  private qualifiesSiblings(member: Entry): boolean {
    return this.inferred(this.qualified, member, (files) => {
      const names = files.flatMap((file) => requiredNames(readHead(file.path, HEAD_BYTES)));
      const needsPartialNames = (name: string[]): boolean =>
        this.siblings(member, name).length > 0 && this.loadPath.matches(undefined, name).length === 0;
      const isQualified = (name: string[]): boolean => name[0] === member.name[0];
      return names.some(isQualified) && !names.some((name) => !isQualified(name) && needsPartialNames(name));
    });
  }

  private siblings(member: Entry, name: readonly string[]): Entry[] {
    return this.loadPath.partialMatches(member.mapping, member.name.slice(0, 1), name);
  }

  private inferred(known: Map<string, boolean>, member: Entry, infer: (files: Entry[]) => boolean): boolean {
    const packageName = member.name[0] ?? "";
    let answer = known.get(packageName);
    if (answer === undefined) {
      answer =
        !isStandard(member) && infer(this.loadPath.entries(member.mapping, [packageName]).slice(0, SAMPLED_FILES));
      known.set(packageName, answer);
    }
    return answer;
  }
}

function requiredNames(text: string): string[][] {
  return [...text.matchAll(REQUIRE)].flatMap(([, from = "", names = ""]) =>
    names.split(/\s+/).map((name) => [...splitName(from), ...splitName(name)]),
  );
}

/** The file did compile, so matches that are ambiguous now come from packages built apart: the nearest was meant. */
function nearest(matches: Entry[], requirer: Entry): Entry[] {
  const sharedSteps = (entry: Entry): number => entry.name.findIndex((step, index) => step !== requirer.name[index]);
  const most = Math.max(...matches.map(sharedSteps));
  return matches.filter((entry) => sharedSteps(entry) === most);
}
