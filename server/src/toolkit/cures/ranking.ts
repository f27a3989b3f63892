// Puts cures in the order in which they are likely to be meant: by the slip that each undoes, and by light typing.

import { resolvedTerms, type Analysis } from "../../resolve/analysis";
import { headConstant } from "../../resolve/argument-scopes";
import { notationTemplate } from "../../resolve/intern/template";
import { isCarrier } from "../../resolve/typing/clashes";
import { strainIn, type Mismatch, type Strain } from "../../resolve/typing/strain";
import { classOf } from "../../resolve/typing/value";
import { isScoped, termOf, type ScopedUse } from "../../resolve/uses";
import type { State } from "../../state/state";
import { withinLimits } from "../../syntax/limits";
import { identityOfEdits } from "../edits";
import { isMeaningful } from "../errors";
import { keyOn } from "../keys";
import type { Hypotheses } from "../types/hypotheses";
import type { Work } from "../work";
import type { Cure, Lead, Trouble } from "./cure";

/** What is known of the types besides the sentence itself. */
export interface Evidence {
  readonly hypotheses: Hypotheses;
  readonly mismatch?: Mismatch | undefined;
}

export interface Weight extends Strain {
  /** How many things Coq surely refuses, types apart. */
  readonly faults: number;
}

export interface Ranked {
  readonly cure: Cure;
  /** Less is better. */
  readonly cost: number;
  /** How many more pairs of types fit after it. */
  readonly gain: number;
  /** The types showed the trouble, and show none after it. */
  readonly isLikely: boolean;
}

/** Cures whose costs differ by less are about as likely. */
export const CLOSE = 1;
const MAX_FOLLOWED = 500;
/** The most that types which fit take off a cost. */
const MAX_BONUS = 0.6;
const NO_STRAIN: Strain = { clashes: 0, echoes: 0, stretches: 0, fits: 0 };

function isNoPattern(use: ScopedUse, state: State): boolean {
  const { meaning } = use.choice;
  const head =
    use.inPattern && meaning?.kind === "notation" && headConstant(notationTemplate(meaning.declaration).body, state);
  return !!head && head.declaration.role !== "constructor";
}

function weightOf(analysis: Analysis, { hypotheses, mismatch }: Evidence): Weight {
  const { site, state, uses, failure, refusal, scopeMentions } = analysis;
  if (failure || refusal !== undefined) return { ...NO_STRAIN, faults: Infinity };
  const refused = uses.filter(
    (use) => isScoped(use) && (!isMeaningful(use) || termOf(use)?.deadEnd || isNoPattern(use, state)),
  );
  const strain = withinLimits(() => {
    const { terms } = resolvedTerms(site, analysis.isHypothesis, hypotheses.variables);
    return strainIn(state, [...hypotheses.terms, ...terms], mismatch);
  }, NO_STRAIN);
  return { ...strain, faults: refused.length + scopeMentions.filter(({ scope }) => scope === undefined).length };
}

/** Follows leads, the least odd first, and only as far as it takes to know the next best cure. */
export class Ranking {
  readonly before: Weight;
  private readonly leads: Lead[] = [];
  private readonly found: Ranked[] = [];
  private readonly seen = new Set<string>();
  private followed = 0;

  constructor(
    private readonly trouble: Trouble,
    private readonly evidence: Evidence,
    leads: readonly Lead[],
  ) {
    this.before = weightOf(trouble.analysis, evidence);
    this.queue(leads, 0);
  }

  private queue(leads: readonly Lead[], oddness: number): void {
    this.leads.push(...leads.map((lead) => ({ ...lead, oddness: oddness + lead.oddness })));
    this.leads.sort((a, b) => a.oddness - b.oddness);
  }

  private weigh(cure: Cure, oddness: number): void {
    const { before, trouble } = this;
    const identity = identityOfEdits(cure.proposal.edits);
    if (this.seen.has(identity)) return;
    this.seen.add(identity);
    const weight = weightOf(cure.analysis, this.evidence);
    const { faults, clashes, echoes, stretches, fits } = weight;
    const { unbound, failure } = trouble.analysis;
    if (faults > 0 || (!failure && cure.analysis.unbound.length > unbound.length)) return;
    // A meaning that takes any type ends every clash, and so proves little.
    const gain = before.faults === Infinity ? 0.1 * fits : fits - before.fits;
    const vagueness = gain > 0 ? -Math.min(MAX_BONUS, 0.15 * gain) : Math.min(1.5, 0.6 - 0.2 * gain);
    const cost = oddness + 3 * clashes + 1.5 * echoes + stretches + vagueness;
    // Whether a type is the carrier of some structure is beyond the sources, unless it is a function or a sort.
    const { mismatch } = this.evidence;
    const needsStructure =
      mismatch && isCarrier(classOf(mismatch.expected)) && typeof classOf(mismatch.found) === "object";
    const isShown = cure.isTyped ?? (gain > 0 && !needsStructure);
    const isOfOtherStructure = !!needsStructure && cure.report.code === "look-alike";
    const isCured =
      before.faults > 0
        ? echoes <= before.echoes && cure.isTyped !== false
        : before.clashes > 0
          ? echoes <= before.echoes && (cure.isTyped ?? gain >= 0)
          : echoes < before.echoes && stretches <= Math.max(0, before.stretches - 1) && isShown;
    this.found.push({ cure, cost, gain, isLikely: clashes === 0 && isCured && !isOfOtherStructure });
    this.found.sort((a, b) => a.cost - b.cost);
  }

  /** The best cure that has not been given yet, if it costs less than a limit. */
  *next(limit = Infinity): Work<Ranked | undefined> {
    for (let lead = this.leads[0]; lead && this.followed < MAX_FOLLOWED; lead = this.leads[0], this.followed++) {
      if (lead.oddness - MAX_BONUS >= Math.min(limit, this.found[0]?.cost ?? Infinity)) break;
      this.leads.shift();
      const followed = lead.follow();
      if (followed && "proposal" in followed) this.weigh(followed, lead.oddness);
      else if (followed) this.queue(followed, lead.oddness);
      yield;
    }
    return (this.found[0]?.cost ?? Infinity) < limit ? this.found.shift() : undefined;
  }

  /** The best of those that the types make likely, and those that come close to it. */
  *likely(limit = Infinity): Work<Ranked[]> {
    const likely: Ranked[] = [];
    const { faults, clashes, echoes } = this.before;
    if (faults + clashes + echoes === 0) return likely;
    for (let next; (next = yield* this.next(Math.min(limit, (likely[0]?.cost ?? Infinity) + CLOSE)));)
      if (next.isLikely) likely.push(next);
    return likely;
  }
}

/** If a use has no meaning or its types most likely do not fit, those of some scopes in which they fit best. */
export function fittingScopes(analysis: Analysis, use: ScopedUse, scopes: readonly string[]): string[] {
  const evidence = { hypotheses: { variables: [], terms: [] } };
  const troubleOf = ({ faults, clashes }: Weight): number => faults + clashes;
  const before = troubleOf(weightOf(analysis, evidence));
  if (before === 0 || before === Infinity) return [];
  const after = scopes.map((scope) => {
    const keying = keyOn(analysis, use, scope);
    return keying ? troubleOf(weightOf(keying.analysis, evidence)) : Infinity;
  });
  const least = Math.min(...after);
  return least < before ? scopes.filter((_, at) => after[at] === least) : [];
}
