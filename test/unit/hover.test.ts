import { describe, expect, test } from "vitest";
import { cursorAt } from "../../server/src/features/cursor";
import { definitionsAt } from "../../server/src/features/definition";
import { hoverAt } from "../../server/src/features/hover/hover-at";
import { toMarkdown, toPlainText } from "../../server/src/features/render";
import { code, link, strong } from "../../server/src/features/rich-text";
import { openDocument } from "../support/engine";

function cursorIn(marked: string, others = {}) {
  const { document, offset } = openDocument(marked, others);
  return cursorAt(document, offset)!;
}

function hover(marked: string, others = {}) {
  return toPlainText(hoverAt(cursorIn(marked, others))?.blocks ?? []);
}

const Z = "Require Import ZArith.\n";
const MINE = 'Declare Scope my_scope.\nDelimit Scope my_scope with my.\nNotation "x + y" := (pair x y) : my_scope.\n';

describe("a use", () => {
  test.each([
    [`${Z}Check Z.abs (1 ‸+ 2).`, "Z_scope", "argument 1 of `Z.abs` has type `Z`, which is bound to Z_scope"],
    [`${Z}Check (1 ‸+ 2 : Z).`, "Z_scope", "the cast gives it type `Z`"],
    [`${Z}Definition a : Z := 1 ‸+ 2.`, "Z_scope", "the declared result has type `Z`"],
    [`${Z}Record r := { f : Z }. Check {| f := 1 ‸+ 2 |}.`, "Z_scope", "type `Z`, which is bound to Z_scope"],
    [`${Z}Check (1 ‸+ 2)%Z.`, "Z_scope", "it is inside `%Z`"],
    [`${Z}Check (1 ‸+ 2)%_Z.`, "Z_scope", "`%_Z` puts the head of this term in Z_scope"],
    [
      `${Z}Open Scope Z_scope. Check 1 ‸+ 2.`,
      "Z_scope",
      "the last opened of the scopes that have it: it was opened on line 2",
    ],
    [
      `${MINE}Arguments fst {A B} p%_my. Check fst (1 ‸+ 2).`,
      "my_scope",
      "the `Arguments` command on line 4 puts argument 3 of `fst`",
    ],
    [
      `${Z}Notation "!! a" := (Z.abs a) (at level 9). Check !! (1 ‸+ 2).`,
      "Z_scope",
      "stands for `a` in `!! _`, and in that notation's body argument 1",
    ],
    ["Check fun x : nat ‸+ nat => x.", "type_scope", "Coq expects a type here"],
    ['Notation "x + y" := (pair x y). Check 1 ‸+ 2.', "no scope", "this one came last"],
    [`${Z}Check (1 ‸+ 2)%bool.`, "nat_scope", "`%bool` is passed over: bool_scope does not have it"],
  ])("%s is in %s", (text, scope, why) => {
    const [first, ...rest] = hover(text).split("\n");
    expect(first!.match(/\w+_scope|no scope/g)).toEqual([scope]);
    expect(rest.find((line) => line.startsWith("Because"))).toContain(why);
  });

  test("has its meaning, its level, its way here and its rivals", () => {
    const text = hover("Require Import Outer.\nCheck (1 ‸+ 2)%my.", {
      "Outer.v": "Require Export Inner.",
      "Inner.v": MINE,
    });
    expect(text).toContain("`x + y` in my_scope (%my)\n:= `pair x y`");
    expect(text).toContain(
      "Level 50, left associative. Declared in Inner, imported by `Require Import Outer` on line 1 (exported by Outer).",
    );
    expect(text).toContain("nat_scope `Nat.add x y` (open)");
    expect(text).not.toContain("built-in");
    expect(hover("Check 1 ‸+ 2.")).toContain("built-in files");
  });

  test("names a toggle in another file", () => {
    const text = hover("Require Import Off.\nCheck fun a => a ‸+ a.", {
      "Off.v": 'Disable Notation "_ + _" : nat_scope.',
    });
    expect(text).toMatch(/^`x \+ y` in type_scope/);
    expect(text).toContain(
      'disabled by `Disable Notation "_ + _" : nat_scope` in Off, imported by `Require Import Off` on line 1',
    );
  });

  test("says what is unknown", () => {
    expect(hover("Require Import Gone. Check 1 ‸+ 2.")).toMatch(/Uncertain.*library Gone/);
  });

  test("with no meaning lists the closed scopes", () => {
    const text = hover("Check true ‸&& true.");
    expect(text).toMatch(/^`_ && _` has no meaning here/);
    expect(text).toContain("bool_scope `andb x y` (write %bool)");
  });

  test("of a literal, an abbreviation and a tactic notation", () => {
    expect(hover(`${Z}Check Z.abs ‸5.`)).toMatch(/^`5` in Z_scope \(%Z\)\nA number of type `Z`/);
    expect(hover('Require Import String. Check ‸"a"%string.')).toMatch(/in string_scope.*\nA string of type `string`/);
    expect(hover("Notation twice a := (a + a). Check ‸twice 1.")).toMatch(
      /^`twice a` is an abbreviation.*\n:= `a \+ a`/,
    );
    expect(hover('Tactic Notation "go" constr(x) := exact x. Goal nat. ‸go 1.')).toMatch(
      /Tactic Notation.*\n:= `exact x`/,
    );
  });

  test("of an abbreviation names the disabled one that it replaces", () => {
    const text = hover(
      "Module A. Notation n := 1. End A. Module B. Notation n := 2. End B. Import A B.\nDisable Notation B.n. Check ‸n.",
    );
    expect(text).toContain(":= `1`");
    expect(text).toContain("`Main.B.n` := `2` (disabled by `Disable Notation B.n` on line 2)");
  });
});

test("a name whose abbreviation is disabled names the toggle", () => {
  expect(hover("Notation two := 2.\nDisable Notation two.\nCheck ‸two.")).toContain(
    "It is disabled by `Disable Notation two` on line 2",
  );
});

test("a declaration says what it replaces, and a reservation its level", () => {
  expect(hover('Notation "x ‸+ y" := (pair x y) : nat_scope.')).toContain("It replaces `Nat.add x y`");
  expect(hover('Reserved Notation "x ‸+++ y" (at level 40, left associativity).')).toContain(
    "Level 40, left associative.",
  );
});

test("a scope has its keys, types, notations and what opened it", () => {
  const text = hover(`${MINE}Bind Scope my_scope with prod.\nOpen Scope my_scope.\nCheck 0%‸my.`);
  expect(text).toMatch(/^my_scope \(%my\)\nThe key `%my` is given on line 2/);
  expect(text).toContain("on top of the other scopes: it was opened on line 5");
  expect(text).toContain("Bound to `prod`");
  expect(text).toContain("`x + y` := `pair x y`");
  expect(hover("Close Scope ‸nat_scope.")).toContain("Not open here: it was closed on line 1");
  expect(hover("Check 0%‸nope.")).toContain("`%nope` is the key of no scope");
});

test.each([
  ['‸Locate "+".', /`Nat.add x y` in nat_scope \(level 50, chosen here\)/],
  ['‸Locate "+"%my.', /`pair x y` in my_scope \(level 50, chosen here\)/],
  ["‸Locate plus.", /`plus` := `Nat.add`/],
  ["‸Print Scope my_scope.", /1 notation:\n.*`pair x y`/],
  ["‸Print Scopes.", /my_scope \(%my\): 1 notation$/m],
  ["‸Print Visibility my_scope.", /stack:\n {2}- my_scope: `x \+ y`\n/],
  ['‸Print Notation "_ + _".', /Operands: constr at level 50, constr at next level/],
  ["‸Print nat.", /^$/],
])("%s shows its result", (command, expected) => {
  expect(hover(MINE + command)).toMatch(expected);
});

test.each([
  ["Check (1 ‸+ 2)%my.", 'Notation "x + y" := (pair x y) : my_scope.'],
  ["Check 0%‸my.", "Delimit Scope my_scope with my."],
  ["Open Scope ‸my_scope.", "Declare Scope my_scope."],
  ["Open Scope ‸old_scope.", 'Infix "*" := pair : old_scope.'],
  ["Check ‸two.", "Notation two := 2."],
  ["Goal True. ‸go.", 'Tactic Notation "go" := exact I.'],
  ["Require ‸Lib.", ""],
  ["Import ‸Lib.", ""],
])("the definition at %s", (text, sentence) => {
  const lib = `${MINE}Infix "*" := pair : old_scope. Delimit Scope old_scope with old. Notation two := 2. Tactic Notation "go" := exact I.`;
  const places = definitionsAt(cursorIn(`Require Import Lib. ${text}`, { "Lib.v": lib }));
  expect(places.map((place) => [place.sentence.source.library, place.sentence.text])).toEqual([["Lib", sentence]]);
});

describe("Markdown", () => {
  const place = {
    sentence: { source: { path: "", library: "", builtin: false, text: "" }, offset: 0, text: "" },
    start: 0,
    end: 0,
  };
  test.each([
    [["[a](command:x) <b> *c* _d_ e_f"], "\\[a\\](command:x) \\<b\\> \\*c\\* \\_d\\_ e_f"],
    [[code("a `` b\n\n# c")], "``` a `` b # c ```"],
    [[code("a"), code("b")], "`a` `b`"],
    [["\\", code("<i>")], "\\\\`<i>`"],
    [[strong("a** [b]")], "**a\\*\\* \\[b\\]**"],
    [["- https://a.b"], "\\- https\\://a.b"],
    [["!", link("a]", place)], "\\![a\\]](file:///a%29%20%28b)"],
  ])("keeps %j as text", (line, expected) => {
    expect(toMarkdown([line], () => "file:///a) (b")).toBe(expected);
  });
});
