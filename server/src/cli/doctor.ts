import { join } from "node:path";
import { examine, reportLines } from "../features/doctor";
import { printableLine } from "../features/render";
import { isFolder } from "../workspace/project/paths";
import type { Workspace } from "../workspace/workspace";
import { print, UsageError } from "./output";

/** Prints what a file, or a new file in a folder, would find. A report is a success, whatever it holds. */
export function doctor(workspace: Workspace, path: string, json: boolean): void {
  const isFile = !isFolder(path);
  const document = isFile ? workspace.read(path) : workspace.documentOf(join(path, "Top.v"), "");
  if ("problem" in document) throw new UsageError(`${path}: ${document.problem}`);
  const report = examine(document, isFile);
  const library = isFile ? document.source.library : undefined;
  if (json) print([JSON.stringify({ library, ...report })]);
  else print([...(isFile ? [`${path} is the library ${library}.`] : []), ...reportLines(report)].map(printableLine));
}
