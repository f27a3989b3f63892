import { distance } from "fastest-levenshtein";
import type { Place } from "../../syntax/source";
import { toPlainText } from "../render";
import { clipped, excerpt, say, type Inline, type Line, type Piece } from "../rich-text";

const MAX_QUOTED = 80;

export function inScope(scope: string | undefined): string {
  return scope === undefined ? "with no scope" : `in ${scope}`;
}

export function textAt({ sentence, start, end }: Place): string {
  return sentence.text.slice(start, end);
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

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Code in a title. */
export function quoted(text: string, limit = MAX_QUOTED): string {
  return `\`${clipped(text, limit)}\``;
}

/** `a, b and c`, with a count in place of those past the limit. */
export function listing(items: readonly Piece[], conjunction = "and", limit = 6): Line {
  const shown = items.length > limit ? [...items.slice(0, limit), `${items.length - limit} more`] : items;
  return shown.flatMap((item, at) => say`${at === 0 ? "" : at < shown.length - 1 ? ", " : ` ${conjunction} `}${item}`);
}

/** The same in a title. */
export function listed(items: readonly string[], conjunction?: string, limit?: number): string {
  return toPlainText([listing(items, conjunction, limit)]);
}

/** Code in a message. */
export function snippet(text: string): Inline {
  return excerpt(text, MAX_QUOTED);
}

/** Some ways to write something: `a` or `b`. */
export function eitherOf(texts: readonly string[]): Line {
  return listing(texts.map(snippet), "or");
}
