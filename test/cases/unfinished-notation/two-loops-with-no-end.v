Inductive exp := Num (n : nat) | Plus (a b : exp) | Le (a b : exp).
Inductive com := Skip | Asgn (x : nat) (e : exp) | Seq (a b : com) | If (e : exp) (a b : com) | While (e : exp) (c : com).
Coercion Num : nat >-> exp.
Declare Custom Entry com.
Declare Scope com_scope.
Notation "<{ e }>" := e (at level 0, e custom com at level 99) : com_scope.
Notation "( x )" := x (in custom com, x at level 99) : com_scope.
Notation "x" := x (in custom com at level 0, x constr at level 0) : com_scope.
Notation "x + y" := (Plus x y) (in custom com at level 50, left associativity).
Notation "x <= y" := (Le x y) (in custom com at level 70, no associativity).
Notation "'skip'" := Skip (in custom com at level 0) : com_scope.
Notation "x := y" := (Asgn x y) (in custom com at level 0, x constr at level 0, y at level 85, no associativity) : com_scope.
Notation "x ; y" := (Seq x y) (in custom com at level 90, right associativity) : com_scope.
Notation "'if' x 'then' y 'else' z 'end'" := (If x y z) (in custom com at level 89, x at level 99, y at level 99, z at level 99) : com_scope.
Notation "'while' x 'do' y 'end'" := (While x y) (in custom com at level 89, x at level 99, y at level 99) : com_scope.
Open Scope com_scope.
Definition X := 0.
Check <{ while X do while X do skip }>. (* error unfinished-notation *)
