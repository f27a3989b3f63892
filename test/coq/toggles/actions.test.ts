import { expect, test } from "vitest";
import { coqc, coqcOnText, coqlib } from "../../support/coq";
import { scratchProject } from "../../support/project";
import { actionAt, menuAt } from "../../support/toggles";

// Each place has a second meaning that type-checks, so that only the inserted commands can be at fault.
const PRELUDE = `Declare Scope s. Delimit Scope s with s.
Notation "x + y" := (Nat.mul x y) : s.
Notation "x - y" := (Nat.mul x y) : s.
Open Scope s.
`;
const PLACES = [
  "Lemma l : (1 ‸+ 1) = (1 + 1).\nProof using. reflexivity. Qed.",
  "Goal True /\\ True.\nProof.\n  split.\n  - pose (1 ‸+ 1). exact I.\n  - exact I.\nQed.",
  "Goal True /\\ True.\nProof. split. 2: { pose (1 ‸+ 1); exact I. } exact I. Qed.",
  "Module M. Section S. #[local] Definition d := 1 ‸+ 1. (* why *)\nEnd S. End M. Import M.",
  "Notation \"[ ‸'one' ]\" := 1 (only parsing).",
  'Reserved Notation "x ** y" (at level 40).\nFixpoint f (x y : nat) := match x with O => y | S z => z ‸** y end where "x ** y" := (f x y).',
  "Module N. Notation two := 2. End N. Module O. Notation ‸two := 2. End O.",
  "Check (1 + 1)%‸s.",
  'Disable Notation "_ + _" : s.\nCheck 1 ‸+ 1.\nEnable Notation "_ + _" : s.',
];

test("Coq accepts every action without a warning", async () => {
  const results = PLACES.flatMap((place) => {
    const kept = menuAt(PRELUDE + place, {}, { coqlib: coqlib() }).filter(
      ({ changes, otherFile }) =>
        !otherFile && !changes?.some(({ after }) => after === undefined || after === "type_scope"),
    );
    expect(kept.length, place).toBeGreaterThan(0);
    return kept.map(({ result }) => result.slice(PRELUDE.length));
  });
  const text =
    PRELUDE + results.map((result, index) => `Module Case${index}.\n${result}\nEnd Case${index}.`).join("\n");
  expect(await coqcOnText(text), text).toMatchObject({ status: 0, stderr: "" });
});

test("a MathComp profile built through the actions compiles, and so does a lesson that imports it", async () => {
  const draft = "From mathcomp Require Import all_ssreflect.\nCheck 1 < 2.\nCheck 1 < 2 < 3.\n";
  const options = { coqlib: coqlib() };
  const first = actionAt("profile", draft.replace("1 < 2.", "1 ‸< 2."), {}, options).profile!;
  const profile = actionAt("profile", draft.replace("< 3", "‸< 3"), { "beginner.v": first }, options).profile!;
  const lesson = `From mathcomp Require Import all_ssreflect.
Require Import beginner.
Lemma first : 2 <= 3. Proof. by []. Qed.
Fail Check (1 < 2 : bool).
Fail Check (1 < 2 < 3 : bool).
`;
  const folder = scratchProject({ "beginner.v": profile, "lesson.v": lesson });
  for (const file of ["beginner.v", "lesson.v"]) {
    const { status, stderr } = await coqc(folder, file);
    expect(status, `${profile}\n${stderr}`).toBe(0);
    expect(stderr).not.toContain("enable or disable");
  }
});
