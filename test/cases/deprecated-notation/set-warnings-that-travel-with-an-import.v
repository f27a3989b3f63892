#[deprecated(since="1.2", note="Use double instead.")] Notation twice := (fun n => n + n). Definition double n := n + n.
Module Quiet. #[export] Set Warnings "-all". End Quiet.
Check twice. (* warning deprecated-notation *)
Import Quiet.
Check twice.
