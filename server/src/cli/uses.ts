import { printableLine } from "../features/render";
import { characterProblems } from "../features/stray-characters";
import { listUses, type UseRecord } from "../features/uses";
import { rangeOf } from "../workspace/positions";
import type { Workspace } from "../workspace/workspace";
import { complain, COULD_NOT_RUN, print } from "./output";

function readable(file: string, { kind, notation, entry, scope, library, certain, symbols }: UseRecord): string {
  const { line = 0, character = 0 } = symbols[0]?.start ?? {};
  const what = kind === "notation" ? `"${notation}"` : `${kind} ${notation}`;
  const where = `${entry === "constr" ? "" : ` in custom ${entry}`}${scope === null ? "" : ` in ${scope}`}`;
  const origin = library === null ? "has no meaning here" : `from ${library}${certain ? "" : " (uncertain)"}`;
  return printableLine(`${file}:${line + 1}:${character + 1}: ${what}${where} ${origin}`);
}

/** Prints every use in each file, and returns the exit status. A file that cannot be read does not stop the others. */
export function uses(workspace: Workspace, files: readonly string[], json: boolean): number {
  let status = 0;
  for (const file of files) {
    const document = workspace.read(file);
    if ("problem" in document) {
      complain(`${file}: ${document.problem}`);
      status = COULD_NOT_RUN;
      continue;
    }
    print(Array.from(listUses(document), (use) => (json ? JSON.stringify({ file, ...use }) : readable(file, use))));
    for (const { site, refusal } of document.allAnalyses()) {
      const message = refusal ?? site.problems.find(({ kind }) => kind === "limit")?.message;
      if (message !== undefined) complain(`${file}:${rangeOf(site.place()).start.line + 1}: ${message}`);
    }
    for (const { message, advice } of characterProblems(document, file)) complain(`${message} ${advice}`);
  }
  return status;
}
