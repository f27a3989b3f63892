import { basename, dirname } from "../workspace/project/paths";
import type { Installation } from "../workspace/project/projects";
import type { Workspace } from "../workspace/workspace";

/** What a file's answers rest on, for a status bar. */
export interface Status {
  readonly text: string;
  /** Lines of plain text. */
  readonly detail: readonly string[];
  readonly level: "ok" | "warning";
}

function coqName({ version, versionText }: Installation): string {
  return `${version >= 900 ? "Rocq" : "Coq"} ${versionText}`;
}

export function describeInstallation(installation: Installation): string {
  const { coqlib, foundBy } = installation;
  return coqlib === undefined
    ? `No Coq found: the built-in files stand in, with the rules of ${coqName(installation)}.`
    : `${coqName(installation)} in ${coqlib}, found through ${foundBy}.`;
}

export const NO_PROJECT =
  "No project file: a file can require those in its own folder and the installed libraries. " +
  "For more, add a _CoqProject with a line such as -Q . MyLib.";

/** `path` is undefined for a document that was never saved. */
export function statusOf(workspace: Workspace, path: string | undefined): Status {
  const project = workspace.projects.projectOf(path);
  const { installation, projectFile, problems } = project.report(path);
  const coq = installation.builtin ? "No Coq" : coqName(installation);
  return {
    text: `${coq} · ${projectFile === undefined ? "no project" : basename(dirname(projectFile))}`,
    detail: [
      describeInstallation(installation),
      projectFile === undefined ? NO_PROJECT : `Project file: ${projectFile}`,
      `This file is the library ${project.libraryName(path)}.`,
      ...problems.flatMap(({ message, advice }) => [message, advice]),
    ],
    level: problems.length > 0 ? "warning" : "ok",
  };
}
