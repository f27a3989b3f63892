import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { serviceOn } from "../support/service";

const JOIN = "Definition join (a b : nat) := a + b.\n";

function hoverOf(text: string) {
  const { service, at } = serviceOn(text);
  return finish(service.hover(at))!.text;
}

function codesOf(text: string, others = {}) {
  const { service, file } = serviceOn(text, others);
  return finish(service.reports(file)).map(({ code }) => code);
}

test("the hover on a use speaks of printing only if Coq prints something else", () => {
  const declared = (modifiers: string) =>
    `${JOIN}Notation "a <+> b" := (join a b) (at level 50${modifiers}).\nCheck 1 ‸<+> 2.`;
  expect(hoverOf(declared(""))).not.toContain("print");
  expect(hoverOf(declared(", only parsing"))).toContain("Coq does not print it so: this notation is only for parsing.");
  expect(hoverOf("Notation dozen := 12. Check ‸dozen.")).toContain("Coq prints `12`: a literal is tried first.");
});

test("the hover on a declaration says whether it will be printed", () => {
  expect(hoverOf(`${JOIN}Notation "a ‸<+> b" := (join a b) (at level 50).`)).toContain("Coq prints with it.");
  expect(hoverOf(`${JOIN}Declare Scope s. Notation "a ‸<+> b" := (join a b) (at level 50) : s.`)).toContain(
    "has no key",
  );
  expect(hoverOf("Notation ‸dozen := 12.")).toContain("is never printed");
});

test("a scope with no key is reported only if no file of the project reaches it", () => {
  const declared = `${JOIN}Declare Scope s. Notation "a <+> b" := (join a b) (at level 50) : s.\n`;
  expect(codesOf(declared)).toEqual(["never-printed"]);
  expect(codesOf(`${declared}Open Scope s.`)).toEqual([]);
  expect(codesOf(`${declared}Delimit Scope s with s.`)).toEqual([]);
  expect(codesOf(declared, { "User.v": "Require Import Main. Local Open Scope s." })).toEqual([]);
});

test("a numeral does not outrank a notation of a custom entry", () => {
  expect(codesOf('Declare Custom Entry e. Notation "!" := 0 (in custom e).')).toEqual([]);
  expect(codesOf('Notation "!" := 0.')).toEqual(["never-printed"]);
});

test("that report goes when the scope is opened further down", () => {
  const { service, file, text } = serviceOn(
    `${JOIN}Declare Scope s. Notation "a <+> b" := (join a b) (at level 50) : s.\nCheck 0.\n`,
  );
  expect(finish(service.reports(file))).toHaveLength(1);
  service.change(file, `${text}Open Scope s.`);
  expect(finish(service.reports(file))).toEqual([]);
});

test("notations that double their operand, and very deep terms, get an answer or none", () => {
  const doubling = `Notation "!! a" := (a, a) (at level 5, right associativity). Check ‸${"!! ".repeat(60)}0.`;
  for (const text of [
    doubling,
    `Check 1 ‸+ ${"1 + ".repeat(3000)}1.`,
    "Check ‸100000000000000000000.",
    "Check (1 ‸+",
  ]) {
    const { service, at } = serviceOn(text);
    expect(finish(service.printed(at))?.text?.length ?? 0).toBeLessThan(10_000);
  }
});

test("in a goal, a bare application names the notation that could have printed it, and a key why it is there", () => {
  const { service, at } = serviceOn(
    `Require Import ZArith. ${JOIN}Module M. Notation "a <+> b" := (join a b) (at level 50). End M.\n‸Check 0.`,
  );
  const text = "(Z.of_nat (join 1 2) + 1)%Z = Z.abs 2";
  const { remarks } = finish(service.explainText(at, text));
  expect(
    remarks.map(({ range, message }) => [text.slice(range.start.character, range.end.character), message]),
  ).toEqual([
    ["join", expect.stringContaining("its module M is not imported")],
    ["%Z", expect.stringContaining("would be read in nat_scope")],
  ]);
  for (const { range, message } of remarks)
    expect(finish(service.explainTextAt(at, text, range.start))!.hover.text.replaceAll("\n", " ")).toContain(message);
});
