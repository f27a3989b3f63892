import { Key, type Effect } from "../effects";
import { Block, Layer, type Segment } from "../layer";
import { lazy } from "../lazy";
import { Module } from "../modules";
import { EXPORTED, withEffect, withReplay, type State } from "../state";
import { Substitution } from "../substitution";
import { placeOf } from "../../syntax/source";

// Text of a compiled library that is run when something first looks into it. `run` gives the state after it.

function segmentOf(block: Block): Segment {
  return { block, substitution: Substitution.NONE };
}

/** The sentences past a limit. It is too late to make all that requires the library uncertain: its importers are. */
function gapsBetween(before: State, after: State): Effect[] {
  return after.loaded.since(before.loaded).flatMap(({ effect }) => (effect?.kind === "missing" ? effect : []));
}

class DeferredModule {
  readonly kind = "module";
  readonly keys: readonly string[];
  private known: Module | undefined;

  constructor(
    readonly name: string,
    private readonly before: State,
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
    const gaps = gapsBetween(before, after);
    if (gaps.length === 0) return module;
    const { items, loaded } = module.contents();
    const contents = { items: [...items, segmentOf(new Block(gaps))], loaded };
    return new Module(module.path, module.isType, module.parameters, () => contents);
  }
}

/** For a module that does nothing until it is named. */
export function withDeferredModule(before: State, name: string, run: () => State): State {
  return withEffect(before, new DeferredModule(name, before, run), EXPORTED);
}

/** For a passage, outside any section, that declares no module and no toggle, and imports nothing. */
export function withDeferredPassage(before: State, offset: number, end: number, run: () => State): State {
  const after = lazy(run);
  const block = (onlyExported: boolean): Segment => {
    const effects = (): Effect[] => [
      ...after()
        .log.since(before.log)
        .flatMap(({ effect, reach }) => (effect && (reach.exported || !onlyExported) ? effect : [])),
      ...gapsBetween(before, after()),
    ];
    return segmentOf(new Block(effects, end - offset));
  };
  const place = placeOf({ source: before.file.source, offset, text: "" });
  return withReplay(before, { kind: "include", parts: [block(true)], layer: new Layer([block(false)]), place, before }, EXPORTED);
}
