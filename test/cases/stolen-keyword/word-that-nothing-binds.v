Notation "'ret' a" := (Some a) (at level 60).
Check option_map ret (Some 1). (* error stolen-keyword *)
