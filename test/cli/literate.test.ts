import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { jsonLines, notascope } from "../support/cli";
import { scratchProject } from "../support/project";

const markdown = (...blocks: string[]) =>
  blocks.map((code) => `A " and (* [1].\n\n\`\`\`coq\n${code}\n\`\`\`\n`).join("");
const latex = (code: string) => `\ufeff\\begin{coq}\r\n${code}\r\n\\end{coq}\r\nA " and <+>.\r\n`;
const BLEND = 'Notation "a <+> b" := (a, b) (at level 50).';
const read = (folder: string, name: string) => readFileSync(path.join(folder, name), "utf8");

test("a folder's documents are checked at their true lines, and a .md file only if it is named", async () => {
  const notes = markdown("Require Import List.", "Check [1; 2].");
  const cwd = scratchProject({ "A.mv": notes, "B.md": notes, "C.v.tex": latex("Check [1; 2].") });
  const places = async (...paths: string[]) =>
    jsonLines((await notascope(["check", "--json", ...paths], { cwd })).stdout).map(
      ({ file, range }) => `${path.basename(file)}:${range.start.line + 1}`,
    );
  expect(await places(".")).toEqual(["A.mv:9", "C.v.tex:2"]);
  expect(await places("B.md")).toEqual(["B.md:9"]);
});

test("--fix writes within the blocks, and to no file that is not Coq's", async () => {
  const [before, after] = ["Require Import List.", "Require Import List.\nImport ListNotations."];
  const text = `${before}\nCheck [1; 2].\n`;
  const cwd = scratchProject({ "A.md": markdown(before, "Check [1; 2]."), "B.txt": text });
  await notascope(["check", "--fix", "A.md", "B.txt"], { cwd });
  expect([read(cwd, "A.md"), read(cwd, "B.txt")]).toEqual([markdown(after, "Check [1; 2]."), text]);
});

test("a rename reaches the documents that require a file, and leaves their prose", async () => {
  const use = (token: string) => latex(`Require Import Blend. Check 1 ${token} 2.`);
  const cwd = scratchProject({ _CoqProject: '-R . ""', "Blend.v": BLEND, "Notes.lv": use("<+>") });
  await notascope(["rename", "Blend.v:1:13", "<*>"], { cwd });
  expect(read(cwd, "Notes.lv")).toBe(use("<*>"));
});
