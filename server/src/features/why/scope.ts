// Cures by another scope: `x + y` becomes `(x + y)%R`, or the scope is opened above it.

import type { Analysis } from "../../resolve/analysis";
import { isCarrier, mayCoerce, sameClass, slotClasses } from "../../resolve/typing/clashes";
import { classesOf, type Mismatch } from "../../resolve/typing/strain";
import { isScoped, type ScopedUse } from "../../resolve/uses";
import type { State } from "../../state/state";
import { covers } from "../../syntax/source";
import type { Cure, Lead, Trouble } from "../../toolkit/cures/cure";
import { identityOf } from "../../toolkit/declared";
import { placementNear } from "../../toolkit/imports/placement";
import { candidatesOf, keyedText, keyFor, keyOn, likeliestFirst, openCommand, type Keying } from "../../toolkit/keys";
import { isNumberBase, placeOfMeaning, type Rival } from "../../toolkit/notation-facts";
import type { Report } from "../../toolkit/report";
import { afterCommand, readIn, symbolOf, useAt } from "../../toolkit/reread";
import { code, say, type Line } from "../../toolkit/rich-text";
import { propose, type Proposal } from "../../toolkit/trial/proposal";
import { shownUse } from "../../toolkit/wording/notations";
import { reasonLine } from "../../toolkit/wording/reason";
import { Brevity } from "../../toolkit/wording/view";
import { inScope, quoted, snippet } from "../../toolkit/wording/words";

const MAX_USES = 6;
/** On how many uses around one its key is tried. */
const MAX_AROUND = 4;

/** False if a meaning has types of its own, none of which Coq's message names. */
function mayFit(state: State, use: ScopedUse, rival: Rival, mismatch: Mismatch | undefined): boolean {
  if (!mismatch) return true;
  const classAt = slotClasses(state, rival);
  const operands = use.kind === "notation" ? (use.operands ?? []).map((_, at) => classAt(at)) : [];
  const own = operands.length > 0 ? operands : [classAt("result")];
  const named = [mismatch.found, mismatch.expected].flatMap(classesOf);
  return [...own, classAt("result") ?? own[0]].some(
    (each) =>
      !each || isCarrier(each) || named.some((other) => sameClass(each, other) || mayCoerce(state, other, each)),
  );
}

function reportOn({ analysis, site }: Trouble, use: ScopedUse, rival: Rival, help: Line): Report {
  const { state } = analysis;
  const { meaning } = use.choice;
  const symbol = snippet(shownUse(analysis, use));
  const because = (): Line =>
    reasonLine(use, analysis, candidatesOf(state, use))({ state, brevity: Brevity.noExports });
  return {
    code: "wrong-scope",
    severity: "error",
    span: symbolOf(use),
    extent: use.span,
    cause: () =>
      meaning
        ? say`This ${symbol} is read ${inScope(meaning.scope)}, but it is that of ${rival.scope} that fits.`
        : say`${symbol} belongs to ${rival.scope}, which is not open here.`,
    help: () => help,
    notes: () => [
      ...(meaning ? [{ place: site.place(symbolOf(use)), message: because() }] : []),
      { place: placeOfMeaning(rival), message: say`Its meaning in ${rival.scope}.` },
    ],
  };
}

/** Keys and parentheses apart, the text is the same, so the meanings of its uses tell the term. */
export function meaningsIn({ uses }: Analysis): string {
  return uses
    .map((use) => (isScoped(use) && use.choice.meaning ? identityOf(placeOfMeaning(use.choice.meaning)) : ""))
    .join();
}

function leadsFor(trouble: Trouble, use: ScopedUse, rival: Rival, scope: string): Lead[] {
  const { analysis, document, site } = trouble;
  const cureOf = (proposal: Proposal, after: Analysis, help: Line): Cure => ({
    proposal,
    analysis: after,
    meaning: meaningsIn(after),
    report: reportOn(trouble, use, rival, help),
  });
  const keyed = (keying: Keying | undefined): Cure | undefined =>
    keying &&
    cureOf(
      propose(`Read it in ${scope}, with ${keying.key}`, ...keying.edits),
      keying.analysis,
      say`write ${snippet(keyedText(analysis, use, keying))}`,
    );
  const opened = (): Cure | undefined => {
    const command = openCommand(scope);
    const after = readIn(afterCommand(site.state, command), analysis);
    if (useAt(after, symbolOf(use))?.choice.meaning?.scope !== scope) return undefined;
    return cureOf(
      propose(`Add ${quoted(command)}`, placementNear(document, site)([command])),
      after,
      say`add ${code(command)}`,
    );
  };
  const around = analysis.uses
    .filter(isScoped)
    .filter((each) => covers(each.span, use.span))
    .sort((a, b) => b.span.start - a.span.start || a.span.end - b.span.end);
  const terms = [...new Set([...around.slice(0, MAX_AROUND + 1), ...around.slice(-1)])];
  return [
    ...terms.map((term, at) => ({ oddness: 0.15 * at, follow: () => keyed(keyOn(analysis, term, scope, use)) })),
    { oddness: 0.5, follow: opened },
    { oddness: 0.7, follow: () => keyed(keyFor(analysis, use, scope)) },
  ];
}

export function scopeLeads(trouble: Trouble, mismatch: Mismatch | undefined): Lead[] {
  const { analysis } = trouble;
  const { state } = analysis;
  const rivalsOf = (use: ScopedUse): Rival[] =>
    candidatesOf(state, use).filter(
      ({ scope }) => scope !== undefined && scope !== use.choice.meaning?.scope && !isNumberBase(scope),
    );
  const contested = trouble.nearUses().filter(({ use }) => rivalsOf(use).length > 0);
  return contested.slice(0, MAX_USES).map(({ use, distance }) => ({
    oddness: 0.7 + 0.3 * distance,
    follow() {
      const rivals = rivalsOf(use).filter((rival) => mayFit(state, use, rival, mismatch));
      const scopes = likeliestFirst(
        analysis,
        rivals.flatMap(({ scope }) => scope ?? []),
      );
      return scopes.flatMap((scope, rank) => {
        const rival = rivals.find((each) => each.scope === scope);
        return rival ? { oddness: Math.min(0.5, 0.05 * rank), follow: () => leadsFor(trouble, use, rival, scope) } : [];
      });
    },
  }));
}
