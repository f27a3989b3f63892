import { coqtopJudge } from "../hosts/coqtop";
import { printableLine, type PrintedTerm, type Service, awaitAnswer } from "../index";
import { nothingFound, readColumn } from "./explain";
import { print } from "./output";

export interface PrintedFlags {
  readonly json?: boolean;
  /** False with `--no-coq`. */
  readonly coq: boolean;
}

function readable({ message, doubt, problem, related }: PrintedTerm): string[] {
  const notes = related.map(
    ({ file, range: { start }, message: note }) => `  ${file}:${start.line + 1}:${start.character + 1}: note: ${note}`,
  );
  const uncertain = doubt === null ? [] : [`Uncertain. It depends on something unknown: ${doubt}.`];
  return [...message.split(/ (?=help: )/), ...uncertain, ...(problem === null ? [] : [problem]), ...notes].map(
    printableLine,
  );
}

/** Says how Coq prints the term at a place, and returns the exit status. */
export async function printed(service: Service, place: string, { json, coq }: PrintedFlags): Promise<number> {
  const at = readColumn(service, place);
  const judge = coq ? coqtopJudge(service.toplevel(at.file)) : undefined;
  const answer = await awaitAnswer(() => service.printed(at, judge)).finally(() => judge?.close());
  if (!answer) return nothingFound(`${place}: there is no term here that Coq checks and prints.`);
  print(json ? [JSON.stringify({ file: at.file, ...answer })] : readable(answer));
  return 0;
}
