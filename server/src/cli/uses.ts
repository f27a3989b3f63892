import { finish, printableLine, UnreadableFile, type Service, type UseRecord } from "../index";
import { complain, COULD_NOT_RUN, isOutputClosed, print } from "./output";
import { sourcesOf } from "./sources";

export function readable(file: string, { kind, notation, entry, scope, library, certain, symbols }: UseRecord): string {
  const { line = 0, character = 0 } = symbols[0]?.start ?? {};
  const what = kind === "notation" ? `"${notation}"` : `${kind} ${notation}`;
  const where = `${entry === "constr" ? "" : ` in custom ${entry}`}${scope === null ? "" : ` in ${scope}`}`;
  const origin = library === null ? "has no meaning here" : `from ${library}${certain ? "" : " (uncertain)"}`;
  return printableLine(`${file}:${line + 1}:${character + 1}: ${what}${where} ${origin}`);
}

/** Prints every use in each file, and returns the exit status. A file that cannot be read does not stop the others. */
export function uses(service: Service, paths: readonly string[], json: boolean): number {
  const { files, isIncomplete } = sourcesOf(service, paths);
  let status = isIncomplete ? COULD_NOT_RUN : 0;
  for (const { file } of files) {
    if (isOutputClosed()) break;
    try {
      const found = finish(service.uses(file));
      print(found.uses.map((use) => (json ? JSON.stringify({ file, ...use }) : readable(file, use))));
      found.problems.forEach(complain);
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      complain(error.message);
      status = COULD_NOT_RUN;
    }
  }
  return status;
}
