Notation "'with_pair' { a } ; ( x , .. , y )" := (pair x .. (pair y a) ..) (at level 200).
Check with_pair {0}; (1, 2).
