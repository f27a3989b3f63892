Definition d := 1 <**>> 2. (* error undefined-token *)
