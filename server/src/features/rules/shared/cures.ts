// The cures of `toolkit/cures`, as far as the sources alone make them likely.

import { isTactic, type Analysis } from "../../../resolve/analysis";
import { failureOf, Trouble, type Cure, type Lead } from "../../../toolkit/cures/cure";
import { lookAlikeLeads } from "../../../toolkit/cures/look-alike";
import { Ranking } from "../../../toolkit/cures/ranking";
import { isSound, meaningless } from "../../../toolkit/errors";
import type { Severity } from "../../../toolkit/report";
import { hypothesesAt } from "../../../toolkit/types/hypotheses";
import type { Work } from "../../../toolkit/work";
import type { RuleContext, RuleReport } from "../rule";

const MAX_PROPOSALS = 3;
/** A symbol that is further off in spelling or in place is no more than a guess. */
const MAX_UNLIKENESS = 1.5;
const MAX_LOOK_ALIKE_COST = 3.5;

/** Best first, and one for each meaning. One that only makes the types vague is left out, unless it makes the sentence parse. */
export function* likelyCures(trouble: Trouble, leads: readonly Lead[], limit?: number): Work<Cure[]> {
  const { document, analysis, site } = trouble;
  const hypotheses = isTactic(site) ? hypothesesAt(document, analysis) : { variables: [], terms: [] };
  const cures = (yield* new Ranking(trouble, { hypotheses }, leads).likely(limit)).flatMap(({ cure, gain }) =>
    gain >= 1 || !isSound(analysis) || trouble.failure ? cure : [],
  );
  return cures.filter(({ meaning }, at) => cures.findIndex((each) => each.meaning === meaning) === at);
}

export function reportOfCures(cures: readonly Cure[], severity: Severity): RuleReport | undefined {
  const proposals = cures.slice(0, MAX_PROPOSALS).map(({ proposal }) => proposal);
  return cures[0] && { ...cures[0].report, severity, proposals: () => proposals };
}

// Several rules ask about one syntax error.
const known = new WeakMap<Analysis, readonly Cure[]>();

/** The symbols with which a sentence is sound that does not parse, or in which Coq has split one that it does not know. */
export function* lookAlikeCures({ document, analysis, site }: RuleContext): Work<readonly Cure[]> {
  const failure = failureOf(analysis);
  const at = failure ?? meaningless(analysis)[0]?.symbols[0];
  // A sentence that stops at its end is more likely unfinished, and a tactic has symbols of its own.
  if (!at || at.end >= site.sentence.text.length - 1 || isTactic(site)) return [];
  if (!failure && site.sentence.text.charAt(at.end) !== site.sentence.text.charAt(at.end - 1)) return [];
  const trouble = new Trouble(document, analysis, at);
  const cures =
    known.get(analysis) ?? (yield* likelyCures(trouble, lookAlikeLeads(trouble, MAX_UNLIKENESS), MAX_LOOK_ALIKE_COST));
  known.set(analysis, cures);
  return cures.filter(
    ({ analysis: { unbound }, report: { span } }) => unbound.length === 0 && (failure ?? span.end > at.end),
  );
}
