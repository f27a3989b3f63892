#[deprecated(since="1.2", note="Use double instead.")] Notation twice := (fun n => n + n). Definition double n := n + n.
#[warnings="-deprecated"] Check twice.
#[warning="+default"] Check twice. (* error deprecated-notation *)
