(* Stands in for Coq.Logic.JMeq: equality between values of two types. *)

Inductive JMeq [A : Type] (x : A) : forall [B : Type], B -> Prop := JMeq_refl : JMeq x x.
Arguments JMeq_refl {A x}, [A] x.
