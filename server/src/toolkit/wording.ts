import { distance } from "fastest-levenshtein";
import type { Use } from "../resolve/uses";
import type { Hit } from "../state/log";
import type { Site } from "../state/site";
import type { Place } from "../syntax/source";
import { positionAt } from "../workspace/positions";

const MAX_QUOTED = 80;

export function quoted(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return `\`${line.length > MAX_QUOTED ? `${line.slice(0, MAX_QUOTED)}…` : line}\``;
}

/** `a, b and c`, with a count in place of those past the limit. */
export function listed(items: readonly string[], conjunction = "and", limit = 6): string {
  const shown = items.length > limit ? [...items.slice(0, limit), `${items.length - limit} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}` : shown.join("");
}

/** A notation's token if it has just one, and else its key; or the literal. */
export function shownUse({ key, kind }: Use): string {
  const tokens = key.split(" ").filter((word) => word !== "_");
  return quoted(kind === "notation" && tokens.length === 1 ? tokens.join("") : key);
}

export function inScope(scope: string | undefined): string {
  return scope === undefined ? "with no scope" : `in ${scope}`;
}

export function textAt({ sentence, start, end }: Place): string {
  return sentence.text.slice(start, end);
}

/** "on line 3" or "in Coq.Lists.List", as seen from a sentence. */
export function whereIs({ sentence: { source, offset }, start }: Place, from: Site): string {
  if (source.library !== from.sentence.source.library) return `in ${source.library}`;
  return `on line ${positionAt(source, offset + start).line + 1}`;
}

/** The module name in the command that brought an effect; undefined if no command did, as for the prelude. */
export function importOf({ replay }: Hit): Place | undefined {
  return replay && replay.place.sentence.text !== "" ? replay.place : undefined;
}

/** Where an effect is declared, and how it got here: "in Coq.ZArith.BinInt, imported with ZArith on line 1". */
export function originOf(place: Place, hit: Hit | undefined, from: Site): string {
  const imported = hit && importOf(hit);
  const verb = hit?.replay?.kind === "include" ? "included" : "imported";
  return whereIs(place, from) + (imported ? `, ${verb} with ${textAt(imported)} ${whereIs(imported, from)}` : "");
}

/** Links to a declaration, to the import that brought it, and to the `Export` by which the imported module has it. */
export function trail(place: Place, hit: Hit | undefined, message: string): Related[] {
  const imported = hit && importOf(hit);
  if (!imported) return [{ place, message }];
  let exported = hit.exports;
  while (exported?.outer) exported = exported.outer;
  const name = textAt(imported);
  return [
    { place, message },
    ...(exported ? [{ place: exported.place, message: `${name} has it through ${textAt(exported.place)}.` }] : []),
    { place: imported, message: `It comes in with ${name}.` },
  ];
}

/** Two letters that have changed places are one slip. */
function typos(written: string, name: string): number {
  const count = distance(written, name);
  return count === 2 && [...written].sort().join() === [...name].sort().join() ? 1 : count;
}

/** The names that a mistyped one is likeliest to mean, nearest first. */
export function nearestNames(written: string, names: Iterable<string>): string[] {
  const stem = (name: string): string => name.toLowerCase().replace(/_scope$/, "");
  const { length } = stem(written);
  const allowed = length < 2 ? 0 : Math.max(1, Math.floor(length / 3));
  return [...new Set(names)]
    .map((name) => ({ name, whole: typos(written, name), stems: distance(stem(written), stem(name)) }))
    .filter(({ whole, stems }) => Math.min(whole, stems) <= allowed)
    .sort((a, b) => Math.min(a.whole, a.stems) - Math.min(b.whole, b.stems) || a.whole - b.whole)
    .slice(0, 3)
    .map(({ name }) => name);
}

export function didYouMean(names: readonly string[]): string {
  return names.length === 0 ? "" : ` Did you mean ${listed(names, "or")}?`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export interface Related {
  readonly place: Place;
  readonly message: string;
}
