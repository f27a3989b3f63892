import { describe, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { finish, type TextEdit } from "../../server/src/index";
import { textIn, withoutMarks } from "../support/marks";
import { serviceOn } from "../support/service";

const Z = "Require Import ZArith.\n‸";
const IN_Z = "Require Import ZArith. Open Scope Z_scope.‸";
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
    expect(scopes(`  g, f : Z -> Z\n${RULE}\n  f (a + b)%Z = g (a + b)`, file)).toBe("->%type +%Z =%type +%Z");
    // Coq would not print this: `f` gives no scope, and takes no `nat`.
    expect(scopes(`  f : Z -> Z\n${RULE}\n  f (a + b) = a`, file)).toBe("->%type? +%nat? =%type?");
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

  test.each([
    ["(n <= m)%nat /\\ 0 <= a <= b", "<=1 <=2"],
    ["Z.of_nat (n - m) = - a", "-1 -2"],
    ["a - b = - a", ""],
    ["exists p, p = (a, b)", ""],
  ])("numbers a symbol whatever its patterns, in %s", (text, expected) => {
    const numbered = explained(text, IN_Z).uses.filter(({ variant }) => variant !== null);
    expect(numbered.map(({ symbols, variant }) => textIn(text, symbols[0]!) + variant).join(" ")).toBe(expected);
  });

  test("has the value of a local type as either checker prints it", () => {
    expect(scopes(`T := nat * Z : Set\nU := (nat * Z)%type : Set\nk := a * b : Z\n${RULE}\nTrue`, IN_Z)).toBe(
      "*%type *%type *%Z",
    );
    const file = 'Definition both (A B : Set) := A. Notation "A * B" := (both A B).‸';
    expect(scopes(`T := nat * nat : Set\n${RULE}\nTrue`, file)).toBe("*?");
  });

  test.each([
    ["‸Require Import ZArith.", "b : Z", "b + 1 = b", /line 1.*`Z` is not declared/],
    [Z, "b : Z", "b + 1 = b", /line 2.*`\+` takes `nat`.*`Z`/],
    [Z, "b : Z", "b = 1", /`1` gives `nat`/],
    [Z, "A : Type\nb : A", "b + b = b", /`A` may be any type/],
    ["Record ring := { car :> Type }.‸", "R : ring\nb : R", "b + b = b", /`R` may be any type/],
    ["‸", "", "Z.abs (1 + 1) = 2", /`Z.abs` is not declared/],
  ])("is doubted where its reading contradicts its types (%#)", (file, context, conclusion, sign) => {
    const text = `${context}\n${RULE}\n${conclusion}`;
    const { doubt, uses } = explained(text, file);
    expect(doubt).toMatch(sign);
    expect(uses.map(({ certain }) => certain)).not.toContain(true);
    const { service, at } = serviceOn(file);
    expect(finish(service.explainTextAt(at, text, uses[0]!.symbols[0]!.start))!.hover.doubt).toBe(doubt);
  });

  test.each([
    [IN_Z, "b : Z\n", "b + 1 = b"],
    [IN_Z.replace("‸", "Coercion Z.of_nat : nat >-> Z.‸"), "n : nat\n", "n + 1 = 2"],
    [Z, "A := nat : Set\nn : A\n", "n + 1 = 2"],
  ])("is not doubted where a scope, a coercion or a definition makes them fit (%#)", (file, context, conclusion) => {
    expect(explained(`${context}${RULE}\n${conclusion}`, file).doubt).toBeNull();
  });

  test("says which of its terms cannot be read", () => {
    const text = `H : a ⊕ b\nK : a + b = a\n${RULE}\nTrue`;
    expect(explained(text).unread.map((range) => textIn(text, range))).toEqual(["a ⊕ b"]);
    expect(explained('No such goal. Try unfocusing with "}".').unread).toEqual([]);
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
    [
      'Toplevel input, characters 6-7:\n> exact (E "a + b").\n>       ^\nError:\nIn environment\nE : 1 = 1\nThe term "E" has type "1 = 1".\n\nsame < ',
      ["1 = 1", "E", "1 = 1"],
    ],
    [
      `same < split.\n1 goal\n\n${RULE}\n  a <\n  b\n\nsame < exact I.\nError: Unable to unify "a" with "b".\nsame <`,
      ["a <\n  b", "a", "b"],
    ],
    [
      'In environment\nH : match n with\n| 0 => a\nend\nThe term "H" has type "b".',
      ["match n with\n| 0 => a\nend", "H", "b"],
    ],
    ["  The LHS of H\n      (x + 1)\n  does not match any subterm of the goal", ["(x + 1)"]],
    ["Tactic failure: iPure: ⌜n + 1 = 2⌝%I is not (a + b) (level 1).", ["⌜n + 1 = 2⌝%I", "(a + b)"]],
    ["     = 2 + 3\n     : nat", ["2 + 3", "nat"]],
    ["S a = b\n     : Prop", ["S a = b", "Prop"]],
    ["Z.double = fun x : Z => x + x\n     : Z -> Z\n\nArguments Z.double x%Z_scope", ["fun x : Z => x + x", "Z -> Z"]],
    ["Z.a: a + b = b\nZ.b:\n  a * b = b", ["a + b = b", "a * b = b"]],
    ['Error: Unknown interpretation for notation "_ + _".', []],
    [
      'Warning: Notations "_ + _" defined at level 50 and "_ + _ + _" defined at level 60 have incompatible prefixes.',
      [],
    ],
    ['"x + y" := (Nat.add x y)\n"x * y" := (Nat.mul x y)', []],
    ['Warning: Declaring a scope implicitly is deprecated; use in advance an explicit\n"Declare Scope s.".', []],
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

test("the levels tell which notation the cursor is on", () => {
  const { service, at } = serviceOn("Check 1 + 2 ‸* 3.");
  const all = finish(service.levels(at)).flatMap(({ levels }) => levels.flatMap(({ notations }) => notations));
  expect(all.filter(({ isAtCursor }) => isAtCursor).map(({ pattern }) => pattern)).toEqual(["x * y"]);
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
