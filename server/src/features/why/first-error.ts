import { askCoq, type CoqError, type Judge } from "../../toolkit/judge";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";

/** What Coq makes of a whole file: its first error, none, or why it could not tell. */
export function* firstError(judge: Judge, document: Document): Work<{ error?: CoqError; problem?: string }> {
  yield* document.runTo(Infinity, Infinity);
  const sites = [...document.sitesFrom(0)];
  const last = sites.at(-1);
  const limit = last?.problems.find(({ kind }) => kind === "limit");
  if (limit && last?.sentence.text === "") return { problem: limit.message };
  const answer = yield* askCoq(judge, document, sites.length, ["Fail Show."]);
  if (answer.kind === "stopped") return { error: answer.error };
  if (answer.kind === "undecided") return { problem: answer.problem };
  // The toplevel would wait for more where coqc comes to the end.
  const unfinished = answer.kind === "refused" ? "A proof" : last?.after.frame?.name;
  return last && unfinished
    ? { error: { place: last.place(), message: `${unfinished} is still open at the end of the file.` } }
    : {};
}
