import { describe, expect, test } from "vitest";
import { finish, type ServiceOptions } from "../../server/src/index";
import { serviceOn } from "../support/service";

/** The notations of a text's last line, with a `?` after one that is uncertain. The text must get no report. */
function notationsIn(text: string, options: ServiceOptions = {}): string[] {
  const { service, file } = serviceOn(text, {}, options);
  expect(finish(service.reports(file)).filter(({ severity }) => severity === "error")).toEqual([]);
  const { uses, problems } = finish(service.uses(file));
  expect(problems).toEqual([]);
  const last = text.split("\n").length - 1;
  return uses
    .filter(({ kind, symbols }) => kind === "notation" && symbols[0]!.start.line === last)
    .map(({ notation, certain }) => notation + (certain ? "" : "?"));
}

test("a rule stops before it takes an operand above its level", () => {
  const rules = `Notation "'=' k" := (fun j => j = k) (at level 71).
    Notation "@@ a" := (S a) (at level 40, a at level 0).
    Notation "@@ a b" := (a + b) (at level 40, a at level 0, b at level 0).`;
  expect(notationsIn(`${rules}\nCheck @@ 1 = @@ 1 2.`)).toEqual(["@@ _", "_ = _", "@@ _ _"]);
});

test("a list shares its first element with a rule that has one term there", () => {
  const rules = `Notation "[ 'row' a ; .. ; b ]" := (plus a .. (plus b 0) ..).
    Notation "[ 'row' a | b ]" := (a + b).`;
  expect(
    notationsIn(`${rules}\nCheck [row 1] + [row 1; 2] + [row 1 | 2] + [row 1; 2; 3].`).filter((key) => key !== "_ + _"),
  ).toEqual(["[ row _ ; .. ; _ ]", "[ row _ ; .. ; _ ]", "[ row _ | _ ]", "[ row _ ; .. ; _ ]"]);
});

test("a token may start with a digit", () => {
  const rules = `Notation "0R" := O. Notation "x 1/2 y" := (x + y) (at level 50). Notation "2.5x" := O.`;
  expect(notationsIn(`${rules}\nCheck S 0R 1/2 2.5x.`)).toEqual(["0R", "_ 1/2 _", "2.5x"]);
});

test.each([
  ["conses", `(${"1 + 1 :: ".repeat(5_000)}nil)%list`, 10_000],
  ["statements", `${"(plus (1 + 1) ".repeat(3_000)}0${")".repeat(3_000)}`, 3_000],
  ["lets", `${"let x := 1 + 1 in ".repeat(3_000)}x`, 3_000],
  ["branches", `${"if true then 1 + 1 else ".repeat(3_000)}0`, 3_000],
  ["sums", `${"1 + ".repeat(5_000)}1`, 5_000],
])("a generated chain of %s is read whole", (_, term, count) => {
  expect(notationsIn(`Definition generated := ${term}.`)).toHaveLength(count);
});

// From the grammar in Rocq's sources: no 9.3 can be run here.
describe.each([
  "Check {| r with f := 1 + 1 |}.",
  "Check {| (g r).(inner) with f := 1 + 1; h := 0 |}.",
  "Check fun n => if n is S m then m + 1 else 0.",
  "Variant t := A of nat & 1 + 1 = 2 | B x of x = x.",
  "Definition d (n : nat) & n = n := n + 1.",
  "Definition d (n : nat | n + 1 = 2) := 0.",
  "Check @eq@{Type; 0} _ (id (A := nat)%type (1 + 1)).",
  "Goal True. rw -[1 + 1]/2 !e in H *.",
  "Goal True. alloc_limit 1 Mw exact (1 + 1).",
  "Goal True. autorewrite <- with core using exact (1 + 1).",
  "Goal True. rewrite_strat matches (_ + _); tactic idtac.",
  "Ltac2 f x := g match x with _ => constr:(1 + 1) end.",
])("Rocq 9.3", (sentence) => {
  test(`reads ${sentence}`, () =>
    expect(notationsIn(`Record p := { f : nat; h : nat }.\n${sentence}`, { coqVersion: "9.3" })).toContain("_ + _"));
});

test("`is` and `of` are names before Rocq 9.3", () => {
  expect(notationsIn("Check fun is of => S is + S of.", { coqVersion: "8.20" })).toEqual(["_ + _"]);
});
