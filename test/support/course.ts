/** A small course, for the cheat sheet. */
export const COURSE = {
  _CoqProject: "-Q . Course",
  "Syntax.v": `Declare Custom Entry sum.
Declare Scope pair_scope.
Delimit Scope pair_scope with pair.
(** Both at once: see [pair]. <b>Not bold</b> & *not* slanted. *)
Notation "x </script> y" := (pair x y) (at level 60, right associativity) : pair_scope.
Notation "x ||| y" := (orb x y) (at level 50, left associativity).
Notation "x &&& y" := (andb x y) (at level 40).
Notation "<{ e }>" := e (e custom sum at level 99).
Notation "x + y" := (Nat.add x y) (in custom sum at level 50, left associativity).
Notation twice x := (x + x).
`,
  "Lesson.v": `From Course Require Import Syntax.
Check 2 * 3.
Check true ||| false.
Disable Notation "_ &&& _".
`,
  "Later.v": "From Course Require Import Syntax.\nCheck (1 </script> 2)%pair.\n",
};
