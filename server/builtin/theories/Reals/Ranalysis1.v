(* Stands in for Coq.Reals.Ranalysis1: continuity and derivatives. *)

Require Import Coq.Reals.Rbase.

Parameters opp_fct inv_fct : (R -> R) -> R -> R.
Parameters plus_fct minus_fct mult_fct div_fct comp : (R -> R) -> (R -> R) -> R -> R.
Parameters continuity increasing decreasing : (R -> R) -> Prop.
Parameter continuity_pt : (R -> R) -> R -> Prop.
Parameter derivable : (R -> R) -> Set.
Parameter derivable_pt : (R -> R) -> R -> Set.
Parameter derivable_pt_lim : (R -> R) -> R -> R -> Prop.

Declare Scope Rfun_scope.
Delimit Scope Rfun_scope with F.
Arguments opp_fct _%_F _%_R.
Arguments inv_fct _%_F _%_R.
Arguments plus_fct _%_F _%_F _%_R.
Arguments minus_fct _%_F _%_F _%_R.
Arguments mult_fct _%_F _%_F _%_R.
Arguments div_fct _%_F _%_F _%_R.
Arguments comp _%_F _%_F _%_R.
Arguments continuity _%_F.
Arguments continuity_pt _%_F _%_R.
Arguments derivable _%_F.
Arguments derivable_pt _%_F _%_R.
Arguments derivable_pt_lim _%_F _%_R _.

Notation "- f" := (opp_fct f) : Rfun_scope.
Notation "/ f" := (inv_fct f) : Rfun_scope.
Infix "+" := plus_fct : Rfun_scope.
Infix "-" := minus_fct : Rfun_scope.
Infix "*" := mult_fct : Rfun_scope.
Infix "/" := div_fct : Rfun_scope.
