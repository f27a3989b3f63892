(* Stands in for Coq.extraction.ExtrOcamlBasic: directives for extraction, which bring no notation. *)

Require Coq.extraction.Extraction.
