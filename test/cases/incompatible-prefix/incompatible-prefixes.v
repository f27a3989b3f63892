(* Two notations begin alike but live at different levels. *)
Module Plain.
  Notation "a ~> b" := (a <= b) (at level 70).
End Plain.
Module Counted.
  Notation "a ~> b 'within' n" := (a <= b <= a + n) (at level 80).
End Counted.
Import Plain.
Import Counted. (* warning incompatible-prefix *)
