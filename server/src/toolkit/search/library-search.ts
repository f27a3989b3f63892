import { isInForce, ownEffects, ownerOfModule } from "../../resolve/declarations";
import { librariesOf } from "../../resolve/toggles/loaded";
import { Key, type Effect } from "../../state/effects";
import { cached, lazy } from "../../state/lazy";
import type { Library, Module } from "../../state/modules";
import { findModule } from "../../state/names";
import type { State } from "../../state/state";
import { wordsIn } from "../../syntax/characters";
import type { Source } from "../../syntax/source";
import { Document } from "../../workspace/document";
import type { LibraryFile } from "../../workspace/project/types";
import { suffixesOf } from "../printing/names";
import { afterCommand } from "../reread";
import { patiently, type Work } from "../work";
import { commandTokensOf, placeOfDeclared, type CommandTokens, type Importable, type LibraryQuery } from "./query";

const KEYS = [Key.notations, Key.abbreviations, Key.literals, Key.delimiters];

/** Where a module may come from, nearest first. `used`: an installed library of which the project requires a part. */
export const DISTANCES = ["file", "project", "loaded", "used", "standard", "other"] as const;
export type Distance = (typeof DISTANCES)[number];

/** A module that is not imported, and whose import brings something that was looked for. */
export interface Provider {
  /** Its full name: `Coq.Lists.List.ListNotations`. */
  readonly name: string;
  readonly distance: Distance;
  readonly declared: readonly Importable[];
  /** The `Require` and the `Import` that are needed. */
  readonly commands: readonly string[];
  /** The state after those commands. */
  readonly state: State;
}

export function isStandardLibrary(library: string): boolean {
  return /^(?:Coq|Corelib|Stdlib)\./.test(library);
}

/** What people require of Coq's library, in the order in which a course meets them. Its other files come after. */
const USUAL = "Nat Arith Bool List String Ascii ZArith NArith PArith QArith Reals Utf8".split(" ");

function usualRank(name: string): number {
  const rank = USUAL.findIndex((each) => isStandardLibrary(name) && name.split(".").slice(2, 3).includes(each));
  return rank < 0 ? USUAL.length : rank;
}

export function isUsual(library: string): boolean {
  return usualRank(library) < USUAL.length;
}

/** Whether a module is one that the user has at hand or knows of, rather than one that merely has the syntax. */
export function isFamiliar({ distance, name, commands }: Provider): boolean {
  const isInner = commands.every((command) => command.startsWith("Import"));
  return isStandardLibrary(name) && !isInner && distance !== "project" ? isUsual(name) : distance !== "other";
}

/** A module, by the steps from its file down to it, with what no module around it brings. */
interface Declaring {
  readonly labels: readonly string[];
  readonly module: Module;
  readonly declared: Importable[];
}

/** Modules that each include the last one twice have exponentially many submodules. */
const MAX_MODULES = 2000;

function importable(labels: readonly string[], effect: Effect, seen = (module: Module): Module => module): Declaring[] {
  if (effect.kind !== "module" || effect.module.isType || effect.module.parameters.length > 0) return [];
  return [{ labels: [...labels, effect.name], module: seen(effect.module), declared: [] }];
}

/** Some modules and those inside them. What a module merely passes on from another file is left to that file. */
function declaringModules(tops: readonly Declaring[], library: string): Declaring[] {
  const modules = [...tops];
  const seen = new Set<Effect>();
  for (const { labels, module, declared } of modules) {
    for (const { effect, segment } of KEYS.flatMap((key) => module.imported().hits(key))) {
      const isOwn = placeOfDeclared(effect as Importable).sentence.source.library === library;
      if (isOwn ? !seen.has(effect) : !segment.exports) declared.push(effect as Importable);
      seen.add(effect);
    }
    for (const { block, substitution } of module.fields.segments) {
      for (const effect of modules.length < MAX_MODULES ? block.effects : [])
        modules.push(...importable(labels, effect, (inner) => substitution.module(inner)));
    }
  }
  return modules.filter(({ declared }) => declared.length > 0);
}

/** The shortest end of a module's full name that means it here; undefined if none does. */
function shortestModuleName(state: State, fullName: string, { path }: Module): string | undefined {
  return suffixesOf(fullName).find((each) => findModule(state, each)?.path === path);
}

export function requireCommand({ project, path }: Document, file: LibraryFile): string {
  const steps = file.name.split(".");
  const short = steps.pop() ?? "";
  const roots = file.installed ? steps.slice(0, 1) : [];
  const root = [...roots, steps.join(".")].find((each) => {
    const [only, ...others] = each ? project.candidates(each, short, path) : [];
    return only?.path === file.path && others.length === 0;
  });
  return root ? `From ${root} Require Import ${short}.` : `Require Import ${file.name}.`;
}

function packageOf(library: string): string {
  return library.split(".", 1).join();
}

interface Mention {
  readonly file: LibraryFile;
  readonly commands: readonly CommandTokens[];
}

/** Looks through the load path for what a document lacks. It serves one question, and reads each file once for it. */
export class LibrarySearch {
  private readonly mentions = new Map<string, readonly Mention[]>();
  private readonly modules = new Map<Library, readonly Declaring[]>();
  private readonly requires = new Map<string, string>();
  private readonly ownFiles = lazy(() => new Set(this.document.project.ownFiles()));
  readonly allFiles = lazy(() => this.document.project.libraries());
  private readonly byName = lazy(() => new Map(this.allFiles().map((file) => [file.name, file])));
  /** What is only tried out must not become a dependency of the document. */
  private readonly untracked = lazy(
    () => this.document.libraries.initialState(this.document.source, () => undefined).file,
  );
  private readonly packagesNamed = lazy(() => {
    const named = new Set<string>();
    const packages = new Set(this.allFiles().map(({ name }) => packageOf(name)));
    for (const path of this.ownFiles()) {
      const words = wordsIn(this.document.libraries.textOf(path) ?? "");
      for (const name of packages) if (words.has(name)) named.add(name);
    }
    return named;
  });

  constructor(private readonly document: Document) {}

  /** Lets go of the libraries that it has read, for whoever keeps it past its question. */
  forget(): void {
    this.mentions.clear();
    this.modules.clear();
  }

  private filesIn(distance: Distance, here: State): LibraryFile[] {
    const { project } = this.document;
    const own = this.ownFiles();
    if (distance === "project")
      return [...own].map((path) => ({ path, name: project.libraryName(path), builtin: false, installed: false }));
    const loaded = librariesOf(here).map(({ source: { path = "", library, builtin } }) => ({
      path,
      name: library,
      builtin,
      installed: project.isInstalled(path),
    }));
    if (distance === "loaded") return loaded.filter(({ path }) => !own.has(path));
    const nearer = new Set([...own, ...loaded.map(({ path }) => path)]);
    const used = new Set([...loaded.map(({ name }) => packageOf(name)), ...this.packagesNamed()]);
    const distanceOf = (name: string): Distance =>
      isStandardLibrary(name) ? "standard" : used.has(packageOf(name)) ? "used" : "other";
    // A library with a prelude of its own has other types under the same names.
    const hasPrelude = (path: string | undefined): boolean => project.fileOptions(path).prelude !== undefined;
    const isAlike = (path: string): boolean =>
      distance !== "other" || hasPrelude(path) === hasPrelude(this.document.path);
    return this.allFiles().filter(
      ({ path, name }) => !nearer.has(path) && distanceOf(name) === distance && isAlike(path),
    );
  }

  /** The files at a distance with commands that hold a text. */
  *mentionsOf(text: string, distance: Distance, here: State): Work<readonly Mention[]> {
    // No `Require` is ever undone, so within a document the number of libraries tells which they are.
    const key = `${distance} ${librariesOf(here).length} ${text}`;
    const known = this.mentions.get(key);
    if (known) return known;
    const { libraries } = this.document;
    const mentions: Mention[] = [];
    const files = this.filesIn(distance, here).filter(({ path }) => path !== this.document.path);
    for (const [done, file] of files.entries()) {
      const progress = { done, total: files.length, message: file.name };
      const commands = yield* patiently(function* () {
        yield progress;
        return libraries.notationTexts(file.path).filter((command) => command.includes(text));
      }, progress);
      if (commands.length > 0) mentions.push({ file, commands: commands.map(commandTokensOf) });
    }
    this.mentions.set(key, mentions);
    return mentions;
  }

  /** Undefined if the document cannot require it, as when it requires the document. */
  *load(file: LibraryFile): Work<Library | undefined> {
    const { libraries, path } = this.document;
    const library = yield* patiently(() => libraries.gradually(() => libraries.load(file)));
    if ("problem" in library) return undefined;
    return !file.installed && library.closure().some(({ source }) => source.path === path) ? undefined : library;
  }

  /** The file by which people require this one: `ZArith` for the folder of that name, and `Utf8` for `Utf8_core`. */
  private frontOf({ name }: LibraryFile): LibraryFile | undefined {
    if (!isStandardLibrary(name) || name.includes(".Init.")) return undefined;
    const names = [name.replace(/(\w+)\.\w+$/, "$1.$1"), name.replace(/_\w+$/, "")];
    return names.map((each) => this.byName().get(each)).find((file) => file && file.name !== name);
  }

  /** What must be written to import a module of a file, or of the document if none is given. */
  importOf(
    here: State,
    { labels, module }: Omit<Declaring, "declared">,
    file?: LibraryFile,
  ): Pick<Provider, "name" | "commands" | "state"> | undefined {
    const name = file ? [file.name, ...labels].join(".") : [ownerOfModule(here, labels[0] ?? ""), ...labels].join(".");
    const commands: string[] = [];
    let state = { ...here, file: this.untracked() };
    const isLoaded = !file || librariesOf(here).some(({ source }) => source.path === file.path);
    const add = (command: string): void => {
      commands.push(command);
      state = afterCommand(state, command);
    };
    if (file && (!isLoaded || labels.length === 0))
      add(cached(this.requires, file.path, () => requireCommand(this.document, file)));
    if (labels.length > 0) {
      const written =
        shortestModuleName(state, file ? name : module.path, module) ??
        shortestModuleName(state, labels.join("."), module);
      if (written === undefined) return undefined;
      add(`Import ${written}.`);
    }
    return { name, commands, state };
  }

  /** The same for a whole file. */
  importOfFile(here: State, file: LibraryFile, { module }: Library): Pick<Provider, "state"> | undefined {
    return this.importOf(here, { labels: [], module }, file);
  }

  /** A file that is required, sentence by sentence. */
  documentOf({ path, text }: Source): Document {
    return new Document(path, text, this.document.libraries);
  }

  /** Hands `visit` the providers at a distance, likeliest first, until it has had enough. */
  *search(
    here: State,
    query: LibraryQuery,
    distance: Distance,
    visit: (provider: Provider) => "enough" | undefined,
    mostFiles = Infinity,
  ): Work<void> {
    const lacking = (modules: readonly Declaring[]): Declaring[] =>
      modules
        .map((each) => ({ ...each, declared: each.declared.filter((one) => query.matches(one)) }))
        .filter(({ declared }) => declared.some((one) => !isInForce(here, one)));
    if (distance === "file") {
      const tops = ownEffects(here).flatMap((effect) => importable([], effect));
      for (const each of lacking(declaringModules(tops.reverse(), this.document.source.library))) {
        const found = this.importOf(here, each);
        if (found && visit({ ...found, distance, declared: each.declared })) return;
      }
      return;
    }
    const ranked = (yield* this.mentionsOf(query.text, distance, here))
      .map(({ file, commands }) => ({ file, commands: commands.filter((each) => query.mayMatch(each)) }))
      .filter(({ commands }) => commands.length > 0)
      .map(({ file, commands }) => ({
        file,
        promise: query.promise?.(commands) ?? commands.length,
        front: this.frontOf(file),
      }))
      .sort(
        (a, b) => usualRank((a.front ?? a.file).name) - usualRank((b.front ?? b.file).name) || b.promise - a.promise,
      );
    for (const { file, front } of ranked.slice(0, mostFiles)) {
      const library = yield* this.load(file);
      if (!library) continue;
      const top = { labels: [], module: library.module, declared: [] };
      for (const each of lacking(cached(this.modules, library, () => declaringModules([top], file.name)))) {
        const { declared } = each;
        const byFront = front && (yield* this.load(front)) && this.importOf(here, top, front);
        const found =
          byFront && declared.every((one) => isInForce(byFront.state, one)) ? byFront : this.importOf(here, each, file);
        if (found && visit({ ...found, distance, declared })) return;
        yield;
      }
    }
  }
}
