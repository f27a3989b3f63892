// Which constants can occur in a sentence's terms and goals. The answers may list too many.

import type { Constant } from "../../state/constants";
import { Key } from "../../state/effects";
import { cached } from "../../state/lazy";
import { findConstant } from "../../state/names";
import { openStatement } from "../../state/proofs";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { namesIn } from "../../syntax/outline";
import { analyse, isTactic } from "../analysis";
import { constantsIn } from "../glob";
import { abbreviationTemplate, notationTemplate } from "../intern/template";
import type { Use } from "../uses";
import { stepsOf } from "./proof-steps";
import { tacticsRunBy } from "./tactics-run";

/** The paths of some constants. Undefined stands for all, where they are too many to list. */
export type Vocabulary = ReadonlySet<string> | undefined;

const MAX_VOCABULARY = 1_000;

function constantsOfUse(use: Use): Constant[] {
  if (use.kind === "tactic") return [];
  if (use.kind === "abbreviation")
    return constantsIn(abbreviationTemplate(use.abbreviation.declaration).body, use.abbreviation.substitution);
  const { meaning } = use.choice;
  if (meaning?.kind === "notation")
    return constantsIn(notationTemplate(meaning.declaration).body, meaning.hit.substitution);
  const { effect, substitution } = meaning?.hit ?? {};
  const type = effect && findConstant(effect.site.state, effect.type?.name);
  return type && substitution ? [substitution.inlined(type)] : [];
}

const named = new WeakMap<Site, readonly Constant[]>();

/** The constants that a sentence names, or that its notations do. */
export function constantsNamedAt(site: Site): readonly Constant[] {
  return cached(named, site, () => [
    ...new Set([
      ...namesIn(site.sentence.text, site.header.start).flatMap((name) => findConstant(site.termState, name) ?? []),
      ...analyse(site).uses.flatMap(constantsOfUse),
    ]),
  ]);
}

/** The constants that a constant's declaration names, and those that it declares. */
export function constantsBehind({ origin, declaration: { site } }: Constant): readonly Constant[] {
  if (!origin) return [...site.declared, ...constantsNamedAt(site)];
  const inner = constantsBehind(origin.constant);
  return "substitution" in origin ? inner.map((each) => origin.substitution.inlined(each)) : inner;
}

/** Some constants, and all that their types and bodies lead to. */
export function vocabularyOf(constants: Iterable<Constant>, known: ReadonlySet<string> = new Set()): Vocabulary {
  const paths = new Set(known);
  const pending = [...constants];
  for (const constant of pending) {
    if (paths.has(constant.path)) continue;
    if (paths.add(constant.path).size > MAX_VOCABULARY) return undefined;
    pending.push(...constantsBehind(constant));
  }
  return paths;
}

/** What a statement and the steps of its proof name, with the variables and tactics that are at hand there. */
function vocabularyAt(sites: readonly Site[], { log }: State): Vocabulary {
  const variables = log.historyOf(Key.variables, "variables").map(({ effect }) => effect.site);
  const own = [...sites, ...variables];
  return vocabularyOf([...own, ...own.flatMap((site) => tacticsRunBy(site).definitions)].flatMap(constantsNamedAt));
}

const ofSentences = new WeakMap<Site, Vocabulary>();
const ofProofs = new WeakMap<Site, Vocabulary>();

/** What can occur in a command's terms, or in the goals of the proof that a tactic is part of. */
export function vocabularyAround(site: Site): Vocabulary {
  if (!isTactic(site) && site.header.word !== "Proof")
    return cached(ofSentences, site, () => vocabularyAt([site], site.state));
  const statement = openStatement(site.state);
  // The goal of an obligation is written nowhere near.
  if (!statement || ["Next", "Final", "Obligation"].includes(statement.header.word)) return undefined;
  return cached(ofProofs, statement, () => vocabularyAt([statement, ...stepsOf(statement)], statement.state));
}
