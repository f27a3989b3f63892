import { PLUGINS } from "../plugins";
import { closeLibrary, importModule, requireLibrary } from "../state/frames";
import { cached } from "../state/lazy";
import type { Library } from "../state/modules";
import { runFile } from "../state/run";
import { emptyState, withGap, type State } from "../state/state";
import { placeOf, type Source } from "../syntax/source";
import type { Loader } from "./loader";
import type { LibraryFile, Project } from "./project/types";
import type { Texts } from "./texts";

type Loaded = Library | { readonly problem: string; readonly cyclic?: true };

/** Coq compiles no file that leads to a cycle. Refusing them all keeps answers the same whichever is loaded first. */
function cyclic({ name }: LibraryFile): Loaded {
  return { problem: `${name} cannot be loaded: its Require commands lead to a cycle.`, cyclic: true };
}

/** The libraries of one project, each read when it is first required. Proofs are skipped, and terms left unparsed. */
export class Libraries {
  private readonly loaded = new Map<string, { readonly library: Loaded; readonly needs: ReadonlySet<string> }>();
  /** For each file, the libraries here that require or load it directly. */
  private readonly dependents = new Map<string, Set<string>>();

  constructor(
    readonly project: Project,
    private readonly texts: Pick<Texts, "read" | "notationTexts">,
    private readonly loader: Loader,
    /** Holds the installed libraries for all the projects of one Coq. Undefined for that holder itself. */
    private readonly installed?: Libraries,
    /** For libraries with edits: the library of a file as it is without them, unless it depends on them. */
    private readonly unedited?: (file: LibraryFile) => Loaded | undefined,
  ) {}

  /** The same libraries with other texts for some files. Those that depend on none of them are shared. */
  withTexts(edited: ReadonlyMap<string, string>): Libraries {
    const { texts } = this;
    const dependsOnEdit = (file: LibraryFile): boolean => {
      const needed = new Set([file.path]);
      for (const path of needed) for (const each of this.loaded.get(path)?.needs ?? []) needed.add(each);
      return [...edited.keys()].some((path) => needed.has(path));
    };
    const read: Texts["read"] = (path) => {
      const text = edited.get(path);
      return text === undefined ? texts.read(path) : { text };
    };
    const known = new Map<string, Loaded | undefined>();
    const unedited = (file: LibraryFile): Loaded | undefined =>
      cached(known, file.path, () => {
        const library = this.load(file);
        return dependsOnEdit(file) ? undefined : library;
      });
    const notationTexts: Texts["notationTexts"] = (path) => texts.notationTexts(path);
    return new Libraries(this.project, { read, notationTexts }, this.loader, this.installed, unedited);
  }

  /** The state before a file's first sentence. `onRequire` hears of each file that it requires or loads. */
  initialState(source: Source, onRequire: (path: string, loaded?: Loaded) => void): State {
    const { project } = this;
    const requireFile = (file: LibraryFile): Loaded => {
      if (file.path === source.path) return { problem: `${file.name} cannot require itself.` };
      const loaded = this.load(file);
      onRequire(file.path, loaded);
      return loaded;
    };
    const context = {
      source,
      version: project.installation.version,
      plugins: PLUGINS,
      require: (from: string | undefined, name: string): Loaded => {
        const file = project.locate(from, name, source.path);
        if (file) return requireFile(file);
        const { message, advice } = project.whyNotFound(from, name, source.path);
        return { problem: `${message} ${advice} Looked in: ${project.searched().join(", ")}.` };
      },
      load: (name: string): Source | { readonly problem: string } => {
        const path = project.locateLoaded(name, source.path);
        if (path === undefined) return { problem: `Cannot find the file ${name} beside this one or on the load path.` };
        onRequire(path);
        const read = this.texts.read(path);
        return "problem" in read ? read : { path, library: source.library, builtin: false, text: read.text };
      },
    };
    const { prelude, required, preamble, unknown } = project.fileOptions(source.path);
    const place = placeOf({ source, offset: 0, text: "" });
    let state = emptyState(context);
    if (unknown !== undefined) state = withGap(state, place, "option", unknown);
    const first = prelude ? [{ library: requireFile(prelude), mode: "import", needed: undefined }] : [];
    const more = required.map(({ from, name, mode, isCompat }) => ({
      library: context.require(from, name),
      mode,
      // The library that an option names, and those below it, are themselves read without it.
      needed: isCompat || project.locate(from, name, undefined) ? undefined : name,
    }));
    for (const { library, mode, needed } of [...first, ...more]) {
      if ("problem" in library) {
        if (needed !== undefined) state = withGap(state, place, "library", needed);
        continue;
      }
      state = requireLibrary(state, library, place);
      if (mode !== "require")
        state = importModule(state, library.module, { exports: mode === "export", categories: undefined }, place);
    }
    return preamble === undefined ? state : runFile(state, { ...source, text: preamble });
  }

  load(file: LibraryFile): Loaded {
    if (file.installed && this.installed) return this.installed.load(file);
    const shared = this.unedited?.(file);
    if (shared) return shared;
    const { path } = file;
    if (!this.loaded.has(path) && !this.loader.isReading(path))
      this.loader.read({ path, run: () => cached(this.loaded, path, () => this.read(file)) });
    return this.loaded.get(path)?.library ?? cyclic(file);
  }

  /** See `Loader.gradually`. */
  gradually<T>(step: () => T, firstPause = 0): Generator<undefined, T, void> {
    return this.loader.gradually(step, firstPause);
  }

  /** The text of a file: the editor's, if it is open there. */
  textOf(path: string): string | undefined {
    const read = this.texts.read(path);
    return "text" in read ? read.text : undefined;
  }

  /** A quick look at a file, which loads nothing. */
  notationTexts(path: string): readonly string[] {
    return this.texts.notationTexts(path);
  }

  private read(file: LibraryFile): { library: Loaded; needs: Set<string> } {
    const { path, name, builtin } = file;
    const needs = new Set<string>();
    const read = this.texts.read(path);
    if ("problem" in read) return { library: read, needs };
    let leadsToCycle = false;
    const start = this.initialState({ path, library: name, builtin, text: read.text }, (needed, loaded) => {
      leadsToCycle ||= loaded !== undefined && "cyclic" in loaded;
      needs.add(needed);
      cached(this.dependents, needed, () => new Set<string>()).add(path);
    });
    const state = runFile(start);
    return { library: leadsToCycle ? cyclic(file) : closeLibrary(state), needs };
  }

  holds(path: string): boolean {
    return this.loaded.has(path) || !!this.dependents.get(path)?.size;
  }

  /** Forgets the libraries of these files and all that depend on them, whose paths join the set. */
  invalidate(stale: Set<string>): Set<string> {
    for (const path of stale) {
      for (const dependent of this.dependents.get(path) ?? []) stale.add(dependent);
      this.forget(path);
    }
    return stale;
  }

  /** Frees all but the libraries of these files and those that they need, whose paths join the set. */
  keepOnly(needed: Set<string>): void {
    for (const path of needed) for (const each of this.loaded.get(path)?.needs ?? []) needed.add(each);
    for (const path of this.loaded.keys()) if (!needed.has(path)) this.forget(path);
  }

  private forget(path: string): void {
    for (const needed of this.loaded.get(path)?.needs ?? []) this.dependents.get(needed)?.delete(path);
    this.loaded.delete(path);
  }
}
