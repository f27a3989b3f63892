import { characterProblems } from "../toolkit/stray-characters";
import type { Document } from "../workspace/document";
import type { ProjectReport } from "../workspace/project/types";
import { describeInstallation, describeProject, missingLibraries } from "./status";

/** What was found for a file, and what is missing. */
export function examine(document: Document, exists: boolean): ProjectReport {
  const report = document.project.report(exists ? document.path : undefined);
  return {
    ...report,
    problems: [...report.problems, ...missingLibraries(document), ...characterProblems(document, document.path ?? "")],
  };
}

export function reportLines(
  document: Document,
  { installation, loadPath, packages, problems }: ProjectReport,
): string[] {
  const installed = packages.map(({ name, hasSources }) => (hasSources ? name : `${name} (no sources)`));
  return [
    describeInstallation(installation),
    describeProject(document),
    "Load path, in the order of search:",
    ...loadPath.map(({ flag, folder, name }) => `  ${flag} ${folder} ${name || '""'}`),
    `Installed libraries: ${installed.join(", ") || "none"}`,
    "",
    ...problems.flatMap(({ message, advice }) => [`Problem: ${message}`, `  ${advice}`]),
    ...(problems.length === 0 ? ["No problem found."] : []),
  ];
}
