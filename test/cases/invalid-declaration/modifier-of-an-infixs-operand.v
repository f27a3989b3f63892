Infix "<+>" := plus (at level 50, y at level 40). (* error invalid-declaration *)
