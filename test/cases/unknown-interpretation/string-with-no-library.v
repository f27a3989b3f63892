Check "abc". (* error unknown-interpretation *)
