import type { Analysis } from "../../resolve/analysis";
import { isScoped, type ScopedUse } from "../../resolve/uses";
import { afterCommand } from "../../toolkit/search/library-search";
import { quoted, shownUse } from "../../toolkit/wording";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { candidatesOf, delimit } from "./delimiters";
import { faultsIn, isMeaningful, misfitsIn } from "./faults";
import { quickFix } from "./finding";
import { openCommand, useAt } from "./imports/cures";
import { placementNear } from "./imports/placement";
import { sideEffects, weigh, type Weighed } from "./side-effects";
import { analyseIn, tryEdits } from "./trial";

/** How many terms around a use a key is tried on, and how many uses get a key each. */
const MAX_TERMS = 8;

function isInside({ span: inner }: ScopedUse, { span: outer }: ScopedUse): boolean {
  return inner !== outer && outer.start <= inner.start && inner.end <= outer.end;
}

/** The faults that are left when a use is read in a scope, with that scope open or with its key. */
export function faultsUnder(document: Document, analysis: Analysis, use: ScopedUse, scope: string): number {
  const { site, isHypothesis } = analysis;
  const opened = analyseIn(afterCommand(site.state, openCommand(scope)), site, isHypothesis);
  const isRead = useAt(opened, use.symbols[0] ?? use.span)?.choice.meaning?.scope === scope;
  const faults = isRead ? faultsIn(opened) : Infinity;
  return faults === 0 ? 0 : Math.min(faults, keyFix(document, analysis, use, scope)?.faults ?? Infinity);
}

/** A scope's key on the smallest term, or on the fewest, after which the use has a meaning and the types fit. */
export function keyFix(
  document: Document,
  analysis: Analysis,
  use: ScopedUse,
  scope: string,
): (Weighed & { delimiter: string; faults: number }) | undefined {
  const scoped = analysis.uses.filter(isScoped);
  const width = ({ span }: ScopedUse): number => span.end - span.start;
  const around = scoped.filter((each) => isInside(use, each)).sort((a, b) => width(a) - width(b));
  const misfits = misfitsIn(analysis);
  const mayTake = (each: ScopedUse): boolean =>
    candidatesOf(analysis.state, each).some((rival) => rival.scope === scope);
  const lacking = scoped
    .filter((each) => (!isMeaningful(each) || misfits.has(each.symbols[0]?.start)) && mayTake(each))
    .slice(0, MAX_TERMS);
  const outermost = lacking.filter((each) => !lacking.some((other) => isInside(each, other)));
  const choices = [
    [use],
    ...around.slice(0, MAX_TERMS).map((each) => [each]),
    ...(outermost.length > 1 ? [outermost] : []),
  ];
  let best: ReturnType<typeof keyFix>;
  for (const terms of choices) {
    const ways = terms.flatMap((term) => delimit(document, analysis, term, scope, terms.length > 1 ? term : use) ?? []);
    const edits = ways.flatMap((way) => way.edits);
    const trial = ways[0] && tryEdits(document, analysis.site, edits);
    const now = trial?.counterpart(use);
    const faults = now && isScoped(now) && isMeaningful(now) ? faultsIn(trial?.analysis) : Infinity;
    if (!ways[0] || faults >= (best?.faults ?? Infinity)) continue;
    const { delimiter } = ways[0];
    const changes = ways.flatMap(({ changed }) => changed.map(shownUse));
    best = {
      fix: quickFix(`Read it in ${scope}, with ${delimiter}${sideEffects(changes)}`, ...edits),
      changes: [],
      delimiter,
      faults,
    };
    if (faults === 0) break;
  }
  return best;
}

/** The fixes that read a use in another scope, where its types fit: each key, then each `Local Open Scope`. */
export function* scopeFixes(
  document: Document,
  analysis: Analysis,
  use: ScopedUse,
  scopes: readonly string[],
): Work<Weighed[]> {
  const { site } = analysis;
  const fixes: Weighed[] = scopes.flatMap((scope) => keyFix(document, analysis, use, scope) ?? []);
  for (const scope of scopes) {
    const edit = placementNear(document, document.indexAt(site.sentence.offset))([openCommand(scope)]);
    const trial = tryEdits(document, site, [edit]);
    const now = trial?.counterpart(use);
    if (
      now &&
      isScoped(now) &&
      isMeaningful(now) &&
      now.choice.meaning?.scope === scope &&
      faultsIn(trial?.analysis) < Infinity
    )
      fixes.push(...(yield* weigh(document, quickFix(`Add ${quoted(openCommand(scope))}`, edit), use)));
  }
  return fixes;
}
