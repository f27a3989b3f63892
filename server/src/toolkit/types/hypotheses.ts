import { resolvedTerms, type Analysis } from "../../resolve/analysis";
import { abstracted, HOLE, leadingVariables, type Glob, type Variable } from "../../resolve/glob";
import { cached } from "../../state/lazy";
import type { Site } from "../../state/site";
import { namesIn } from "../../syntax/outline";
import type { Document } from "../../workspace/document";
import { isDeclaredInFile, isProofStep } from "../../workspace/proof-context";

const MAX_STEPS_BACK = 100;

/** The tactics after which a name that they mention may be gone, or free for another hypothesis. */
const CONSUMING: ReadonlySet<string> = new Set(
  "clear clearbody revert generalize rename subst destruct induction inversion case elim move".split(" "),
);

/** The hypotheses whose types are sure, and the terms that give those types. */
export interface Hypotheses {
  readonly variables: readonly Variable[];
  readonly terms: readonly Glob[];
}

function introduced({ command }: Site): string[] {
  return command.kind === "script" ? command.items.flatMap((item) => (item.kind === "names" ? item.names : [])) : [];
}

// Each tactic of a proof looks back at the same sentences.
const knownTerms = new WeakMap<Site, readonly Glob[]>();
const knownWords = new WeakMap<Site, readonly string[]>();

/** Those that the statement binds, that the first `intros` names alike, and that `pose` or `set` defines. */
export function hypothesesAt(document: Document, { site }: Analysis): Hypotheses {
  const steps: Site[] = [];
  let index = document.indexAt(site.sentence.offset);
  let statement = index > 0 ? document.site(--index) : undefined;
  for (; statement && statement.header.word !== "Goal" && isProofStep(statement); statement = document.site(--index)) {
    if (index === 0 || steps.unshift(statement) > MAX_STEPS_BACK) return { variables: [], terms: [] };
  }
  const terms = statement ? [...cached(knownTerms, statement, () => resolvedTerms(statement).terms)] : [];
  const [goal] = terms.length === 1 ? terms : [];
  const inner = goal?.kind === "fun" ? goal.body : goal;
  let variables = leadingVariables("fun", goal);
  // A `Goal` is cast to a sort, and a lemma's missing proof to its statement.
  const stated = inner?.kind === "cast" && inner.inner.kind === "hole" ? inner.type : undefined;
  let quantified = leadingVariables("forall", stated ?? (inner?.kind === "cast" ? inner.inner : inner));
  for (const step of steps.filter(({ header }) => header.word !== "Proof")) {
    const { word } = step.header;
    const [names, words] = [introduced(step), cached(knownWords, step, () => namesIn(step.sentence.text))];
    const lost = words.some((each) => CONSUMING.has(each)) ? [...words, ...names] : names;
    const known = variables;
    variables = variables.filter(({ name }) => !lost.includes(name));
    if (word === "intros" || word === "intro") {
      const isBare = word === "intros" && words.length === 1;
      for (const [at, variable] of (lost === names ? quantified : []).entries()) {
        const { name } = variable;
        // Left to itself, Coq gives another name, such as `a0`, where this one is taken.
        const isTaken = variables.some((each) => each.name === name) || isDeclaredInFile(step.state, name);
        if (isBare ? isTaken : name !== names[at]) break;
        variables.push(variable);
      }
    } else if ((word === "pose" || word === "set") && names.length === 1 && words[1] === names[0]) {
      const [value, ...others] = resolvedTerms(
        step,
        document.analysisAt(step.sentence.offset)?.isHypothesis,
        known,
      ).terms;
      const variable: Variable = { name: names[0] ?? "", implicit: "explicit" };
      terms.push(abstracted("fun", [{ variable, value: others.length === 0 ? value : HOLE }], HOLE));
      variables.push(variable);
    }
    quantified = [];
  }
  return { variables, terms };
}
