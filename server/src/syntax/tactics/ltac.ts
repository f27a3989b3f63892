import type { Language } from "./expressions";
import type { Entries, Rules } from "./productions";
import { entry, optional, type Reader } from "./readers";
import { listOf, type Argument } from "./tactic-notation";

/** Ltac's own constructs, and the argument forms that its tactics share. */
export const LTAC_ENTRIES: Entries = {
  ltac_sentence: `(selector ':')? ('Info' natural)? tactic`,
  selector: `(natural ('-' natural)? | '[' ident ']') ++ ',' | 'all' | 'par' | '!'`,
  ltac_atom: `'(' tactic ')' | '[' '>' goal_tactics ']' | '[>' goal_tactics ']' | integer | '()' | ident`,
  ltac_application: `tactic_value | ident tactic_arg* | ltac_atom`,
  goal_tactics: `(tactic? '..'?) ++ '|'`,
  tactic_list: `'[' (tactic? ++ '|') ']'`,
  tactic_arg: `tactic_value | '()' | constr`,
  tactic_value: `&ident (quotation | 'eval' red_expr 'in' constr | 'context' ident '[' lconstr ']' | 'type' 'of' constr
    | 'fresh' (string | ident)* | 'type_term' constr)`,
  quotation: `&(ident ':' '(') (('constr' | 'uconstr' | 'open_constr') ':' '(' lconstr ')' | 'ltac' ':' '(' tactic ')'
    | 'ipattern' ':' '(' simple_intropattern ')'
    | ('reference' | 'smart_global') ':' '(' smart_global ')' | ('ident' | 'integer' | 'string' | 'strategy_level') ':' '(' skip_to(')'))`,
  /** A term that is not Gallina's. */
  foreign_term: `&('ltac' ':' '(') quotation`,
  /** Where a value is expected, a name alone is a term before it is a tactic. */
  ltac_value: `reference &('in' | 'with') | tactic`,
  parameter: `bound | '_'`,
  let_clause: `parameter local(parameter* ':=' ltac_value)`,
  match_pattern: `in_context | pattern(lconstr)`,
  type_pattern: `in_context | pattern(type(lconstr))`,
  in_context: `'context' later(bound? '[' pattern(lconstr) ']')`,
  match_hyp: `parameter (':' type_pattern | ':=' ('[' match_pattern ']' ':' type_pattern | match_pattern))`,
  goal_pattern: `later((match_hyp ++ ',')? '|-' type_pattern)`,
  goal_rule: `local(('[' goal_pattern ']' | goal_pattern | '_') '=>' tactic)`,
  term_rule: `local(match_pattern '=>' tactic)`,
  ltac_definition: `defined:ident stored(parameter* ':=' tactic) | redefined:ident stored(parameter* '::=' tactic)`,
  ltac_notation_head: `('(' 'at' 'level' level:natural ')')?
    argument:(string | ident ('(' argument:bound (',' argument:string)? ')')?)+`,

  integer: `'-'? natural`,
  int_or_var: `integer | ident`,
  nat_or_var: `natural | hyp`,
  hyp: `'$'? ident`,
  preident: `ident`,
  strategy_level: `int_or_var`,
  strategy_level_or_var: `int_or_var`,
  ltac: `tactic`,
  intro_pattern: `intropattern`,
  uconstr: `constr`,
  open_constr: `constr`,
  glob: `constr`,
  lglob: `lconstr`,
  smart_global: `reference | by_notation`,
  quantified_hypothesis: `hyp | natural`,
  orient: `('->' | '<-')?`,
  bindings: `('(' quantified_hypothesis ':=' lconstr ')')+ | constr+`,
  with_bindings: `('with' bindings)?`,
  constr_with_bindings: `'>'? constr with_bindings`,
  destruction_arg: `natural | constr_with_bindings`,
  by_arg_tac: `('by' tactic3)?`,

  intropattern: `simple_intropattern | '*' | '**'`,
  simple_intropattern: `(naming_intropattern | '_' | '->' | '<-' | '()' | compound_intropattern) ('%' term0)*`,
  compound_intropattern: `nested(('[' '='? | '[=') (intropattern | '|')* ']' | '(' simple_intropattern ++ (',' | '&') ')')`,
  naming_intropattern: `introduced | evar_mark ident | '?'? '$' ident | '?$' ident | '?'`,
  as_ipat: `('as' simple_intropattern)?`,
  as_name: `('as' naming_intropattern)?`,
  eqn_ipat: `('eqn' ':' naming_intropattern)?`,

  occurrences: `'-'? nat_or_var+`,
  occs: `('at' occurrences)?`,
  hypident: `(hyp | '(' ('type' | 'value') 'of' hyp ')') occs`,
  in_clause: `('*' occs | hypident ++ ',')? ('|-' ('*' occs)?)?`,
  clause: `('in' in_clause)? occs`,
  clause_dft_concl: `clause`,
  induction_clause: `destruction_arg as_ipat eqn_ipat clause`,
  rewriter: `orient (natural? ('!' | '?') | natural)? constr_with_bindings`,
  simple_binder: `parameter | '(' later(parameter+ ':' type(lconstr)) ')'`,
  fix_declaration: `'(' defining(introduced simple_binder* ('{' 'struct' ident '}')? ':' type(lconstr)) ')'`,
  named_value: `'(' defining(naming_intropattern simple_binder* ':=' lconstr) ')'`,
  named_type: `'(' naming_intropattern ':' type(lconstr) ')'`,
  pose: `named_value | constr as_name`,
  move_location: `'at' ('top' | 'bottom') | ('after' | 'before') hyp`,
  hintbases: `('with' ('*' | ident+))?`,
  auto_using: `('using' constr ++ ',')?`,
  auto_arguments: `nat_or_var? auto_using hintbases`,
  inversion_arguments: `quantified_hypothesis as_ipat (('using' | 'with') constr)? ('in' hyp+)?`,

  delta_flag: `('-'? '[' (smart_global | ('&' | '$') ident)+ ']')?`,
  strategy_flag: `('beta' | 'iota' | 'match' | 'fix' | 'cofix' | 'zeta' | 'head' | 'delta' delta_flag)* delta_flag`,
  redex: `((by_notation | constr) occs)?`,
  red_expr: `'simpl' 'head'? delta_flag redex | ('cbv' | 'cbn' | 'lazy' | 'compute') strategy_flag
    | ('vm_compute' | 'native_compute') redex | 'unfold' (smart_global occs) ++ ',' | 'fold' constr+
    | 'pattern' (constr occs) ++ ',' | ident`,
  rewstrategy: `nested(('fix' ident ':=')? rewrite_step ++ ';')`,
  rewrite_step: `('subterms' | 'subterm' | 'innermost' | 'outermost' | 'bottomup' | 'topdown' | 'progress' | 'try' | 'any'
    | 'repeat')* (('<-' | 'fold') constr | 'choice' rewrite_atom+ | ('hints' | 'old_hints') ident | 'terms' constr*
    | 'eval' red_expr | 'matches' constr | 'tactic' tactic | rewrite_atom)`,
  rewrite_atom: `'id' | 'fail' | 'refl' | '(' rewstrategy ')' | constr`,
};

/** Tacticals and the tactics of Coq and its plugins. One that takes only plain terms needs no rule. */
const LTAC_RULES: Rules = {
  "try repeat progress once exactly_once assert_succeeds": `tactic3`,
  "do timeout": `nat_or_var tactic3`,
  alloc_limit: `natural ('Mw' | 'kw') tactic`,
  time: `string? tactic3`,
  "abstract transparent_abstract": `tactic2 ('using' ident)?`,
  only: `selector ':' tactic3`,
  tryif: `tactic 'then' tactic 'else' tactic2`,
  unshelve: `tactic1`,
  "first solve": `tactic_list`,
  fun: `local(parameter+ '=>' tactic)`,
  let: `local(('rec' let_clause ++ 'with' | later(let_clause ++ 'with')) 'in' tactic)`,
  "match lazymatch multimatch": `('reverse'? 'goal' 'with' '|'? goal_rule ++ '|' | !('goal' 'with') ltac_value 'with' '|'? term_rule ++ '|') 'end'`,
  "restart_timer finish_timing": `('(' string ')')? string?`,
  "idtac fail gfail": `(ident | string | natural)*`,
  with_strategy: `int_or_var '[' smart_global+ ']' tactic3`,
  "infoH zify_iter_let": `tactic`,
  guard: `int_or_var ('=' | '<' | '<=' | '>' | '>=') int_or_var`,
  "cycle swap": `int_or_var+`,

  "intros eintros": `'until' quantified_hypothesis | intropattern*`,
  intro: `(!('after' | 'before') introduced)? move_location?`,
  move: `hyp move_location`,
  rename: `(hyp 'into' introduced) ++ ','`,
  "clear clearbody revert subst": `'-'? hyp*`,
  "apply eapply": `constr_with_bindings ++ ',' ('in' (hyp as_ipat) ++ ',')?`,
  "elim eelim": `constr_with_bindings ('using' constr_with_bindings)?`,
  "case ecase destruct edestruct induction einduction": `defining(induction_clause ++ ',' ('using' constr_with_bindings)? clause)`,
  "fix cofix": `introduced natural? ('with' fix_declaration+)?`,
  "pose epose": `'proof' (named_value | lconstr as_ipat) | pose`,
  "set eset": `pose clause`,
  "remember eremember": `constr as_name eqn_ipat clause`,
  "assert eassert enough eenough": `named_value | defining((named_type | type(constr) as_ipat) by_arg_tac)`,
  generalize: `'dependent' constr | (constr+ occs as_name) ++ ','`,
  specialize: `constr_with_bindings as_ipat`,
  "rewrite erewrite": `'*'? rewriter ++ ',' clause clause by_arg_tac`,
  "setoid_rewrite substitute": `orient constr_with_bindings clause clause`,
  rewrite_strat: `rewstrategy clause`,
  rewrite_db: `ident clause`,
  autorewrite: `orient '*'? hintbases clause ('using' tactic)?`,
  replace: `orient constr ('with' constr)? clause by_arg_tac`,
  "change change_no_check": `local(pattern(constr) occs 'with' constr) clause
    | type(constr) !('at' | 'in' (hyp | '(' | ('*' | '|-')+ 'at')) clause | constr clause`,
  "inversion inversion_clear": `inversion_arguments`,
  dependent: `'simple'? ('inversion' | 'inversion_clear') inversion_arguments | 'rewrite' orient constr clause
    | ('generalize_eqs' | 'generalize_eqs_vars') hyp`,
  "simple notypeclasses debug dfs": `&ident tactic1`,
  "injection einjection": `destruction_arg? ('as' intropattern*)?`,
  "discriminate ediscriminate simplify_eq esimplify_eq contradiction": `destruction_arg?`,
  "left eleft right eright split esplit": `with_bindings`,
  "constructor econstructor": `nat_or_var? with_bindings`,
  "exists eexists": `(bindings ++ ',')?`,
  "symmetry setoid_symmetry red hnf destauto": `clause`,
  decompose: `('[' constr+ ']' | 'sum' | 'record') constr`,
  decide: `'equality'`,
  evar: `'(' defining(introduced ':' lconstr) ')' | constr`,
  instantiate: `('(' quantified_hypothesis ':=' lconstr ')' clause)?`,
  "stepl stepr": `constr ('by' tactic)?`,

  simpl: `'head'? delta_flag redex clause`,
  "cbv cbn lazy compute": `strategy_flag clause`,
  "vm_compute native_compute": `redex clause`,
  unfold: `(smart_global occs) ++ ',' clause`,
  fold: `constr+ clause`,
  pattern: `(constr occs) ++ ',' clause`,

  "auto eauto trivial info_auto info_eauto info_trivial": `auto_arguments`,
  "autounfold autounfold_one": `hintbases clause`,
  typeclasses: `'eauto' ('bfs' | 'dfs' | 'best_effort')* auto_arguments`,
  "unify autoapply": `constr+ hintbases`,
  head_of_constr: `introduced constr`,
  congruence: `natural? ('with' constr+)?`,
  "firstorder gintuition": `tactic? ('using' reference ++ ',')? hintbases`,
  functional: `'inversion' quantified_hypothesis reference? | 'induction' lconstr ('using' constr_with_bindings)? as_ipat`,
  protect_fv: `string clause`,
  "ring_lookup field_lookup": `tactic0 '[' constr* ']' constr+`,
};

/** The name of an argument's kind spells out its form: `ne_hyp_list_sep`, `constr_opt`. */
function readerOf(kind: string, separator: Argument | undefined): Reader {
  if (kind.endsWith("_opt")) return optional(readerOf(kind.slice(0, -"_opt".length), undefined));
  const suffix = ["_list", "_list_sep"].find((each) => kind.endsWith(each));
  if (!suffix) return entry(kind);
  const mayBeEmpty = !kind.startsWith("ne_");
  return listOf(readerOf(kind.slice(mayBeEmpty ? 0 : "ne_".length, -suffix.length), undefined), separator, mayBeEmpty);
}

export const LTAC: Language = {
  name: "Ltac",
  command: "Tactic Notation",
  notationHead: "ltac_notation_head",
  importCategory: "ltac.notations",
  entry: "tactic",
  topLevel: 5,
  rules: LTAC_RULES,
  suffixes: [
    [2, { "+ ||": `tactic2` }],
    [4, { ";": `('[' '>'? | '[>') goal_tactics ']' | tactic3` }],
  ],
  sentence: "ltac_sentence",
  atom: "ltac_atom",
  application: "ltac_application",
  notationLevel: 0,
  readerOf: ({ text, args }) => readerOf(text, args[1]),
};
