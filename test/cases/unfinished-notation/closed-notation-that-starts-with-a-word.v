Notation "'twice' a 'end'" := (a + a). (* cause *)
Check (twice 1). (* error unfinished-notation *)
