import { printable, printableLine, type Location, type Range } from "../../index";
import type { CheckedReport, FileReport, Note } from "./reports";
import { Repository } from "./repository";

export const FORMATS = ["text", "json", "sarif", "github"] as const;

const COLOURS: Readonly<Record<string, number>> = { error: 31, warning: 33 };
/** Of a long line, this much is shown on each side of the report's start. */
const EXCERPT_REACH = 100;

export const fromOne = ({ start, end }: Range) =>
  ({
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  }) as const;

function excerpt(line: string, { start, end }: Range): [source: string, indent: string, marks: string] {
  const from = Math.max(0, start.character - EXCERPT_REACH);
  const to = Math.min(line.length, start.character + EXCERPT_REACH);
  const markEnd = Math.min(to, end.line === start.line ? end.character : to);
  const before = (from > 0 ? "…" : "") + printable(line.slice(from, start.character));
  const source = before + printable(line.slice(start.character, to)) + (to < line.length ? "…" : "");
  const width = [...printable(line.slice(start.character, markEnd))].length;
  return [source, before.replace(/\p{M}/gu, "").replace(/[^\t]/gu, " "), "^".repeat(Math.max(1, width))];
}

/** The lines are safe for a terminal. `verbose` adds the notes that few readers need, and the paths of libraries. */
export function asText(
  { report, wording, line, fix }: CheckedReport,
  { inColour, verbose }: { inColour: boolean; verbose: boolean },
): string[] {
  const painted = (style: number, text: string): string => (inColour ? `\x1b[${style}m${text}\x1b[0m` : text);
  const colour = COLOURS[report.severity] ?? 36;
  const heading = ({ file, range: { start } }: Location, label: string, message: string): string =>
    `${painted(1, printableLine(`${file}:${start.line + 1}:${start.character + 1}:`))} ${label} ${printableLine(message)}`;
  const notes = report.related.flatMap((note, at) => {
    const { library = note.file, isDetail } = verbose ? {} : (wording.related[at] ?? {});
    return isDetail ? [] : `  ${heading({ ...note, file: library }, "note:", note.message)}`;
  });
  const lines = [
    `${heading(report, painted(colour, `${report.severity}:`), wording.cause)} [${report.code}]`,
    ...notes,
  ];
  const isSummary = report.severity === "information" && report.related.length > 0 && notes.length === 0;
  if (line === undefined || (isSummary && !report.fixes)) return lines;
  const number = String(report.range.start.line + 1).padStart(5);
  const gutter = (label: string, bar: string): string => painted(2, `${label.padStart(number.length)} ${bar}`);
  const [source, indent, marks] = excerpt(line, report.range);
  const titles = report.fixes?.map(({ title }) => title) ?? (fix === undefined ? [] : [fix]);
  const endings = [
    ...(wording.help === null || (fix !== undefined && !report.fixes) ? [] : [`help: ${wording.help}`]),
    ...titles.map((title) => `fix: ${title}`),
  ];
  return [
    ...lines,
    `${gutter(number, "|")} ${source}`,
    `${gutter("", "|")} ${indent}${painted(colour, marks)}`,
    ...endings.map((ending) => `${gutter("", "=")} ${printableLine(ending)}`),
  ];
}

export function noteLine({ file, range, message }: Note, repository: Repository): string {
  return `${repository.holds(file) ? repository.pathOf(file) : file}:${range.start.line + 1}: ${message}`;
}

type Annotated = Pick<FileReport, "file" | "range" | "severity" | "message" | "related"> & { readonly code: string };

/** A workflow command of GitHub Actions, which annotates the line in a pull request. */
export function asAnnotation({ file, range, severity, code, message, related }: Annotated): string {
  const escaped = (text: string, marks: RegExp): string => text.replace(marks, encodeURIComponent);
  const repository = new Repository(file);
  const { startLine: line, startColumn: col, endLine, endColumn } = fromOne(range);
  // GitHub refuses columns on an annotation of several lines.
  const properties = {
    title: `notascope (${code})`,
    file: repository.pathOf(file),
    line,
    endLine,
    ...(line === endLine && { col, endColumn }),
  };
  const written = Object.entries(properties).map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
  const notes = related.map((note) => noteLine(note, repository));
  const kind = severity === "error" || severity === "warning" ? severity : "notice";
  return `::${kind} ${written.join(",")}::${escaped([message, ...notes].join("\n"), /[%\r\n]/g)}`;
}
