(* Stands in for Coq.extraction.Extraction: the plugin that extracts programs. *)

Declare ML Module "coq-core.plugins.extraction".
