import { shortName } from "../syntax/characters";
import { Key, type Effect } from "./effects";
import { lookUp } from "./names";
import type { Site } from "./site";
import { optionValue, PROOF_MODE, type State } from "./state";
import type { Substitution } from "./substitution";

export interface NamedTactic {
  /** Its canonical name, as a constant has one. */
  readonly path: string;
  readonly site: Site;
  readonly substitution: Substitution;
}

function tacticIn(
  effect: Effect,
  substitution: Substitution,
  label: string,
  language: string,
): NamedTactic | undefined {
  if (effect.kind !== "tactics" || effect.language.name !== language) return undefined;
  const { site } = effect;
  const isDefined = site.parts("defined").some(({ name }) => name === label);
  return isDefined ? { path: substitution.path(`${site.state.path}.${label}`), site, substitution } : undefined;
}

/** What a short or qualified name stands for among the tactics of one language. */
export function findTacticOf(language: string, state: State, name: string): NamedTactic | undefined {
  const label = shortName(name);
  const key = Key.tacticName(label);
  return lookUp(
    state,
    name,
    key,
    ({ effect, substitution }) => tacticIn(effect, substitution, label, language),
    (module) => {
      const hits = module.isType || module.parameters.length > 0 ? [] : module.fields.hits(key);
      return hits
        .flatMap(({ effect, segment }) => tacticIn(effect, segment.substitution, label, language) ?? [])
        .at(-1);
    },
  );
}

/** The tactic that a name stands for. Each language has its own names, and that of the proofs here is asked first. */
export function findTactic(state: State, name: string): NamedTactic | undefined {
  const { languages } = state.grammar.tactics;
  const found = languages.flatMap((language) => {
    const tactic = findTacticOf(language.name, state, name);
    return tactic ? { language: language.name, tactic } : [];
  });
  return (found.find(({ language }) => language === optionValue(state, PROOF_MODE)) ?? found[0])?.tactic;
}

/** The names, as written, of the tactics to which a command gives a new body. */
export function redefinedBy(site: Site): string[] {
  return /::=|\bSet\b/.test(site.sentence.text) ? site.parts("redefined").map(({ name }) => name) : [];
}
