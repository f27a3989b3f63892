Notation "a +++ b" := (a + b) (at level 50).
#[deprecated(note="Use +++ instead.")] Notation "a <+> b" := (a + b) (at level 50).
Check 1 <+> 2. (* warning deprecated-notation *)
