Notation "[[ a ]]" := (S a) (a at level 50).
Notation "[[ a , b ]]" := (a + b) (a at level 60). (* cause *) (* warning incompatible-prefix *)
Check [[ 1 ]]. (* error notation-conflict *)
