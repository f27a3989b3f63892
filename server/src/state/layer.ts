import type { Place } from "../syntax/source";
import type { Effect } from "./effects";
import { emptyGroups, indexOf, listOf, groupOfKey, type Index, type KeyGroup } from "./key-index";
import type { Substitution } from "./substitution";

/** Consecutive effects of a module. */
export class Block {
  private indexes: (Index | undefined)[] | undefined;
  private toggles: boolean | undefined;
  private dots: boolean | undefined;

  constructor(readonly effects: readonly Effect[]) {}

  get hasToggles(): boolean {
    return (this.toggles ??= this.effects.some(({ kind }) => kind === "toggle"));
  }

  get holdsDots(): boolean {
    return (this.dots ??= this.effects.some((effect) => effect.kind === "notation" && effect.declaration.holdsDot));
  }

  index(group: KeyGroup): Index {
    return ((this.indexes ??= emptyGroups())[group] ??= indexOf(this.effects, group));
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

interface IndexedSegment {
  readonly segment: Segment;
  readonly index: Index;
  /** How many effects come before the segment. */
  readonly base: number;
}

const NO_HITS: readonly LayerHit[] = [];

/** All the effects that one `Import`, `Include` or `Require` replays, in order. They are looked up, never copied. */
export class Layer {
  private groups: (readonly IndexedSegment[] | undefined)[] | undefined;

  constructor(
    private parts: readonly Segment[] | (() => readonly Segment[]),
    /** All its keys and maybe more, so that most lookups need not list the segments. */
    private readonly keys?: ReadonlySet<string>,
  ) {}

  get segments(): readonly Segment[] {
    return typeof this.parts === "function" ? (this.parts = this.parts()) : this.parts;
  }

  hits(key: string): readonly LayerHit[] {
    return this.keys && !this.keys.has(key) ? NO_HITS : this.search(key);
  }

  /** The segments that have anything in a group. */
  private indexed(group: KeyGroup): readonly IndexedSegment[] {
    const known = this.groups?.[group];
    if (known) return known;
    const indexed: IndexedSegment[] = [];
    let base = 0;
    for (const segment of this.segments) {
      const index = segment.block.index(group);
      if (index.size > 0) indexed.push({ segment, index, base });
      base += segment.block.effects.length;
    }
    return ((this.groups ??= emptyGroups())[group] = indexed);
  }

  private search(key: string): readonly LayerHit[] {
    const group = groupOfKey(key);
    let hits: LayerHit[] | undefined;
    const indexed = this.indexed(group);
    for (let at = 0, each = indexed[0]; each; each = indexed[++at]) {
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
