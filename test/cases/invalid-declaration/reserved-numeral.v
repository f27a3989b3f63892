Reserved Notation "0". (* error invalid-declaration *)
