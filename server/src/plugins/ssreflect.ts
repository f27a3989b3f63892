import type { Plugin } from "../state/plugin";
import { isKeyword } from "../syntax/keywords";
import { rewriting, underKey } from "../syntax/tactics/primitives";
import type { Entries, Rules, Wrappers } from "../syntax/tactics/productions";
import type { TacticItem } from "../syntax/tactics/tactic";
import type { Term } from "../syntax/terms/term";

const CONTEXT_PATTERNS = new Set(["( _ in _ )", "( _ as _ )", "( _ in _ in _ )", "( _ as _ in _ )"]);

/** `(X in t)` and its like parse as notations, but ssreflect takes them apart and reads only their terms. */
function takeApart(term: Term): Term {
  if (term.kind !== "notation" || !CONTEXT_PATTERNS.has(term.rule.key)) return term;
  const parts = term.operands.flatMap((operand) => (operand.kind === "terms" ? operand.terms : []));
  const items = parts.map((part, at): TacticItem => {
    const binds = part.kind === "reference" && at === parts.length - 2 && parts.at(-1)?.kind !== "reference";
    return binds
      ? { kind: "names", names: [part.name], hypotheses: false }
      : { kind: "term", term: part, isType: false };
  });
  return { kind: "tactic", items, start: term.start, end: term.end };
}

const WRAPPERS: Wrappers = {
  ssripat_scope: underKey("ssripat"),
  contextual: rewriting((items) =>
    items.map((item) => (item.kind === "term" ? { ...item, term: takeApart(item.term) } : item)),
  ),
};

// Which runs of symbols are one token depends on the notations in force, so the productions accept each spelling.
const ENTRIES: Entries = {
  cpattern: `contextual(constr)`,
  lcpattern: `contextual(lconstr)`,
  /** Before a lone name, such as `RHS`, a name is a term to look for; before a context, it marks the hole. */
  rpattern: `local('in'? (bound &('in' !(ident (']' | end_of_sentence))) | lcpattern) ++ ('in' | 'as'))`,
  ssrpatternarg: `rpattern`,
  ssrsimpl: `'//=' | '/=' | '//' (natural '=')? | '/' natural ('/=' | '=' | '/' (natural? '=')?)`,
  ssrdocc: `'{' ('-' | '+')? (natural | ident)* '}'`,
  ssrmult: `natural? ('!' | '?')`,
  ssrview: `!ssrsimpl '/' ssripat_scope(constr)`,
  ssrbwdview: `('/' constr)+`,
  ssripat: `!'do' introduced | '_' | '->' | '<-' | '?' | '*' | '>' | '+' | '++' | '-' | ssrsimpl | ssrview | ssrdocc | ssrcpat
    | '-/' ('=' | '/' | '/=' | natural ('/=' | '/' (natural '=')?) | ssripat_scope(constr)) | '-/=' | '-//' '='? | '-//='`,
  ssrcpat: `nested(('[' ('=' | ':')? | '[=' | '[:') (('^' '~'? | '^~') (ident | natural)
    | (ssripat | '|' | '||' | '|-' | '|->' | '|||' | '||||')*) ']')`,
  ssrintros: `('=>' ssripat+)?`,
  ssrdgens: `':' (ssrdocc | cpattern) (ssrdocc | '/' | cpattern)*`,
  ssrarg: `defining(ssrview* ((introduced | '_' | '?' | '+' | ssrdocc? ('->' | '<-'))? ssrdgens | ssrdocc)?) ssrintros`,
  ssrwgen: `ssrdocc | '@'? ident | ('(' '@'? | '(@') later(bound (':=' lcpattern)?) ')'`,
  ssrclauses: `('in' local((ssrwgen ','?)*) '|-'? '*'?)?`,
  ssrrwarg: `'-/' constr | '-'? ssrmult? (ssrdocc ssrrule? | ssrrule)`,
  ssrrule: `('[' rpattern ']')? (ssrsimpl | '/'? constr)`,
  ssrhintarg: `tactic_list | tactic`,
  ssrhint: `('by' ssrhintarg)?`,
  ssrbinder: `parameter | '(' later(parameter+ (':' type(lconstr))? (':=' lconstr)?) ')' | ('of' | '&') type(term99)`,
  ssrfwd: `':=' lconstr | ':' cast(lconstr ':=' lconstr)`,
  /** After the pattern for the new fact, names are the binders of its statement. */
  ssrhpats: `(ssrdocc | '@' | &('[' ':' | '[:') ssrcpat)* ssripat? (ssrbinder | ssripat | '@')*`,
  ssrhave: `defining(('suff' | 'suffices' | 'have')? ssrhpats (ssrfwd | ':' type(lconstr) (':=' | ssrhint)))`,
  ssrwlog: `defining(('suff' | 'suffices')? ssripat* ':' ssrwgen* '/' type(lconstr) ssrhint)`,
  /** The tactics that may be followed by a bracket are no index. */
  ssrindex: `natural | !('do' | 'first' | 'solve' | 'rewrite' | 'rw' | 'have' | 'suffices' | 'wlog') ident`,
  ssrseqarg: `ssrindex? ('first' | 'last') !tactic3
    | ssrindex? tactic_list ssrintros ('||' tactic2)? | tactic3`,
};

const RULES: Rules = {
  by: `ssrhintarg`,
  do: `(nat_or_var? ('!' | '?'))? (tactic_list | tactic3) ssrclauses`,
  move: `ssrarg ('->' | '<-' | ssrclauses)`,
  "case elim": `ssrarg ssrclauses`,
  apply: `ssrbwdview? (ssrdgens | ssrdocc)? ssrintros`,
  exact: `'<:' lconstr | ssrbwdview ssrdgens? ssrdocc? | ssrdgens | ssrdocc | constr?`,
  abstract: `ssrdgens`,
  clear: `natural`,
  congr: `natural? constr ssrdgens?`,
  "rewrite rw": `ssrrwarg+ ssrclauses`,
  unlock: `(ssrdocc | constr)* ssrclauses`,
  under: `ssrrwarg ssrintros ('do' (tactic_list | tactic3))?`,
  pose: `defining((('fix' | 'cofix') (&introduced bound | '_') | introduced) ssrbinder* ('{' 'struct' ident '}')? ssrfwd)`,
  set: `defining(introduced cast((':' lconstr)? ':=' (ssrdocc cpattern | lcpattern))) ssrclauses`,
  "have suff suffices": `ssrhave`,
  wlog: `ssrwlog`,
  without: `'loss' ssrwlog`,
  "gen generally": `'have' ssrdocc? ((introduced | '_') ',')? ssrwlog`,
};

export const ssreflect: Plugin = {
  syntax: {
    entries: ENTRIES,
    wrappers: WRAPPERS,
    ltac: {
      rules: RULES,
      suffixes: [
        [3, { "=>": `ssripat+` }],
        [4, { ";": `('first' | 'last') ssrseqarg` }],
      ],
      // Importing it reserves this token, with the others that its syntax needs.
      isActive: (grammar) => isKeyword(grammar, "//="),
    },
  },
};
