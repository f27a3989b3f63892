import { cached } from "../state/lazy";
import type { Place, Sentence, Source, Span } from "../syntax/source";
import { commentEnd, stringEnd } from "../syntax/trivia";

/** New text for a span of some other text. */
export interface Replacement extends Span {
  readonly text: string;
}

/** A replacement that is anchored to a sentence, in any file. Its offsets count from that sentence's start. */
export interface Edit extends Replacement, Place {}

/** A site or a place. */
interface Anchor {
  readonly sentence: Sentence;
}

/** The comments of a sentence. */
export function commentsIn(text: string): Span[] {
  const comments: Span[] = [];
  const marks = /\(\*|"/g;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    const end = mark[0] === '"' ? stringEnd(text, mark.index) : commentEnd(text, mark.index);
    if (end < 0) break;
    if (mark[0] !== '"') comments.push({ start: mark.index, end });
    marks.lastIndex = end;
  }
  return comments;
}

/** The comments in the span that the new text lacks are kept, before it. */
export function replace({ sentence }: Anchor, { start, end }: Span, text: string): Edit {
  const comments = sentence.text.slice(start, end).includes("(*") ? commentsIn(sentence.text) : [];
  const kept = comments
    .filter((comment) => start <= comment.start && comment.end <= end)
    .map((comment) => sentence.text.slice(comment.start, comment.end))
    .filter((comment) => !text.includes(comment));
  return { sentence, start, end, text: kept.map((comment) => `${comment} `).join("") + text };
}

export function insert({ sentence }: Anchor, at: number, text: string): Edit {
  return { sentence, start: at, end: at, text };
}

/** Text on both sides of a span. */
export function surround(anchor: Anchor, { start, end }: Span, before: string, after: string): Edit[] {
  return [insert(anchor, start, before), insert(anchor, end, after)];
}

/** Anchors a replacement whose offsets count from the start of the sentence's file. */
export function anchored(sentence: Sentence, { start, end, text }: Replacement): Edit {
  return { sentence, start: start - sentence.offset, end: end - sentence.offset, text };
}

/** The anchor for a file that may have no sentence. */
export function startOf(source: Source): Sentence {
  return { source, offset: 0, text: "" };
}

/** The edits of one file, by offsets from its start and in their order. */
export interface FileEdits {
  readonly source: Source;
  readonly replacements: readonly Replacement[];
}

/** By path. */
export function editsByFile(edits: readonly Edit[]): Map<string | undefined, FileEdits> {
  const files = new Map<string | undefined, { source: Source; replacements: Replacement[] }>();
  for (const { sentence, start, end, text } of edits) {
    const { source, offset } = sentence;
    const { replacements } = cached(files, source.path, () => ({ source, replacements: [] }));
    replacements.push({ start: offset + start, end: offset + end, text });
  }
  for (const { replacements } of files.values()) replacements.sort(inTextOrder);
  return files;
}

function inTextOrder(one: Span, other: Span): number {
  return one.start - other.start || one.end - other.end;
}

/** The replacements must not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, replacements: readonly Replacement[]): string {
  let result = "";
  let done = 0;
  for (const each of replacements.toSorted(inTextOrder)) {
    result += text.slice(done, each.start) + each.text;
    done = each.end;
  }
  return result + text.slice(done);
}

/** Where the parts of a text are after some replacements. */
export class Shift {
  private readonly replacements: readonly Replacement[];
  /** How far the text after each replacement moves. */
  private readonly distances: number[] = [];

  constructor(replacements: readonly Replacement[]) {
    this.replacements = replacements.toSorted(inTextOrder);
    for (const { start, end, text } of this.replacements)
      this.distances.push((this.distances.at(-1) ?? 0) + text.length - (end - start));
  }

  /** How many replacements end at or before an offset. */
  private countBefore(offset: number): number {
    let low = 0;
    for (let high = this.replacements.length; low < high;) {
      const middle = (low + high) >>> 1;
      if ((this.replacements[middle]?.end ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The first replacement that ends after an offset. */
  next(offset: number): Replacement | undefined {
    return this.replacements[this.countBefore(offset)];
  }

  /** Text that is inserted at the offset comes before it. An offset in replaced text goes to its start. */
  offset(offset: number): number {
    const count = this.countBefore(offset);
    return Math.min(offset, this.replacements[count]?.start ?? offset) + (this.distances[count - 1] ?? 0);
  }

  /** The last character of a replaced text is the last of the new one. Its others are nowhere. */
  character(offset: number): number | undefined {
    const around = this.next(offset);
    if (!around || offset < around.start) return this.offset(offset);
    return offset === around.end - 1 && around.text !== "" ? this.offset(offset) + around.text.length - 1 : undefined;
  }
}

/** The same for edits that do the same. */
export function identityOfEdits(edits: readonly Edit[]): string {
  return JSON.stringify([...editsByFile(edits)].map(([path, { replacements }]) => [path, replacements]));
}
