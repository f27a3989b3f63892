import type { Code } from "../features/diagnostics/codes";
import { diagnose } from "../features/diagnostics/diagnose";
import type { Severity } from "../features/diagnostics/finding";
import { counted } from "../features/toggles/summary";
import { printableLine } from "../features/render";
import { finish } from "../features/work";
import { rangeOf, type Range } from "../workspace/positions";
import { isFolder, statOf } from "../workspace/project/paths";
import { canonicalPath, listSourceFiles } from "../workspace/project/projects";
import { tuneForThroughput } from "../workspace/tuning";
import type { Workspace } from "../workspace/workspace";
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
function reportsOf(workspace: Workspace, file: string, names: ReadonlyMap<string | undefined, string>): Report[] {
  const document = workspace.read(file);
  if ("problem" in document) {
    return [
      { file, range: FILE_START, severity: "error", code: "unreadable-file", message: document.problem, related: [] },
    ];
  }
  document.isReadOnce = true;
  return finish(diagnose(document)).map(({ place, severity, code, message, related }) => ({
    file,
    range: rangeOf(place),
    severity,
    code,
    message,
    related: related.map((link) => {
      const { path } = link.place.sentence.source;
      return { file: names.get(path) ?? path ?? file, range: rangeOf(link.place), message: link.message };
    }),
  }));
}

function readable(report: Report): string[] {
  const line = ({ file, range: { start }, message }: Located, label: string): string =>
    printableLine(`${file}:${start.line + 1}:${start.character + 1}: ${label}: ${message}`);
  return [
    `${line(report, report.severity)} [${report.code}]`,
    ...report.related.map((link) => `  ${line(link, "note")}`),
  ];
}

/** Each file once, by its canonical path. A path that is no folder stands for itself, even if it cannot be read. */
function filesOf(paths: readonly string[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const file of paths.flatMap((path) => (isFolder(path) ? listSourceFiles([path]) : [path]))) {
    const canonical = canonicalPath(file);
    if (!files.has(canonical)) files.set(canonical, file);
  }
  return files;
}

/** Prints the diagnostics of files and folders, and returns the exit status. */
export function check(workspace: Workspace, paths: readonly string[], { json }: { json: boolean }): number {
  const files = filesOf(paths);
  if (files.size === 0) {
    complain(`There is no .v file in ${paths.join(", ")}.`);
    return COULD_NOT_RUN;
  }
  tuneForThroughput();
  let isIncomplete = paths.some((path) => !statOf(path));
  const progress = new ProgressLine(files.size);
  const counts = { error: 0, warning: 0 };
  for (const file of files.values()) {
    progress.advance(file);
    let reports: Report[] = [];
    try {
      reports = reportsOf(workspace, file, files);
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
