// The `.out` beside each fixture is what Rocq 9.2.0 printed for it, and Rocq compiled each `.ported` text.
import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { diagnosed } from "../../support/diagnostics";
import { scopesIn } from "../../support/engine";
import { fixtureFolder } from "../../support/fixtures";
import { allFixed } from "../../support/service";

const ROCQ = { coqVersion: "9.2" };
const at = (name: string) => path.join(fixtureFolder("porting"), name);
const read = (name: string) => readFileSync(at(name), "utf8");
const linesOf = (numbers: number[]) => [...new Set(numbers)].sort((a, b) => a - b);

/** Ltac2 is not among the built-in files. */
const LTAC2 = { _CoqProject: '-Q . ""', "Ltac2/Ltac2.v": 'Declare ML Module "rocq-runtime.plugins.ltac2".' };

describe.each(["tolerance", "levels", "spellings"])("%s", (name) => {
  const text = read(`${name}.v`);

  test("has a warning on just Rocq's lines", () => {
    const recorded = [...read(`${name}.out`).matchAll(/line (\d+),.*\nWarning/g)].map(([, line]) => Number(line));
    const { diagnostics } = diagnosed(text, LTAC2, ROCQ);
    expect(linesOf(diagnostics.map(({ range }) => range.start.line + 1))).toEqual(linesOf(recorded));
    expect(new Set(diagnostics.map(({ severity }) => severity))).toEqual(new Set(["warning"]));
  });

  test("is ported by the safe fixes", async () => {
    const { service, file } = diagnosed(text, LTAC2, ROCQ);
    await expect(allFixed(service, file)).toMatchFileSnapshot(at(`${name}.ported`));
  });

  test("gets none of these warnings from Rocq 9.1", () => {
    const codes = diagnosed(text, LTAC2, { coqVersion: "9.1" }).diagnostics.map(({ code }) => code);
    expect(codes.filter((code) => !["undeclared-scope", "discouraged-level"].includes(code))).toEqual([]);
  });
});

test("the project's -w switches a warning off, or makes it an error", () => {
  const under = (flags: string) =>
    diagnosed("Notation two := 2.", { _CoqProject: `-arg -w -arg ${flags}` }, ROCQ).summary;
  expect(["-deprecated", "+notation-for-abbreviation"].map(under)).toEqual([[], ["1 error notation-for-abbreviation"]]);
});

test("a title says that its fix needs Rocq 9.2", () => {
  const [report] = diagnosed("Notation two := 2.", {}, ROCQ).diagnostics;
  expect(report?.fixes().map(({ title }) => title)).toEqual(["Write `Abbreviation` (needs Rocq 9.2)"]);
});

describe("a declaration that causes many", () => {
  const CHAINS = "Require Import Ops. Check 1 == 2 == 3. Check 4 == 5 == 6. Check 7 == 8 == 9.";
  const ops = (level: number, more = "") => ({ "Ops.v": `Notation "a == b" := (a - b) (at level ${level}). ${more}` });

  test("is named once, with the cure for them all", () => {
    const { diagnostics } = diagnosed(CHAINS, ops(67), ROCQ);
    expect(diagnostics.map(({ message }) => message.includes("causes this 3 times"))).toEqual([true, false, false]);
    expect(diagnostics[0]?.message).toContain("`at level 67, left associativity`");
    const [parentheses, declaration] = diagnostics[0]!.fixes();
    expect([parentheses?.preferred, declaration?.preferred, declaration?.safe]).toEqual([true, false, true]);
    expect(diagnosed(CHAINS, declaration?.others, ROCQ).summary).toEqual([]);
  });

  test("moves to another level where its own is right associative, and the title tells what that regroups", () => {
    const others = ops(70, 'Notation "a <+> b" := (a + b) (at level 70).');
    const [report] = diagnosed(`${CHAINS}\nCheck 1 <+> 2 == 3.`, others, ROCQ).diagnostics;
    expect(report?.fixes().at(-1)?.title).toMatch(/at level 69.*(?:regroups|parentheses)/);
  });
});

test("a custom entry's parentheses are offered only where they are low enough, and never added unasked", () => {
  const fixesWith = (level: number) => {
    const entry = `Declare Custom Entry e. Notation "<{ x }>" := x (x custom e). Notation "'o'" := 0 (in custom e at level 0).
Notation "( x )" := x (in custom e at level ${level}, x at level 99). Notation "! x" := (S x) (in custom e at level 60).
Notation "x & y" := (x + y) (in custom e at level 2, left associativity). Check <{ o & ! o }>.`;
    const fixes = diagnosed(entry, {}, ROCQ).diagnostics.at(-1)!.fixes();
    return fixes.filter(({ title }) => title.startsWith("Add parentheses")).map(({ preferred }) => preferred);
  };
  expect([0, 5].map(fixesWith)).toEqual([[false], []]);
});

test("Rocq 9.3 warns of level 200, and the fix says what it does today", () => {
  const text = `Notation "'some' x , p" := (ex (fun x => p)) (at level 200, x name, right associativity).
Notation "x ;; y" := (x, y) (at level 200).
Check True /\\ some n, n = 0 /\\ True.`;
  const { summary, service, file } = diagnosed(text, {}, { coqVersion: "9.3" });
  expect([summary, diagnosed(text, {}, ROCQ).summary]).toEqual([["1 warning at-level-200-changed"], []]);
  expect(allFixed(service, file)).toContain("(at level 10, p at level 200, x name).");
});

test("a scope is declared by itself only where no other has nearly its name", () => {
  const fixed = (scope: string) => {
    const { service, file } = diagnosed(`Notation "!!" := 0 : ${scope}.`);
    return allFixed(service, file).startsWith("Declare Scope");
  };
  expect(["fresh_scope", "nat_scop"].map(fixed)).toEqual([true, false]);
});

// Coq 8.20 prints `!%p`, and Rocq 9.2 `!%q`.
test("of a tactic notation's keys, the innermost is the first, and from Rocq 9.2 the last", () => {
  const text = `Declare Scope p. Delimit Scope p with p. Declare Scope q. Delimit Scope q with q.
Notation "!" := true : p. Notation "!" := false : q.
Ltac2 Notation "one" c(constr(p, q)) := c. Ltac2 Eval one !.`;
  expect([scopesIn(text), scopesIn(text, {}, ROCQ)]).toEqual([["!: p"], ["!: q"]]);
});
