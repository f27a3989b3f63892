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
