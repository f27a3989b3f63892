import { readFileSync } from "node:fs";
import { join } from "node:path";
import { coqlib } from "../../support/coq";
import { run } from "../../support/process";
import { scratchProject } from "../../support/project";

/** What real Coq answers to each sentence, in a folder. Unlike coqc, its toplevel goes on after an error. */
export async function answersOf(folder: string, sentences: readonly string[]): Promise<string[]> {
  coqlib();
  const files = scratchProject({ input: `${sentences.join("\n")}\n` });
  // The prompts, on standard error, must stay in order with the answers.
  const command = 'exec coqtop -q -top Main < "$0/input" > "$0/output" 2>&1';
  await run("sh", ["-c", command, files], { cwd: folder, timeout: 550_000 });
  const output = readFileSync(join(files, "output"), "utf8");
  const answers = output.split(/^(?:Coq|Unnamed_thm\d*) < /m).slice(1, -1);
  if (answers.length !== sentences.length)
    throw new Error(`Coq gave ${answers.length} answers to ${sentences.length} sentences:\n${output.slice(-2000)}`);
  return answers.map((answer) => answer.trim());
}

export const isRefusal = (answer: string) => /^Error:/m.test(answer);

const SETUP = ["Require Base.", "Set Printing All.", "Set Printing Width 1000."];

/** One run of Coq answers many programs, going back to the same state after each. */
export async function answersToBatch(folder: string, batch: readonly string[][]): Promise<string[][]> {
  const sentences = batch.flatMap((lines) => ["Definition mark := Prop.", ...lines, "Reset mark."]);
  const answers = (await answersOf(folder, [...SETUP, ...sentences])).slice(SETUP.length);
  return batch.map(({ length }) => answers.splice(0, length + 2).slice(1, -1));
}
