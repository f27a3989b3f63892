import type { ModuleCommand } from "../syntax/commands/command";
import type { Place, Source } from "../syntax/source";
import type { Version } from "../syntax/versions";
import { Key, type Effect, type EffectOf } from "./effects";
import { GrammarInForce } from "./grammar-in-force";
import { Log, type Reach, type Replay } from "./log";
import type { Library, Module } from "./modules";
import type { Plugins } from "./plugin";

/** What a file's analysis takes from outside. */
export interface FileContext {
  readonly source: Source;
  readonly version: Version;
  readonly plugins: Plugins;
  /** The library that `From from Require name` loads, or why it cannot. */
  require(from: string | undefined, name: string): Library | { readonly problem: string };
  /** The file that `Load name` runs, or why it cannot. */
  load(name: string): Source | { readonly problem: string };
}

/** An open section or module. */
export interface Frame {
  readonly name: string;
  /** The state in which it was opened. */
  readonly before: State;
  /** Undefined for a section. */
  readonly module:
    | {
        readonly command: Pick<ModuleCommand, "isType" | "importKind">;
        readonly parameters: readonly string[];
        readonly sealed: Module | undefined;
        readonly place: Place;
      }
    | undefined;
}

/** All that is known between two sentences. It never changes, so an edit resumes from the one before it. */
export interface State {
  readonly file: FileContext;
  /** The effects in force. */
  readonly log: Log;
  /** The effects that need no `Import`. */
  readonly loaded: Log;
  /** The log as of the last change to scopes or meanings: states that share it share what is derived from it. */
  readonly scopeLog: Log;
  readonly grammar: GrammarInForce;
  readonly frame: Frame | undefined;
  /** The path of the innermost open module. */
  readonly path: string;
}

export function emptyState(file: FileContext): State {
  const log = Log.EMPTY;
  const grammar = new GrammarInForce(log, log, file);
  return { file, log, loaded: log, scopeLog: log, grammar, frame: undefined, path: file.source.library };
}

export const LOCAL: Reach = { exported: false, outlivesSection: false };
export const EXPORTED: Reach = { exported: true, outlivesSection: false };
export const GLOBAL: Reach = { exported: true, outlivesSection: true };
export const TO_MODULE_END: Reach = { exported: false, outlivesSection: true };

/** The setting that tells in which language tactics are read. */
export const PROOF_MODE = "Default Proof Mode";

const CHANGES_GRAMMAR: ReadonlySet<Effect["kind"]> = new Set(["notation", "tactic-notation"]);
const CHANGES_SCOPES: ReadonlySet<Effect["kind"]> = new Set([
  "notation",
  "literal",
  "toggle",
  "open-scope",
  "close-scope",
  "delimit",
  "bind-scope",
  "missing",
]);

function withLog(state: State, log: Log, changesScopes: boolean, changesGrammar: boolean): State {
  return {
    file: state.file,
    log,
    loaded: state.loaded,
    scopeLog: changesScopes ? log : state.scopeLog,
    grammar: changesGrammar ? new GrammarInForce(log, state.loaded, state.file) : state.grammar,
    frame: state.frame,
    path: state.path,
  };
}

export function withEffect(state: State, effect: Effect, reach: Reach): State {
  const { kind } = effect;
  const changesGrammar =
    CHANGES_GRAMMAR.has(kind) || (kind === "option" && effect.keys.includes(Key.option(PROOF_MODE)));
  return withLog(state, state.log.withEffect(effect, reach), CHANGES_SCOPES.has(kind), changesGrammar);
}

export function withReplay(state: State, replay: Replay & { readonly before: State }, reach: Reach): State {
  return withLog(state, state.log.withReplay(replay, reach), true, true);
}

export function withLoaded({ file, log, scopeLog, grammar, frame, path }: State, loaded: Log): State {
  return { file, log, loaded, scopeLog, grammar, frame, path };
}

export function withFrame({ file, log, loaded, scopeLog, grammar }: State, frame: Frame, path: string): State {
  return { file, log, loaded, scopeLog, grammar, frame, path };
}

export function withLoadedEffect(state: State, effect: Effect, reach: Reach): State {
  return withLoaded(state, state.loaded.withEffect(effect, reach));
}

/** Makes every later answer uncertain, because a sentence was guessed at, refused or not followed. */
export function withGap(state: State, place: Place, what: EffectOf<"missing">["what"], name: string): State {
  // One is enough, and the end of each open module copies them all.
  const last = state.loaded.lastBefore(Key.missing)?.effect;
  if (what === "effect" && last?.kind === "missing" && last.what === what) return state;
  return withLoadedEffect(state, { kind: "missing", what, name, place, keys: [Key.missing] }, GLOBAL);
}

export function inSection(state: State): boolean {
  return state.frame !== undefined && state.frame.module === undefined;
}

/** The value of a setting such as `Implicit Arguments`; undefined if it was never set. */
export function optionValue({ log, loaded }: State, name: string): string | boolean | undefined {
  const set = log.latest(Key.option(name), ({ effect, replay }) =>
    effect.kind === "option" && !effect.isGlobal
      ? { value: effect.value, depth: replay?.before?.loaded.depth ?? effect.loadedDepth }
      : undefined,
  );
  // `Global Set` acts when its library is loaded, which happens once.
  const globals = loaded.historyOf(Key.option(name), "option");
  const global = globals.findLast((hit, at) => globals.findIndex(({ effect }) => effect === hit.effect) === at);
  return global && (!set || Math.floor(global.position) > set.depth) ? global.effect.value : set?.value;
}
