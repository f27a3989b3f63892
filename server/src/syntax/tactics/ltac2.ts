import type { Entries, Rules } from "./productions";

/** Ltac2's variables are written `$x` in terms, so that its binders hide nothing and can be skipped. */
export const LTAC2_ENTRIES: Entries = {
  ltac2_sentence: `(selector ':')? ltac2_expr`,
  ltac2_atom: `ltac2_quotation | ltac2_name | integer | string | ('@' | '&') ident | ''' constr | '()' | '(' ')'
    | '(' ltac2_expr (':' skip_to(')') | ')') | '[' '|'? (ltac2_expr5 ++ ';')? '|'? ']'
    | '{' (ltac2_expr0 'with')? (ident (':=' ltac2_expr1)? ';'?)* '}'`,
  ltac2_quotation: `&(ident ':' '(') (('constr' | 'open_constr' | 'preterm' | 'pat' | 'pattern') ':' '(' lconstr ')'
    | 'ident' ':' '(' ident ')' | 'reference' ':' '(' ltac2_reference ')'
    | ('ltac1' | 'ltac1val') ':' '(' local((bound* '|-')? tactic) ')')`,
  ltac2_application: `ltac2_expr0 ltac2_arguments`,
  ltac2_arguments: `(ltac2_expr0 | '.(' ident ')' (':=' ltac2_expr5)?)*`,
  ltac2_binding: `skip_to(':=') ltac2_expr`,

  ltac2_reference: `('&' | '$') ident | reference`,
  ltac2_intropatterns: `intropattern*`,
  ltac2_conversion: `constr ('with' constr)?`,
  ltac2_clause: `&('in' | 'at') clause`,
  ltac2_hintdb: `'*' | hyp+`,
  ltac2_dispatch: `(ltac2_expr? '..'?) ++ '|'`,
  ltac2_assert: `named_value | defining((named_type | type(constr) as_ipat) ('by' ltac2_expr5)?)`,
  ltac2_pattern: `'context' ident? '[' lconstr ']' | lconstr`,
  ltac2_type_pattern: `'context' ident? '[' lconstr ']' | type(lconstr)`,
  ltac2_constr_matching: `'|'? (ltac2_pattern '=>' ltac2_expr) ++ '|'`,
  ltac2_hyp_pattern: `(ident | '_') (':' ltac2_type_pattern | ':=' ('[' ltac2_pattern ']' ':' ltac2_type_pattern | ltac2_pattern))`,
  ltac2_goal_matching: `'|'? ('[' (ltac2_hyp_pattern ++ ',')? '|-' ltac2_type_pattern ']' '=>' ltac2_expr) ++ '|'`,
};

export const LTAC2_RULES: Rules = {
  fun: `skip_to('=>') ltac2_expr`,
  let: `ltac2_binding ++ 'with' 'in' ltac2_expr`,
  match: `ltac2_expr 'with' (!'end' skip_to('=>') ltac2_expr)* 'end'`,
  if: `ltac2_expr 'then' ltac2_expr 'else' ltac2_expr5`,
};

export const LTAC2_SUFFIXES: readonly (readonly [number, Rules])[] = [
  [2, { "::": `ltac2_expr1` }],
  [3, { ",": `ltac2_expr2` }],
  [6, { ";": `ltac2_expr5` }],
];

/** The entry for each syntactic class of `Ltac2 Notation` that is not Ltac's entry of the same name. */
export const LTAC2_CLASSES: ReadonlyMap<string, string> = new Map([
  ...["reference", "intropatterns", "conversion", "clause", "hintdb", "dispatch", "assert"]
    .concat("constr_matching", "goal_matching")
    .map((name): [string, string] => [name, `ltac2_${name}`]),
  ...Object.entries({
    ident: "hyp",
    preterm: "constr",
    pattern: "constr",
    open_lconstr: "lconstr",
    lpreterm: "lconstr",
    intropattern: "simple_intropattern",
    rewriting: "rewriter",
    occurrences: "occs",
    strategy: "strategy_flag",
    format: "string",
  }),
]);
