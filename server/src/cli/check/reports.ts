import {
  finish,
  UnreadableFile,
  type Code,
  type Fix,
  type Location,
  type Range,
  type Report,
  type Service,
  type Severity,
} from "../../index";
import { linesOf } from "../place";

export interface Note extends Location {
  readonly message: string;
}

/** One report, as `--json` prints it. */
export interface FileReport extends Note {
  readonly severity: Severity;
  readonly code: Code;
  readonly related: readonly Note[];
}

export interface CheckedReport {
  readonly report: FileReport;
  /** The line on which it starts. */
  readonly line: string | undefined;
  /** The title of the fix that `--fix` would apply, if that was asked for. */
  readonly fix: string | undefined;
}

const FILE_START: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** The fix that is the sole sensible one for a report, and that edits no other file. */
export function safeFix(service: Service, file: string, { range, code }: Report): Fix | undefined {
  const isThis = (other: Report): boolean =>
    other.code === code && JSON.stringify(other.range) === JSON.stringify(range);
  const [fix, rival] = finish(service.fixes(file, range)).filter((each) => each.preferred && each.reports.some(isThis));
  return !rival && fix?.changes.length === 1 && fix.changes[0]?.file === file ? fix : undefined;
}

export function reportsOf(
  service: Service,
  file: string,
  given: string | undefined,
  findsFixes: boolean,
): CheckedReport[] {
  try {
    if (given !== undefined) service.open(file, given);
    const reports = finish(service.reports(file));
    const lines = reports.length > 0 ? linesOf(service.text(file)) : [];
    return reports.map((each) => {
      const { range, severity, code, message } = each;
      const related = each.related.map((note) => ({ ...note.location, message: note.message }));
      const fix = findsFixes ? safeFix(service, file, each)?.title : undefined;
      return { report: { file, range, severity, code, message, related }, line: lines[range.start.line], fix };
    });
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    const report = {
      file,
      range: FILE_START,
      severity: "error",
      code: "unreadable-file",
      message: error.problem,
      related: [],
    } as const;
    return [{ report, line: undefined, fix: undefined }];
  }
}
