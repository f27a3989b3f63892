import { declareTactics, executeTacticNotation } from "../state/commands/tactics";
import type { Outdated, Plugin } from "../state/plugin";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import { subjectOf } from "../syntax/outline";
import { notationsAt, type Language } from "../syntax/tactics/expressions";
import { underKey } from "../syntax/tactics/primitives";
import type { Entries } from "../syntax/tactics/productions";
import { choice, entry, optional, sequence, token, type Reader } from "../syntax/tactics/readers";
import { listOf, type Argument } from "../syntax/tactics/tactic-notation";
import { supports } from "../syntax/versions";

/** `$x`, `$preterm:x` or `&x`. Once Ltac2 is loaded, Coq reads them in any term, and not only in one that it quotes. */
const readAntiquotation: Reader = ({ parser }) => {
  const { text, end } = parser.peek();
  const name = parser.peek(1);
  if ((text !== "$" && text !== "&") || name.kind !== "identifier" || name.start !== end) return false;
  if (parser.quotedIn !== LANGUAGE.name && !parser.grammar.hasPlugin("ltac2")) return false;
  const hasKind = text === "$" && parser.at(":", 2) && parser.peek(3).start === name.end + 1 && parser.atName(3);
  parser.position += hasKind ? 4 : 2;
  return true;
};

/** A name, which may be an abbreviation or start a notation of level 0. */
const readName: Reader = (script) => {
  const notations = notationsAt(script, LANGUAGE, (shape, level) => shape !== "infix" && level === 0);
  return choice([...notations, entry("ident")])(script);
};

/** Ltac2's variables are written `$x` in terms, so that its binders hide nothing and can be skipped. */
const ENTRIES: Entries = {
  quotation: `('ltac2' | 'ltac2val') ':' '(' (ident* '|-')? ltac2_expr ')'`,
  foreign_term: `&('ltac2' ':' '(') quotation | ltac2_antiquotation`,
  ltac2_antiquotation: readAntiquotation,
  ltac2_name: readName,
  ltac2_sentence: `(selector ':')? ltac2_expr`,
  ltac2_atom: `ltac2_quotation | ltac2_name | integer | string | ('@' | '&') ident | ''' constr | '()' | '(' ')'
    | '(' ltac2_expr (':' skip_to(')') | ')') | '[' '|'? (ltac2_expr5 ++ ';')? '|'? ']'
    | '{' (ltac2_expr0 'with')? (ident (':=' ltac2_expr1)? ';'?)* '}'
    | 'match' ltac2_expr 'with' (!'end' skip_to('=>') ltac2_expr)* 'end'`,
  ltac2_quotation: `&(ident ':' '(') (('constr' | 'open_constr' | 'preterm' | 'pat' | 'pattern') ':' '(' lconstr ')'
    | 'ident' ':' '(' ident ')' | 'reference' ':' '(' ltac2_reference ')'
    | ('ltac1' | 'ltac1val') ':' '(' local((bound* '|-')? tactic) ')')`,
  ltac2_application: `ltac2_expr0 ltac2_arguments`,
  ltac2_arguments: `(ltac2_expr0 | '.(' ident ')' (':=' ltac2_expr5)?)*`,
  ltac2_binding: `skip_to(':=') ltac2_expr`,

  /** A name in the place of the level is a custom entry, whose notations are no expressions. */
  ltac2_notation_head: `('(' 'at' 'level' level:natural ')')? ltac2_syntax_class+ (':' level:natural)? ('%' ident)?`,
  ltac2_syntax_class: `argument:(string | !(':=' | ':' | '%' | ')') any_token nested('(' ltac2_syntax_class ++ ',' ')')?)`,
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

/** The entry for each syntactic class of `Ltac2 Notation` that is not Ltac's entry of the same name. */
const CLASSES: ReadonlyMap<string, string> = new Map([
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

/** The keys of `constr(a, b)`, which Rocq 9.2 writes `constr(delimiters(a, b))`. */
function keysOf({ args }: Argument): readonly Argument[] {
  return args.flatMap((each) => (each.args.length === 0 ? [each] : each.text === "delimiters" ? each.args : []));
}

/** The first of several keys is the innermost, and from Rocq 9.2 the last. */
function underKeys(keys: readonly Argument[], reader: Reader): Reader {
  return (script) => {
    const { version = 0 } = script.parser.grammar;
    const inOrder = supports({ version }, "namedTacticKeys") ? keys.toReversed() : keys;
    return inOrder.reduce((inner, key) => underKey(key.text)(inner), reader)(script);
  };
}

function readerOfClass(syntacticClass: Argument | undefined, level: number): Reader {
  if (!syntacticClass) return () => false;
  const { text, isString, args } = syntacticClass;
  const [first, second] = args;
  if (isString) return token(text);
  switch (text) {
    case "keyword":
    case "terminal":
    case "thunk":
      return readerOfClass(first, level);
    case "opt":
      return optional(readerOfClass(first, level));
    case "list0":
    case "list1":
      return listOf(readerOfClass(first, level), second, text === "list0");
    case "seq":
      return sequence(args.map((each) => readerOfClass(each, level)));
    case "self":
      return entry(`ltac2_expr${level}`);
    case "next":
      return entry(`ltac2_expr${Math.max(level - 1, 0)}`);
    case "tactic":
      return entry(`ltac2_expr${first?.text ?? 5}`);
    default:
      return underKeys(keysOf(syntacticClass), entry(CLASSES.get(text) ?? text));
  }
}

const LANGUAGE: Language = {
  name: "Ltac2",
  command: "Ltac2 Notation",
  notationHead: "ltac2_notation_head",
  importCategory: "ltac2.notations",
  entry: "ltac2_expr",
  topLevel: 6,
  rules: {
    fun: `skip_to('=>') ltac2_expr`,
    let: `ltac2_binding ++ 'with' 'in' ltac2_expr`,
    if: `ltac2_expr 'then' ltac2_expr 'else' ltac2_expr5`,
  },
  suffixes: [
    [2, { "::": `ltac2_expr1` }],
    [3, { ",": `ltac2_expr2` }],
    [6, { ";": `ltac2_expr5` }],
  ],
  sentence: "ltac2_sentence",
  atom: "ltac2_atom",
  application: "ltac2_application",
  arguments: "ltac2_arguments",
  notationLevel: 5,
  readerOf: ({ args }, level) => readerOfClass(args[0], level),
};

function executeLtac2(site: Site): State {
  const { text: second } = subjectOf(site.sentence.text, site.header);
  return second === "Notation" || second === "Abbreviation"
    ? executeTacticNotation(site, LANGUAGE)
    : declareTactics(site, LANGUAGE);
}

const TERM_CLASS = /^(?:open_)?l?constr$|^l?preterm$/;

/** A key needs the word `delimiters`, unless it is all that its class is given. */
function bareKeys(argument: Argument, text: string): Outdated[] {
  const { args } = argument;
  if (!TERM_CLASS.test(argument.text)) return args.flatMap((each) => bareKeys(each, text));
  const bare = args.length > 1 ? args.filter((each) => each.args.length === 0) : [];
  const [first, last] = [bare[0], bare.at(-1)];
  const spans = first && last && bare.length === args.length ? [{ start: first.start, end: last.end }] : bare;
  return spans.map((span) => ({
    warning: ["deprecated-ltac2-unqualified-delimiters", "ltac2", "deprecated-since-9.2", "deprecated"],
    since: "namedTacticKeys",
    span,
    replacement: `delimiters(${text.slice(span.start, span.end)})`,
  }));
}

function outdatedIn({
  after: {
    log: { effect },
  },
  sentence: { text },
  header,
}: Site): Outdated[] {
  if (header.word !== "Ltac2" || effect?.kind !== "tactic-notation" || effect.site.header !== header) return [];
  const { shape, parts } = effect.notation.syntax;
  if (shape !== "abbreviation")
    return parts.flatMap((part) => (typeof part === "string" ? [] : part.args.flatMap((each) => bareKeys(each, text))));
  const span = subjectOf(text, header);
  const warning = ["ltac2-notation-for-abbreviation", "deprecated-since-9.2", "deprecated"] as const;
  return span.text === "Notation" ? [{ warning, since: "abbreviationCommand", span, replacement: "Abbreviation" }] : [];
}

export const ltac2: Plugin = {
  shippedAs: "Ltac2",
  outdatedIn,
  effects: { Ltac2: executeLtac2 },
  syntax: {
    entries: ENTRIES,
    language: LANGUAGE,
    commands: {
      Ltac2: `'Type' | '@'? 'external' defined:ident | 'Import' 'Type' | 'Custom' 'Entry' | ('Declare' | 'Open' | 'Close') 'Scope'
      | (('Eval' | 'Check' | 'Globalize') ltac2_expr | ('Notation' | 'Abbreviation') stored(ltac2_binding)
      | 'Set' redefined:ident stored(ltac2_binding)
      | 'mutable'? 'rec'? stored((defined:ident? ltac2_binding) ++ 'with')) end_of_sentence`,
    },
  },
};
