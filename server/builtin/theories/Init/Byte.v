(* Stands in for Coq.Init.Byte: the bytes from which string literals are read. *)

Require Import Coq.Init.Ltac Coq.Init.Logic.

Declare Scope byte_scope.
Delimit Scope byte_scope with byte.

(* Coq wants an inductive type here. Its 256 constructors are left out. *)
Variant byte : Set := .
Bind Scope byte_scope with byte.
Register byte as core.byte.type.
