import { lazy } from "../state/lazy";
import { findConstant } from "../state/names";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import { holds } from "../syntax/outline";
import { PROOF_ENDS } from "../syntax/proofs";
import { bulletEnd } from "../syntax/sentences";
import type { Binder, Term } from "../syntax/terms/term";

// Each sentence looks back over its proof, so a bound keeps a file of nothing but tactics linear.
const MAX_LOOK_BACK = 500;

/** Whether a sentence can be in the middle of a proof: it is no statement, and ends no proof or section. */
export function isProofStep({ after, state, header: { word } }: Site): boolean {
  return (
    after.frame === state.frame && !PROOF_ENDS.has(word) && (after === state || after.log.effect?.kind !== "constants")
  );
}

/** The index of the sentence that opens the proof around a sentence, if it is in one; otherwise of some earlier one. */
function proofStart(sites: readonly Site[], index: number): number {
  let start = index - 1;
  for (let site = sites[start]; site && isProofStep(site) && index - start < MAX_LOOK_BACK; site = sites[start])
    start--;
  return start;
}

/** Whether a name is that of a section variable or of a constant of the same file, which `intros` does not hide. */
export function isDeclaredInFile(state: State, name: string): boolean {
  return findConstant(state, name)?.declaration.site.sentence.source === state.file.source;
}

function boundBy(binders: readonly Binder[]): string[] {
  return binders.flatMap(({ names }) => names.map(({ name }) => name));
}

/** `intros` names hypotheses after the statement's own quantifiers. */
function quantified(statement: Term | undefined): string[] {
  if (statement?.kind === "forall") return [...boundBy(statement.binders), ...quantified(statement.body)];
  const [first, body] =
    statement?.kind === "notation" && ["∀", "forall"].some((word) => statement.rule.items[0] === word)
      ? statement.operands
      : [];
  return first?.kind === "binders" && body?.kind === "terms"
    ? [...boundBy(first.binders), ...quantified(body.terms[0])]
    : [];
}

function parametersOf({ command }: Site): string[] {
  return command.kind === "definitions" ? command.definitions.flatMap(({ binders }) => boundBy(binders)) : [];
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

/** The sentences of a proof, less those under the bullets and braces that have been closed: their goals are done. */
function onOpenGoals(proof: readonly Site[]): Site[] {
  const open: Site[] = [];
  const isBrace = ({ sentence: { text } }: Site): boolean => text.endsWith("{");
  for (const site of proof) {
    const { text } = site.sentence;
    if (site.header.word === "Restart") open.splice(1);
    else if (text === "}") open.splice(Math.max(1, open.findLastIndex(isBrace)));
    else if (bulletEnd(text, 0) > 0 && !isBrace(site)) {
      const same = open.findLastIndex((each) => isBrace(each) || each.sentence.text === text);
      if (open[same]?.sentence.text === text) open.splice(same);
    }
    open.push(site);
  }
  return open;
}

function onlyIntroduces({ header: { word }, sentence: { text } }: Site): boolean {
  return ["intro", "intros", "move"].includes(word) && !holds(text, ";") && !holds(text, "/");
}

/**
 * Tells whether the statement or an earlier tactic of the proof around a sentence may have introduced a name, or
 * `surely` has: no goal can have been closed since.
 */
export function hypothesesBefore(sites: readonly Site[], index: number): (name: string, surely?: boolean) => boolean {
  const earlier = lazy(() => onOpenGoals(sites.slice(Math.max(0, proofStart(sites, index)), index)));
  return (name, surely) => {
    const at = earlier().findLastIndex(
      (site) => site.sentence.text.includes(name) && hypothesesOf(site).includes(name),
    );
    const [statement] = earlier();
    if (at === 0 && surely && statement && isDeclaredInFile(statement.state, name))
      return parametersOf(statement).includes(name);
    return at === 0 || (at > 0 && (!surely || earlier().slice(at).every(onlyIntroduces)));
  };
}
