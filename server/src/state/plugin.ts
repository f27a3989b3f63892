import { READERS, type Readers } from "../syntax/commands/parse-command";
import { TacticGrammar, type SyntaxExtension } from "../syntax/tactics/tactic-grammar";
import { lazy } from "./lazy";
import type { Site } from "./site";
import type { State } from "./state";

/** All that Notascope knows of one Coq plugin. Its rules are in a file of `grammar/` with the same name. */
export interface Plugin {
  /** For each alternative that it adds to the grammar's `command`, the ordinary command that it reads as. */
  readonly readers?: Readers;
  /** What a sentence does, by its first word. Without one, a command has the effects of what it reads as. */
  readonly effects?: Readonly<Record<string, (site: Site) => State>>;
  /** Its tactics, and its commands that only hold terms. */
  readonly syntax?: SyntaxExtension;
}

/** Coq's own commands and tactics, with those of some plugins. */
export class Plugins {
  readonly readers: Readers;
  readonly tactics: () => TacticGrammar;
  private readonly effects: ReadonlyMap<string, (site: Site) => State>;

  constructor(plugins: readonly Plugin[]) {
    this.readers = plugins.reduce<Readers>((all, { readers }) => ({ ...all, ...readers }), READERS);
    this.tactics = lazy(() => new TacticGrammar(plugins.flatMap(({ syntax }) => syntax ?? [])));
    this.effects = new Map(plugins.flatMap(({ effects = {} }) => Object.entries(effects)));
  }

  /** What a sentence with this first word does, if a plugin says so. */
  executorOf(word: string): ((site: Site) => State) | undefined {
    return this.effects.get(word);
  }
}
