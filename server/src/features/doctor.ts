import { Key } from "../state/effects";
import type { Document } from "../workspace/document";
import type { Problem, ProjectReport } from "../workspace/project/projects";
import { rangeOf } from "../workspace/positions";
import { describeInstallation, NO_PROJECT } from "./status";
import { characterProblems } from "./stray-characters";

/** The libraries that a file requires, directly or not, and that have no source on its load path. */
function missingLibraries(document: Document): Problem[] {
  const { loaded } = document.stateAt(document.text.length);
  const missing = new Set(loaded.historyOf(Key.missing, "missing").map(({ effect }) => effect));
  return [...missing]
    .filter(({ what }) => what === "library")
    .map(({ name, place }) => ({
      message: `${name}, required at ${place.sentence.source.path}:${rangeOf(place).start.line + 1}, was not found.`,
      advice: "Install it with its .v files, or map its sources with -Q or -R.",
    }));
}

/** What was found for a file, and what is missing. */
export function examine(document: Document, exists: boolean): ProjectReport {
  const report = document.project.report(exists ? document.path : undefined);
  return {
    ...report,
    problems: [...report.problems, ...missingLibraries(document), ...characterProblems(document, document.path ?? "")],
  };
}

export function reportLines({ installation, projectFile, loadPath, packages, problems }: ProjectReport): string[] {
  const installed = packages.map(({ name, hasSources }) => (hasSources ? name : `${name} (no sources)`));
  return [
    describeInstallation(installation),
    projectFile === undefined ? NO_PROJECT : `Project file: ${projectFile}`,
    "Load path, in the order of search:",
    ...loadPath.map(({ flag, folder, name }) => `  ${flag} ${folder} ${name || '""'}`),
    `Installed libraries: ${installed.join(", ") || "none"}`,
    "",
    ...problems.flatMap(({ message, advice }) => [`Problem: ${message}`, `  ${advice}`]),
    ...(problems.length === 0 ? ["No problem found."] : []),
  ];
}
