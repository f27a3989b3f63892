import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { textIn } from "../support/marks";
import { serviceOn } from "../support/service";

/** The marks of each line, with their role. */
function highlights(...lines: string[]) {
  const { service, at, text } = serviceOn(lines.join("\n"));
  const found = finish(service.highlights(at));
  return [...new Set(found.map(({ range }) => range.start.line))].map((line) => {
    const marks = found.filter(({ range }) => range.start.line === line);
    return [line + 1, marks[0]!.role, ...marks.map(({ range }) => textIn(text, range))].join(" ");
  });
}

function references(
  marked: string,
  others: Record<string, string>,
  { declaration = true, open = [] as string[] } = {},
) {
  const { service, folder, at } = serviceOn(marked, others);
  for (const file of open.map((name) => path.join(folder, name))) service.open(file, readFileSync(file, "utf8"));
  return finish(service.references(at, declaration)).map(
    ({ file, range }) => `${path.basename(file)}:${range.start.line + 1} ${textIn(readFileSync(file, "utf8"), range)}`,
  );
}

describe("highlights", () => {
  test("go by meaning", () => {
    expect(highlights("Require Import ZArith.", "Check (1 ‸+ 2)%Z.", "Check 1 + 2.", "Check Z.abs (3 + 4).")).toEqual([
      "2 use +",
      "4 use +",
    ]);
  });

  test("cover every symbol, and a list without its separator", () => {
    expect(highlights("Require Import List. Import ListNotations.", "Check ‸[1; 2].", "Check [].")).toEqual([
      "2 use [ ; ]",
    ]);
    expect(highlights('Notation ‸"<< x ; .. ; y >>" := (cons x .. (cons y nil) ..).', "Check << 1 >>.")).toEqual([
      '1 declaration "<< x ; .. ; y >>"',
      "2 use << >>",
    ]);
  });

  test("tell a declaration from the one that replaces it", () => {
    const lines = ['Notation "##" := 1.', "Check ‸##.", 'Notation "##" := 2.', "Check ##."];
    expect(highlights(...lines)).toEqual(['1 declaration "##"', "2 use ##"]);
  });

  test("include toggles, even those that name only the scope", () => {
    const lines = (first: string, second: string) => [
      `Check 1 ${first}+ 2.`,
      `Disable Notation ${second}"_ + _" : nat_scope.`,
      'Disable Notation "_ * _" : nat_scope.',
      "Enable Notation (all) : nat_scope.",
    ];
    const expected = ["1 use +", '2 toggle "_ + _"', "4 toggle Enable"];
    expect(highlights(...lines("‸", ""))).toEqual(expected);
    expect(highlights(...lines("", "‸"))).toEqual(expected);
  });

  test("of a reservation are the uses of all its meanings", () => {
    expect(
      highlights(
        'Reserved Notation ‸"## x" (at level 5).',
        'Notation "## x" := (S x) : nat_scope. Notation "## x" := (negb x) : bool_scope.',
        "Check (## 1, (## true)%bool).",
      ),
    ).toEqual(['1 declaration "## x"', "3 use ## ##"]);
  });

  test("of an abbreviation leave out a bound name", () => {
    expect(highlights("Notation ‸two := 2.", "Check two.", "Check fun two => two.", "Disable Notation two.")).toEqual([
      "1 declaration two",
      "2 use two",
      "4 toggle two",
    ]);
  });

  test("of a tactic notation", () => {
    const found = highlights('Tactic Notation "finish" := auto.', "Goal True.", "‸finish.", "Qed.");
    expect(found.map((each) => each.split(" ", 2).join(" "))).toEqual(["1 declaration", "3 use"]);
  });

  test("of a scope are its declaration, opens, closes, keys and toggles", () => {
    expect(
      highlights(
        "Declare Scope s.",
        "Delimit Scope s with k.",
        'Notation "##" := 1 : s.',
        "Open Scope s.",
        "Check (##)‸%k + 1%nat.",
        "Disable Notation (all) : s.",
        "Close Scope s.",
      ),
    ).toEqual(["1 declaration s", "2 use s k", "3 use s", "4 use s", "5 use %k", "6 use s", "7 use s"]);
  });

  test("are empty on an ordinary name", () => {
    expect(highlights("Check ‸S 1.")).toEqual([]);
  });
});

describe("references", () => {
  const files = {
    "Lib.v": 'Notation "## x" := (S x) (at level 5).\nCheck ## 0.',
    "Other.v": 'Notation "## x" := (S x) (at level 5).\nCheck ## 0.',
    "User.v": "Require Import Lib.\n(* ## *) Check ## 1.",
  };
  const everywhere = ['Lib.v:1 "## x"', "Lib.v:2 ##", "Main.v:1 ##", "User.v:2 ##"];

  test("cross files, with or without the declaration", () => {
    const main = "Require Import Lib. Check ‸## 2.";
    expect(references(main, files).sort()).toEqual(everywhere);
    expect(references(main, files, { declaration: false }).sort()).toEqual(everywhere.slice(1));
  });

  test("are the same when the declaring file is open too", () => {
    expect(references("Require Import Lib. Check ‸## 2.", files, { open: ["Lib.v"] }).sort()).toEqual(everywhere);
  });

  test("lead from a functor's body to the uses of its copies", () => {
    const main = 'Module Type T. End T. Module F (X : T).\nNotation ‸"##" := 1. End F.';
    const user = "Require Main. Module A. End A. Module B := Main.F A. Import B.\nCheck ##.";
    expect(references(main, { "User.v": user })).toEqual(['Main.v:2 "##"', "User.v:2 ##"]);
  });

  test("include a toggle that names only the scope, however it is spaced", () => {
    const found = references("Check 1 ‸+ 1.", { "Off.v": "Disable(**)Notation (all) : nat_scope." });
    expect(found).toContain("Off.v:1 Disable");
  });

  test("start with a declaration outside the workspace", () => {
    const [declaration, ...uses] = references("Check 1 ‸+ 1.", {});
    expect(declaration).toMatch(/^Peano\.v:/);
    expect(uses).toEqual(["Main.v:1 +"]);
  });
});
