import type { Place } from "../syntax/source";
import { Key, type Effect, type EffectOf } from "./effects";
import { isInSomeBlock, type ExportChain, type Filter, type Layer } from "./layer";
import type { Library, Module, ModuleContents } from "./modules";
import { emptyShelves, indexOf, listOf, shelfOf, shelfOfKey, type Index } from "./shelves";
import type { State } from "./state";
import { Substitution } from "./substitution";

/** How far an entry lasts: to the end of the innermost section or module, unless it says otherwise. */
export interface Reach {
  /** It is part of its module, and so reaches those who import it. */
  readonly exported: boolean;
  readonly outlivesSection: boolean;
}

/** The effects of a module or a library, all at once. */
export type Replay = {
  readonly layer: Layer;
  readonly place: Place;
  /** For an import or an inclusion, the state in which it happened: Coq runs the toggles that it brings anew there. */
  readonly before?: State;
} & (
  | { readonly kind: "import"; readonly module: Module; readonly filter: Filter | undefined }
  /** `parts` is what it adds to the module around it. */
  | { readonly kind: "include"; readonly parts: ModuleContents["items"] }
  | { readonly kind: "require"; readonly library: Library }
);

/** An effect in force, with how it got here. */
export interface Hit<E extends Effect = Effect> {
  readonly effect: E;
  readonly substitution: Substitution;
  /** Later effects have greater positions. The integer part is the depth of the log's entry. */
  readonly position: number;
  /** What brought it; undefined if it was declared in this file, right where it is in force. */
  readonly replay: Replay | undefined;
  readonly exports: ExportChain | undefined;
}

/** The entries up to one whose depth is a round number, back to the previous number that is as round. */
interface Stretch {
  readonly before: Log;
  readonly entries: readonly Log[];
  readonly indexes: (Index | undefined)[];
}

// Stretches are 16, 64, 256, ... entries long, so a lookup visits a few of each size, and logs share them.
const SHORTEST_STRETCH = 16;
const NO_HITS: readonly Hit[] = [];
const NO_POSITIONS: readonly number[] = [];
const LAYER_SCALE = 2 ** -30;

function effectOf(entry: Log): Effect | undefined {
  return entry.effect;
}

/** Everything that has happened up to some point of a file, as an immutable list that is searched by key. */
export class Log {
  readonly depth: number;
  private readonly lastReplay: Log | undefined;
  private stretch: Stretch | undefined;
  private replayed: Map<string, readonly Hit[]> | undefined;
  private preparedShelves = 0;
  private ownHit: Hit | undefined;
  private knownToggles: readonly Hit[] | undefined;

  private constructor(
    readonly previous: Log | undefined,
    readonly effect: Effect | undefined,
    readonly replay: Replay | undefined,
    readonly reach: Reach,
  ) {
    this.depth = previous ? previous.depth + 1 : 0;
    this.lastReplay = replay ? this : previous?.lastReplay;
  }

  static readonly EMPTY = new Log(undefined, undefined, undefined, { exported: false, outlivesSection: false });

  withEffect(effect: Effect, reach: Reach): Log {
    return new Log(this, effect, undefined, reach);
  }

  withReplay(replay: Replay, reach: Reach): Log {
    return new Log(this, undefined, replay, reach);
  }

  /** The entries added since an earlier log, oldest first. */
  since(earlier: Log): Log[] {
    const nodes: Log[] = this.depth > earlier.depth ? [this] : [];
    for (let node = this.previous; node && node.depth > earlier.depth; node = node.previous) nodes.push(node);
    return nodes.reverse();
  }

  /** Every effect with this key, oldest first. A module that was imported twice gives its effects twice. */
  history(key: string): readonly Hit[] {
    const own = this.ownHits(key);
    const replayed = this.lastReplay?.replayedHits(key) ?? NO_HITS;
    if (own.length === 0) return replayed;
    return replayed.length === 0 ? own : own.concat(replayed).sort((a, b) => a.position - b.position);
  }

  /** The same for the toggles, which every name and notation asks about. */
  get toggles(): readonly Hit[] {
    return (this.knownToggles ??= this.history(Key.toggles));
  }

  /** The history of a key whose effects are all of the given kinds. */
  historyOf<Kind extends Effect["kind"]>(key: string, ...kinds: Kind[]): Hit<EffectOf<Kind>>[] {
    return this.history(key).filter((hit): hit is Hit<EffectOf<Kind>> => kinds.includes(hit.effect.kind as Kind));
  }

  /** The answer of the newest effect with this key that gives one. Imports are searched only if need be. */
  latest<T>(key: string, answer: (hit: Hit) => T | undefined): T | undefined {
    const own = this.ownHits(key);
    const replayDepth = this.lastReplay?.depth ?? 0;
    let replayed: readonly Hit[] | undefined;
    for (let ownAt = own.length - 1, skipped = 0; ;) {
      let hit = own[ownAt];
      if (!hit || hit.position < replayDepth) replayed ??= this.lastReplay?.replayedHits(key);
      const rival = replayed?.[replayed.length - 1 - skipped];
      if (rival && (!hit || rival.position > hit.position)) {
        hit = rival;
        skipped++;
      } else ownAt--;
      if (!hit) return undefined;
      const result = answer(hit);
      if (result !== undefined) return result;
    }
  }

  private ownHits(key: string): readonly Hit[] {
    const shelf = shelfOfKey(key);
    let hits: Hit[] | undefined;
    let node = this as Log;
    for (; node.previous && node.depth % SHORTEST_STRETCH !== 0; node = node.previous) {
      const { effect } = node;
      if (effect && shelfOf(effect) === shelf && effect.keys.includes(key)) (hits ??= []).push(node.hit(effect));
    }
    while (node.depth > 0) {
      const { before, entries, indexes } = (node.stretch ??= node.makeStretch());
      const found = (indexes[shelf] ??= indexOf(entries.map(effectOf), shelf)).get(key);
      const positions = found === undefined ? NO_POSITIONS : listOf(found);
      for (let at = positions.length - 1; at >= 0; at--) {
        const entry = entries[positions[at] ?? 0];
        if (entry?.effect) (hits ??= []).push(entry.hit(entry.effect));
      }
      node = before;
    }
    return hits?.reverse() ?? NO_HITS;
  }

  private makeStretch(): Stretch {
    let length = SHORTEST_STRETCH;
    while (this.depth % (length * 4) === 0) length *= 4;
    let before = this as Log;
    while (before.previous && before.depth > this.depth - length) before = before.previous;
    return { before, entries: this.since(before), indexes: emptyShelves() };
  }

  private hit(effect: Effect): Hit {
    this.ownHit ??= {
      effect,
      substitution: Substitution.NONE,
      position: this.depth,
      replay: undefined,
      exports: undefined,
    };
    return this.ownHit;
  }

  private replayedHits(key: string): readonly Hit[] {
    const shelf = shelfOfKey(key);
    for (
      let node = this as Log | undefined;
      node && !(node.preparedShelves & (1 << shelf));
      node = node.previous?.lastReplay
    ) {
      node.replay?.layer.prepared(shelf);
      node.preparedShelves |= 1 << shelf;
    }
    if (!isInSomeBlock(key)) return NO_HITS;
    const known = this.replayed?.get(key);
    if (known) return known;
    const pending: Log[] = [this];
    let hits: readonly Hit[] | undefined;
    for (
      let node = this.previous?.lastReplay;
      node && !(hits = node.replayed?.get(key));
      node = node.previous?.lastReplay
    ) {
      pending.push(node);
    }
    let added: Hit[] | undefined;
    for (const { replay, depth } of pending.reverse()) {
      for (const { effect, segment, order } of replay?.layer.hits(key) ?? []) {
        const { substitution, exports } = segment;
        (added ??= [...(hits ?? [])]).push({
          effect,
          substitution,
          position: depth + order * LAYER_SCALE,
          replay,
          exports,
        });
      }
    }
    hits = added ?? hits ?? NO_HITS;
    (this.replayed ??= new Map()).set(key, hits);
    return hits;
  }
}
