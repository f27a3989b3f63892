Require Rdefinitions. Require Import ZArith List String.
Check fun z : Z => match z with 0 => tt | _ => tt end. (* warning wrong-scope *)
