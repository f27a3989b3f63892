(* Stands in for Coq.Unicode.Utf8_core: the connectives in mathematical symbols. *)

Notation "P → Q" := (P -> Q) (at level 99, Q at level 200, right associativity) : type_scope.
Notation "P ↔ Q" := (P <-> Q) (at level 95, no associativity) : type_scope.
Notation "P ∨ Q" := (P \/ Q) (at level 85, right associativity) : type_scope.
Notation "P ∧ Q" := (P /\ Q) (at level 80, right associativity) : type_scope.
Notation "¬ P" := (~ P) (at level 75, right associativity) : type_scope.
Notation "a ≠ b" := (a <> b) (at level 70) : type_scope.

Notation "∀ a .. b , P" := (forall a, .. (forall b, P) ..) (at level 10, a binder, P at level 200) : type_scope.
Notation "∃ a .. b , P" := (exists a, .. (exists b, P) ..) (at level 10, a binder, P at level 200) : type_scope.
Notation "'λ' a .. b , c" := (fun a => .. (fun b => c) ..) (at level 10, a binder, c at level 200).
