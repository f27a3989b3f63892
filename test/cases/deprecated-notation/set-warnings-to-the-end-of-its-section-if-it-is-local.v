#[deprecated(since="1.2", note="Use double instead.")] Notation twice := (fun n => n + n). Definition double n := n + n.
Section S.
Local Set Warnings "-deprecated".
Check twice.
End S.
Check twice. (* warning deprecated-notation *)
Set Warnings "-deprecated-since-1.2".
Check twice.
Set Warnings "+deprecated-syntactic-definition".
Check twice. (* error deprecated-notation *)
