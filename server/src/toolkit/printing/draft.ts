import type { Span } from "../../syntax/source";
import { extentOfPart, type Part } from "../../syntax/terms/parts";
import { TOP_LEVEL } from "../../syntax/terms/rule";
import type { Term } from "../../syntax/terms/term";
import { plainSense, type Sense } from "../sense";

/** A term that is being written, with what it must still be when it is read again. */
export interface Draft {
  /** Undefined if it merges with the term around it, and so is not to be found again. */
  readonly kind: Term["kind"] | undefined;
  readonly sense: () => Sense;
  readonly level: number;
  content: Content;
  /** Set on a term that is put in a new place: the highest level that the place takes. */
  slot?: number;
  parenthesized?: boolean;
  key?: string;
  /** For a global name: a longer way to write it, should something hide it. */
  qualified?: string | undefined;
}

export const BRACKETS = { explicit: "()", maximal: "{}", "non-maximal": "[]" } as const;

export type Content = readonly (string | Draft)[];

/** A term that is only to be read, and so is never looked for again. */
export function plainDraft(level: number, ...content: Content): Draft {
  return { kind: undefined, sense: () => plainSense(""), level, content };
}

/** A stretch of text with each of its parts replaced. */
export function spliced(
  text: string,
  span: Span,
  parts: readonly Part[],
  replace: (part: Part) => Content,
  tidy = (gap: string): string => gap,
): Content {
  const content: (string | Draft)[] = [];
  let done = span.start;
  for (const part of parts) {
    const { start, end } = extentOfPart(part, text);
    content.push(tidy(text.slice(done, start)), ...replace(part));
    done = end;
  }
  return [...content, tidy(text.slice(done, span.end))].filter((each) => each !== "");
}

/** A term that ends with a looser one is as loose as that: `A -> forall x, B` takes whatever follows it. */
function looseness(draft: Draft): number {
  const last = draft.content.at(-1);
  const isOpen = typeof last === "object" && last.key === undefined && !needsParentheses(last);
  return Math.max(draft.level, isOpen ? looseness(last) : 0);
}

export function needsParentheses(draft: Draft): boolean {
  if (draft.parenthesized) return true;
  return draft.slot !== undefined && draft.slot < TOP_LEVEL && (draft.key ? 1 : looseness(draft)) > draft.slot;
}

/** The text of a draft, and where each of its terms stands in it, less the parentheses and the key put around it. */
export function print(root: Draft, prefix = ""): { text: string; spans: Map<Draft, Span> } {
  const spans = new Map<Draft, Span>();
  let text = prefix;
  const write = (draft: Draft): void => {
    const outer = needsParentheses(draft);
    const inner = draft.key !== undefined && draft.level > 0;
    text += (outer ? "(" : "") + (inner ? "(" : "");
    const start = text.length;
    for (const each of draft.content) {
      if (typeof each === "string") text += each;
      else write(each);
    }
    spans.set(draft, { start, end: text.length });
    text += (inner ? ")" : "") + (draft.key === undefined ? "" : `%${draft.key}`) + (outer ? ")" : "");
  };
  write(root);
  return { text, spans };
}

export function separated(items: readonly Content[], separator: string): Content {
  return items.flatMap((item, at) => (at === 0 ? item : [separator, ...item]));
}
