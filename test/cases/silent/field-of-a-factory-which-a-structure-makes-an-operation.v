(* with the installed library *)
(* with -w -HB.no-new-instance *)
From HB Require Import structures.
HB.mixin Record HasUnit T := { neutral : T }.
HB.factory Record WithUnit T := { neutral : T }.
HB.builders Context T of WithUnit T.
HB.instance Definition _ := HasUnit.Build T neutral.
HB.end.
HB.structure Definition Unital := { T of WithUnit T }.
Definition first (T : Unital.type) : T := neutral.
