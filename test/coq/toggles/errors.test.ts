import { join } from "node:path";
import { expect, test } from "vitest";
import { nodeHost } from "../../../server/src/hosts/node";
import { createService, finish } from "../../../server/src/index";
import { compiledProject, coqlib } from "../../support/coq";
import { BASE, generatePrograms } from "./programs";
import { answersToBatch, isRefusal } from "./toplevel";

const SEED = Number(process.env.SEED ?? 1);
const PROGRAMS = process.env.FULL ? 400 : 15;

/** What Coq refuses for a reason that has nothing to do with notations. */
const OTHER_REASON = /already exists|already declared|Cannot find module|is not a module/;

test("in generated programs, the errors are on just the lines that Coq refuses", async () => {
  const folder = await compiledProject({ "Base.v": BASE });
  const programs = generatePrograms(SEED, PROGRAMS, 40);
  const answers = await answersToBatch(folder, programs);
  const service = createService(nodeHost(), { coqlib: coqlib(), roots: [folder] });
  const file = join(folder, "Main.v");
  let refusals = 0;
  const disagreements = programs.flatMap((written, number) => {
    const said = answers[number]!;
    // A name that nothing declares is a plain mistake, and one that a toggle hides is not.
    const isOther = (at: number) =>
      isRefusal(said[at]!) && (OTHER_REASON.test(said[at]!) || /The reference \S+ was not found/.test(said[at]!));
    // Below an `End` that it refuses, Coq is still inside the module. Notascope reports it, and reads on outside.
    const lastEnd = written.findIndex((line, at) => line.startsWith("End") && isRefusal(said[at]!));
    const lines = written.slice(0, lastEnd + 1 || undefined).map((line, at) => (isOther(at) ? "" : line));
    service.open(file, lines.join("\n"));
    const errors = finish(service.reports(file)).filter(({ severity }) => severity === "error");
    const isRefused = (at: number) => isRefusal(said[at]!) && !isOther(at);
    refusals += lines.filter((_, at) => isRefused(at)).length;
    const at = lines.findIndex((_, at) => isRefused(at) !== errors.some(({ range }) => range.start.line === at));
    if (at < 0) return [];
    const before = lines.slice(0, at).filter((line) => !line.startsWith("Check"));
    const given = errors.find(({ range }) => range.start.line === at)?.message;
    return [...before, lines[at], `(* Coq: ${said[at]}\n   given: ${given} *)`].join("\n");
  });
  const shortest = disagreements.toSorted((a, b) => a.length - b.length).slice(0, 4);
  expect(disagreements.length, shortest.join("\n\n")).toBe(0);
  expect(refusals).toBeGreaterThan(PROGRAMS);
});
