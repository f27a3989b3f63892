(* Stands in for Coq.extraction.ExtrOcamlString: directives for extraction, which bring no notation. *)

Require Coq.extraction.Extraction Coq.Strings.String.
