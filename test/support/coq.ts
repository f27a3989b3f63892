import { readFileSync } from "node:fs";
import path from "node:path";
import { coqlib } from "../accuracy/coqlib.mjs";
import { readGlob } from "../accuracy/glob.mjs";
import { type Outcome, run, runSync } from "./process";
import { type Files, scratchProject } from "./project";

export { coqlib };

/** Runs real Coq in a folder. A file that Coq refuses is an outcome, not an exception. */
export function coqcSync(folder: string, ...args: string[]): Outcome {
  coqlib(); // says how to get Coq when there is none
  return runSync("coqc", args, { cwd: folder });
}

export function coqc(folder: string, ...args: string[]): Promise<Outcome> {
  coqlib();
  return run("coqc", args, { cwd: folder });
}

/** What Coq says of one text, as the file Test.v. */
export function coqcOnText(text: string, ...flags: string[]): Promise<Outcome> {
  return coqc(scratchProject({ "Test.v": text }), ...flags, "Test.v");
}

/** A scratch project whose .v files Coq has compiled, in the order given. Throws Coq's message if it refuses one. */
export async function compiledProject(files: Files, ...flags: string[]): Promise<string> {
  const folder = scratchProject(files);
  for (const name of Object.keys(files).filter((name) => name.endsWith(".v"))) {
    const { status, stderr } = await coqc(folder, ...flags, name);
    if (status !== 0) throw new Error(`Coq refuses ${name}:\n${stderr}`);
  }
  return folder;
}

/** The references that Coq recorded when it compiled this .v file. */
export function globOf(folder: string, name: string): ReturnType<typeof readGlob> {
  const file = path.join(folder, name);
  return readGlob(readFileSync(file.replace(/\.v$/, ".glob"), "utf8"), readFileSync(file));
}
