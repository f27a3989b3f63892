import type { Place } from "../syntax/source";
import type { Effect } from "./effects";
import { emptyShelves, indexOf, listOf, shelfOfKey, type Index, type Shelf } from "./shelves";
import type { Substitution } from "./substitution";

const indexedKeys = new Set<string>();

/**
 * Most lookups are of local names. Once the layers are `prepared`, this tells at once that no module has such a key.
 */
export function isInSomeBlock(key: string): boolean {
  return indexedKeys.has(key);
}

/** Consecutive effects of a module. */
export class Block {
  private indexes: (Index | undefined)[] | undefined;
  private toggles: boolean | undefined;

  constructor(readonly effects: readonly Effect[]) {}

  get hasToggles(): boolean {
    return (this.toggles ??= this.effects.some(({ kind }) => kind === "toggle"));
  }

  index(shelf: Shelf): Index {
    let index = this.indexes?.[shelf];
    if (index) return index;
    (this.indexes ??= emptyShelves())[shelf] = index = indexOf(this.effects, shelf);
    index.forEach((_, key) => indexedKeys.add(key));
    return index;
  }
}

/** Which effects an `Import` lets through. */
export type Filter = (effect: Effect, key: string) => boolean;

/** The `Export` commands that an effect came through, innermost first. */
export interface ExportChain {
  readonly place: Place;
  readonly outer: ExportChain | undefined;
}

export interface Segment {
  readonly block: Block;
  readonly substitution: Substitution;
  readonly filter?: Filter | undefined;
  readonly exports?: ExportChain | undefined;
}

export interface LayerHit {
  readonly effect: Effect;
  readonly segment: Segment;
  /** Its rank among all the effects of the layer. */
  readonly order: number;
}

interface Stocked {
  readonly segment: Segment;
  readonly index: Index;
  /** How many effects come before the segment. */
  readonly base: number;
}

const NO_HITS: readonly LayerHit[] = [];

/** All the effects that one `Import`, `Include` or `Require` replays, in order. They are looked up, never copied. */
export class Layer {
  private known: Map<string, readonly LayerHit[]> | undefined;
  private shelves: (readonly Stocked[] | undefined)[] | undefined;

  constructor(private parts: readonly Segment[] | (() => readonly Segment[])) {}

  get segments(): readonly Segment[] {
    return typeof this.parts === "function" ? (this.parts = this.parts()) : this.parts;
  }

  hits(key: string): readonly LayerHit[] {
    let hits = this.known?.get(key);
    if (!hits) (this.known ??= new Map()).set(key, (hits = this.search(key)));
    return hits;
  }

  /** The segments that have anything on a shelf. */
  prepared(shelf: Shelf): readonly Stocked[] {
    const known = this.shelves?.[shelf];
    if (known) return known;
    const stocked: Stocked[] = [];
    let base = 0;
    for (const segment of this.segments) {
      const index = segment.block.index(shelf);
      if (index.size > 0) stocked.push({ segment, index, base });
      base += segment.block.effects.length;
    }
    return ((this.shelves ??= emptyShelves())[shelf] = stocked);
  }

  private search(key: string): readonly LayerHit[] {
    const shelf = shelfOfKey(key);
    let hits: LayerHit[] | undefined;
    const stocked = this.prepared(shelf);
    for (let at = 0, each = stocked[0]; each; each = stocked[++at]) {
      const positions = each.index.get(key);
      if (positions === undefined) continue;
      const { segment, base } = each;
      for (const position of listOf(positions)) {
        const effect = segment.block.effects[position];
        if (effect && (!segment.filter || segment.filter(effect, key)))
          (hits ??= []).push({ effect, segment, order: base + position });
      }
    }
    return hits ?? NO_HITS;
  }
}
