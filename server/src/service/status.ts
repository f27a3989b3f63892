import { examine, examineFolder, reportLines } from "../features/project/doctor";
import { statusOf, type Status } from "../features/project/status";
import type { Work } from "../toolkit/work";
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
  /** What the answers for a file rest on. With no file, those for a new one. */
  status(file?: string): Work<Status>;
  /** What a file, or a new file in a folder, would find, and what it or the folder's files lack. */
  doctor(path: string): Work<Examination>;
}

/** @internal */
export function status(context: Context): StatusQuestions {
  return {
    *status(file) {
      const { workspace } = context;
      const found = file === undefined ? undefined : (workspace.get(file) ?? workspace.read(file));
      const document = found && !("problem" in found) ? found : workspace.documentOf(file, "");
      yield* document.runTo(Infinity);
      return statusOf(document);
    },
    *doctor(path) {
      const isFile = !context.workspace.disk.isFolder(path);
      const document = isFile ? context.document(path) : context.workspace.documentOf(join(path, "Top.v"), "");
      yield* document.runTo(Infinity, Infinity);
      const report = isFile ? examine(document) : yield* examineFolder(context.workspace, path, document);
      return { library: isFile ? document.source.library : undefined, report, lines: reportLines(document, report) };
    },
  };
}
