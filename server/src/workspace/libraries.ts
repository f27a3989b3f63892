import { closeLibrary, importModule, requireLibrary } from "../state/frames";
import { cached } from "../state/lazy";
import type { Library } from "../state/modules";
import { Skimmer } from "../state/skim/skimmer";
import { emptyState, type FileContext, type State } from "../state/state";
import { shortName } from "../syntax/characters";
import { placeOf, type Source } from "../syntax/source";
import { notationTextsIn } from "./notation-texts";
import type { LibraryFile, Project } from "./project/projects";
import { runFile } from "./read-sentence";
import type { Source as SourceText } from "./source-text";

type Loaded = Library | { readonly problem: string; readonly cyclic?: true };

/** Coq compiles no file that leads to a cycle. Refusing them all keeps answers the same whichever is loaded first. */
function cyclic({ name }: LibraryFile): Loaded {
  return { problem: `${name} cannot be loaded: its Require commands lead to a cycle.`, cyclic: true };
}

/** Thrown to unwind a chain of `Require`s that is deep or has taken long, so that its far end is loaded first. */
class Postponed extends Error {
  constructor(readonly file: LibraryFile) {
    super("the loading of a library is postponed");
  }
}

const MAX_CHAIN = 100;
const SLICE_MS = 15;

/** The libraries of one project, each read when it is first required. Proofs are skipped, and terms left unparsed. */
export class Libraries {
  private readonly loaded = new Map<string, Loaded>();
  /** For each file, the libraries that require it directly. */
  private readonly dependents = new Map<string, Set<string>>();
  private readonly notations = new Map<string, readonly string[]>();
  private readonly loading = new Set<string>();
  private readonly skimmer = new Skimmer();
  private depth = 0;
  private deadline = Infinity;
  private postponesLoading = false;

  constructor(
    readonly project: Project,
    /** The text of a file: the editor's, if it is open there. */
    private readonly read: (path: string) => SourceText,
    private readonly now: () => number,
  ) {}

  /** The state before a file's first sentence. `onRequire` hears of each file that it requires. */
  initialState(source: Source, onRequire: (path: string) => void, onModule?: FileContext["onModule"]): State {
    const { project } = this;
    const load = (file: LibraryFile): Loaded => {
      onRequire(file.path);
      return file.path === source.path ? { problem: `${file.name} cannot require itself.` } : this.load(file);
    };
    const context: FileContext = {
      source,
      onModule,
      version: project.installation.version,
      require: (from, name) => {
        const file = project.locate(from, name, source.path);
        return file ? load(file) : { problem: this.notFound(from, name, source.path) };
      },
    };
    const { prelude, required } = project.fileOptions(source.path);
    const place = placeOf({ source, offset: 0, text: "" });
    let state = emptyState(context);
    const preloaded = required.map(({ from, name, mode }) => ({ library: context.require(from, name), mode }));
    for (const { library, mode } of [...(prelude ? [{ library: load(prelude), mode: "import" }] : []), ...preloaded]) {
      if ("problem" in library) continue;
      state = requireLibrary(state, library, place);
      if (mode !== "require")
        state = importModule(state, library.module, { exports: mode === "export", categories: undefined }, place);
    }
    return state;
  }

  private notFound(from: string | undefined, name: string, path: string | undefined): string {
    const full = from === undefined ? name : `${name} with prefix ${from}`;
    const several = this.project.candidates(from, name, path).map((file) => file.name);
    if (several.length > 1) return `The library name ${full} matches several files: ${several.join(", ")}.`;
    return `Cannot find the source of library ${full}. Looked in: ${this.project.searched().join(", ")}.`;
  }

  load(file: LibraryFile): Loaded {
    if (this.depth === 0 && !this.loaded.has(file.path)) {
      if (this.postponesLoading) throw new Postponed(file);
      for (const steps = this.loadInSteps(file, Infinity); !steps.next().done;);
    }
    return this.loadNested(file);
  }

  /**
   * Calls `step`, and again after each library that it needs has been loaded, pausing all along. A pause within a
   * chain of `Require`s means reading their files again, so none comes before the time `firstPause`.
   */
  *gradually<T>(step: () => T, firstPause = 0): Generator<undefined, T, void> {
    for (;;) {
      let needed: LibraryFile;
      this.postponesLoading = true;
      try {
        return step();
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
        needed = error.file;
      } finally {
        this.postponesLoading = false;
      }
      yield* this.loadInSteps(needed, firstPause);
    }
  }

  /** A file whose dependency is postponed is read again afterwards, which is cheap: `Require` comes early in a file. */
  private *loadInSteps(file: LibraryFile, firstPause: number): Generator<undefined, void, void> {
    const waiting: LibraryFile[] = [];
    for (let next: LibraryFile | undefined = file; next; yield) {
      for (const { path } of waiting) this.loading.add(path);
      this.deadline = Math.max(this.now() + SLICE_MS, firstPause);
      try {
        this.loadNested(next);
        next = waiting.pop();
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
        if (next) waiting.push(next);
        next = error.file;
      } finally {
        this.loading.clear();
      }
    }
  }

  private loadNested(file: LibraryFile): Loaded {
    const known = this.loaded.get(file.path);
    if (known) return known;
    if (this.loading.has(file.path)) return cyclic(file);
    if (this.depth >= MAX_CHAIN || (this.depth > 0 && this.now() > this.deadline)) throw new Postponed(file);
    this.loading.add(file.path);
    this.depth++;
    try {
      const library = this.skim(file);
      this.loaded.set(file.path, library);
      return library;
    } finally {
      this.depth--;
      this.loading.delete(file.path);
    }
  }

  /** A quick look at a file, which loads nothing. */
  notationTexts(path: string): readonly string[] {
    return cached(this.notations, path, () => {
      const read = this.read(path);
      return notationTextsIn("text" in read ? read.text : "");
    });
  }

  private leadsToCycle(path: string): boolean {
    const known = this.loaded.get(path);
    return known ? "cyclic" in known : this.loading.has(path);
  }

  private skim(file: LibraryFile): Loaded {
    const { path, name, builtin } = file;
    const read = this.read(path);
    if ("problem" in read) return read;
    const { text } = read;
    const source: Source = { path, library: name, builtin, text };
    const requires: string[] = [];
    const onRequire = (required: string): void => {
      if (required !== path) requires.push(required);
      cached(this.dependents, required, () => new Set<string>()).add(path);
    };
    const start = this.initialState(source, onRequire, this.skimmer.noteModule);
    const { coqlib } = this.project.installation;
    const isCompiled = builtin || (coqlib !== undefined && path.startsWith(coqlib));
    const state = isCompiled ? this.skimmer.skim(start) : runFile(start);
    if (requires.some((required) => this.leadsToCycle(required))) return cyclic(file);
    const library = closeLibrary(state);
    this.skimmer.noteModule(shortName(name), library.module);
    return library;
  }

  /** Forgets a file that has changed and every library that depends on it, and returns their paths. */
  invalidate(changed: string): ReadonlySet<string> {
    this.notations.delete(changed);
    const stale = new Set([changed]);
    for (const path of stale) {
      this.loaded.delete(path);
      for (const dependent of this.dependents.get(path) ?? []) stale.add(dependent);
      this.dependents.delete(path);
    }
    return stale;
  }
}
