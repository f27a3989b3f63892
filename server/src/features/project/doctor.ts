import { cached } from "../../state/lazy";
import { characterProblems } from "../../toolkit/stray-characters";
import { counted } from "../../toolkit/wording/words";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { requiresIn } from "../../workspace/project/requires";
import type { ProjectReport } from "../../workspace/project/types";
import type { Workspace } from "../../workspace/workspace";
import { describeInstallation, describeProject, librariesNotFound } from "./status";

/** What was found for a file, and what is missing. */
export function examine(document: Document): ProjectReport {
  const report = document.project.report(document.path);
  return {
    ...report,
    problems: [...report.problems, ...librariesNotFound(document), ...characterProblems(document, document.path ?? "")],
  };
}

/** What a new file in a folder would find, and what the files below it require and lack. None of them is run. */
export function* examineFolder(workspace: Workspace, folder: string, { project }: Document): Work<ProjectReport> {
  const report = project.report();
  const projects = new Set([project]);
  const lacking = new Map<string, { name: string; advice: string; files: Set<string> }>();
  for (const file of workspace.sourceFiles([folder])) {
    const source = workspace.disk.readSource(file);
    const [own, path] = [workspace.projects.projectOf(file), workspace.disk.canonical(file)];
    projects.add(own);
    for (const require of "text" in source ? requiresIn(source.text) : []) {
      const [from, short] = [require.from?.join("."), require.name.join(".")];
      if (own.locate(from, short, path)) continue;
      const name = from === undefined ? short : `${short} (from ${from})`;
      const { advice } = own.whyNotFound(from, short, path);
      cached(lacking, `${name} ${advice}`, () => ({ name, advice, files: new Set<string>() })).files.add(file);
    }
    yield;
  }
  const missing = [...lacking.values()].map(({ name, advice, files: [first, ...more] }) => ({
    message: `${name}, required in ${first}${more.length > 0 ? ` and ${counted(more.length, "more file")}` : ""}, was not found.`,
    advice,
  }));
  const general = [...projects].flatMap((each) => each.report().problems);
  return {
    ...report,
    problems: [...new Map(general.map((each) => [JSON.stringify(each), each])).values(), ...missing],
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
