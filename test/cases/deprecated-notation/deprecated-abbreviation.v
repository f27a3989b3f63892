Module M. #[deprecated(since="1.2", note="Use double instead.")] Notation twice := (fun n => n + n). Definition double n := n + n. End M.
Check M.twice 1. (* warning deprecated-notation *)
