import { expect, test } from "vitest";
import { CASES, expectAsMarked, reportsOn, type Case } from "../support/cases";
import { compiledProject, coqc, coqlib } from "../support/coq";
import { picker, sample } from "../support/picker";
import { writeFiles } from "../support/project";

const named = (cases: Case[]) => cases.map((each) => [each.name, each] as const);
const judged = sample(CASES, process.env.FULL ? Infinity : 25, picker(Number(process.env.SEED ?? 1)));

/** Everything that Coq says of a text. Lines are also counted from its end, which a fix above does not move. */
async function coqSays(text: string, others: Record<string, string>, flags?: string) {
  const folder = await compiledProject(
    Object.fromEntries(Object.entries(others).filter(([name]) => name.endsWith(".v"))),
  );
  writeFiles(folder, { "Main.v": text });
  const { stderr } = await coqc(folder, ...(flags ? ["-w", flags] : []), "Main.v");
  const said = [...stderr.matchAll(/^File "\.\/Main\.v", line (\d+),.*\n(Error|Warning)/gm)];
  expect(said.length > 0, stderr).toBe(stderr.trim() !== "");
  return said.map(([, line, severity]) => ({
    line: Number(line),
    fromEnd: text.split("\n").length - Number(line),
    severity: severity!.toLowerCase(),
    stderr,
  }));
}

test.each(named(CASES.filter(({ isInstalled }) => isInstalled)))("%s is reported as marked", (_, given) =>
  expectAsMarked(given, { coqlib: coqlib() }),
);

test.each(named(judged))("Coq agrees with the marks of %s, and takes each fix", async (_, given) => {
  const said = await coqSays(given.text, given.others, given.flags);
  // A wrong scope is an error for Coq, and what an import means to do is a warning.
  const asCoqWould = given.marks.map(
    ({ line, severity, code }) =>
      `${line} ${code?.startsWith("wrong-") ? "error" : severity!.replace("information", "warning")}`,
  );
  expect(
    said.map(({ line, severity }) => `${line} ${severity}`),
    said[0]?.stderr,
  ).toEqual(asCoqWould);
  for (const { title, safe, text, others } of reportsOn(given, { coqlib: coqlib() }).diagnostics[0]?.fixes() ?? []) {
    const left = await coqSays(text, others, given.flags);
    // A fix that says that it changes something need only get Coq past the line.
    const mayStay = ({ fromEnd, severity }: (typeof left)[number]) =>
      (fromEnd < said[0]!.fromEnd && (given.hasMore || !safe)) || (!safe && severity === "warning");
    expect(
      left.filter((each) => !mayStay(each)),
      title,
    ).toEqual([]);
  }
});
