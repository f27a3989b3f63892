Ltac stop := finish_timing ("label").
