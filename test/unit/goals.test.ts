import { describe, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { finish, type TextEdit } from "../../server/src/index";
import { textIn, withoutMarks } from "../support/marks";
import { serviceOn } from "../support/service";

const Z = "Require Import ZArith.\n‸";
const RULE = "  ============================";
// The notations of the proof mode have the shape of Iris's.
const LOGIC = `Declare Scope bi_scope. Delimit Scope bi_scope with I. Parameter sep : Prop -> Prop -> Prop.
  Notation "P /\\ Q" := (sep P Q) : bi_scope. Notation "⌜ P ⌝" := (P%type) : bi_scope.
  Notation "G H : P" := (sep G (sep H P)) (at level 1, P at level 200, only printing).‸`;

function explained(text: string, file = Z) {
  const { service, at } = serviceOn(file);
  return finish(service.explainText(at, text));
}

/** Each use as its first symbol and its scope's key, with a "?" if it is uncertain. */
function scopes(text: string, file = Z) {
  const shown = explained(text, file).uses.map(
    ({ symbols, key, certain }) => `${textIn(text, symbols[0]!)}${key === null ? "" : `%${key}`}${certain ? "" : "?"}`,
  );
  return shown.join(" ");
}

const terms = (text: string, file = Z) => explained(text, file).terms.map((range) => textIn(text, range));

describe("a goal", () => {
  test.each([
    ["Z.abs (a + b)", "+%Z"],
    ["Z.abs\n(a\n+\nb)", "+%Z"],
    ["Z.abs (?x + ...) = ?y@{a:=a * a}", "+%Z =%type *%nat"],
    ["nat * nat", "*%nat"],
    [`${RULE}\n  nat * nat`, "*%type"],
    [`1 goal\n  \n  p : nat * nat\n${RULE}\n  a + b = a\n\ngoal 2 is:\n nat + nat`, "*%type +%nat =%type +%type"],
    [`p : nat * nat\r\n______________(1/2)\r\nnat + nat\r\n______________(2/2)\r\nnat * nat`, "*%type +%type *%type"],
    [`  a := (b + c)%nat : Z * Z\n  d := b + c : Z\n${RULE}\n  True`, "+%nat *%type +%nat"],
    [
      'This subproof is complete, but there are some unfocused goals.\nTry unfocusing with "}".\n\n1 goal\n\ngoal 1 is:\n nat * nat',
      "*%type",
    ],
    [`  H : a ⊕ b\n  K : a + b = a\n${RULE}\n  a * b ⊕`, "+%nat =%type *%type?"],
  ])("%j has %s", (text, expected) => {
    expect(scopes(text)).toBe(expected);
  });

  test("has a term for each hypothesis, however its lines are broken", () => {
    const goal = `  a, b,\n  c : nat\n  H :\n    forall\n      n : nat, n = n\n  f := fun x : nat => x : forall y : nat, nat\n${RULE}\n  a =\n  b`;
    expect(terms(goal)).toEqual([
      "nat",
      "forall\n      n : nat, n = n",
      "fun x : nat => x",
      "forall y : nat, nat",
      "a =\n  b",
    ]);
  });

  test("has hypotheses that hide constants from the terms below them", () => {
    const file = "Require Import ZArith. Definition size (z : Z) := z. Notation two := 2.‸";
    const goal = `  H : size (a + a) = two\n  size : nat -> nat\n  two : nat\n${RULE}\n  size (a + a) = two`;
    expect(scopes(goal, file)).toBe("+%Z =%type two ->%type +%nat =%type");
  });

  test("has a section's variables, which keep their scopes", () => {
    const file = "Require Import ZArith. Section S. Variable g : Z -> Z.‸";
    expect(scopes(`  g, f : Z -> Z\n${RULE}\n  f (a + b) = g (a + b)`, file)).toBe("->%type +%nat =%type +%Z");
  });

  test("takes the proof's hypotheses if it lists none", () => {
    const file =
      "Require Import ZArith. Definition size (z : Z) := z. Goal forall size : nat -> nat, True. intros size.‸";
    expect(scopes("size (a + a)", file)).toBe("+%nat");
  });

  test("of the Iris proof mode has its propositions under %I", () => {
    const dashes = "  --------------------------------------";
    const goal = `  H : A /\\ B\n${RULE}\n  "H" : A /\\\n        B\n${dashes}□\n  _ : ⌜A /\\ (f B : Prop)⌝\n${dashes}∗\n  A /\\ B`;
    expect(scopes(goal, LOGIC)).toBe("/\\%type /\\%I ⌜%I /\\%type /\\%I");
  });

  test("is uncertain where two notations print alike", () => {
    const file = `Declare Scope s. Open Scope s. Notation "a + b" := (pair a b) (only printing) : s.‸`;
    expect(scopes("a + b", file)).toBe("+?");
  });

  test("is uncertain below a library that was not found", () => {
    expect(scopes("a + b", "Require Import Gone.‸")).toBe("+%nat?");
  });

  test("numbers the meanings of a symbol that has several", () => {
    const { uses } = explained("Z.of_nat (a + a * a) = (b + b - Z.of_nat (a - a))%Z");
    expect(uses.map(({ notation, variant }) => [notation[2], variant].join(""))).toEqual([
      "+1",
      "*",
      "=",
      "+2",
      "-2",
      "-1",
    ]);
  });

  test.each(["", '"', "(((", "====", "In environment", "H :", "a := ", "-----∗", "(".repeat(100_000), "\0\ud800"])(
    "of nonsense has no uses (%#)",
    (text) => {
      expect(explained(text).uses).toEqual([]);
    },
  );
});

describe("a message", () => {
  test.each([
    ['The term "x + 1" has type "nat" while it is expected to have type "Z".', ["x + 1", "nat", "Z"]],
    ['File "./a.v", line 3, characters 0-8:\nError: Unable to unify "a +\n b" with\n "c".', ["a +\n b", "c"]],
    ['In environment\nx, y : nat\nH : x =\n    y\nUnable to unify "x" with "y".', ["nat", "x =\n    y", "x", "y"]],
    ['Unable to unify ""a" = f "b" ("c")" with "g """.', ['"a" = f "b" ("c")', 'g ""']],
    ["The LHS of H\n    (x + 1)\ndoes not match any subterm of the goal", ["(x + 1)"]],
    ['Some x = Some "a"', ['Some x = Some "a"']],
  ])("%j has the terms %j", (text, expected) => {
    expect(terms(text)).toEqual(expected);
  });

  test("says which symbol differs between two terms that print alike", () => {
    const text = 'Unable to unify "S (a * b) = (a + b)%Z" with "S (a * b) = a + b".';
    expect(explained(text).differences).toEqual([
      {
        message: "+ differs: it is Z.add x y in Z_scope in the first term, and Nat.add x y in nat_scope in the second.",
        ranges: [text.indexOf("+"), text.lastIndexOf("+")].map((character) => ({
          start: { line: 0, character },
          end: { line: 0, character: character + 1 },
        })),
      },
    ]);
    expect(explained('Unable to unify "(a + b)%Z" with "b + a".').differences).toEqual([]);
  });
});

describe("a symbol of a text", () => {
  function symbolAt(marked: string, file = Z) {
    const { text, positions } = withoutMarks(marked);
    const { service, at } = serviceOn(file);
    const found = finish(service.explainTextAt(at, text, positions[0]!));
    const applied = (edits?: readonly TextEdit[] | null) =>
      edits && TextDocument.applyEdits(TextDocument.create("", "", 0, text), [...edits]);
    return (
      found && {
        ...found,
        text,
        unfolded: applied(found.unfolded),
        grouped: applied(finish(service.groupText(at, text))),
      }
    );
  }

  test("has the hover and the definition that it has in the source", () => {
    const { hover, definitions, text } = symbolAt(`  a : Z\n${RULE}\n  Z.abs (a ‸+ a) = a`)!;
    const { service, at } = serviceOn("Require Import ZArith.\nCheck fun a => Z.abs (a ‸+ a) = a.");
    expect(hover.text).toBe(finish(service.hover(at))!.text);
    expect(definitions).toEqual(finish(service.definitions(at)));
    expect(textIn(text, hover.range)).toBe("a + a");
    expect(symbolAt("Z.a‸bs a")).toBeUndefined();
  });

  test("is unfolded alone, and its term is grouped", () => {
    const { unfolded, grouped } = symbolAt("H : a * b ‸+ c = c\nK : a + a = c")!;
    expect(unfolded).toBe("H : Nat.add (a * b) c = c\nK : a + a = c");
    expect(grouped).toBe("H : ((a * b) + c) = c\nK : (a + a) = c");
  });

  test("is so in the proof mode too", () => {
    const { hover, unfolded, grouped } = symbolAt("-----∗\nA ‸/\\ B /\\ C", LOGIC)!;
    expect(hover.text).toContain("as if under `%I`");
    expect([unfolded, grouped]).toEqual(["-----∗\nsep A (B /\\ C)", "-----∗\nA /\\ (B /\\ C)"]);
  });
});

test("the levels go from the tightest to the loosest, for each entry", () => {
  const { service, at } = serviceOn(`Declare Custom Entry com.
    Notation "x ; y" := (pair x y) (in custom com at level 90, right associativity).
    Notation "x * y" := (pair x y) (in custom com at level 40, left associativity).
    Notation "x +++ y" := (pair x y) (at level 45). Disable Notation "_ +++ _". ‸ Infix "***" := pair (at level 46).`);
  const [terms, com] = finish(service.levels(at));
  const levels = terms!.levels.map(({ level }) => level);
  expect(levels).toEqual(levels.toSorted((a, b) => a - b));
  expect(levels.filter((level) => level >= 40 && level <= 50)).toEqual([40, 50]);
  expect(terms!.levels.find(({ level }) => level === 50)).toMatchObject({
    associativity: "left",
    notations: expect.arrayContaining([
      expect.objectContaining({ pattern: "x + y", scopes: ["nat_scope", "type_scope"] }),
    ]),
  });
  expect([com!.entry, ...com!.levels.map(({ level, associativity }) => `${level} ${associativity}`)]).toEqual([
    "com",
    "40 left",
    "90 right",
  ]);
});
