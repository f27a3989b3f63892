import { isIdentifier } from "../syntax/characters";
import { quoteString } from "../syntax/trivia";
import type { Block, Inline, Line } from "./rich-text";

// Control characters, and those that reorder the text around them.
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** Text that a terminal shows and does not obey. Tabs and line feeds stay. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function printableLine(text: string): string {
  return printable(text.replace(/[\t\r\n]+/g, " "));
}

/** An `_` between two letters or digits is never emphasis, and the names of scopes read better with it bare. */
const MARKUP = /[\\`*[\]<>&|~#$!]|(?<![a-zA-Z\d])_|_(?![a-zA-Z\d])|:(?=\/\/)|(?<=www)\.|@/g;

function escaped(text: string): string {
  return printableLine(text).replace(MARKUP, "\\$&");
}

/** More backquotes than a text has in a row. */
function fenceFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), least));
}

function codeSpan(text: string): string {
  const content = printableLine(text);
  if (content.trim() === "") return "";
  const fence = fenceFor(content, 1);
  return fence.length > 1 ? `${fence} ${content} ${fence}` : fence + content + fence;
}

interface Style<Target> {
  readonly line: (line: Line<Target>) => string;
  readonly coq: (text: string) => string;
  readonly quoted: (paragraphs: string[]) => string[];
  readonly bullet: string;
  readonly gap: string;
}

function rendered<Target>(blocks: readonly Block<Target>[], { line, coq, quoted, bullet, gap }: Style<Target>): string {
  return blocks
    .map((block) => {
      if ("coq" in block) return coq(block.coq.map(printableLine).join("\n"));
      if ("quoted" in block) return quoted(block.quoted.map(line)).join(gap);
      return "list" in block ? block.list.map((item) => bullet + line(item)).join("\n") : line(block);
    })
    .filter((text) => text !== "")
    .join(gap);
}

/** Where there is no link to click: what to type, in Coq or in Notascope's own Locate. */
function locateText(query: string): string {
  return query.endsWith("_scope")
    ? `Print Scope ${query}.`
    : `Locate ${isIdentifier(query) ? query : quoteString(query)}.`;
}

/** `targetOf` gives the URI that a link to a place opens, and `locateUri` the one that runs Locate, if there is one. */
export function toMarkdown<Target>(
  blocks: readonly Block<Target>[],
  targetOf?: (place: Target) => string | undefined,
  locateUri?: (query: string) => string,
): string {
  const linked = (text: string, uri: string | undefined): string => {
    const target = uri?.replace(/[\s()<>\\`"]/g, (mark) => `%${mark.charCodeAt(0).toString(16).padStart(2, "0")}`);
    return target === undefined ? escaped(text) : `[${escaped(text)}](${target})`;
  };
  const inline = (piece: Inline<Target>): string => {
    if (typeof piece === "string") return escaped(piece);
    if ("code" in piece) return codeSpan(piece.code);
    if ("strong" in piece) return `**${escaped(piece.strong)}**`;
    if ("link" in piece) return linked(piece.link, targetOf?.(piece.place));
    return locateUri ? linked("Locate", locateUri(piece.locate)) : codeSpan(locateText(piece.locate));
  };
  // Two code spans that touch would be read as one with other fences, and a line must not start a list or a rule.
  const line = (pieces: Line<Target>): string =>
    pieces
      .map(inline)
      .reduce((text, next) => (text.endsWith("`") && next.startsWith("`") ? `${text} ${next}` : text + next), "")
      .trimStart()
      .replace(/^(\d*)([-+=.)])/, "$1\\$2");
  const coq = (text: string): string => `${fenceFor(text, 3)}coq\n${text}\n${fenceFor(text, 3)}`;
  return rendered(blocks, {
    line,
    coq,
    quoted: (paragraphs) => ["---", ...paragraphs, "---"],
    bullet: "- ",
    gap: "\n\n",
  });
}

export function toPlainText(blocks: readonly Block<unknown>[]): string {
  const inline = (piece: Inline<unknown>): string => {
    if (typeof piece === "string") return piece;
    if ("locate" in piece) return `\`${locateText(piece.locate)}\``;
    return "code" in piece ? `\`${piece.code}\`` : "strong" in piece ? piece.strong : piece.link;
  };
  const line = (pieces: Line<unknown>): string => printableLine(pieces.map(inline).join("")).trim();
  return rendered(blocks, {
    line,
    coq: (text) => text,
    quoted: (paragraphs) => paragraphs.map((each) => `  ${each}`),
    bullet: "  - ",
    gap: "\n",
  });
}
