Require Import List.
Fail Check [1; true]. (* error missing-import *)
