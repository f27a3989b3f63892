Notation "!!" := 0 (only parsing).
Disable Notation "!!" (only printing). (* error toggle-invalid *)
