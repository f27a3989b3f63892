import { relative, resolve } from "node:path";
import { GitError } from "../hosts/git";
import { followedAmong, revisionsOf } from "../hosts/revisions";
import {
  createService,
  printableLine,
  type CausedDifferences,
  type Difference,
  type Host,
  type ServiceOptions,
} from "../index";
import { asAnnotation } from "./check/formats";
import { complain, COULD_NOT_RUN, print, UsageError } from "./output";
import { withProgress } from "./progress";

export const DIFF_FORMATS = ["text", "json", "github"] as const;

export interface DiffFlags {
  readonly format: (typeof DIFF_FORMATS)[number];
  readonly oldCoqlib?: string;
}

function sentenceOf({ symbol, change, summary }: Difference): string {
  return change === "grouping" ? summary : `\`${symbol}\` ${summary}`;
}

function asText({ title, differences }: CausedDifferences): string[] {
  const lines = differences.map((difference) => {
    const { file, range } = difference.location;
    return `  ${file}:${range.start.line + 1}:${range.start.character + 1}: ${sentenceOf(difference)}`;
  });
  return [title, ...lines].map(printableLine);
}

function asJson({ title, differences }: CausedDifferences): string[] {
  return differences.map(({ location, summary, source, ...row }) =>
    JSON.stringify({ ...location, ...row, cause: title }),
  );
}

function asAnnotations({ title, differences }: CausedDifferences): string[] {
  return differences.map((difference) =>
    asAnnotation({
      ...difference.location,
      severity: "warning",
      code: `changed-${difference.change}`,
      message: `${sentenceOf(difference)}\n${title}`,
      related: [],
    }),
  );
}

const PRINTERS = { text: asText, json: asJson, github: asAnnotations };

function compare(
  options: ServiceOptions,
  disk: Host,
  range: string,
  paths: readonly string[],
  flags: DiffFlags,
): number {
  const revisions = revisionsOf(disk, disk.workingFolder, range);
  const { root, before, after } = revisions;
  const missing = paths.find((path) => !after.stat(resolve(path)) && !before.stat(resolve(path)));
  if (missing !== undefined) throw new UsageError(`${missing}: there is no such file or folder.`);
  const service = createService(after, options);
  const found = service.sourceFiles(paths.length > 0 ? paths : [relative(".", root) || "."]);
  const asked = (paths.length > 0 ? paths : ["."]).map((path) => after.realPath(resolve(path)) ?? resolve(path));
  const { files, omissions } = followedAmong(revisions, found.files, asked);
  for (const { folder, problem } of found.unreadable)
    if (!revisions.isIgnored(resolve(folder)))
      omissions.push({ file: folder, reason: problem.replace(/\.$/, ""), mayHaveChanged: true });
  if (files.length + omissions.length === 0)
    throw new UsageError(`There is no .v file in ${paths.join(", ") || root}.`);
  const groups = withProgress(service.diff({ before, oldCoqlib: flags.oldCoqlib, root, files, omissions }));
  print(groups.flatMap((group) => (group.omission ? [] : PRINTERS[flags.format](group))));
  for (const { title, omission } of groups) if (omission) complain(`${title}.`);
  if (groups.some(({ omission }) => omission?.mayHaveChanged)) return COULD_NOT_RUN;
  return groups.some(({ omission }) => !omission) ? 1 : 0;
}

/** Prints the uses that read otherwise in two versions, and returns the exit status. */
export function diff(
  options: ServiceOptions,
  disk: Host,
  range: string,
  paths: readonly string[],
  flags: DiffFlags,
): number {
  try {
    return compare(options, disk, range, paths, flags);
  } catch (error) {
    throw error instanceof GitError ? new UsageError(error.message) : error;
  }
}
