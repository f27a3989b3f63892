import path from "node:path";
import { describe, expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { lazy } from "../../server/src/state/lazy";
import { CASES, filesOf } from "../fixtures/diagnostics/cases";
import { MISTAKES } from "../fixtures/diagnostics/mistakes";
import { compiledProject, coqc, coqcOnText, coqlib } from "../support/coq";
import { diagnosed } from "../support/diagnostics";
import { writeFiles } from "../support/project";
import { edited, serviceOn } from "../support/service";

/** Everything that Coq says of a text, as "line severity". */
async function coqSays(text, others = {}, flags = undefined) {
  const folder = await compiledProject(others);
  writeFiles(folder, { "Main.v": text });
  const { stderr } = await coqc(folder, ...(flags ? ["-w", flags] : []), "Main.v");
  const said = [...stderr.matchAll(/^File "\.\/Main\.v", line (\d+),.*\n(Error|Warning)/gm)];
  expect(said.length > 0, stderr).toBe(stderr.trim() !== "");
  return { stderr, summary: said.map(([, line, severity]) => `${line} ${severity.toLowerCase()}`) };
}

describe.each(Object.entries({ ...CASES, ...MISTAKES }))("%s", (name, given) => {
  const diagnose = lazy(() => diagnosed(given.text, filesOf(given), { coqlib: coqlib() }));

  test("has Coq's lines and severities", async () => {
    const { summary, stderr } = await coqSays(given.text, given.others, given.flags);
    const asCoqWould = given.expected.map((each) => each.replace(/ \S+$/, "").replace("information", "warning"));
    expect(asCoqWould, stderr).toEqual(summary);
    expect(diagnose().summary).toEqual(given.expected);
  });

  if (given.fixes) {
    test("compiles without a word after each fix", async () => {
      const fixes = diagnose().diagnostics[0].fixes();
      expect(fixes.map(({ title }) => title)).toEqual(
        name in MISTAKES ? given.fixes : expect.arrayContaining(given.fixes),
      );
      for (const { title, text, others } of fixes)
        expect((await coqSays(text, others, given.flags)).stderr, title).toBe("");
    });
  }
});

test("a proposed spelling is rewritten to a command that Coq accepts", async () => {
  const text = `Local Deactivate Notation "_ + _" : nat_scope.\nFail Check 1 + 1.\n`;
  const [fix] = diagnosed(text, {}, { coqlib: coqlib() }).diagnostics[0].fixes();
  expect(await coqcOnText(fix.text)).toMatchObject({ status: 0, stderr: "" });
});

test("MathComp's overrides are one report, and its own files get none in an editor", () => {
  const { summary, service } = diagnosed("From mathcomp Require Import all_ssreflect.\n", {}, { coqlib: coqlib() });
  expect(summary).toEqual(["1 information overridden-notation"]);
  const ssrnat = path.join(coqlib(), "user-contrib/mathcomp/ssreflect/ssrnat.v");
  expect(finish(service.reportsInEditor(ssrnat))).toEqual([]);
  expect(finish(service.reports(ssrnat))).not.toEqual([]);
});

test.each([
  ["Check fun a b => a ‸+ b.", "Z.add a b"],
  ["Check fun a b => (a ‸+ b)%N.", "Z.add a b"],
  ["Check id ‸3.", "Zpos (xI xH)"],
  ["Check fun a b c => a ‸+ Z.of_nat (id (b * c)).", "Z.add a (Z.of_nat"],
])("choosing Z_scope in `%s` gives %s", async (sentence, printed) => {
  const marked = `Require Import ZArith. Set Printing All.\n${sentence}\n`;
  const { service, file, text, at } = serviceOn(marked, {}, { coqlib: coqlib() });
  const action = finish(service.actions(file, { start: at.position, end: at.position }, { only: ["refactor"] })).find(
    ({ title }) => /^Use .* Z_scope/.test(title),
  );
  const { status, stdout } = await coqcOnText(edited(text, file, action.changes));
  expect(status).toBe(0);
  expect(stdout).toContain(printed);
});
