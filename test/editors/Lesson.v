From mathcomp Require Import all_ssreflect ssralg ssrint.
Local Open Scope ring_scope.

Definition twice (x : int) := x + x.
Definition padding (n : nat) := nseq (n + 1) true.
Definition answer : Type := nat + bool.

Declare Scope clock_scope.
Delimit Scope clock_scope with clock.
Notation "h + k" := (modn (h + k) 12) : clock_scope.
Notation "h * k" := (modn (h * k) 12) : clock_scope.
Local Open Scope clock_scope.
Local Disable Notation "_ * _" : clock_scope.

Check nseq (2 + 1) (twice 3 * twice 4).
