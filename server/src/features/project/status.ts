import { gapsIn } from "../../resolve/declarations";
import { supports } from "../../syntax/versions";
import type { Document } from "../../workspace/document";
import { rangeOf } from "../../workspace/positions";
import { basename, dirname } from "../../workspace/project/paths";
import { requiresIn } from "../../workspace/project/requires";
import type { Installation, Problem } from "../../workspace/project/types";

/** A dialog has little room. */
const MAX_MISSING = 3;

/** What a file's answers rest on, for a status bar. */
export interface Status {
  readonly text: string;
  /** Lines of plain text. */
  readonly detail: readonly string[];
  readonly level: "ok" | "warning";
}

function coqName(installation: Installation): string {
  return `${supports(installation, "rocq") ? "Rocq" : "Coq"} ${installation.versionText}`;
}

export function describeInstallation(installation: Installation): string {
  const { coqlib, foundBy } = installation;
  return coqlib === undefined
    ? `No Coq found: the built-in files stand in, with the rules of ${coqName(installation)}.`
    : `${coqName(installation)} in ${coqlib}, found through ${foundBy}.`;
}

const NO_PROJECT =
  "No project file: a file can require those in its own folder and the installed libraries. " +
  "For more, add a _CoqProject with a line such as -Q . MyLib.";

export function describeProject({ isInstalled, project: { projectFile } }: Document): string {
  if (isInstalled) return "This file belongs to an installed library, which needs no project file.";
  return projectFile === undefined ? NO_PROJECT : `Project file: ${projectFile}`;
}

/** The libraries that a file requires, directly or not, and that have no source on its load path. */
export function librariesNotFound(document: Document): Problem[] {
  const missing = new Set(gapsIn(document.stateAt(document.text.length)));
  return [...missing]
    .filter(({ what }) => what === "library")
    .map(({ name, place }) => {
      const { path, library } = place.sentence.source;
      const from = requiresIn(place.sentence.text)[0]?.from?.join(".");
      const message = `${name}, required at ${path ?? library}:${rangeOf(place).start.line + 1}, was not found.`;
      return { message, advice: document.project.whyNotFound(from, name, path).advice };
    });
}

export function statusOf(document: Document): Status {
  const { project, path, isInstalled, source } = document;
  const { installation, projectFile, problems: general } = project.report(path);
  const problems = [...general, ...librariesNotFound(document).slice(0, MAX_MISSING)];
  const coq = installation.builtin
    ? "No Coq"
    : `${coqName(installation)}${installation.isNewer ? " (newer than known)" : ""}`;
  const home = isInstalled ? "library" : projectFile === undefined ? "no project" : basename(dirname(projectFile));
  const lines = problems.flatMap(({ message, advice }) => [message, advice]);
  return {
    text: `${coq} · ${home}`,
    detail: [
      describeInstallation(installation),
      describeProject(document),
      `This file is the library ${source.library}.`,
      ...new Set(lines),
    ],
    level: problems.length > 0 ? "warning" : "ok",
  };
}
