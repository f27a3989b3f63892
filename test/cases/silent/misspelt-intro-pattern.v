Require Import List. Import ListNotations.
Goal True /\ True -> True. intros [a , b]. (* error *)
