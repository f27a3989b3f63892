Notation twice n := (m + m). (* error invalid-declaration *)
