import { finish, UnreadableFile, type Code, type Location, type Range, type Service, type Severity } from "../../index";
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
    const fixes = findsFixes && reports.length > 0 ? finish(service.preferredFixes(file)) : [];
    const titles = new Map(
      fixes.flatMap(({ title, reports: cured }) => cured.map((each) => [JSON.stringify(each), title])),
    );
    return reports.map((each) => {
      const { range, severity, code, message } = each;
      const related = each.related.map((note) => ({ ...note.location, message: note.message }));
      const fix = titles.get(JSON.stringify(each));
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
