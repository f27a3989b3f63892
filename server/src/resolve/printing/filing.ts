// The declarations in force that have one head. What an import brings is kept, and outlives edits of the importer.

import type { Constant } from "../../state/constants";
import { Key, type Effect, type EffectOf } from "../../state/effects";
import type { Layer, LayerHit } from "../../state/layer";
import { cached } from "../../state/lazy";
import { Log, type Hit } from "../../state/log";
import type { Abbreviation } from "../../state/names";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { Substitution } from "../../state/substitution";
import { supports } from "../../syntax/versions";
import { bounded, visitEffect } from "../toggles/loaded";
import { hasHead, mayName } from "./heads";

/** A notation or an abbreviation among the effects of a layer. */
interface Filed extends LayerHit {
  readonly effect: EffectOf<"notation" | "abbreviation">;
  readonly substitution: Substitution;
  /** It is an abbreviation of a module inside the layer's. `order` is then that of this module. */
  readonly isNested: boolean;
}

/** A declaration that has been run or imported. One that is imported twice counts twice. */
export type FiledPrinter = Hit<EffectOf<"notation">> | Abbreviation;

export interface Heading {
  /** Undefined for all the heads that are no constant. */
  readonly constant: Constant | undefined;
  /** If it is set, only the bodies that may name this constant too count. */
  readonly about?: Constant | undefined;
}

export function keyOfHeading({ constant, about }: Heading): string {
  return `${constant?.path} ${about?.path}`;
}

function isPrinter(effect: Effect | undefined): effect is Filed["effect"] {
  return effect?.kind === "notation" || effect?.kind === "abbreviation";
}

function mayHold(command: Pick<Site, "state" | "sentence">, { constant, about }: Heading): boolean {
  return (!about || mayName(command, about)) && (!constant || mayName(command, constant));
}

function isUnder({ declaration }: Filed["effect"], substitution: Substitution, heading: Heading): boolean {
  // A functor's application may put a later constant in the place of a parameter.
  const mayBe = substitution !== Substitution.NONE || mayHold(declaration.site, heading);
  return mayBe && hasHead(declaration, substitution, heading.constant);
}

/** Oldest first. */
function printersOf(layer: Layer, { file }: State): Filed[] {
  const hasNested = !supports(file, "abbreviationsStayInModule");
  const found: Filed[] = [];
  let order = 0;
  for (const segment of layer.segments) {
    const { block, substitution, filter } = segment;
    const addNested = bounded((effect, through) => {
      if (effect.kind === "abbreviation") found.push({ effect, segment, order, substitution: through, isNested: true });
    });
    for (const effect of block.effects) {
      if (
        isPrinter(effect) &&
        (filter?.(effect, effect.kind === "notation" ? Key.notations : Key.abbreviations) ?? true)
      )
        found.push({ effect, segment, order, substitution, isNested: false });
      else if (hasNested && effect.kind === "module" && (filter?.(effect, "") ?? true))
        visitEffect(effect, substitution, "", addNested);
      order++;
    }
  }
  return found;
}

// A layer is only ever imported under one version of Coq.
const known = new WeakMap<Layer, { readonly all: readonly Filed[]; readonly under: Map<string, readonly Filed[]> }>();

function broughtBy(layer: Layer, state: State, heading: Heading): readonly Filed[] {
  const { all, under } = cached(known, layer, () => ({ all: printersOf(layer, state), under: new Map() }));
  return cached(under, keyOfHeading(heading), () =>
    all.filter(({ effect, substitution }) => isUnder(effect, substitution, heading)),
  );
}

function printerAt(effect: Filed["effect"], substitution: Substitution, hit: Hit | undefined): FiledPrinter {
  return effect.kind === "notation"
    ? (hit as Hit<EffectOf<"notation">>)
    : { kind: "abbreviation", declaration: effect.declaration, substitution, hit };
}

/** Oldest first. */
export function filedUnder(heading: Heading, state: State): FiledPrinter[] {
  const found: FiledPrinter[] = [];
  for (const entry of state.log.since(Log.EMPTY)) {
    const { effect, replay } = entry;
    if (isPrinter(effect) && isUnder(effect, Substitution.NONE, heading))
      found.push(printerAt(effect, Substitution.NONE, entry.hit(effect)));
    if (!replay?.before || !mayHold({ state: replay.before, sentence: replay.place.sentence }, heading)) continue;
    for (const each of broughtBy(replay.layer, state, heading))
      found.push(printerAt(each.effect, each.substitution, each.isNested ? undefined : entry.replayedHit(each)));
  }
  return found;
}
