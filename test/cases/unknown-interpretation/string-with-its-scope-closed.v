Require Import String.
Check "abc". (* error unknown-interpretation *)
