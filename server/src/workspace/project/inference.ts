import { cached } from "../../state/lazy";
import { codeOf } from "../../syntax/literate";
import { BUILD_FILES, optionsWrittenIn } from "./build-files";
import type { FolderOption } from "./coq-arguments";
import { namesWithCoq, type Folders } from "./folders";
import { endsWith, splitName, startsWith } from "./load-path";
import { ancestors, basename, child, dirname, stepsBelow } from "./paths";
import { requiresIn, type Require } from "./requires";

/** What the top folder of a project holds, whatever builds it. */
const MARKS_OF_A_TOP = [...BUILD_FILES, "dune-project", "flake.nix", "README.md"];
const MAX_LEVELS_UP = 5;
const MAX_FOLDERS = 2_000;
const SAMPLED_FILES = 100;
const MAX_FILES = 1_000;
const HEAD_BYTES = 8192;

/** The file that a `Require` seems to mean, and the option with which Coq would find it. */
export interface Guess {
  readonly path: string;
  readonly option: FolderOption;
}

export interface InferredLoadPath {
  readonly options: readonly FolderOption[];
  /** The first steps of names that are mostly not found here: those of libraries that are not installed. */
  readonly foreign: readonly string[];
}

export const rootOf = ({ from, name }: Require): string => (from ?? name)[0] ?? "";

export function commonFolder(one: string, other: string): string {
  return [...ancestors(one)].find((above) => stepsBelow(above, other)) ?? one;
}

const up = (path: string, levels: number): string => (levels > 0 ? up(dirname(path), levels - 1) : path);

/** How many of the last steps of a name are those of a file's path. */
function sharedEnd(name: readonly string[], path: string): number {
  const differs = (step: string, index: number): boolean => index > 0 && basename(up(path, index)) !== step;
  const count = name.toReversed().findIndex(differs);
  return count < 0 ? name.length : count;
}

function finds({ flag, folder, name: prefix }: FolderOption, { from, name }: Require, path: string): boolean {
  const steps = stepsBelow(folder, dirname(path));
  const full = [...splitName(prefix), ...(steps ?? []), basename(path, ".v")];
  const startFits = from ? startsWith(full, from) : flag === "-R" || full.length === name.length;
  return steps !== undefined && startFits && endsWith(full, name);
}

function optionFor({ from, name }: Require, path: string, home: string): FolderOption {
  const named = (folder: string, steps: readonly string[]): FolderOption => ({
    flag: "-Q",
    folder,
    name: steps.join("."),
  });
  const whole = [...(from ?? []), ...name];
  const shared = sharedEnd(whole, path);
  if (shared === whole.length) {
    const isFullName = from !== undefined || (shared > 1 && stepsBelow(up(path, shared - 1), home) !== undefined);
    if (isFullName) return named(up(path, shared - 1), whole.slice(0, 1));
    return { flag: "-R", folder: commonFolder(up(path, shared), home), name: "" };
  }
  // `From` lets folders come between its prefix and the name. `theories` and `src` seldom are part of a name.
  const isPrefix = (above: string): boolean => [from?.at(-1), "theories", "src"].includes(basename(above));
  const namesake = shared === name.length ? [...ancestors(up(path, shared))].find(isPrefix) : undefined;
  return from && namesake ? named(namesake, from) : named(up(path, shared), whole.slice(0, -shared));
}

/** One option for each logical name. A partial name turns a mapping that covers its file into `-R`, or else adds one. */
function merged(guesses: readonly Guess[]): FolderOption[] {
  const options = new Map<string, FolderOption>();
  for (const { path, option } of guesses.toSorted((a, b) => b.option.name.length - a.option.name.length)) {
    const covering = [...options.values()].find(({ folder }) => stepsBelow(folder, path));
    const { name, folder } = (option.name === "" && covering?.name ? covering : undefined) ?? option;
    const earlier = options.get(name) ?? { ...option, folder };
    const flag = earlier.flag === "-R" ? "-R" : option.flag;
    options.set(name, { flag, name, folder: commonFolder(earlier.folder, folder) });
  }
  return [...options.values()].sort((a, b) => a.folder.length - b.folder.length || a.name.length - b.name.length);
}

/** Works out from its `Require`s the load path of a project that keeps it in a Makefile or a script. */
export class Inference {
  private readonly requires = new Map<string, readonly Require[]>();
  private readonly written = new Map<string, readonly FolderOption[]>();

  constructor(
    private readonly folders: Folders,
    private readonly roots: readonly string[],
  ) {}

  /**
   * Among the nearby files of that base name: one that an option in a build file would find, else the one whose path
   * is most like the name, and then the nearest.
   */
  guess(require: Require, requirer: string): Guess | undefined {
    const home = this.folders.canonical(dirname(requirer));
    const file = `${require.name.at(-1)}.v`;
    const whole = [...(require.from ?? []), ...require.name];
    const top = this.topOf(home);
    const paths = [home, top]
      .flatMap((each) => this.folders.libraryTree(each, MAX_FOLDERS))
      .flatMap(({ path, listing }) => (listing.files.has(file) ? child(path, file) : []));
    const written = [...ancestors(home)]
      .filter((above) => stepsBelow(top, above))
      .flatMap((above) => cached(this.written, above, () => optionsWrittenIn(this.folders.disk, above)));
    const [best, next] = [...new Set(paths)]
      .filter((path) => path !== child(home, basename(requirer)))
      .map((path) => {
        const option = written.find((each) => finds(each, require, path));
        const near = dirname(path) === home ? Infinity : commonFolder(home, dirname(path)).length;
        return { path, option, likeness: option ? whole.length + 1 : sharedEnd(whole, path), near };
      })
      .sort((a, b) => b.likeness - a.likeness || b.near - a.near);
    if (!best || (next?.likeness === best.likeness && next.near === best.near)) return undefined;
    return { path: best.path, option: best.option ?? optionFor(require, best.path, home) };
  }

  /** The options that a folder's files need, and in turn those that they require. `isLacking` picks the evidence. */
  loadPathOf(folder: string, isLacking: (require: Require) => boolean): InferredLoadPath {
    const own = namesWithCoq(this.folders.list(folder)).sort().slice(0, SAMPLED_FILES);
    const files = new Set(own.map((name) => child(folder, name)));
    const evidence = new Map<string, { root: string; guess: Guess | undefined }>();
    for (const file of files) {
      const read = (): Require[] => requiresIn(codeOf(file, this.folders.disk.readHead(file, HEAD_BYTES)).text);
      for (const require of cached(this.requires, file, read).filter(isLacking)) {
        const key = JSON.stringify([require, dirname(file)]);
        const { guess } = cached(evidence, key, () => ({ root: rootOf(require), guess: this.guess(require, file) }));
        if (guess && files.size < MAX_FILES) files.add(guess.path);
      }
    }
    const votes = new Map<string, number>();
    for (const { root, guess } of evidence.values()) votes.set(root, (votes.get(root) ?? 0) + (guess ? 1 : -1));
    const guesses = [...evidence.values()].flatMap(({ root, guess }) => (guess ? { root, ...guess } : []));
    const foreign = [...new Set(guesses.map(({ root }) => root))].filter((root) => (votes.get(root) ?? 0) <= 0);
    return { options: merged(guesses.filter(({ root }) => !foreign.includes(root))), foreign };
  }

  /** The outermost folder that belongs to the same project, as far as one can tell. It is never the user's home. */
  private topOf(folder: string): string {
    const { watched } = this.folders;
    const isTooWide = (above: string): boolean =>
      dirname(above) === above || stepsBelow(above, watched.host.homeFolder) !== undefined;
    const roots = this.roots.map((root) => this.folders.canonical(root));
    let top: string | undefined;
    for (const above of [...ancestors(folder)].slice(0, MAX_LEVELS_UP + 1)) {
      if (isTooWide(above)) break;
      const isLast = roots.includes(above) || watched.isFolder(child(above, ".git"));
      if (isLast || MARKS_OF_A_TOP.some((name) => watched.isFile(child(above, name)))) top = above;
      if (isLast) break;
    }
    // With no sign at all, the folders beside this one are tried, unless they lie in a common place such as /tmp.
    return top ?? (isTooWide(dirname(folder)) || isTooWide(up(folder, 2)) ? folder : dirname(folder));
  }
}
