import { READERS, type Readers } from "../syntax/commands/parse-command";
import type { Span } from "../syntax/source";
import { TacticGrammar, type SyntaxExtension } from "../syntax/tactics/tactic-grammar";
import type { Trait } from "../syntax/versions";
import { lazy } from "./lazy";
import type { Site } from "./site";
import type { State } from "./state";

/** A part of a command that Coq warns of, from the version on that has a new spelling for it. */
export interface Outdated {
  /** The warning's name, then its categories. */
  readonly warning: readonly [string, ...string[]];
  readonly since: Trait;
  readonly span: Span;
  readonly replacement: string;
}

/** All that Notascope knows of one Coq plugin. Its rules are in a file of `grammar/` with the same name. */
export interface Plugin {
  /** For each alternative that it adds to the grammar's `command`, the ordinary command that it reads as. */
  readonly readers?: Readers;
  /** What a sentence does, by its first word. Without one, a command has the effects of what it reads as. */
  readonly effects?: Readonly<Record<string, (site: Site) => State>>;
  /** For a plugin that comes with Coq: the root of its library, which is beside Coq's own. */
  readonly shippedAs?: string;
  /** Its tactics, and its commands that only hold terms. */
  readonly syntax?: SyntaxExtension;
  /** What is outdated in a sentence that has been run. */
  outdatedIn?(site: Site): Outdated[];
}

/** Coq's own commands and tactics, with those of some plugins. */
export class Plugins {
  readonly readers: Readers;
  readonly tactics: () => TacticGrammar;
  /** The roots of the libraries that come with Coq for some of them. */
  readonly shipped: readonly string[];
  private readonly effects: ReadonlyMap<string, (site: Site) => State>;

  constructor(private readonly plugins: readonly Plugin[]) {
    this.readers = plugins.reduce<Readers>((all, { readers }) => ({ ...all, ...readers }), READERS);
    this.tactics = lazy(() => new TacticGrammar(plugins.flatMap(({ syntax }) => syntax ?? [])));
    this.shipped = plugins.flatMap(({ shippedAs }) => shippedAs ?? []);
    this.effects = new Map(plugins.flatMap(({ effects = {} }) => Object.entries(effects)));
  }

  outdatedIn(site: Site): Outdated[] {
    return this.plugins.flatMap((plugin) => plugin.outdatedIn?.(site) ?? []);
  }

  /** What a sentence with this first word does, if a plugin says so. */
  executorOf(word: string): ((site: Site) => State) | undefined {
    return this.effects.get(word);
  }
}
