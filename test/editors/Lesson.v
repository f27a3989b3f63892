From mathcomp Require Import all_ssreflect ssralg ssrint.
Local Open Scope ring_scope.

(* One symbol, three meanings. *)
Definition twice (x : int) := x + x.
Definition padding (n : nat) := nseq (n + 1) true.
Definition answer : Type := nat + bool.

Lemma twice_add x y : twice (x + y) = twice x + twice y.
Proof. exact: GRing.addrACA. Qed.

Local Disable Notation "_ < _ < _" : nat_scope.

Lemma size_padding n : size (padding n) = addn (n * 1) 1.
Proof. by rewrite size_nseq muln1. Qed.
