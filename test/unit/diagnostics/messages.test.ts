import { describe, expect, test } from "vitest";
import { finish } from "../../../server/src/index";
import { caseNamed } from "../../support/cases";
import { diagnosed } from "../../support/diagnostics";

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
    `Goal True. Proof. idtac. Qed.\n${caseNamed("level-clash/level-clash-of-two-modules").text}`,
  );
  const changed = text.replace("idtac.", "\n\nexact I.");
  service.change(file, changed);
  const isClash = ({ code }) => code === "level-clash";
  const clash = finish(service.reports(file)).find(isClash);
  const fresh = diagnosed(changed).diagnostics.find(isClash);
  const edits = (fixes) => fixes.map(({ changes }) => changes[0].edits);
  expect([clash!.message, edits(finish(service.fixes(file, clash!.range)))]).toEqual([
    fresh!.message,
    edits(fresh!.fixes()),
  ]);
  expect(clash!.message).toContain("on line 7");
});
