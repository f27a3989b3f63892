import type { Place } from "../syntax/source";
import type { Effect } from "./effects";
import type { Substitution } from "./substitution";

/** Consecutive effects of a module. */
export class Block {
  private index: Map<string, number[]> | undefined;
  private toggles: boolean | undefined;

  constructor(readonly effects: readonly Effect[]) {}

  get hasToggles(): boolean {
    return (this.toggles ??= this.effects.some(({ kind }) => kind === "toggle"));
  }

  positionsOf(key: string): readonly number[] | undefined {
    if (!this.index) {
      const index = new Map<string, number[]>();
      this.effects.forEach((effect, position) => {
        for (const each of effect.keys) {
          const positions = index.get(each);
          if (!positions) index.set(each, [position]);
          else if (positions.at(-1) !== position) positions.push(position);
        }
      });
      this.index = index;
    }
    return this.index.get(key);
  }
}

/** Which effects an `Import` lets through. */
export type Filter = (effect: Effect) => boolean;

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

const NO_HITS: readonly LayerHit[] = [];

/** All the effects that one `Import`, `Include` or `Require` replays, in order. They are looked up, never copied. */
export class Layer {
  private readonly known = new Map<string, readonly LayerHit[]>();

  constructor(readonly segments: readonly Segment[]) {}

  hits(key: string): readonly LayerHit[] {
    let hits = this.known.get(key);
    if (!hits) this.known.set(key, (hits = this.search(key)));
    return hits;
  }

  private search(key: string): readonly LayerHit[] {
    let hits: LayerHit[] | undefined;
    let base = 0;
    for (const segment of this.segments) {
      const { block, filter } = segment;
      const positions = block.positionsOf(key);
      if (positions) {
        for (const position of positions) {
          const effect = block.effects[position];
          if (effect && (!filter || filter(effect))) (hits ??= []).push({ effect, segment, order: base + position });
        }
      }
      base += block.effects.length;
    }
    return hits ?? NO_HITS;
  }
}
