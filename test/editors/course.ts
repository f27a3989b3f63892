import { readFileSync } from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { scratchProject } from "../support/project";

/** The project that each of the other editors is tried on. */
export function course(files = {}) {
  return scratchProject({
    _CoqProject: "-Q . Demo\n",
    "Scopes.v": 'Declare Scope pair_scope.\nNotation "x + y" := (pair x y) : pair_scope.\n',
    "Main.v": `Require Import Demo.Scopes.
Open Scope pair_scope.
Check (* ∀ 𝔸 *) 1 + 2.
Definition doubled (n : nat) := n + n.
Lemma truth : doubled 0 = (0, 0).
Proof. reflexivity. Qed.
Notation "x +++ y" := (x, y) (at level 50).
(* end *)
`,
    ...files,
  });
}

export const SUM = "1 ‸+ 2";
export const GOAL = "1 goal\n\n  α : nat\n  ============================\n  S (α + 1) = fst (α + 2)";
export const DISABLED = 'Local Disable Notation "_ + _" (in constr) : pair_scope.\nCheck';
export const DISABLE = ["Disable `_ + _` in pair_scope ("];
export const LIST = ["List the uses", ...DISABLE];
export const ADD_TO_PROFILE = ["More…", "Add to profile"];

export function expectProfile(folder) {
  expect(readFileSync(path.join(folder, "beginner.v"), "utf8")).toContain('Disable Notation "_ + _"');
}
