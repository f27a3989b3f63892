Notation "'all' x .. y , p" := (forall x, .. (forall y, p) ..) (at level 200, x binder, y binder).
Notation "'all' x .. y , p 'or' q" := (forall x, .. (forall y, p \/ q) ..) (at level 100, x binder, y binder). (* warning incompatible-prefix *)
