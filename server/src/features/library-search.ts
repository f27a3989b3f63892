import { librariesOf } from "../resolve/toggles/loaded";
import { Key, type Effect, type EffectOf } from "../state/effects";
import { execute } from "../state/execute";
import { Log } from "../state/log";
import type { Library, Module } from "../state/modules";
import { findModule } from "../state/names";
import type { State } from "../state/state";
import { infixPattern, parsePattern, type NotationPattern } from "../syntax/notation-pattern";
import type { Source } from "../syntax/source";
import { unquoteString } from "../syntax/trivia";
import type { Document } from "../workspace/document";
import type { Libraries } from "../workspace/libraries";
import type { LibraryFile } from "../workspace/project/projects";
import type { Edit } from "./action";
import { insertAfter, insertAt } from "./insertion";
import type { Work } from "./work";

export type Declared = EffectOf<"notation" | "abbreviation" | "literal">;

export interface LibraryQuery {
  /** A quick test on the text of a declaring command. A file in which none passes is not loaded. */
  mayMatch(command: string): boolean;
  matches(declared: Declared): boolean;
}

/** A module that declares something that was looked for. */
export interface Provider {
  /** Its full name: `Coq.Lists.List.ListNotations`. */
  readonly name: string;
  /** The file that it is written in. */
  readonly source: Source;
  readonly declared: readonly Declared[];
  /** Whether its file is loaded here already. */
  readonly required: boolean;
  /** The `Require` and `Import` that are needed here; none if all of `declared` is in force. */
  readonly commands: readonly string[];
  /** The state after those commands. */
  readonly state: State;
}

/** The notations whose pattern passes a test. Such a pattern is known to hold all of `tokens`. */
export function patternQuery(tokens: readonly string[], test: (pattern: NotationPattern) => boolean): LibraryQuery {
  const passes = (pattern: NotationPattern | undefined): boolean => pattern !== undefined && test(pattern);
  return {
    mayMatch: (command) =>
      tokens.every((token) => command.includes(token.replaceAll('"', '""'))) &&
      (command.match(/"(?:[^"]|"")*"/g) ?? [])
        .map(unquoteString)
        .some((text) => passes(parsePattern(text)) || (command.includes("Infix") && passes(infixPattern(text)))),
    matches: (declared) => declared.kind === "notation" && passes(declared.declaration.pattern),
  };
}

const STANDARD = /^(?:Coq|Corelib|Stdlib)\./;
const KEYS = [Key.notations, Key.abbreviations, Key.literals];

function isDeclared(effect: Effect): effect is Declared {
  return effect.kind === "notation" || effect.kind === "abbreviation" || effect.kind === "literal";
}

function sourceOf(declared: Declared): Source {
  return (declared.kind === "literal" ? declared : declared.declaration).site.sentence.source;
}

interface Candidate {
  /** The steps from the file down to the module. */
  readonly labels: readonly string[];
  readonly module: Module;
}

/** Modules that each include the last one twice have exponentially many submodules. */
const MAX_MODULES = 2000;

function importable(
  labels: readonly string[],
  effect: Effect | undefined,
  seen = (module: Module): Module => module,
): Candidate[] {
  if (effect?.kind !== "module" || effect.module.isType || effect.module.parameters.length > 0) return [];
  return [{ labels: [...labels, effect.name], module: seen(effect.module) }];
}

/** Each match that is written in `source`, under the outermost module whose import brings it. */
function* declaringModules(
  tops: readonly Candidate[],
  source: Source,
  query: LibraryQuery,
): Work<(Candidate & { declared: Declared[] })[]> {
  const found = [];
  const seen = new Set<Effect>();
  const queue = [...tops];
  for (const { labels, module } of queue) {
    const declared = KEYS.flatMap((key) => module.imported().hits(key))
      .map(({ effect }) => effect)
      .filter(isDeclared)
      .filter((each) => sourceOf(each) === source && !seen.has(each) && seen.add(each) && query.matches(each));
    if (declared.length > 0) found.push({ labels, module, declared });
    for (const { block, substitution } of module.fields.segments) {
      for (const effect of queue.length < MAX_MODULES ? block.effects : [])
        queue.push(...importable(labels, effect, (inner) => substitution.module(inner)));
    }
    yield;
  }
  return found;
}

function* loadGradually(libraries: Libraries, file: LibraryFile): Work<Library | undefined> {
  const library = yield* libraries.gradually(() => libraries.load(file));
  return "problem" in library ? undefined : library;
}

function requireCommand({ project, path }: Document, file: LibraryFile): string {
  const steps = file.name.split(".");
  const short = steps.pop() ?? "";
  const root = STANDARD.test(file.name) ? steps[0] : steps.join(".");
  return root && project.locate(root, short, path)?.path === file.path
    ? `From ${root} Require Import ${short}.`
    : `Require Import ${file.name}.`;
}

function after(state: State, command: string): State {
  return execute(state, { source: { ...state.file.source, text: command }, offset: 0, text: command }).after;
}

/** The shortest end of a module's full name that means it here; undefined if none does. */
export function shortestModuleName(state: State, fullName: string, { path }: Module): string | undefined {
  const steps = fullName.split(".");
  return steps.map((_, at) => steps.slice(-1 - at).join(".")).find((each) => findModule(state, each)?.path === path);
}

function importCommand(state: State, fullName: string, module: Module): string | undefined {
  const name = shortestModuleName(state, fullName, module);
  return name && `Import ${name}.`;
}

/**
 * The modules that declare what a query asks for, with the commands that bring each into `here`, a state of the
 * document. Its own modules come first, then those of loaded files, of the project, of Coq and of other libraries.
 */
export function* searchLibraries(document: Document, here: State, query: LibraryQuery): Work<Provider[]> {
  const { libraries, project } = document;
  // What is only tried out must not become a dependency of the document.
  const start = { ...here, file: libraries.initialState(document.source, () => undefined).file };
  const inForce = new Set(KEYS.flatMap((key) => here.log.history(key).map(({ effect }) => effect)));
  const providers: Provider[] = [];

  function* collect(tops: readonly Candidate[], source: Source, require: string | undefined): Work<void> {
    for (const { labels, module, declared } of yield* declaringModules(tops, source, query)) {
      const name = [source === document.source ? here.path : source.library, ...labels].join(".");
      const commands = require === undefined ? [] : [require];
      const loaded = commands.reduce(after, start);
      const suffices = require === undefined ? declared.every((each) => inForce.has(each)) : labels.length === 0;
      const imports = suffices ? undefined : importCommand(loaded, name, module);
      if (!suffices && imports === undefined) continue;
      if (imports !== undefined) commands.push(imports);
      const state = imports === undefined ? loaded : after(loaded, imports);
      providers.push({ name, source, declared, required: require === undefined, commands, state });
    }
  }

  yield* collect(
    here.log.since(Log.EMPTY).flatMap(({ effect }) => importable([], effect)),
    document.source,
    undefined,
  );
  const loaded = new Set(librariesOf(here).map(({ source }) => source.path));
  const own = new Set(project.ownFiles());
  yield;
  const rank = ({ path, name }: LibraryFile): number =>
    loaded.has(path) ? 0 : own.has(path) ? 1 : STANDARD.test(name) ? 2 : 3;
  const files = project.libraries().sort((a, b) => rank(a) - rank(b));
  for (const [done, file] of files.entries()) {
    yield { done, total: files.length, message: file.name };
    if (file.path === document.path || !libraries.notationTexts(file.path).some((text) => query.mayMatch(text)))
      continue;
    const library = yield* loadGradually(libraries, file);
    // A file cannot require one that depends on it.
    if (!library || library.closure().some(({ source }) => source.path === document.path)) continue;
    const require = loaded.has(file.path) ? undefined : requireCommand(document, file);
    yield* collect([{ labels: [], module: library.module }], library.source, require);
  }
  return providers;
}

/**
 * Adds a provider's commands for use at an offset. A `Require` joins the last one that is outside any module or
 * section.
 */
export function importEdit(document: Document, offset: number, { commands, required }: Provider): Edit {
  if (required) return insertAt(document, offset, commands.join(" "));
  for (let index = document.indexAt(offset) - 1; index >= 0; index--) {
    const site = document.site(index);
    if (site && !site.state.frame && /^(?:From|Require)$/.test(site.header.word))
      return insertAfter(site.sentence, commands.join(" "));
  }
  return insertAt(document, document.site(0)?.sentence.offset ?? 0, commands.join(" "));
}
