import type { Range, TextEdit } from "vscode-languageclient";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { ExplainedText, TextUse } from "../../../server/src/protocol/goals";
import type { ShownText, Span } from "./messages";

/** A text, and the parts of it that were not in the goal as it came. */
export interface EditedText {
  readonly text: string;
  readonly marked: readonly Span[];
}

export function linesOf(text: string): TextDocument {
  return TextDocument.create("", "", 0, text);
}

function spanIn(lines: TextDocument, { start, end }: Range): Span {
  return { start: lines.offsetAt(start), end: lines.offsetAt(end) };
}

export function edited(text: string, edits: readonly TextEdit[]): string {
  return TextDocument.applyEdits(linesOf(text), [...edits]);
}

/** The text after its edits, marked from the first of them to the last. */
export function editedAndMarked(before: string, edits: readonly TextEdit[]): EditedText {
  const [lines, text] = [linesOf(before), edited(before, edits)];
  const spans = edits.map(({ range }) => spanIn(lines, range));
  const start = Math.min(...spans.map((span) => span.start));
  const end = Math.max(...spans.map((span) => span.end)) + text.length - before.length;
  return { text, marked: [{ start, end }] };
}

export function plainText(text: string, notes: readonly string[] = []): ShownText {
  return { text, uses: [], marked: [], unread: [], notes };
}

/** `caveat` makes every use uncertain. */
export function shownText({ text, marked }: EditedText, explained: ExplainedText, caveat?: string): ShownText {
  const { differences, remarks, unread, doubt } = explained;
  const uses = explained.uses.map((use) => ({ ...use, certain: use.certain && caveat === undefined }));
  const lines = linesOf(text);
  const span = (range: Range): Span => spanIn(lines, range);
  // A key tells two meanings apart best, unless they share it or have none.
  const keyed = ({ notation, key }: TextUse): string => `${key} ${notation}`;
  const lastVariants = new Map(uses.map((use) => [keyed(use), use.variant]));
  const shared = new Set(uses.filter((use) => lastVariants.get(keyed(use)) !== use.variant).map(keyed));
  const labelOf = (use: TextUse): string | null => (shared.has(keyed(use)) ? null : use.key);
  return {
    text,
    uses: [
      ...uses.map((use) => ({
        symbols: use.symbols.map(span),
        extent: span(use.extent),
        description: `${use.meaning}${use.scope ? ` in ${use.scope}` : ""}${use.certain ? "" : " (uncertain)"}`,
        certain: use.certain,
        variant:
          use.variant === null
            ? undefined
            : { scope: `${use.entry} ${use.scope}`, label: labelOf(use) ?? `${use.variant}` },
      })),
      ...remarks.map(({ range, extent, message, certain }) => ({
        symbols: [span(range)],
        extent: span(extent),
        description: message.replaceAll("`", ""),
        certain: certain && caveat === undefined,
      })),
    ],
    marked: [...marked, ...differences.flatMap(({ ranges }) => ranges.map(span))],
    unread: unread.map(span),
    notes: [
      ...(caveat === undefined ? [] : [caveat]),
      ...(doubt === null ? [] : [`It is uncertain ${doubt.replaceAll("`", "")}.`]),
      ...(unread.length === 0 ? [] : ["What has a wavy line cannot be read as a term at this place of the file."]),
      ...differences.map(({ message }) => message),
    ],
  };
}
