Check (1 |->> 2; 3). (* error undefined-token *)
