import { expect, test } from "vitest";
import { finish } from "../../../server/src/index";
import { coqcOnText, coqlib } from "../../support/coq";
import { edited, serviceOn } from "../../support/service";
import { actionAt, menuAt } from "../../support/toggles";
import { oneLine } from "./libraries";

const FORM = "Inductive form := Const (b : bool) | Imp (p q : form). Coercion Const : bool >-> form.\n";
const ENTRY = `Inductive tm := T | Fst (a : tm). Declare Custom Entry lam.
Notation "<{ e }>" := e (e custom lam at level 99). Notation "x" := x (in custom lam at level 0, x constr at level 0).\n`;

/** A declaration that is never printed, a term of its body, the first fix, and what Coq prints before and after. */
const NEVER = [
  [
    `${FORM}Notation "! p" := (Imp p false) (at level 35).`,
    "Imp true false",
    "Write the coercion",
    "Imp true false",
    "! true",
  ],
  [`${FORM}Notation top := (Imp (negb true) false).`, "top", "Write the coercions", "Imp (negb true) false", "top"],
  [
    `${ENTRY}Notation "a '.fst'" := (Fst a) (in custom lam at level 0).`,
    "Fst T",
    "Declare it `at level 1`",
    "Fst T",
    "<{ T .fst }>",
  ],
  [
    'Declare Scope max_scope. Notation "a ⊔ b" := (Nat.max a b) (at level 50) : max_scope.',
    "Nat.max 1 2",
    "Add `Delimit Scope",
    "Nat.max 1 2",
    "(1 ⊔ 2)%max",
  ],
  ["Notation dozen := 12.", "dozen", "Declare it `only parsing`", "12", "12"],
] as const;

test.each(NEVER)(
  "%s is reported as never printed, and its fix works",
  async (declaration, term, title, before, after) => {
    const { service, file, text } = serviceOn(`${declaration}\nCheck ${term}.`);
    const [report, ...others] = finish(service.reports(file));
    expect([report, others]).toMatchObject([{ code: "never-printed", severity: "information" }, []]);
    const [fix] = finish(service.actions(file, report!.range, { page: "all" }));
    expect(fix!.title).toContain(title);
    const fixed = edited(text, file, fix!.changes);
    const printed = async (source: string) => (await coqcOnText(source)).stdout.split("\n")[0];
    expect([await printed(text), await printed(fixed)]).toEqual([before, after]);
    service.open(file, fixed);
    expect(finish(service.reports(file))).toEqual([]);
  },
);

const HEADER =
  "Require Import ZArith List. Import ListNotations. Section S. Variables (a b : nat) (z : Z) (l : list nat).";

const FOLDED = [
  ["‸Nat.add a b", "a + b"],
  ["‸Nat.mul (a + b) (S a)", "(a + b) * S a"],
  ["2 * (‸Nat.add a b)", "2 * (a + b)"],
  ["2 + (‸Nat.mul a b)", "2 + a * b"],
  ["S (‸Nat.add a b)", "S (a + b)"],
  ["‸Z.add z 1", "(z + 1)%Z"],
  ["Z.abs (‸Z.add z (z * 2))", "Z.abs (z + z * 2)"],
  ["‸cons a (cons b nil)", "[a; b]"],
  ["‸cons a l", "a :: l"],
  ["@‸eq nat a b", "a = b"],
  ["‸not (a = b)", "a <> b"],
  ["‸ex (fun n : nat => n = a)", "exists (n : nat), n = a"],
  ["‸and (forall n, n = a) True", "(forall n, n = a) /\\ True"],
];

test("folding into a notation keeps the term that Coq builds", async () => {
  const results = FOLDED.map(([term]) => actionAt("Fold", `${HEADER}\nCheck ${term}.`).result.slice(HEADER.length + 1));
  expect(results).toEqual(FOLDED.map(([, folded]) => `Check ${folded}.`));
  const printed = async (checks: string[]) => {
    const { stdout, stderr } = await coqcOnText(`${HEADER} Set Printing All.\n${checks.join("\n")} End S.`);
    expect(stderr).toBe("");
    // `PeanoNat` includes the same constants under other names.
    return stdout.replaceAll("Init.", "");
  };
  expect(await printed(results)).toBe(await printed(FOLDED.map(([term]) => `Check ${term!.replace("‸", "")}.`)));
});

test.each(["‸Nat.add a", "@‸nil bool", "‸Nat.max a b"])("%s is not folded", (term) => {
  expect(menuAt(`${HEADER}\nCheck ${term}.`).filter(({ title }) => title.startsWith("Fold"))).toEqual([]);
});

test("where Coq refuses `only printing`, the notation is off for as long as the proof does not write it", async () => {
  const header = "From Coq Require Import ssreflect ssrbool.\n";
  const lemma =
    "Lemma l (A : pred nat) x : x ‸\\in A -> x \\in A.\nProof.\nShow.\nhave := x \\in A.\nShow.\nby [].\nQed.";
  const { title, result } = actionAt("printing", header + lemma, {}, { coqlib: coqlib() });
  expect(title).toBe("Disable `_ \\in _` in bool_scope up to line 5 (goals show `in_mem … …`)");
  const { stdout, status } = await coqcOnText(result);
  expect(status).toBe(0);
  expect(oneLine(stdout)).toMatch(/in_mem x \(mem A\) -> in_mem x \(mem A\) .* x \\in A -> x \\in A/);
  const outside = actionAt("printing", `${header}Check fun (A : pred nat) x => x ‸\\in A.`, {}, { coqlib: coqlib() });
  expect(outside.unavailable).toContain("Within a proof");
});
