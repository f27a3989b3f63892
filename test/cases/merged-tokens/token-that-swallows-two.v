Require Import List. Import ListNotations.
Module M. Notation "[[ a , b ]]" := (a, b). End M. Import M.
Check [[1]; [2]]. (* error merged-tokens *)
