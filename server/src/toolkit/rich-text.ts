import type { Place } from "../syntax/source";

/** A piece of a message. Features never write Markdown, so nothing in a user's file can become markup. */
export type Inline<Target = Place> =
  | string
  | { readonly code: string }
  | { readonly strong: string }
  | { readonly link: string; readonly place: Target }
  /** A query for Locate, which an editor may run at a click. */
  | { readonly locate: string };

export type Line<Target = Place> = readonly Inline<Target>[];

/** A paragraph of one line, a bulleted list, the paragraphs of an author, or lines of Coq to highlight. */
export type Block<Target = Place> =
  | Line<Target>
  | { readonly list: readonly Line<Target>[] }
  | { readonly quoted: readonly Line<Target>[] }
  | { readonly coq: readonly string[] };

export function code(text: string): Inline {
  return { code: text };
}

export function strong(text: string): Inline {
  return { strong: text };
}

export function link(text: string, place: Place): Inline {
  return { link: text, place };
}

/** The same text, with something else for each place that it links to. */
export function withTargets<Target>(blocks: readonly Block[], targetOf: (place: Place) => Target): Block<Target>[] {
  const line = (pieces: Line): Line<Target> =>
    pieces.map((piece) =>
      typeof piece === "object" && "link" in piece ? { ...piece, place: targetOf(piece.place) } : piece,
    );
  return blocks.map((block) => {
    if ("list" in block) return { list: block.list.map(line) };
    return "quoted" in block ? { quoted: block.quoted.map(line) } : "coq" in block ? block : line(block);
  });
}

export function joined(lines: readonly Line[], separator: string): Line {
  return lines.flatMap((line, index) => (index === 0 ? line : [separator, ...line]));
}

/** The first lines of a list, and how many more there are. */
export function capped(lines: readonly Line[], limit: number): Line[] {
  return lines.length <= limit + 1 ? [...lines] : [...lines.slice(0, limit), [`and ${lines.length - limit} more`]];
}

/** A text on one line, cut short if it is long. */
export function clipped(text: string, limit: number): string {
  const line = text.replace(/\s+/g, " ").trim();
  return line.length <= limit ? line : `${line.slice(0, limit).replace(/[\ud800-\udbff]$/, "")} …`;
}

export function excerpt(text: string, limit: number): Inline {
  return code(clipped(text, limit));
}

/** What can stand in a line. */
export type Piece = Inline | Line | number | undefined;

/** A line from a template: say`${code("+")} is open`. What is undefined is left out. */
export function say(texts: TemplateStringsArray, ...pieces: readonly Piece[]): Line {
  return texts
    .flatMap((text, at): Inline[] => {
      const piece = pieces[at] ?? "";
      return [text, ...(typeof piece === "number" ? [String(piece)] : [piece].flat())];
    })
    .filter((piece) => piece !== "");
}
