import path from "node:path";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../server/src/features/action";
import { cursorAt } from "../../server/src/features/cursor";
import { chooseScopeActions } from "../../server/src/features/diagnostics/choose-scope";
import { CASES, filesOf } from "../fixtures/diagnostics/cases";
import { jsonLines, notascope } from "../support/cli";
import { compiledProject, coqc, coqcOnText, coqlib } from "../support/coq";
import { diagnosed } from "../support/diagnostics";
import { openDocument } from "../support/engine";
import { writeFiles } from "../support/project";

/** Everything that Coq says of a text, as "line severity". */
async function coqSays(text, others = {}, flags = undefined) {
  const folder = await compiledProject(others);
  writeFiles(folder, { "Main.v": text });
  const { stderr } = await coqc(folder, ...(flags ? ["-w", flags] : []), "Main.v");
  const said = [...stderr.matchAll(/^File "\.\/Main\.v", line (\d+),.*\n(Error|Warning)/gm)];
  expect(said.length > 0, stderr).toBe(stderr.trim() !== "");
  return { stderr, summary: said.map(([, line, severity]) => `${line} ${severity.toLowerCase()}`) };
}

describe.each(Object.entries(CASES))("%s", (_, given) => {
  const diagnose = () => diagnosed(given.text, filesOf(given), { coqlib: coqlib() });

  test("has Coq's lines and severities", async () => {
    const { summary, stderr } = await coqSays(given.text, given.others, given.flags);
    expect(
      given.expected.map((each) => each.replace(/ \S+$/, "")),
      stderr,
    ).toEqual(summary);
    expect(diagnose().summary).toEqual(given.expected);
  });

  if (given.fixes?.length) {
    test("compiles without a word after each fix", async () => {
      const fixes = diagnose().diagnostics[0].fixes();
      expect(fixes.map(({ title }) => title)).toEqual(expect.arrayContaining(given.fixes));
      for (const { title, edits, otherFile } of fixes) {
        const changed = otherFile && { [path.basename(otherFile.path)]: applyEdits(otherFile.text, otherFile.edits) };
        const { stderr } = await coqSays(applyEdits(given.text, edits), { ...given.others, ...changed }, given.flags);
        expect(stderr, title).toBe("");
      }
    });
  }
});

test("a proposed spelling is rewritten to a command that Coq accepts", async () => {
  const text = `Local Deactivate Notation "_ + _" : nat_scope.\nFail Check 1 + 1.\n`;
  const [fix] = diagnosed(text, {}, { coqlib: coqlib() }).diagnostics[0].fixes();
  expect(await coqcOnText(applyEdits(text, fix.edits))).toMatchObject({ status: 0, stderr: "" });
});

test.each([
  ["Check fun a b => a ‸+ b.", "Z.add a b"],
  ["Check fun a b => (a ‸+ b)%N.", "Z.add a b"],
  ["Check id ‸3.", "Zpos (xI xH)"],
  ["Check fun a b c => a ‸+ Z.of_nat (id (b * c)).", "Z.add a (Z.of_nat"],
])("choosing Z_scope in `%s` gives %s", async (sentence, printed) => {
  const marked = `Require Import ZArith. Set Printing All.\n${sentence}\n`;
  const { document, offset } = openDocument(marked, {}, { coqlib: coqlib() });
  const action = chooseScopeActions(cursorAt(document, offset)).find(({ title }) => title.includes(" Z_scope"));
  const { status, stdout } = await coqcOnText(applyEdits(document.text, action.edits));
  expect(status).toBe(0);
  expect(stdout).toContain(printed);
});

test.each(["theories", "user-contrib/stdpp", "user-contrib/iris", "user-contrib/mathcomp"])(
  "check finds no error in %s",
  async (folder) => {
    const args = ["check", "--json", "--coqlib", coqlib(), path.join(coqlib(), folder)];
    const { status, stdout, stderr } = await notascope(args, { withCoq: true });
    expect(jsonLines(stdout).filter(({ severity }) => severity === "error")).toEqual([]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  },
);
