Declare Custom Entry expr. Notation "[ e ]" := e (e custom expr at level 2).
Notation "1" := true (in custom expr at level 0).
Notation "x y" := (andb x y) (in custom expr at level 1, left associativity).
Notation "{ x }" := x (in custom expr at level 0, x constr).
Check [1 {negb true}]. Check [1]. Check S 1.
