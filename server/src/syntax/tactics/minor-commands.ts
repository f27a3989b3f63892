import { isIdentifier } from "../characters";
import { unquoteTerminal } from "../notation-pattern";
import { impliedReference, type Term } from "../terms/term";
import { rewriting } from "./primitives";
import type { Entries, Rules, Wrappers } from "./productions";

export const COMMAND_WRAPPERS: Wrappers = {
  /** A morphism and its signature, which Coq reads as the arguments of `Proper`. */
  proper: rewriting((items) => {
    const [morphism, signature] = items;
    if (morphism?.kind !== "term" || signature?.kind !== "term") return items;
    const nowhere = { start: morphism.term.start, end: morphism.term.start };
    const head = impliedReference("Classes.Morphisms.Proper", nowhere.start);
    const values: Term[] = [{ kind: "hole", ...nowhere }, signature.term, morphism.term];
    const args = values.map((value) => ({ name: undefined, value }));
    const term: Term = { kind: "application", head, args, start: nowhere.start, end: signature.term.end };
    return [{ kind: "term", term, isType: false }];
  }),
};

export const COMMAND_ENTRIES: Entries = {
  hint_info: `('|' natural? constr?)?`,
  hint_databases: `(':' database:ident+)?`,
  hint: `'Extern' natural stored(pattern(subject:constr)? '=>' tactic) | 'Rewrite' orient constr+ ('using' stored(tactic))?
    | ('Resolve' | 'Immediate') (('->' | '<-') constr+ | (!natural lemma:constr)+) hint_info
    | 'View' ('for' ident ('/' | '//')+)? (constr ('|' natural)?)+
    | 'Cut' '[' ('emp' | 'eps' | reference | '(' | ')' | '*' | '|' | '_')* ']'? | 'Mode' subject:reference (!':' any_token)* | 'Variables' | 'Constants' | 'Projections'
    | ('Unfold' | 'Transparent' | 'Opaque' | 'Constructors') subject:reference+`,
  relation: `type(constr) subject:constr (ident 'proved' 'by' constr | constr)* ('as' declared:ident)?`,
  morphism: `proper(subject:constr ('with' 'signature' lconstr)?)`,
  ring_modifier: `('constants' | 'preprocess' | 'postprocess') '[' tactic ']' | 'power_tac' constr '[' tactic ']'
    | 'power' constr '[' reference+ ']' | 'closed' '[' reference+ ']' | ident constr*`,
  search_query: `'-'? (nested('[' (search_query | '|')+ ']') | 'is' ':' any_token
    | ('head' | 'headhyp' | 'headconcl') ':' (by_notation | type(constr)) | ('hyp' | 'concl') ':' (by_notation | constr)
    | name_fragment | by_notation | !('inside' | 'outside') constr)`,
  /** A string that could be part of a name is searched for in names. */
  name_fragment: ({ parser }) => {
    const { kind, text } = parser.peek();
    const inside = text.slice(1, -1);
    const isFragment = unquoteTerminal(inside) === inside && isIdentifier(`_${inside.replaceAll(".", "")}`);
    return kind === "string" && isFragment && !parser.at("%", 1) && !!parser.next();
  },
  any_token: ({ parser }) => parser.next().kind !== "end",
  scheme: `(declared:ident ':=')? ident+ 'for' smart_global ('Sort' any_token)?`,
};

/** The commands that matter only for the terms and names in them. What follows the last of those is left unread. */
export const COMMAND_RULES: Rules = {
  Ltac: `ltac_definition ++ 'with' end_of_sentence`,
  Tactic: `'Notation' stored(ltac_notation_head ':=' tactic) end_of_sentence`,
  Proof: `'Mode' | 'using' (skip_to('with') stored(tactic))? | 'with' stored(tactic) | lconstr?`,
  "Next Final Solve": `'All'? ('Obligation' | 'Obligations')? (skip_to('with') tactic)?`,
  Obligation: `'Tactic' ':=' stored(tactic) | natural ('of' ident)? (':' lconstr)? ('with' tactic)?`,
  Hint: `hint hint_databases`,
  Remove: `'Hints' lemma:reference+ hint_databases`,
  Existing: `'Instance' lemma:reference hint_info | ident lemma:reference+`,
  Typeclasses: `('Transparent' | 'Opaque') subject:reference+`,
  "Opaque Transparent": `'!'? subject:smart_global+`,
  Strategy: `(int_or_var '[' subject:smart_global+ ']')+`,
  Add: `'Parametric' ('Morphism' binders(':' morphism) | ('Relation' | 'Setoid') binders(':' relation))
    | 'Morphism' morphism | ('Relation' | 'Setoid') relation | 'Zify' ident lemma:reference
    | ('Ring' | 'Field') ident ':' lemma:constr ('(' stored(ring_modifier ++ ',') ')')?
    | 'Search' | 'Printing' ('Let' | 'If' | 'Coercion' | 'Record' | 'Constructor') reference+`,
  Declare: `'Reduction' ident ':=' red_expr | 'Morphism' constr (':' declared:ident)? | (('Left' | 'Right') 'Step' | 'Equivalent' 'Keys') constr+`,
  "Search SearchAbout": `search_query+`,
  "SearchHead SearchPattern SearchRewrite": `constr`,
  Scheme: `scheme ++ 'with'`,
  Combined: `'Scheme' declared:ident 'from' ident ++ ','`,
  Functional: `ident scheme ++ 'with'`,
  Derive: `'Dependent'? ('Inversion' | 'Inversion_clear') declared:ident 'with' type(constr)
    | binders(('SuchThat' | 'in') type(lconstr)) | bound 'SuchThat' type(constr)`,
  About: `smart_global ++ ','`,
  Print: `('Term' | 'Implicit' | 'Assumptions' | 'Instances' | 'Strategy' | 'Hint' | ident 'Dependencies'
    | 'Canonical' 'Projections' | 'Coercion' 'Paths') (smart_global ','?)+
    | &(ident (end_of_sentence | '@{' | ',') | string) smart_global ++ ','`,
  Locate: `('Term' reference | &(ident end_of_sentence) reference)?`,
  Register: `'Inline'? reference`,
  "Recursive Separate": `'Extraction' !'Library' reference+`,
  Extraction: `'Language' | 'Library' | 'Blacklist' | ('Inline' | 'NoInline' | 'Implicit' | 'TestCompile' | string)? reference+`,
  Extract: `('Inlined' | 'Foreign')? ident string? reference`,
  [`Qed Defined Admitted Abort Save Restart Undo Focus Unfocus Unfocused Unshelve Show Guarded Validate Optimize Admit
    Obligations Preterm Create Generalizable Universe Universes Constraint Sort Sorts Collection Test Reset Back BackTo
    Load Cd Pwd Drop Quit Inspect Comments Attributes Debug Generate Symbol Symbols Rewrite`]: ``,
};
