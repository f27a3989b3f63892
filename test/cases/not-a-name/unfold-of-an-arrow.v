Goal 1 <> 2 -> True.
unfold "<>".
unfold "->". (* error not-a-name *)
Abort.
