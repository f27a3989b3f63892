(* Stands in for Coq.Bool.Bool: more on booleans. *)

Open Scope bool_scope.

Inductive reflect (P : Prop) : bool -> Set := ReflectT (_ : P) : reflect P true | ReflectF (_ : ~ P) : reflect P false.

Parameter Is_true : bool -> Prop.
Parameter eqb : bool -> bool -> bool.
Parameter ifb : bool -> bool -> bool -> bool.
Parameter bool_dec : forall a b : bool, {a = b} + {a <> b}.
Parameter negb_involutive : forall b : bool, negb (negb b) = b.
Parameter andb_comm : forall a b : bool, a && b = b && a.
Parameter orb_comm : forall a b : bool, a || b = b || a.
Parameter andb_true_iff : forall a b : bool, a && b = true <-> a = true /\ b = true.
Parameter orb_true_iff : forall a b : bool, a || b = true <-> a = true \/ b = true.
Parameter andb_false_iff : forall a b : bool, a && b = false <-> a = false \/ b = false.
Parameter orb_false_iff : forall a b : bool, a || b = false <-> a = false /\ b = false.
Parameter negb_true_iff : forall b : bool, negb b = true <-> b = false.
Parameter not_true_iff_false : forall b : bool, b <> true <-> b = false.
Parameter andb_assoc : forall a b c : bool, a && (b && c) = a && b && c.
Parameter orb_assoc : forall a b c : bool, a || (b || c) = a || b || c.
Parameter iff_reflect : forall (P : Prop) (b : bool), P <-> b = true -> reflect P b.
Parameter reflect_iff : forall (P : Prop) (b : bool), reflect P b -> P <-> b = true.

(* Local, so that importing this file does not hide the order on nat. *)
#[local] Parameters le lt : bool -> bool -> Prop.
#[local] Parameter compare : bool -> bool -> comparison.

Declare Scope lazy_bool_scope.
Notation "p &&& q" := (if p then q else false) (at level 40, left associativity) : lazy_bool_scope.
Notation "p ||| q" := (if p then true else q) (at level 50, left associativity) : lazy_bool_scope.

Module BoolNotations.
  Infix "<" := lt : bool_scope.
  Infix "<=" := le : bool_scope.
  Infix "?=" := compare (at level 70, no associativity) : bool_scope.
  Infix "=?" := eqb (at level 70, no associativity) : bool_scope.
End BoolNotations.
