Reserved Notation "<< a >>" (at level 30). (* warning discouraged-level *)
