import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { expect, test } from "vitest";
import { jsonLines, notascope } from "../support/cli";
import { compiledProject, coqlib, globOf } from "../support/coq";
import { repository } from "../support/git";

const PART = ["Arith/Cantor.v", "Logic/FinFun.v", "Sets/Multiset.v", "Sorting/Sorted.v", "Lists/ListSet.v"];
const OPERATORS = { "+": "Nat.add", "*": "Nat.mul", "<=": "le", "<": "lt", "/\\": "and", "=": "eq" };

/** A scope with the usual constants, so that the types still fit and Coq says nothing. */
const twin = (scope, symbols) =>
  `Declare Scope ${scope}.\n${symbols.map((each) => `Notation "x ${each} y" := (${OPERATORS[each]} x y) : ${scope}.\n`).join("")}`;

/** The copies start with a line of imports, which is as long in any order. */
function project(lastLine: string, imports: string) {
  const copies = PART.map((name) => [
    basename(name),
    `From Part Require Import ${imports}.\n${readFileSync(join(coqlib(), "theories", name), "utf8")}`,
  ]);
  return {
    _CoqProject: "-Q . Part",
    "One.v": `${twin("one_scope", ["+", "<", "="])}Open Scope one_scope.\n`,
    "Two.v": twin("two_scope", Object.keys(OPERATORS)) + lastLine,
    ...Object.fromEntries(copies),
  };
}

const compiled = new Map();
async function recordsOf(files) {
  const key = JSON.stringify(files);
  if (!compiled.has(key)) compiled.set(key, compiledProject(files, "-Q", ".", "Part"));
  const folder = await compiled.get(key);
  return PART.flatMap((path) =>
    globOf(folder, basename(path)).flatMap((record) =>
      record.kind === "not" ? { file: basename(path), ...record } : [],
    ),
  );
}

const OPENED = "Open Scope two_scope.\n";

test.each([
  ["a new Open Scope", project("", "One Two"), project(OPENED, "One Two"), true],
  ["two swapped imports", project(OPENED, "One Two"), project(OPENED, "Two One"), true],
  ["no change", project(OPENED, "One Two"), project(OPENED, "One Two"), false],
])("diff lists just the uses whose records differ: %s", async (_, before, after, differs) => {
  const [old, current] = await Promise.all([recordsOf(before), recordsOf(after)]);
  const oldByPlace = new Map(old.map((record) => [`${record.file} ${record.start}`, record]));
  const expected = current.flatMap(({ file, start, identity, scope }) => {
    const was = oldByPlace.get(`${file} ${start}`);
    return was.identity === identity ? [] : `${file} ${start}: ${was.scope} to ${scope}`;
  });
  const { status, stdout } = await notascope(["diff", "--json", "HEAD"], {
    cwd: repository(before, after),
    withCoq: true,
  });
  const listed = jsonLines(stdout).map((row) => {
    const byte = Buffer.byteLength(
      after[row.file].slice(0, TextDocument.create("", "", 0, after[row.file]).offsetAt(row.range.start)),
    );
    const record = current.find(({ file, start, end }) => file === row.file && start <= byte && byte < end);
    return `${row.file} ${record?.start}: ${row.before.scope} to ${row.after.scope}`;
  });
  expect(listed.sort()).toEqual(expected.sort());
  expect([status, expected.length > 10]).toEqual([differs ? 1 : 0, differs]);
});
