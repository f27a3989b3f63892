import type { Place } from "../syntax/source";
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

function codeSpan(text: string): string {
  const content = printableLine(text);
  if (content.trim() === "") return "";
  const fence = "`".repeat((content.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0) + 1);
  return fence.length > 1 ? `${fence} ${content} ${fence}` : fence + content + fence;
}

function rendered(blocks: readonly Block[], line: (line: Line) => string, bullet: string, gap: string): string {
  return blocks
    .map((block) => ("list" in block ? block.list.map((item) => bullet + line(item)).join("\n") : line(block)))
    .filter((text) => text !== "")
    .join(gap);
}

/** `targetOf` gives the URI that a link to a place opens, if there is one. */
export function toMarkdown(blocks: readonly Block[], targetOf: (place: Place) => string | undefined): string {
  const inline = (piece: Inline): string => {
    if (typeof piece === "string") return escaped(piece);
    if ("code" in piece) return codeSpan(piece.code);
    if ("strong" in piece) return `**${escaped(piece.strong)}**`;
    const target = targetOf(piece.place)?.replace(
      /[\s()<>\\`"]/g,
      (mark) => `%${mark.charCodeAt(0).toString(16).padStart(2, "0")}`,
    );
    return target === undefined ? escaped(piece.link) : `[${escaped(piece.link)}](${target})`;
  };
  // Two code spans that touch would be read as one with other fences, and a line must not start a list or a rule.
  const line = (pieces: Line): string =>
    pieces
      .map(inline)
      .reduce((text, next) => (text.endsWith("`") && next.startsWith("`") ? `${text} ${next}` : text + next), "")
      .trimStart()
      .replace(/^(\d*)([-+=.)])/, "$1\\$2");
  return rendered(blocks, line, "- ", "\n\n");
}

export function toPlainText(blocks: readonly Block[]): string {
  const inline = (piece: Inline): string => {
    if (typeof piece === "string") return piece;
    return "code" in piece ? `\`${piece.code}\`` : "strong" in piece ? piece.strong : piece.link;
  };
  return rendered(blocks, (pieces) => printableLine(pieces.map(inline).join("")).trim(), "  - ", "\n");
}
