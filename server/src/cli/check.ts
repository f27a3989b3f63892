import { existsSync } from "node:fs";
import {
  counted,
  finish,
  printableLine,
  UnreadableFile,
  type Code,
  type Range,
  type Service,
  type Severity,
} from "../index";
import { complain, COULD_NOT_RUN, print } from "./output";
import { ProgressLine } from "./progress";

interface Located {
  readonly file: string;
  readonly range: Range;
  readonly message: string;
}

/** One diagnostic, as `--json` prints it. */
interface Report extends Located {
  readonly severity: Severity;
  readonly code: Code;
  readonly related: readonly Located[];
}

const FILE_START: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** `names` has the files being checked as the user spelled them, by their canonical paths. */
function reportsOf(service: Service, file: string, names: ReadonlyMap<string, string>): Report[] {
  try {
    return finish(service.reports(file)).map(({ related, ...report }) => ({
      file,
      ...report,
      related: related.map(({ location, message }) => ({
        ...location,
        file: names.get(location.file) ?? location.file,
        message,
      })),
    }));
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    return [
      { file, range: FILE_START, severity: "error", code: "unreadable-file", message: error.problem, related: [] },
    ];
  }
}

function readable(report: Report): string[] {
  const line = ({ file, range: { start }, message }: Located, label: string): string =>
    printableLine(`${file}:${start.line + 1}:${start.character + 1}: ${label}: ${message}`);
  return [
    `${line(report, report.severity)} [${report.code}]`,
    ...report.related.map((link) => `  ${line(link, "note")}`),
  ];
}

/** Prints the diagnostics of files and folders, and returns the exit status. */
export function check(service: Service, paths: readonly string[], { json }: { json: boolean }): number {
  const files = new Map(service.sourceFiles(paths).map(({ file, canonical }) => [canonical, file]));
  if (files.size === 0) {
    complain(`There is no .v file in ${paths.join(", ")}.`);
    return COULD_NOT_RUN;
  }
  let isIncomplete = paths.some((path) => !existsSync(path));
  const progress = new ProgressLine(files.size);
  const counts = { error: 0, warning: 0 };
  for (const file of files.values()) {
    progress.advance(file);
    let reports: Report[] = [];
    try {
      reports = reportsOf(service, file, files);
    } catch (error) {
      // The other files can still be checked.
      progress.clear();
      complain(`${file}: failed: ${error instanceof Error ? error.stack : String(error)}`);
      isIncomplete = true;
    }
    if (reports.length === 0) continue;
    progress.clear();
    for (const { severity } of reports) counts[severity]++;
    print(reports.flatMap((report) => (json ? [JSON.stringify(report)] : readable(report))));
  }
  progress.end(
    `${counted(counts.error, "error")} and ${counted(counts.warning, "warning")} in ${counted(files.size, "file")}.`,
  );
  return isIncomplete ? COULD_NOT_RUN : counts.error > 0 ? 1 : 0;
}
