Goal 1 + 1 = 2. unfold +. reflexivity. Qed. (* error stolen-keyword *)
