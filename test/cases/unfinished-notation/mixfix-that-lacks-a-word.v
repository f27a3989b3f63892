Notation "'from' a 'upto' b" := (b - a) (at level 60). (* cause *)
Check (from 1 , 2). (* error unfinished-notation *)
