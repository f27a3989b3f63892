(* with the installed library *)
Require Import List. (* error stray-character *)
