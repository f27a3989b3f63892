Require Import ZArith.
Check fun c => match c with Some (Lt | Eq) => true | _ => false end.
