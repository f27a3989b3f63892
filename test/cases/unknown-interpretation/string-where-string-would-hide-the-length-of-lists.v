(* with the installed library *)
Require Import List. Import ListNotations.
Check "hello". (* error unknown-interpretation *)
Check length [1; 2].
