import type { Place } from "../syntax/source";

/** A piece of a message. Features never write Markdown, so nothing in a user's file can become markup. */
export type Inline =
  string | { readonly code: string } | { readonly strong: string } | { readonly link: string; readonly place: Place };

export type Line = readonly Inline[];

/** A paragraph of one line, or a bulleted list. */
export type Block = Line | { readonly list: readonly Line[] };

export function code(text: string): Inline {
  return { code: text };
}

export function strong(text: string): Inline {
  return { strong: text };
}

export function link(text: string, place: Place): Inline {
  return { link: text, place };
}

export function joined(lines: readonly Line[], separator: string): Line {
  return lines.flatMap((line, index) => (index === 0 ? line : [separator, ...line]));
}

/** The first lines of a list, and how many more there are. */
export function capped(lines: readonly Line[], limit: number): Line[] {
  return lines.length <= limit + 1 ? [...lines] : [...lines.slice(0, limit), [`and ${lines.length - limit} more`]];
}

/** Code on one line, cut short if it is long. */
export function excerpt(text: string, limit: number): Inline {
  const line = text.replace(/\s+/g, " ").trim();
  return code(line.length <= limit ? line : `${line.slice(0, limit).replace(/[\ud800-\udbff]$/, "")} …`);
}
