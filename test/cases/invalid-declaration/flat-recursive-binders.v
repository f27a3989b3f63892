Notation "'some' a .. b , p" := (exists a .. b, p) (at level 200, a binder, b binder).
Notation "'each' a .. b , p" := (forall a .. b, p) (at level 200, a binder, b binder). (* error invalid-declaration *)
