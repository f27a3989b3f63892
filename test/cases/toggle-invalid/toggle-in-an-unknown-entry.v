Declare Custom Entry expr.
Notation "!" := 0 (in custom expr).
Disable Notation "!" (in custom exp). (* error toggle-invalid *)
