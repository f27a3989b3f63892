import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { finish, type Location, toMarkdown } from "../../server/src/index";
import { textIn } from "../support/marks";
import { serviceOn } from "../support/service";

function hoverIn(marked: string, others = {}) {
  const { service, at, text } = serviceOn(marked, others);
  const found = finish(service.hover(at));
  return found && { ...found, marked: textIn(text, found.range) };
}

function hover(marked: string, others = {}) {
  return hoverIn(marked, others)?.text ?? "";
}

/** The file of a location, and its line from there on. */
function shown({ file, range: { start } }: Location) {
  return [basename(file), readFileSync(file, "utf8").split("\n")[start.line]!.slice(start.character)];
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
      "`Arguments` command on line 4 puts argument 1 of `fst`",
    ],
    [
      `${Z}Notation "!! a" := (Z.abs a) (at level 9). Check !! (1 ‸+ 2).`,
      "Z_scope",
      "the operand of `!! _` has type `Z`",
    ],
    [`${Z}Check fun x y z => Z.abs (x + y ‸* z).`, "Z_scope", "the right operand of `+` has type `Z`"],
    [`${Z}Check fun x y z => Z.abs (x ‸* y + z).`, "Z_scope", "the left operand of `+` has type `Z`"],
    [`${Z}Definition f {A} (a : A) (z : Z) := z. Check f tt (1 ‸+ 2).`, "Z_scope", "argument 2 of `f`"],
    [`${Z}Definition f {A} (a : A) (z : Z) := z. Check @f unit tt (1 ‸+ 2).`, "Z_scope", "argument 3 of `f`"],
    [`${Z}Definition f {z : Z} := z. Check f (z := 1 ‸+ 2).`, "Z_scope", "argument z of `f`"],
    [`${Z}Notation twice a := (Z.add a a). Check twice (1 ‸+ 2).`, "Z_scope", "argument 1 of `twice` has type `Z`"],
    [
      `${Z}Notation "<< a | b >>" := (a, b%Z). Check << 0 | Some (1 ‸+ 2) >>.`,
      "Z_scope",
      "operand 2 of `<< _ | _ >>` is read under `%Z`",
    ],
    ["Check fun x : nat ‸+ nat => x.", "type_scope", "Coq expects a type here"],
    ['Notation "x + y" := (pair x y). Check 1 ‸+ 2.', "no scope", "this one came last"],
    [`${Z}Check (1 ‸+ 2)%bool.`, "nat_scope", "`%bool` is passed over: bool_scope does not have it"],
    [
      "Require Import Reals. Open Scope R_scope. Check fun n => match n with ‸0 => true | _ => false end.",
      "nat_scope",
      "R_scope is passed over: in a pattern",
    ],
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
    expect(text).toContain("`x + y` in my_scope (%my)\nx + y := pair x y  (* here: pair 1 2 *)\npair : forall ");
    expect(text).toContain(
      "Level 50, left associative. Declared in Inner, imported by `Require Import Outer` on line 1 (exported by Outer).",
    );
    expect(text).toContain("nat_scope `Nat.add x y` (open, %nat)");
    expect(text).not.toContain("built-in");
    expect(hover("Check 1 ‸+ 2.")).toContain("built-in files");
  });

  test("names a toggle in another file", () => {
    const text = hover("Require Import Off.\nCheck fun a => a ‸+ a.", {
      "Off.v": 'Disable Notation "_ + _" : nat_scope.',
    });
    expect(text).toMatch(/^`x \+ y` in type_scope/);
    expect(text).toContain('disabled by `Disable Notation "_ + _" : nat_scope` on line 1 of Off.v');
  });

  test("with no meaning left names the line of the class's profile", () => {
    const profile = '(* For week 1. *)\n\nDisable Notation "_ + _" (all).';
    const text = hover("Require Import beginner.\nCheck 1 ‸+ 2.", { "beginner.v": profile });
    expect(text).toMatch(/no meaning[^]*disabled by .* on line 3 of beginner\.v/);
  });

  test("is marked in its whole extent", () => {
    expect(hoverIn("Check S (1 + 2 ‸* S 3 + 4).")?.marked).toBe("2 * S 3");
  });

  test("is highlighted, with the type of its constant, below a first line that names the scope", () => {
    expect(toMarkdown(hoverIn("Check fun x y : nat => x ‸+ y.")!.blocks)).toMatch(
      /^`x \+ y` in \*\*nat_scope\*\* \(%nat\)\n\n```coq\nx \+ y := Nat.add x y\nNat.add : nat -> nat -> nat\n```\n\nBecause/,
    );
  });

  test("calls its constant by one name", () => {
    const text = hover(`Module M. Definition op (a b : nat) := a. Notation alias := op (only parsing).
      Notation "a ## b" := (alias a b) (at level 50). End M. Import (notations) M. Check 1 ‸## 2.`);
    expect(new Set(text.match(/[\w.]*(?:op|alias)\b/g))).toEqual(new Set(["M.op"]));
  });

  test("shows three rivals and counts the rest", () => {
    const scopes = ["a", "b", "c", "d"].map((key) => MINE.replaceAll("my", key)).join("");
    const { text, blocks } = hoverIn(`${scopes}Check 1 ‸+ 2.`)!;
    expect(text.split("Other meanings:")[1]!.match(/\w+_scope/g)).toEqual(["type_scope", "d_scope", "c_scope"]);
    expect(text).toContain('and 2 more: `Locate "_ + _".`');
    expect(toMarkdown(blocks, undefined, (query) => `run:${query}`)).toContain("[Locate](run:_%20+%20_)");
  });

  test("has no scope for hexadecimal numbers among its rivals", () => {
    expect(hover(`${Z}Check ‸1.`)).toContain("Z_scope");
    expect(hover(`${Z}Check ‸1.`) + hover("Check ‸1.")).not.toContain("hex_");
  });

  test.each(["Check <{ 1 ‸+ 2 }>.", 'Notation "x ‸+ y" := (x, y) (in custom com at level 50, left associativity).'])(
    "of a custom entry is in that entry: %s",
    (use) => {
      const text = hover(`Declare Custom Entry com. Notation "<{ e }>" := e (e custom com at level 99).
        Notation "x" := x (in custom com at level 0, x constr at level 0).
        Notation "x + y" := (Nat.add x y) (in custom com at level 50, left associativity). ${use}`);
      expect(text).toMatch(/^`x \+ y` in the entry com\n/);
      expect(text).not.toContain("no scope");
    },
  );

  test.each([
    ["(** Twice [n], as in [[n; n]]. *)\n", "", ["Twice `n`, as in `[n; n]`."]],
    ["(** One\n  (* nested *) line.\n\n  Two. **)\n\n#[local] ", "", ["One (* nested *) line.", "Two."]],
    ["", " (** Beside it. *)", ["Beside it."]],
    ["(** * A heading\n\n  Its text. *)\n", "", ["Its text."]],
    ["(** * A heading *)\n", "", []],
    ["(* Not for readers. *)\n", "", []],
    ["(*********)\n", "", []],
    ["Check 1. (** Of the line above. *)\n", "", []],
    ["(** Of another. *)\nCheck 1.\n", "", []],
  ])("has the author's comment in %j … %j", (before, after, expected) => {
    const text = hover(`${before}Notation "## n" := (n + n) (at level 5).${after}\nCheck ‸## 1.`);
    expect(text.match(/(?<=^ {2})[^-].*/gm) ?? []).toEqual(expected);
  });

  test("with no meaning lists the closed scopes", () => {
    const text = hover("Check true ‸&& true.");
    expect(text).toMatch(/^`_ && _` has no meaning here/);
    expect(text).toContain("bool_scope `andb x y` (write %bool)");
  });

  test("of a literal, an abbreviation and a tactic notation", () => {
    expect(hover(`${Z}Check Z.abs ‸5.`)).toMatch(/^`5` in Z_scope \(%Z\)\n5 : Z\n/);
    expect(hover('Require Import String. Check ‸"a"%string.')).toMatch(/in string_scope.*\n"a" : string\n/);
    expect(hover("Notation twice a := (a + a). Check ‸twice 1.")).toMatch(
      /^`twice a` is an abbreviation.*\ntwice a := a \+ a/,
    );
    expect(hover('Tactic Notation "go" constr(x) := exact x. Goal nat. ‸go 1.')).toMatch(
      /Tactic Notation.*\n:= exact x/,
    );
  });

  test("of an abbreviation names the disabled one that it replaces", () => {
    const text = hover(
      "Module A. Notation n := 1. End A. Module B. Notation n := 2. End B. Import A B.\nDisable Notation B.n. Check ‸n.",
    );
    expect(text).toContain(":= 1");
    expect(text).toContain("`Main.B.n` := `2` (disabled by `Disable Notation B.n` on line 2)");
  });
});

test("a name whose abbreviation is disabled names the toggle", () => {
  expect(hover("Notation two := 2.\nDisable Notation two.\nCheck ‸two.")).toContain(
    "It is disabled by `Disable Notation two` on line 2",
  );
});

describe("below a library that was not found", () => {
  test.each([
    "Check 1 ‸+ 2.",
    "Check 1%‸N.",
    "Check 1%‸nat.",
    "Open Scope ‸N_scope.",
    '‸Locate "+".',
    '‸Locate "⊕".',
    "‸Print Scopes.",
    "‸Print Scope nat_scope.",
    "‸Print Visibility.",
    '‸Print Notation "_ ⊕ _".',
    'Notation "x ‸+ y" := (x, y).',
    "Notation ‸two := 2.",
    '‸Disable Notation "_ + _" : nat_scope.',
    "Require Import ‸List.",
  ])("%s is uncertain", (command) => {
    const { text, doubt } = hoverIn(`Require Import Gone. ${command}`)!;
    expect(doubt).toContain("Gone");
    expect(text).toMatch(/Uncertain.*library Gone/);
  });

  test("an unknown symbol says where it may come from", () => {
    expect(hover("Require Import Gone Lost. Check 1 ‸⊕ 2.")).toMatch(
      /^`⊕` is not known[^]*may come from.*`Gone`, `Lost`/,
    );
    expect(hover("Check 1 ‸⊕ 2.")).toBe("");
  });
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
  ["Require ‸Lib.", "Declare Scope my_scope."],
  ["Import ‸Lib.", "Declare Scope my_scope."],
  ["Import ‸Outer.", "Module Outer."],
  ["Import Lib.Outer.‸Inner.", "Module Inner. End Inner."],
  ["Export Outer ‸Alias.", "Module Alias := Outer.Inner."],
])("the definition at %s", (text, line) => {
  const lib = `${MINE}Infix "*" := pair : old_scope.
Delimit Scope old_scope with old.
Notation two := 2.
Tactic Notation "go" := exact I.
Module Outer.
Module Inner. End Inner.
End Outer.
Module Alias := Outer.Inner.`;
  const { service, at } = serviceOn(`Require Import Lib. ${text}`, { "Lib.v": lib });
  const found = finish(service.definitions(at));
  expect(found.map(({ file, range }) => [basename(file), lib.split("\n")[range.start.line]])).toEqual([
    ["Lib.v", line],
  ]);
});

test.each([
  ["Check 1 ‸## 2.", "op (a b : nat) := a."],
  ["Check ‸[| 1 |].", "Box (n : nat)."],
  ["Check ‸other.", "op (a b : nat) := a."],
  ['Infix ‸"#+" := op (at level 50).', "op (a b : nat) := a."],
  ["Check nat ‸-> nat.", undefined],
])("the implementation at %s", (text, expected) => {
  const lib = `Definition op (a b : nat) := a.\nInductive box := Box (n : nat).
    Notation other := op. Infix "##" := other (at level 50). Notation "[| n |]" := (Box n).`;
  const { service, at } = serviceOn(`Require Import Lib. ${text}`, { "Lib.v": lib });
  const found = finish(service.implementation(at));
  expect(found && shown(found)).toEqual(expected && ["Lib.v", expected]);
});

describe("Markdown", () => {
  const code = (text: string) => ({ code: text });

  test("keeps code inside its fence", () => {
    expect(toMarkdown([{ coq: ["a ``` b\n```"] }])).toBe("````coq\na ``` b ```\n````");
  });

  test.each([
    [["[a](command:x) <b> *c* _d_ e_f"], "\\[a\\](command:x) \\<b\\> \\*c\\* \\_d\\_ e_f"],
    [[code("a `` b\n\n# c")], "``` a `` b # c ```"],
    [[code("a"), code("b")], "`a` `b`"],
    [["\\", code("<i>")], "\\\\`<i>`"],
    [[{ strong: "a** [b]" }], "**a\\*\\* \\[b\\]**"],
    [["- https://a.b"], "\\- https\\://a.b"],
    [["!", { link: "a]", place: 0 }], "\\![a\\]](file:///a%29%20%28b)"],
  ])("keeps %j as text", (line, expected) => {
    expect(toMarkdown([line], () => "file:///a) (b")).toBe(expected);
  });
});
