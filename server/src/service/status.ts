import { examine, reportLines } from "../features/doctor";
import { statusOf, type Status } from "../features/status";
import type { Work } from "../features/work";
import { join } from "../workspace/project/paths";
import type { ProjectReport } from "../workspace/project/projects";
import type { Context } from "./context";

export type { ProjectReport, Status };

export interface Examination {
  /** The file's logical name; undefined for a folder. */
  readonly library: string | undefined;
  readonly report: ProjectReport;
  /** The report in words. */
  readonly lines: readonly string[];
}

export interface StatusQuestions {
  /** `path` is undefined for a document that was never saved. */
  status(path: string | undefined): Status;
  /** What a file, or a new file in a folder, would find, and what is missing. */
  doctor(path: string): Work<Examination>;
}

/** @internal */
export function status(context: Context): StatusQuestions {
  return {
    status: (path) => statusOf(context.workspace, path),
    *doctor(path) {
      const isFile = !context.workspace.disk.isFolder(path);
      const document = isFile ? context.document(path) : context.workspace.documentOf(join(path, "Top.v"), "");
      yield* document.runTo(Infinity, Infinity);
      const report = examine(document, isFile);
      return { library: isFile ? document.source.library : undefined, report, lines: reportLines(report) };
    },
  };
}
