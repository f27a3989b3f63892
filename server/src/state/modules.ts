import { LimitExceeded } from "../syntax/limits";
import type { Place, Source } from "../syntax/source";
import type { Constant } from "./constants";
import { constantIn, Key } from "./effects";
import { Block, Layer, type ExportChain, type Filter, type Segment } from "./layer";
import { lazy } from "./lazy";
import { Substitution } from "./substitution";
import { shortName } from "../syntax/characters";

/**
 * How many runs of effects a module may expand to through `Include`. Z, the largest in Coq's library, has under 300.
 */
const MAX_MODULE_PARTS = 20_000;

/** No library has so many modules that each export the last. */
const LONG_CHAIN = 50;

export interface Export {
  readonly module: Module;
  readonly filter: Filter | undefined;
  readonly place: Place;
}

export interface ModuleContents {
  /** What `Import` replays. */
  readonly items: readonly (Segment | Export)[];
  /** What holds as soon as the module exists, imported or not: scopes, `Arguments`, custom entries. */
  readonly loaded: readonly Segment[];
}

export function checkModuleSize(parts: number): void {
  if (parts > MAX_MODULE_PARTS) {
    throw new LimitExceeded(`This module expands to more than ${MAX_MODULE_PARTS} parts, so it is not analysed.`);
  }
}

/** How often one module's text may recur in another, as it does when each of a series includes the last twice. */
const MAX_COPIES = 200;

export function checkCopies(parts: readonly (Segment | Export)[]): void {
  if (parts.length <= MAX_COPIES) return;
  const copies = new Map<Block, number>();
  for (const part of parts) {
    if (!("block" in part)) continue;
    const count = (copies.get(part.block) ?? 0) + 1;
    if (count > MAX_COPIES)
      throw new LimitExceeded(`This module holds more than ${MAX_COPIES} copies of another, so it is not analysed.`);
    copies.set(part.block, count);
  }
}

function both(first: Filter | undefined, second: Filter | undefined): Filter | undefined {
  return first && second ? (effect, key): boolean => first(effect, key) && second(effect, key) : (first ?? second);
}

/** A module, a module type or a functor: a list of effects. */
export class Module {
  private ownLayer: Layer | undefined;
  private importLayer: Layer | undefined;
  private knownChainLength: number | undefined;
  private chainKeys: { readonly keys: Set<string>; last: Module } | undefined;
  private dots: boolean | undefined;
  private filters: boolean | undefined;

  constructor(
    readonly path: string,
    readonly isType: boolean,
    /** The paths of a functor's parameters. */
    readonly parameters: readonly string[],
    readonly contents: () => ModuleContents,
  ) {}

  substitute(substitution: Substitution, parameters = this.parameters, isType = this.isType): Module {
    const through = ({ block, substitution: earlier, filter, exports }: Segment): Segment => ({
      block,
      substitution: earlier.then(substitution),
      filter,
      exports,
    });
    const contents = lazy((): ModuleContents => {
      const { items, loaded } = this.contents();
      return {
        items: items.map((item) =>
          "block" in item ? through(item) : { ...item, module: substitution.module(item.module) },
        ),
        loaded: loaded.map(through),
      };
    });
    return new Module(
      substitution.path(this.path),
      isType,
      parameters.map((path) => substitution.path(path)),
      contents,
    );
  }

  get holdsDots(): boolean {
    return (this.dots ??= this.contents().items.some((item) => ("block" in item ? item.block : item.module).holdsDots));
  }

  /** Its own effects, without those of the modules that it exports. */
  get fields(): Layer {
    return (this.ownLayer ??= new Layer(this.contents().items.filter((item) => "block" in item)));
  }

  constant(label: string): Constant | undefined {
    const hit = this.fields.hits(label).findLast(({ effect }) => constantIn(effect, label));
    const constant = hit && constantIn(hit.effect, label);
    return constant && hit.segment.substitution.constant(constant);
  }

  submodule(labels: readonly string[]): Module | undefined {
    const [label, ...rest] = labels;
    if (label === undefined) return this;
    const hit = this.fields.hits(Key.module(label)).at(-1);
    return hit?.effect.kind === "module"
      ? hit.segment.substitution.module(hit.effect.module).submodule(rest)
      : undefined;
  }

  /** What importing it replays. A module that is exported along several paths comes once, at its last place. */
  imported(filter?: Filter): Layer {
    if (filter) return new Layer(this.importedSegments(filter));
    // Only filters can make an import too large, which has to be known at once. Most imports are never looked into.
    return (this.importLayer ??= new Layer(
      this.exportsWithFilter ? this.importedSegments() : () => this.importedSegments(),
      this.chainLength > LONG_CHAIN ? this.allKeys() : undefined,
    ));
  }

  private get exported(): Module[] {
    return this.contents().items.flatMap((item) => ("module" in item ? item.module : []));
  }

  /** How many modules lead to it, each exported by the next. */
  private get chainLength(): number {
    return (this.knownChainLength ??= this.exported.reduce((most, each) => Math.max(most, each.chainLength + 1), 0));
  }

  /** The keys of all that it exports. The links of a chain add to one set, since listing them for each is quadratic. */
  private allKeys(): ReadonlySet<string> {
    const last = this.exported.find((each) => each.chainKeys?.last === each);
    const chain = last?.chainKeys ?? { keys: new Set<string>(), last: this };
    const reached = new Set<Module>([this]);
    for (const module of reached) {
      for (const item of module.chainKeys === chain ? [] : module.contents().items) {
        if ("module" in item) reached.add(item.module);
        else for (const effect of item.block.effects) effect.keys.forEach((key) => chain.keys.add(key));
      }
    }
    chain.last = this;
    return (this.chainKeys = chain).keys;
  }

  private get exportsWithFilter(): boolean {
    return (this.filters ??= this.contents().items.some(
      (item) => "module" in item && (!!item.filter || item.module.exportsWithFilter),
    ));
  }

  private importedSegments(filter?: Filter): Segment[] {
    const segments: Segment[] = [];
    const seen = new Set<Module>();
    let expanded = 0;
    const pending: { item: Segment | Export; filter: Filter | undefined; exports: ExportChain | undefined }[] =
      this.contents().items.map((item) => ({ item, filter, exports: undefined }));
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { item } = next;
      if ("block" in item)
        segments.push({
          block: item.block,
          substitution: item.substitution,
          filter: next.filter,
          exports: next.exports,
        });
      else if (!seen.has(item.module)) {
        const narrowed = both(next.filter, item.filter);
        if (narrowed === filter) seen.add(item.module);
        const exports = { place: item.place, outer: next.exports };
        for (const inner of item.module.contents().items) pending.push({ item: inner, filter: narrowed, exports });
        checkModuleSize((segments.length + ++expanded) / 10);
      }
    }
    checkCopies(segments);
    return segments.reverse();
  }
}

/** A file that has been read to its end. */
export class Library {
  private readonly segments: readonly Segment[];
  private requiredLayer: Layer | undefined;

  constructor(
    readonly source: Source,
    readonly module: Module,
    readonly requires: readonly Library[],
  ) {
    const block = new Block([{ kind: "library", library: this, keys: [Key.library(shortName(source.library))] }]);
    this.segments = [{ block, substitution: Substitution.NONE }, ...module.contents().loaded];
  }

  /** What requiring it loads: the libraries that it requires, each once, and then itself. */
  get required(): Layer {
    return (this.requiredLayer ??= new Layer(() => {
      // `flatMap` is several times slower, and each `Require` comes here.
      const segments: Segment[] = [];
      for (const library of this.closure()) library.segments.forEach((segment) => segments.push(segment));
      return segments;
    }));
  }

  /** This library and all that it depends on, dependencies first. */
  closure(): Library[] {
    const order: Library[] = [];
    const seen = new Set<Library>([this]);
    const path = [{ library: this as Library, next: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const library = top.library.requires[top.next++];
      if (!library) {
        order.push(top.library);
        path.pop();
      } else if (!seen.has(library)) {
        seen.add(library);
        path.push({ library, next: 0 });
      }
    }
    return order;
  }
}
