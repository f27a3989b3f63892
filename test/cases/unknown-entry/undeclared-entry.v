Notation "<< e >>" := e (e custom formula at level 99). (* error unknown-entry *)
