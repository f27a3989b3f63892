import {
  finish,
  mayHoldCoq,
  type Severity,
  UnreadableFile,
  type Code,
  type Fix,
  type Location,
  type Range,
  type Report,
  type Service,
  type TextEdit,
} from "../../index";
import { linesOf } from "../place";
import type { Input } from "./jobs";

export interface Note extends Location {
  readonly message: string;
}

/** A fix, as `--json` prints it. */
export interface FileFix {
  readonly title: string;
  readonly edits: readonly (Location & TextEdit)[];
  readonly safe: boolean;
  /** Coq has accepted it. */
  readonly confirmed: boolean;
}

/** One report, as `--json` prints it. */
export interface FileReport extends Note {
  readonly severity: Severity;
  readonly code: Code;
  readonly related: readonly Note[];
  /** With `--show-fixes`, best first. */
  readonly fixes?: readonly FileFix[];
}

/** A report with all that its text shows. */
export interface CheckedReport {
  readonly report: FileReport;
  readonly wording: Pick<Report, "cause" | "help" | "related">;
  /** The line on which it starts. */
  readonly line: string | undefined;
  /** The title of the fix that `--fix` would apply, if that was asked for. */
  readonly fix: string | undefined;
}

const FILE_START: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export function fileFix({ title, changes, safe }: Pick<Fix, "title" | "changes" | "safe">, confirmed = false): FileFix {
  return {
    title,
    edits: changes.flatMap(({ file, edits }) => edits.map((edit) => ({ file, ...edit }))),
    safe,
    confirmed,
  };
}

export function checkedReport(
  file: string,
  report: Report,
  lines: readonly string[],
  fixes?: readonly FileFix[],
  fix?: string,
): CheckedReport {
  const { range, severity, code, message, cause, help } = report;
  const related = report.related.map((note) => ({ ...note.location, message: note.message }));
  return {
    report: { file, range, severity, code, message, related, ...(fixes && { fixes }) },
    wording: { cause, help, related: report.related },
    line: lines[range.start.line],
    fix,
  };
}

function identityOf({ code, range }: Report): string {
  return JSON.stringify([code, range]);
}

export function reportsOf(
  service: Service,
  { file, text: given, problem: refusal }: Input,
  wanted: "none" | "preferred" | "all",
): CheckedReport[] {
  try {
    if (refusal !== undefined) throw new UnreadableFile(file, refusal);
    if (given !== undefined) service.open(file, given);
    const reports: (Report & { fixes?: readonly Fix[] })[] = finish(
      wanted === "all" ? service.reportsWithFixes(file) : service.reports(file),
    );
    if (reports.length === 0) return [];
    const lines = linesOf(service.text(file));
    const preferred = wanted === "preferred" && mayHoldCoq(file) ? finish(service.preferredFixes(file)) : [];
    const titles = new Map(
      preferred.flatMap(({ title, reports: cured }) => cured.map((each) => [identityOf(each), title])),
    );
    return reports.map((each) => {
      const fix = titles.get(identityOf(each)) ?? each.fixes?.find((one) => one.preferred)?.title;
      return checkedReport(
        file,
        each,
        lines,
        each.fixes?.map((one) => fileFix(one)),
        fix,
      );
    });
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    const { problem } = error;
    const report = {
      range: FILE_START,
      severity: "error",
      code: "unreadable-file",
      message: problem,
      cause: problem,
      help: null,
      related: [],
    } as const;
    return [checkedReport(file, report, [])];
  }
}
