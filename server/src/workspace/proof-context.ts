import { lazy } from "../state/lazy";
import type { Site } from "../state/site";

import type { Binder, Term } from "../syntax/terms/term";

const ENDS_PROOF = /^(?:Qed|Defined|Admitted|Abort|Save)$/;
// Each sentence looks back over its proof, so a bound keeps a file of nothing but tactics linear.
const MAX_LOOK_BACK = 500;

/** Whether a sentence can be in the middle of a proof: it changes nothing, and neither opens a proof nor ends one. */
export function isProofStep({ after, state, header: { word } }: Site): boolean {
  return after === state && !ENDS_PROOF.test(word) && word !== "Goal" && word !== "Instance" && word !== "Next";
}

/** The index of the sentence that opens the proof around a sentence, if it is in one; otherwise of some earlier one. */
function proofStart(sites: readonly Site[], index: number): number {
  let start = index - 1;
  for (let site = sites[start]; site && isProofStep(site) && index - start < MAX_LOOK_BACK; site = sites[start])
    start--;
  return start;
}

function boundBy(binders: readonly Binder[]): string[] {
  return binders.flatMap(({ names }) => names.map(({ name }) => name));
}

/** `intros` names hypotheses after the statement's own quantifiers. */
function quantified(statement: Term | undefined): string[] {
  if (statement?.kind === "forall") return [...boundBy(statement.binders), ...quantified(statement.body)];
  const [first, body] =
    statement?.kind === "notation" && /^(?:∀|forall) /.test(statement.rule.key) ? statement.operands : [];
  return first?.kind === "binders" && body?.kind === "terms"
    ? [...boundBy(first.binders), ...quantified(body.terms[0])]
    : [];
}

function hypothesesOf({ command, header }: Site): readonly string[] {
  if (command.kind === "definitions")
    return command.definitions.flatMap(({ binders, type, body }) =>
      body ? [] : [...boundBy(binders), ...quantified(type)],
    );
  const [goal] = command.kind === "script" && header.word === "Goal" ? command.items : [];
  if (goal?.kind === "term") return quantified(goal.term);
  return command.kind === "script"
    ? command.items.flatMap((item) => (item.kind === "names" && item.hypotheses ? item.names : []))
    : [];
}

/** Tells whether the statement or an earlier tactic of the proof around a sentence has introduced a name. */
export function hypothesesBefore(sites: readonly Site[], index: number): (name: string) => boolean {
  const earlier = lazy(() => sites.slice(Math.max(0, proofStart(sites, index)), index));
  return (name) => earlier().some((site) => site.sentence.text.includes(name) && hypothesesOf(site).includes(name));
}
