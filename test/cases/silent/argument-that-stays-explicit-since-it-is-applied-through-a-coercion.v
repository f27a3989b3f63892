Set Implicit Arguments. Record family := { member :> nat -> Type }.
Declare Scope family_scope. Bind Scope family_scope with family.
Notation "! t" := (Build_family (fun _ => t)) (at level 3) : family_scope.
Definition total (F : family) (pick : forall n, F n) := 0. Check total !nat.
