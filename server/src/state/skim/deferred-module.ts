import { Key } from "../effects";
import { Block } from "../layer";
import { Module } from "../modules";
import type { State } from "../state";
import { Substitution } from "../substitution";

/** A module of a compiled library that does nothing until it is named, and is run then. */
export class DeferredModule {
  readonly kind = "module";
  readonly keys: readonly string[];
  private known: Module | undefined;

  constructor(
    readonly name: string,
    private readonly before: State,
    /** Gives the state after its last sentence. */
    private readonly run: () => State,
  ) {
    this.keys = [Key.module(name)];
  }

  get module(): Module {
    return (this.known ??= this.read());
  }

  private read(): Module {
    const { before } = this;
    const after = this.run();
    const declared = after.log.effect;
    const module =
      declared?.kind === "module" && after.log.previous === before.log
        ? declared.module
        : new Module(`${before.path}.${this.name}`, false, [], () => ({ items: [], loaded: [] }));
    // A sentence past a limit comes too late to make all that requires the library uncertain: the module's importers
    // are.
    const gaps = after.loaded.since(before.loaded).flatMap(({ effect }) => (effect?.kind === "missing" ? effect : []));
    if (gaps.length === 0) return module;
    const { items, loaded } = module.contents();
    const contents = { items: [...items, { block: new Block(gaps), substitution: Substitution.NONE }], loaded };
    return new Module(module.path, module.isType, module.parameters, () => contents);
  }
}
