import { tokenize } from "../lexer";
import { parseBinders } from "../terms/binders";
import type { Grammar } from "../terms/grammar";
import { withoutParentheses, type Binder, type Term } from "../terms/term";
import { ONE_TERM_LEVEL, TermParser } from "../terms/term-parser";

export interface Morphism {
  readonly binders: readonly Binder[];
  readonly morphism: Term;
  /** How many arrows its signature has. */
  readonly arity: number;
}

function arrowsIn(signature: Term): number {
  const term = withoutParentheses(signature);
  if (term.kind === "delimited") return arrowsIn(term.inner);
  const right = term.kind === "notation" && /^_ (?:==|\+\+|--)> _$/.test(term.rule.key) ? term.operands[1] : undefined;
  return right?.kind === "terms" && right.terms[0] ? 1 + arrowsIn(right.terms[0]) : 0;
}

/** The name of the lemma that `Add [Parametric] Morphism ... as name` states, read off the text. */
export function morphismName(text: string): string | undefined {
  return text.includes("Morphism") ? /\sas\s+([^\s.]+)\s*\.$/.exec(text)?.[1] : undefined;
}

export function parseMorphism(text: string, grammar: Grammar): Morphism | undefined {
  const parser = new TermParser(tokenize(text, grammar, text.indexOf("Morphism") + "Morphism".length), grammar);
  const parameters = parser.attempt(() => {
    const binders = parseBinders(parser);
    return parser.accept(":") ? binders : undefined;
  });
  return parser.attempt(() => {
    const morphism = parser.term(ONE_TERM_LEVEL);
    parser.expect("with");
    parser.expect("signature");
    // The lemma takes its parameters explicitly, however they are written.
    const binders = (parameters ?? []).map((binder): Binder =>
      binder.generalized ? binder : { ...binder, implicit: "explicit" },
    );
    return { binders, morphism, arity: arrowsIn(parser.term()) };
  });
}
