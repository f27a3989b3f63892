import type { Place } from "../syntax/source";
import { Key, type Effect, type EffectOf } from "./effects";
import { emptyGroups, groupOf, groupOfKey, indexOf, listOf, type Index } from "./key-index";
import type { ExportChain, Filter, Layer, LayerHit } from "./layer";
import type { Library, Module, ModuleContents } from "./modules";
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
/** How far apart the positions of the effects of one replay are. */
const LAYER_SCALE = 2 ** -30;

/** How many of the first indexes pass a test that, once it has failed, fails for all the rest. */
function countWhile(length: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function effectOf(entry: Log): Effect | undefined {
  return entry.effect;
}

function replayHoldsDots(replay: Replay): boolean {
  return replay.kind === "import" ? replay.module.holdsDots : replay.kind === "include" && replay.parts.some(holdsDots);
}

function holdsDots(part: ModuleContents["items"][number]): boolean {
  return ("block" in part ? part.block : part.module).holdsDots;
}

/** Everything that has happened up to some point of a file, as an immutable list that is searched by key. */
export class Log {
  readonly depth: number;
  /** Whether a notation in force may have a token that looks like the end of a sentence. */
  readonly holdsDots: boolean;
  private readonly lastReplay: Log | undefined;
  private stretch: Stretch | undefined;
  private replayed: Map<string, readonly Hit[]> | undefined;
  private ownHit: Hit | undefined;
  private knownReplays: readonly Replay[] | undefined;
  private knownToggles: readonly Hit[] | undefined;

  private constructor(
    readonly previous: Log | undefined,
    readonly effect: Effect | undefined,
    readonly replay: Replay | undefined,
    readonly reach: Reach,
  ) {
    this.depth = previous ? previous.depth + 1 : 0;
    this.holdsDots =
      !!previous?.holdsDots ||
      (replay ? replayHoldsDots(replay) : effect?.kind === "notation" && effect.declaration.holdsDot);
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

  /** Its replays, oldest first. Logs that have the same ones share the list. */
  get replays(): readonly Replay[] {
    const last = this.lastReplay ?? Log.EMPTY;
    if (last.knownReplays) return last.knownReplays;
    const replays: Replay[] = [];
    for (let node = this.lastReplay; node?.replay; node = node.previous?.lastReplay) replays.push(node.replay);
    return (last.knownReplays = replays.reverse());
  }

  /** Every effect with this key, oldest first. A module that was imported twice gives its effects twice. */
  history(key: string): readonly Hit[] {
    const own: Hit[] = [];
    this.visitOwn(key, Infinity, (hit) => own.push(hit));
    own.reverse();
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

  /** The answer of the newest effect with this key that gives one. */
  latest<T>(key: string, answer: (hit: Hit) => T | undefined): T | undefined {
    for (let hit = this.lastBefore(key); hit; hit = this.lastBefore(key, hit.position)) {
      const result = answer(hit);
      if (result !== undefined) return result;
    }
    return undefined;
  }

  /** The newest effect with this key before a position. Imports are searched only if need be. */
  lastBefore(key: string, position = Infinity): Hit | undefined {
    let own: Hit | undefined;
    this.visitOwn(key, position, (hit) => !(own = hit));
    if (!this.lastReplay || (own && own.position > this.lastReplay.depth)) return own;
    const hits = this.lastReplay.replayedHits(key);
    const replayed = hits[countWhile(hits.length, (at) => (hits[at]?.position ?? 0) < position) - 1];
    return own && (!replayed || own.position > replayed.position) ? own : replayed;
  }

  /** The same for the effects that have one of these keys. */
  lastOf(keys: readonly string[], position: number): Hit | undefined {
    let last: Hit | undefined;
    for (const key of keys) {
      const hit = this.lastBefore(key, position);
      if (hit && (!last || hit.position > last.position)) last = hit;
    }
    return last;
  }

  /** Visits its own entries with a key, from the last before a position back, for as long as `visit` is true. */
  private visitOwn(key: string, position: number, visit: (hit: Hit) => unknown): void {
    const group = groupOfKey(key);
    let node = this as Log;
    for (; node.previous && node.depth % SHORTEST_STRETCH !== 0; node = node.previous) {
      const { effect, depth } = node;
      if (!effect || depth >= position || groupOf(effect) !== group || !effect.keys.includes(key)) continue;
      if (!visit(node.hit(effect))) return;
    }
    while (node.depth > 0) {
      const { before, entries, indexes } = (node.stretch ??= node.makeStretch());
      node = before;
      const found = (indexes[group] ??= indexOf(entries.map(effectOf), group)).get(key);
      if (found === undefined) continue;
      const list = listOf(found);
      for (let at = countWhile(list.length, (at) => before.depth + 1 + (list[at] ?? 0) < position); at > 0;) {
        const entry = entries[list[--at] ?? 0];
        if (entry?.effect && !visit(entry.hit(entry.effect))) return;
      }
    }
  }

  private makeStretch(): Stretch {
    let length = SHORTEST_STRETCH;
    while (this.depth % (length * 4) === 0) length *= 4;
    let before = this as Log;
    while (before.previous && before.depth > this.depth - length) before = before.previous;
    return { before, entries: this.since(before), indexes: emptyGroups() };
  }

  /** This entry's effect, as it is found. */
  hit(effect: Effect): Hit {
    this.ownHit ??= {
      effect,
      substitution: Substitution.NONE,
      position: this.depth,
      replay: undefined,
      exports: undefined,
    };
    return this.ownHit;
  }

  /** The same for an effect of this entry's replay. */
  replayedHit({ effect, segment, order }: LayerHit): Hit {
    const { substitution, exports } = segment;
    return { effect, substitution, position: this.depth + order * LAYER_SCALE, replay: this.replay, exports };
  }

  private replayedHits(key: string): readonly Hit[] {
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
    for (const entry of pending.reverse()) {
      for (const hit of entry.replay?.layer.hits(key) ?? []) (added ??= [...(hits ?? [])]).push(entry.replayedHit(hit));
    }
    hits = added ?? hits ?? NO_HITS;
    (this.replayed ??= new Map()).set(key, hits);
    return hits;
  }
}
