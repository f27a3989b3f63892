import path from "node:path";
import { describe, expect, test } from "vitest";
import { finish } from "../../../server/src/index";
import { CASES } from "../../fixtures/diagnostics/cases";
import { diagnosed } from "../../support/diagnostics";

function first(name) {
  const { text, others } = CASES[name]!;
  const { message, related, fixes } = diagnosed(text, others).diagnostics[0]!;
  const links = related.map(({ location: { file, range } }) => `${path.basename(file, ".v")}:${range.start.line + 1}`);
  return { text, message, links, fixes };
}

describe("a diagnostic names both sides", () => {
  test("of a level clash, with their imports", () => {
    const { message, links } = first("a level clash of two files");
    expect(message).toMatch(
      /level 50 \(declared in A, imported with A on line 1\).*level 60 \(declared in B, .* line 2\)/,
    );
    expect(links).toEqual(["A:1", "Main:1", "B:2", "Main:2"]);
  });

  test("of a stolen keyword", () => {
    const { message, links } = first("a stolen keyword");
    expect(message).toContain(`"_ step _" (declared on line 5, imported with Ranges on line 7)`);
    expect(links).toEqual(["Main:5", "Main:7"]);
  });

  test.each([
    ["a closed scope", "a meaning in gap_scope (%gap)"],
    ["a disabled notation", 'disabled by `Disable Notation "_ >< _".` on line 2'],
    ["list brackets", "Coq.Lists.List.ListNotations"],
    ["an ambiguous toggle", `"_ * _" in type_scope and "_ * _" in nat_scope`],
    ["a deprecated abbreviation", "deprecated since 1.2. Use double instead."],
    ["an unknown scope", "Did you mean nat_scope"],
  ])("of %s", (name, part) => expect(first(name).message).toContain(part));
});

test("dropping one module's notations keeps the other imports, in order", () => {
  const { fixes } = first("a level clash of two files");
  const fix = fixes().find(({ title }) => title.startsWith("Import B"))!;
  expect(fix.text).toBe("Require Import A.\nRequire Import -(notations) B.\nRequire Import Bool.\n");
});

test("dropping notations says how many uses rest on them", () => {
  const text = CASES["a level clash of two modules"]!.text.replace(
    "Import Lower.",
    "Check (1 <+> 2)%nat. Import Lower.",
  );
  const opened = text.replace("Import Upper.", "Import Upper. Open Scope upper_scope.");
  const titles = diagnosed(opened)
    .diagnostics[0]!.fixes()
    .map(({ title }) => title);
  expect(titles).toContain("Import Upper without its notations (affects 1 use in this file)");
});

describe("nothing is said of", () => {
  test.each([
    "Definition x := (1 + ).",
    "Definition x := 1 , 2.",
    "Definition x : bool := 1.",
    "Definition x := unknown_name.",
    "Require Import Arith. Definition x := 1 mod .",
    "Goal True. intros [a|b; c. Abort.",
    "Check (1 +",
    `Check "abc`,
    "(* open",
  ])("%s", (text) => expect(diagnosed(text).summary).toEqual([]));
});

test("below a library that is not found, nothing that it could explain is an error", () => {
  const { summary, diagnostics } = diagnosed(
    `Require Import Nowhere List.\nImport Its.\nOpen Scope its_scope.\nCheck ("a")%its.\nCheck [1].\nInfix "+++" := plus.`,
  );
  expect(summary).toEqual(["1 warning library-not-found", "5 information unknown-symbol"]);
  expect(diagnostics[0]!.message).toMatch(/Nowhere.*Looked in/);
});

describe("with a plugin", () => {
  const summary = (tactic) =>
    diagnosed(`Require Import List. Declare ML Module "theirs.plugin". Goal True. ${tactic}`).summary;

  test.each([`theirs "text".`, "theirs [1; 2].", "apply I; try theirs [1; 2].", "Check S mod 2."])(
    "`%s` may be its syntax or its name",
    (tactic) => expect(summary(tactic)).toEqual([]),
  );

  test.each(["apply [1; 2].", "theirs; try exact (length [])."])("`%s` still lacks an import", (tactic) =>
    expect(summary(tactic)).toEqual(["1 error missing-import"]),
  );
});

test("a sentence past a limit is a warning", () => {
  expect(diagnosed(`Check ${"(".repeat(50_000)}1${")".repeat(50_000)}.`).summary).toEqual(["1 warning limit-exceeded"]);
});

test("after an edit above, lines and fixes follow the text", () => {
  const { service, file, text } = diagnosed(
    `Goal True. Proof. idtac. Qed.\n${CASES["a level clash of two modules"]!.text}`,
  );
  const changed = text.replace("idtac.", "\n\nexact I.");
  service.change(file, changed);
  const [clash] = finish(service.reports(file));
  const [fresh] = diagnosed(changed).diagnostics;
  const edits = (fixes) => fixes.map(({ changes }) => changes[0].edits);
  expect([clash!.message, edits(finish(service.fixes(file, clash!.range)))]).toEqual([
    fresh!.message,
    edits(fresh!.fixes()),
  ]);
  expect(clash!.message).toContain("declared on line 7");
});
