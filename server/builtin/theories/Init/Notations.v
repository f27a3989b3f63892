(* Stands in for Coq.Init.Notations: the levels of the prelude's notations, and its first scopes. *)

Declare Scope core_scope.
Declare Scope function_scope.
Declare Scope type_scope.
Delimit Scope core_scope with core.
Delimit Scope function_scope with function.
Delimit Scope type_scope with type.
Bind Scope function_scope with Funclass.
Bind Scope type_scope with Sortclass.
Open Scope core_scope.
Open Scope function_scope.
Open Scope type_scope.

(* From the loosest level to the tightest. *)
Reserved Notation "a -> b" (at level 99, b at level 200, right associativity).
Reserved Notation "a <-> b" (at level 95, no associativity).
Reserved Notation "a \/ b" (at level 85, right associativity).
Reserved Notation "a /\ b" (at level 80, right associativity).
Reserved Notation "~ a" (at level 75, right associativity).

Reserved Notation "a = b :> A" (at level 70, no associativity, b at next level).
Reserved Notation "a <> b :> A" (at level 70, no associativity, b at next level).
Reserved Notation "a = b" (at level 70, no associativity).
Reserved Notation "a <> b" (at level 70, no associativity).
Reserved Notation "a < b" (at level 70, no associativity).
Reserved Notation "a <= b" (at level 70, no associativity).
Reserved Notation "a > b" (at level 70, no associativity).
Reserved Notation "a >= b" (at level 70, no associativity).
Reserved Notation "a = b = c" (at level 70, b at next level, no associativity).
Reserved Notation "a < b < c" (at level 70, b at next level).
Reserved Notation "a < b <= c" (at level 70, b at next level).
Reserved Notation "a <= b < c" (at level 70, b at next level).
Reserved Notation "a <= b <= c" (at level 70, b at next level).

Reserved Notation "a + b" (at level 50, left associativity).
Reserved Notation "a - b" (at level 50, left associativity).
Reserved Notation "a || b" (at level 50, left associativity).
Reserved Notation "a * b" (at level 40, left associativity).
Reserved Notation "a / b" (at level 40, left associativity).
Reserved Notation "a && b" (at level 40, left associativity).
Reserved Notation "- a" (at level 35, right associativity).
Reserved Notation "/ a" (at level 35, right associativity).
Reserved Notation "a ^ b" (at level 30, right associativity).
Reserved Notation "a .1" (at level 1, left associativity).
Reserved Notation "a .2" (at level 1, left associativity).
Reserved Notation "( a , b , .. , c )" (at level 0).

(* The two sums with braces are built on this rule. *)
Reserved Notation "{ a }" (at level 0, a at level 99).
#[warning="-closed-notation-not-level-0"]
Reserved Notation "{ P } + { Q }" (at level 50, left associativity).
#[warning="-postfix-notation-not-level-1"]
Reserved Notation "A + { Q }" (at level 50, left associativity).

Reserved Notation "{ a | P }" (at level 0, a at level 99).
Reserved Notation "{ a | P & Q }" (at level 0, a at level 99).
Reserved Notation "{ a : A | P }" (at level 0, a at level 99).
Reserved Notation "{ a : A | P & Q }" (at level 0, a at level 99).
Reserved Notation "{ a & P }" (at level 0, a at level 99).
Reserved Notation "{ a & P & Q }" (at level 0, a at level 99).
Reserved Notation "{ a : A & P }" (at level 0, a at level 99).
Reserved Notation "{ a : A & P & Q }" (at level 0, a at level 99).
Reserved Notation "{ ' a | P }" (at level 0, a strict pattern).
Reserved Notation "{ ' a | P & Q }" (at level 0, a strict pattern).
Reserved Notation "{ ' a : A | P }" (at level 0, a strict pattern).
Reserved Notation "{ ' a : A | P & Q }" (at level 0, a strict pattern).
Reserved Notation "{ ' a & P }" (at level 0, a strict pattern).
Reserved Notation "{ ' a & P & Q }" (at level 0, a strict pattern).
Reserved Notation "{ ' a : A & P }" (at level 0, a strict pattern).
Reserved Notation "{ ' a : A & P & Q }" (at level 0, a strict pattern).

Module IfNotations.
  Notation "'if' a 'is' p 'then' b 'else' c" := (match a with p => b | _ => c end)
    (at level 200, p pattern at level 100).
End IfNotations.
