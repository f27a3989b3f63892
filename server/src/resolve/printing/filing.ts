// The declarations in force that have one head. What an import brings is sorted once, and outlives edits of the importer.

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
import { isFiledUnder, mayName, plainHead, type FiledPrinter } from "./heads";

/** A notation or an abbreviation among the effects of a layer. */
interface Filed extends LayerHit {
  readonly effect: EffectOf<"notation" | "abbreviation">;
  /** Set for an abbreviation of a module inside the layer's. `order` is then that of this module. */
  readonly nested?: Abbreviation;
}

function isPrinter(effect: Effect | undefined): effect is Filed["effect"] {
  return effect?.kind === "notation" || effect?.kind === "abbreviation";
}

function nestedAbbreviations({ segments }: Layer): Filed[] {
  const found: Filed[] = [];
  let order = 0;
  for (const segment of segments) {
    for (const outer of segment.block.effects) {
      if (outer.kind === "module" && (segment.filter?.(outer, "") ?? true)) {
        const visit = bounded((effect, substitution) => {
          if (effect.kind !== "abbreviation") return;
          const nested = {
            kind: "abbreviation",
            declaration: effect.declaration,
            substitution,
            hit: undefined,
          } as const;
          found.push({ effect, segment, order, nested });
        });
        visitEffect(outer, segment.substitution, "", visit);
      }
      order++;
    }
  }
  return found;
}

/** Stands for the head of a body that has to be read to tell it. */
const UNREAD = "";

const knownLabels = new WeakMap<Filed["effect"], string | undefined>();

/** Undefined if it has no body. */
function labelOf(effect: Filed["effect"], substitution: Substitution): string | undefined {
  if (effect.declaration.site.header.word === "Reserved") return undefined;
  // A functor's application may put another constant in the place of a parameter.
  if (substitution !== Substitution.NONE) return UNREAD;
  return cached(knownLabels, effect, () => plainHead(effect.declaration) ?? UNREAD);
}

const byLayer = new WeakMap<Layer, ReadonlyMap<string, readonly Filed[]>>();

/** By the label of their head. A layer is only ever imported under one version of Coq. */
function filedIn(layer: Layer, { file }: State): ReadonlyMap<string, readonly Filed[]> {
  return cached(byLayer, layer, () => {
    const own = [Key.notations, Key.abbreviations].flatMap((key) => layer.hits(key) as Filed[]);
    const nested = supports(file, "abbreviationsStayInModule") ? [] : nestedAbbreviations(layer);
    const byLabel = new Map<string, Filed[]>();
    for (const each of [...own, ...nested]) {
      const label = labelOf(each.effect, (each.nested ?? each.segment).substitution);
      if (label !== undefined) cached(byLabel, label, () => []).push(each);
    }
    return byLabel;
  });
}

function printerAt(hit: Hit<Filed["effect"]>): FiledPrinter {
  const { effect, substitution } = hit;
  return effect.kind === "notation"
    ? { ...hit, effect }
    : { kind: "abbreviation", declaration: effect.declaration, substitution, hit };
}

/**
 * Those under a constant or, with none, those that have any other head, oldest first. With `about`, only those whose
 * bodies may name that constant too.
 */
export function filedUnder(constant: Constant | undefined, state: State, about?: Constant): FiledPrinter[] {
  const labels = constant ? [constant.label, UNREAD] : [UNREAD];
  const named = [about, constant].filter((each) => each !== undefined);
  const comesAfter = (site: Pick<Site, "state" | "sentence">): boolean => named.every((each) => mayName(site, each));
  const found: FiledPrinter[] = [];
  for (const entry of state.log.since(Log.EMPTY)) {
    const { effect, replay } = entry;
    if (isPrinter(effect) && comesAfter(effect.declaration.site)) {
      const label = labelOf(effect, Substitution.NONE);
      if (label !== undefined && labels.includes(label)) found.push(printerAt(entry.hit(effect)));
    }
    if (!replay?.before || !comesAfter({ state: replay.before, sentence: replay.place.sentence })) continue;
    const brought = labels.flatMap((each) => filedIn(replay.layer, state).get(each) ?? []);
    for (const each of brought.sort((a, b) => a.order - b.order)) {
      const isSubstituted = (each.nested ?? each.segment).substitution !== Substitution.NONE;
      if (isSubstituted || comesAfter(each.effect.declaration.site))
        found.push(each.nested ?? printerAt(entry.replayedHit(each)));
    }
  }
  return found.filter((each) => isFiledUnder(each, constant));
}
