import { describe, expect, test } from "vitest";
import { finish } from "../../../server/src/index";
import { diagnosed } from "../../support/diagnostics";
import { serviceOn } from "../../support/service";

const fixes = (text, others = {}) => diagnosed(text, others).diagnostics[0]!.fixes();
const titles = (text, others = {}) => fixes(text, others).map(({ title }) => title);
const PLUS = 'Infix "+++" := plus (at level 50).\n';

describe("an import", () => {
  test.each([
    [
      "Require Import List. (* lists *)\nCheck [1].",
      "Require Import List. (* lists *)\nImport ListNotations.\nCheck [1].",
    ],
    ["Require Import List. Check [1].", "Require Import List.\nImport ListNotations.\nCheck [1]."],
    [
      "Require Import List.\r\nSection S.\r\nCheck [1].",
      "Require Import List.\r\nImport ListNotations.\r\nSection S.\r\nCheck [1].",
    ],
    [
      `Module M. ${PLUS}End M.\nGoal nat.\nexact (1 +++ 2).`,
      `Module M. ${PLUS}End M.\nImport M.\nGoal nat.\nexact (1 +++ 2).`,
    ],
  ])("gets a line of its own in %j", (before, after) =>
    expect(fixes(before)).toMatchObject([{ text: after, preferred: true }]),
  );

  test("goes above the import whose names it would hide", () => {
    const others = { "A.v": "Definition size := 1.", "B.v": `Definition size := 2. ${PLUS}` };
    expect(fixes("Require Import A.\nCheck size +++ 2.\nCheck size.", others)[0]!.text).toMatch(
      /^Require Import B.\nRequire Import A./,
    );
  });

  test("qualifies a name that it must hide, and comes after that of the notations alone", () => {
    const found = fixes("Check 1 +++ 2.\nCheck pred 1.\nCheck fun pred : nat => pred.", {
      "B.v": `Definition pred := 2. ${PLUS}`,
    });
    expect(found).toMatchObject([
      { title: "Add `Require Import (notations) B.`", preferred: true },
      { title: "Add `Require Import B.`, and write `Peano.pred`", preferred: false },
    ]);
  });

  test("is not offered if it clashes with a later declaration", () => {
    const text = `Check 1 +++ 2.\nModule M. Infix "+++" := minus (at level 40). End M.`;
    expect(titles(text, { "B.v": PLUS })).toEqual([]);
  });

  test("names the outermost module that brings a notation, this file's first, and no file that depends on this one", () => {
    const others = {
      "A.v": `Module Exports. ${PLUS} End Exports. Export Exports.`,
      "Hidden.v": `Local ${PLUS} Module Type T. ${PLUS} End T.`,
      "User.v": `Require Main. ${PLUS}`,
    };
    expect(titles(`Module Own. ${PLUS} End Own. Check 1 +++ 2.`, others)).toEqual([
      "Add `Import Own.`",
      "Add `Require Import A.`",
    ]);
  });

  test("does not make the file depend on what was found", () => {
    const { service, folder, summary } = diagnosed("Check 1 +++ 2.", { "A.v": PLUS });
    expect(summary).toEqual(["1 error missing-import"]);
    expect(service.open(`${folder}/A.v`, "")).toEqual([]);
  });

  test("is one preferred fix for all the sentences that lack it", () => {
    const { service, file } = serviceOn("Require Import List.\nCheck [1].\nCheck [2; 3].\nCheck 1%natt.\n");
    expect(finish(service.preferredFixes(file))).toMatchObject([
      { title: "Add `Import ListNotations.` (repairs 2 uses)", reports: [{}, {}] },
    ]);
  });
});

test("a scope that would change a use below comes after the key, and says so", () => {
  const text = `Declare Scope s. Delimit Scope s with s. Notation "a >< b" := (a - b) (at level 50) : s.
    Notation "a + b" := (Nat.mul a b) : s.\nCheck 1 >< 2.\nCheck 1 + 2.`;
  expect(titles(text)).toEqual([
    "Read it in s, with %s",
    "Add `Local Open Scope s.` (repairs 1 use; changes `+` on line 4)",
  ]);
});

test("a new level keeps the terms of the other file as they are grouped", () => {
  const others = {
    "A.v": `Notation "a <+> b" := (a + b) (at level 50, left associativity).`,
    "B.v": `Notation "a <+> b" := (a - b) (at level 60, right associativity).\nGoal 3 <+> 2 <+> 1 = 2. reflexivity. Qed.`,
  };
  const [first, ...rest] = fixes("Require Import A B.", others);
  expect(first!.title).toContain("(edits A.v)");
  expect(rest[0]!.others["B.v"]).toContain("3 <+> (2 <+> 1) = 2");
  expect(rest.at(-1)!.title).toContain("without its notations");
});

describe("a library that is not found", () => {
  const COURSE = { _CoqProject: "-Q . Course\n", "beginner.v": "", "Other.v": "" };

  test.each([
    ["Require Import beginner.", "From Course Require Import beginner."],
    ["From Cours Require Export beginner.", "From Course Require Export beginner."],
    ["Require Import List beginner.", "Require Import List Course.beginner."],
    ["Require Import Lsit.", "From Coq Require Import List."],
  ])("%s becomes %s", (before, after) => expect(fixes(before, COURSE)[0]!.text).toBe(after));

  test("is named at the first symbol that it may declare", () => {
    const { summary, diagnostics } = diagnosed("Require Import Nowhere.\nCheck 1 <+> 2.\nCheck 1 ⊞ 2.");
    expect(summary).toEqual(["1 warning library-not-found", "2 information unknown-symbol"]);
    expect(diagnostics[1]!.message).toBe("`<+>` is not known here, and may come from Nowhere, which was not found.");
  });
});

describe("an override", () => {
  const SILENT = `#[warning="-parsing"]`;

  test("is one report for all that an import brings, as information", () => {
    const library = `${SILENT} Infix "+" := Nat.mul : nat_scope.\n${SILENT} Infix "*" := Nat.add : nat_scope.`;
    const { summary, diagnostics } = diagnosed("Require Import A.", { "A.v": library });
    expect(summary).toEqual(["1 information overridden-notation"]);
    expect(diagnostics[0]!.message).toBe("This import overrides 2 notations (`x + y` and `x * y`).");
    expect(diagnostics[0]!.related.map(({ location }) => location.range.start.line)).toEqual([0, 1]);
  });

  test("names the shadowed constant when both sides read the same", () => {
    const own = `Definition op (a b : nat) := a. Infix "+++" := op (at level 50).`;
    expect(diagnosed(`${own}\nModule M. ${own} End M.`).diagnostics[0]!.message).toContain(
      "`op` was Main.op (on line 1), and is now Main.M.op",
    );
  });
});

describe("while typing", () => {
  test.each([
    'Require Import String.\nCheck ("abc")%string.',
    "Require Import Coq.ZArith.ZArith.\nOpen Scope Z_scope.\nCheck (-1)%Z <> 0.",
  ])("no key of %j brings a report", (whole) => {
    const { service, file } = serviceOn("");
    for (let length = 1; length <= whole.length; length++) {
      const typed = whole.slice(0, length).split("\n");
      service.change(file, `${typed.join("\n")}\nDefinition below := O.\n`);
      const cursor = { line: typed.length - 1, character: typed.at(-1)!.length };
      expect(finish(service.reportsInEditor(file, cursor)), typed.at(-1)).toEqual([]);
    }
  });

  test("the start of a key waits only while the cursor is at its end", () => {
    const { service, file, at } = serviceOn("Check 1%na‸.");
    expect(finish(service.reportsInEditor(file, at.position))).toEqual([]);
    expect(finish(service.reportsInEditor(file))).toMatchObject([{ code: "unknown-key" }]);
  });
});

test("on a Rocq newer than any known, what does not parse is no error", () => {
  const text = "Require Import List.\nCheck [1].\nCheck 1%natt.";
  expect(diagnosed(text, {}, { coqVersion: "10.1" }).summary).toEqual([
    "2 warning missing-import",
    "3 error unknown-key",
  ]);
});

test.each([
  ['Notation "a <+> b" := (a + b).\nCheck 1 <+> 2.', "1 error missing-level"],
  ['Notation "a <+> a" := (a + a) (at level 50).\nCheck 1 <+> 2.', "1 error invalid-declaration"],
  ["Notation \"a 'mod' b\" := (a + c) (at level 40).\nCheck 1 mod 2.", "1 error invalid-declaration"],
  ["Open Scope Z_scope.\nCheck -1.", "1 error unknown-scope"],
  ['Check ("a" ++ "b")%string.', "1 error unknown-key"],
])("one mistake gives one report in %j", (text, report) => expect(diagnosed(text).summary).toEqual([report]));

test("a report follows a declaration further down as that comes and goes", () => {
  const { service, file, text } = diagnosed("Check 1 +++ 2.\nCheck 0.\n");
  const codesAfter = (changed) => (
    service.change(file, changed),
    finish(service.reports(file)).map(({ code }) => code)
  );
  expect(codesAfter(text + PLUS)).toEqual(["out-of-reach"]);
  expect(codesAfter(text)).not.toContain("out-of-reach");
});
