import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { GitError, revisionOf, type Revision } from "../hosts/git";
import { printableLine, type CausedDifferences, type Host, type Service } from "../index";
import { complain, COULD_NOT_RUN, print, UsageError } from "./output";
import { withProgress } from "./progress";

export interface DiffFlags {
  readonly json?: boolean;
  readonly oldCoqlib?: string;
}

function readable({ title, differences }: CausedDifferences): string[] {
  const lines = differences.map(({ location: { file, range }, symbol, summary }) =>
    printableLine(`  ${file}:${range.start.line + 1}:${range.start.character + 1}: \`${symbol}\` ${summary}`),
  );
  return [printableLine(title), ...lines];
}

function rows({ title, differences }: CausedDifferences): string[] {
  return differences.map(({ location, summary, ...row }) => JSON.stringify({ ...location, ...row, cause: title }));
}

function readRevision(host: Host, name: string): Revision {
  try {
    return revisionOf(host, host.workingFolder, name);
  } catch (error) {
    throw error instanceof GitError ? new UsageError(error.message) : error;
  }
}

/** Prints the uses that read otherwise than at a revision, and returns the exit status. */
export function diff(service: Service, host: Host, name: string, paths: readonly string[], flags: DiffFlags): number {
  const { root, host: before, isIgnored } = readRevision(host, name);
  const missing = paths.find((path) => !existsSync(path) && !before.stat(resolve(path)));
  if (missing !== undefined) throw new UsageError(`${missing}: there is no such file or folder.`);
  const found = service.sourceFiles(paths.length > 0 ? paths : [relative(".", root) || "."]);
  const files = found.files.filter(({ canonical }) => !isIgnored(canonical)).map(({ file }) => file);
  const unreadable = found.unreadable.filter(({ folder }) => !isIgnored(resolve(folder)));
  for (const { folder, problem } of unreadable) complain(`${folder}: ${problem}`);
  const groups = withProgress(service.diff({ before, oldCoqlib: flags.oldCoqlib, root, files }));
  print(groups.flatMap(flags.json ? rows : readable));
  return unreadable.length > 0 ? COULD_NOT_RUN : groups.length > 0 ? 1 : 0;
}
