import { PLUGINS } from "../../plugins";
import { cached } from "../../state/lazy";
import { commandsIn } from "../../syntax/commands/without-state";
import { supports } from "../../syntax/versions";
import type { Folders } from "./folders";
import type { InstalledCoq } from "./installation";
import { LoadPath, startsWith, type Entry, type Mapping } from "./load-path";
import { requiresIn, type Require } from "./requires";

/** How much of a package is read to tell how it was built: the start of its shallowest files. */
const SAMPLED_FILES = 100;
const HEAD_BYTES = 4096;
const WHOLE_FILE_BYTES = 262_144;

export const STANDARD_ROOTS = new Set(["Coq", "Corelib", "Stdlib", ...PLUGINS.shipped]);
const LTAC_PLUGINS = ["ltac_plugin", "coq-core.plugins.ltac", "rocq-runtime.plugins.ltac"];

function loadsLtac(text: string): boolean {
  const isLtac = (module: string): boolean => module.split(":").some((name) => LTAC_PLUGINS.includes(name));
  const isOfPrelude = ({ from = [], name }: Require): boolean =>
    ["Init.Ltac", "Init.Notations"].includes([...from, ...name].slice(-2).join("."));
  // Few files have either word, and the others need not be parsed.
  return (
    (text.includes("ltac") &&
      commandsIn(text, ["Declare"]).some(({ command }) => command.kind === "plugin" && command.modules.some(isLtac))) ||
    (text.includes("Init") && requiresIn(text).some(isOfPrelude))
  );
}

function definesArrow(text: string): boolean {
  return commandsIn(text, ["Notation"]).some(
    ({ command }) => command.kind === "notation" && command.pattern.key === "_ -> _",
  );
}

export function newLoadPath(coq: InstalledCoq, local: readonly Mapping[], folders: Folders): LoadPath {
  return new LoadPath([...coq.mappings, ...local], folders, !supports(coq.installation, "mappingsAreAmbiguous"));
}

export const isStandard = (entry: Entry): boolean => entry.mapping.installed && STANDARD_ROOTS.has(packageOf(entry));

/** How a package's files require one another. */
interface Habits {
  readonly writesFullNames: boolean;
  /** The prefixes within which some file needs `-R` to find another. */
  readonly implicitWithin: readonly (readonly string[])[];
}

/** Installed libraries have lost their project file, so the options that they were built with are inferred. */
export class InstalledLibraries {
  readonly loadPath: LoadPath;
  private readonly noinit = new Map<string, boolean>();
  private readonly habits = new Map<string, Habits>();

  constructor(
    private readonly coq: InstalledCoq,
    private readonly folders: Folders,
  ) {
    this.loadPath = newLoadPath(coq, [], folders);
  }

  /** What a `Require` in an installed file found when its package was built. */
  matches(root: readonly string[] | undefined, name: readonly string[], requirer: Entry): readonly Entry[] {
    const byCoqsRule = nearest(this.loadPath.matches(root, name, requirer.path), requirer);
    const isExact = byCoqsRule[0]?.name.length === name.length;
    if (root || isExact || requirer.mapping.implicit) return byCoqsRule;
    const siblings = this.siblings(requirer, name);
    return siblings[0] && (byCoqsRule.length === 0 || this.seesImplicitly(requirer, siblings[0]))
      ? siblings
      : byCoqsRule;
  }

  /** A package built with `-noinit` has to load Ltac and define `->` for itself. */
  builtWithoutPrelude(member: Entry): boolean {
    if (isStandard(member))
      return (
        PLUGINS.shipped.includes(packageOf(member)) && supports(this.coq.installation, "pluginLibrariesWithoutPrelude")
      );
    return cached(this.noinit, packageOf(member), () => {
      const files = this.sample(member);
      const someFile = (test: (text: string) => boolean, bytes: number): boolean =>
        files.some((file) => test(this.folders.disk.readHead(file.path, bytes)));
      return someFile(loadsLtac, HEAD_BYTES) && someFile(definesArrow, WHOLE_FILE_BYTES);
    });
  }

  /** Whether one `-R` held both files. If not, `Require List` meant Coq's `List` and not the package's. */
  private seesImplicitly(requirer: Entry, sibling: Entry): boolean {
    if (isStandard(requirer)) return true;
    const all = [
      cached(this.habits, packageOf(requirer), () => this.habitsOf(this.sample(requirer))),
      this.habitsOf([requirer]),
    ];
    const shared = sharedPrefix(requirer, sibling);
    return (
      all.every((habits) => !habits.writesFullNames) ||
      all.some((habits) => habits.implicitWithin.some((prefix) => startsWith(shared, prefix)))
    );
  }

  private habitsOf(files: readonly Entry[]): Habits {
    let writesFullNames = false;
    const implicitWithin: string[][] = [];
    for (const file of files) {
      for (const { from, name } of requiresIn(this.folders.disk.readHead(file.path, HEAD_BYTES))) {
        if ((from ?? name)[0] === packageOf(file)) writesFullNames = true;
        const [sibling] = from ? [] : this.siblings(file, name);
        if (sibling && this.loadPath.matches(undefined, name).length === 0)
          implicitWithin.push(sharedPrefix(file, sibling));
      }
    }
    return { writesFullNames, implicitWithin };
  }

  private siblings(member: Entry, name: readonly string[]): readonly Entry[] {
    const found = this.loadPath.partialMatches(member.mapping, [packageOf(member)], name);
    return nearest(
      found.filter((entry) => entry.path !== member.path),
      member,
    );
  }

  private sample(member: Entry): Entry[] {
    return this.loadPath
      .entries(member.mapping, [packageOf(member)].slice(member.mapping.prefix.length))
      .slice(0, SAMPLED_FILES);
  }
}

function packageOf(entry: Entry): string {
  return entry.name[0] ?? "";
}

function sharedPrefix(one: Entry, other: Entry): string[] {
  return one.name.slice(
    0,
    one.name.findIndex((step, index) => step !== other.name[index]),
  );
}

/** The file did compile, so matches that are ambiguous now come from packages built apart: the nearest was meant. */
export function nearest(matches: readonly Entry[], requirer: Entry): readonly Entry[] {
  if (matches.length < 2) return matches;
  const most = Math.max(...matches.map((entry) => sharedPrefix(entry, requirer).length));
  const near = matches.filter((entry) => sharedPrefix(entry, requirer).length === most);
  const shortest = Math.min(...near.map(({ name }) => name.length));
  return near.filter(({ name }) => name.length === shortest);
}
