// `check --fix` and `rename` on projects that hold more than the mistake.
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { notascope } from "../support/cli";
import { scratchProject } from "../support/project";

const PLUS = 'Notation "a <+> b" := (a + b) (at level 50).\n';

/** What a command prints, and the files that it has changed. */
async function after(files: Record<string, string>, ...words: string[]) {
  const cwd = scratchProject({ _CoqProject: "-Q . P\n", ...files });
  const outcome = await notascope(words, { cwd });
  const texts = Object.keys(files).map((name) => [name, readFileSync(path.join(cwd, name), "utf8")] as const);
  return { ...outcome, changed: Object.fromEntries(texts.filter(([name, text]) => text !== files[name])) };
}

test("two imports get a line each, comments stay, and a second run changes nothing", async () => {
  const files = {
    "A.v": 'Check [1; 2]. (* a list *)\nCheck "a"%string.\nDeactivate Notation (* why *) "_ - _" : nat_scope.\n',
  };
  const { changed, status } = await after(files, "check", "--fix");
  expect(status).toBe(0);
  expect(changed["A.v"]).toMatch(
    /^(?:(?:From|Import) [^\n]*\.\n)+Check \[1; 2\]\. \(\* a list \*\)\n[^]*\(\* why \*\)/,
  );
  expect((await after(changed, "check", "--fix")).changed).toEqual({});
});

test("two files do not come to require each other", async () => {
  const files = {
    "A.v": `${PLUS}Check 1 <*> 2.\n`,
    "B.v": 'Notation "a <*> b" := (a * b) (at level 40).\nCheck 1 <+> 2.\n',
  };
  expect(Object.keys((await after(files, "check", "--fix")).changed)).toEqual(["A.v"]);
});

test.each([
  ["a library that is missing", { "A.v": "From Dep Require Import Config.\n", "Config.v": "" }, "A.v"],
  ["a text that is no Coq source", { "notes.txt": "Check [1; 2].\n" }, "notes.txt"],
])("%s is not fixed", async (_, files, name) =>
  expect((await after(files, "check", "--fix", name)).changed).toEqual({}),
);

test("--show-fixes lists each fix, in the text and in the JSON", async () => {
  const files = { "A.v": "Require Import ZArith.\nCheck fun z : Z => z + 1.\nCheck 2 - 3.\n" };
  expect((await after(files, "check", "--show-fixes")).stdout).toMatch(
    /= fix: Read it in Z_scope.*\n.*= fix: Add `Local Open/,
  );
  const { fixes } = JSON.parse((await after(files, "check", "--show-fixes", "--json")).stdout);
  expect(fixes).toMatchObject([
    { safe: true, confirmed: false, edits: [{ file: "A.v", newText: "(" }, { newText: ")%Z" }] },
    { safe: false, title: expect.stringContaining("changes `2` on line 3") },
  ]);
});

test("rename reaches a loader and what it loads, and --dry-run writes nothing", async () => {
  const files = { "Defs.v": PLUS, "Main.v": "Load Defs.\nCheck 1 <+> 2.\nLoad Part.\n", "Part.v": "Check 3 <+> 4.\n" };
  const renamed = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace("<+>", "->>")]));
  expect(await after(files, "rename", "Defs.v:1:13", "->>")).toMatchObject({ status: 0, changed: renamed });
  const dry = await after(files, "rename", "--dry-run", "Defs.v:1:13", "⊕");
  expect([dry.changed, dry.stdout]).toEqual([{}, expect.stringContaining("Part.v:1:9: ⊕")]);
});

test("rename reaches an abbreviation as a field and as a command's argument", async () => {
  const text =
    "Record r := {f0 : nat}.\nNotation fld := f0.\nCheck {| fld := 1 |}.\nPrint fld.\nArguments fld _ /.\nPrint Assumptions fld.\n";
  expect((await after({ "A.v": text }, "rename", "A.v:2:10", "one")).changed).toEqual({
    "A.v": text.replaceAll("fld", "one"),
  });
});

test("rename is refused where the name may stand in a plugin's quotation", async () => {
  const files = { "A.v": `${PLUS}Declare ML Module "theirs.plugin".\nElpi Query lp:{{ X = {{ 1 <+> 2 }} }}.\n` };
  const { status, stderr, changed } = await after(files, "rename", "A.v:1:13", "⊕");
  expect([status, changed]).toEqual([1, {}]);
  expect(stderr).toContain("Not renamed. A.v:3:27: ");
});
