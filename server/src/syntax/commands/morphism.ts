import { readHeader } from "../outline";
import type { Grammar } from "../terms/grammar";
import { withoutParentheses, type Binder, type Term } from "../terms/term";
import { parseRule } from "./parse-command";

/** `Add [Parametric] Morphism`. */
export interface Morphism {
  /** The lemma that it states. */
  readonly name: string;
  readonly binders: readonly Binder[];
  readonly morphism: Term;
  /** How many arrows its signature has. */
  readonly arity: number;
}

function arrowsIn(signature: Term | undefined): number {
  const term = signature && withoutParentheses(signature);
  if (term?.kind === "delimited") return arrowsIn(term.inner);
  const isArrow = term?.kind === "notation" && ["_ ==> _", "_ ++> _", "_ --> _"].includes(term.rule.key);
  const right = isArrow ? term.operands[1] : undefined;
  return right?.kind === "terms" ? 1 + arrowsIn(right.terms[0]) : 0;
}

export function parseMorphism(text: string, grammar: Grammar): Morphism | undefined {
  const node = parseRule("morphism", text, readHeader(text).start, grammar);
  const [morphism, name] = [node?.piece("atom")?.term, node?.names[0]?.name];
  if (!node || !morphism || name === undefined) return undefined;
  // The lemma takes its parameters explicitly, however they are written.
  const binders = node.binders.map((binder): Binder =>
    binder.generalized ? binder : { ...binder, implicit: "explicit" },
  );
  return { name, binders, morphism, arity: arrowsIn(node.piece("term")?.term) };
}
