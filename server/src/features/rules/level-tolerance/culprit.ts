// The declaration of the project that makes terms lean on the tolerance, and the levels with which they would not.

import { isLeftAssociative, type Tolerance } from "../../../resolve/tolerance";
import { cached } from "../../../state/lazy";
import type { NotationDeclaration } from "../../../state/notation-declaration";
import type { Site } from "../../../state/site";
import type { State } from "../../../state/state";
import { firstOf, type Proposal } from "../../../toolkit/trial/proposal";
import type { Document } from "../../../workspace/document";
import { declarationsOfRule, isEditable } from "../shared/grammar-rules";
import { redeclaring, type Levels } from "../shared/levels";
import { tolerancesIn } from "./places";

export interface Culprit {
  readonly declaration: NotationDeclaration;
  /** Its own level is too high, or else that of one of its operands is too low. */
  readonly fault: "level" | "operand";
}

/** The notation that is too high, if it is the user's to change; or else the one around it. */
export function culpritOf(document: Document, state: State, tolerance: Tolerance): Culprit | undefined {
  const { head, outer, operand, allowed } = tolerance;
  const suspects = [
    ...(allowed >= 0 ? [{ term: head, fault: "level" } as const] : []),
    ...(operand === undefined ? [] : [{ term: outer, fault: "operand" } as const]),
  ];
  for (const { term, fault } of suspects) {
    const declaration = term.kind === "notation" ? declarationsOfRule(state, term.rule)[0]?.declaration : undefined;
    if (declaration && isEditable(document, declaration)) return { declaration, fault };
  }
  return undefined;
}

export interface Caused {
  readonly site: Site;
  readonly tolerance: Tolerance;
}

const known = new WeakMap<Document, { text: string; start: State; caused: Map<NotationDeclaration, Caused[]> }>();

/** All that a culprit causes in a file, in the order of the text. */
export function causedBy(document: Document, { declaration, fault }: Culprit): Caused[] {
  const { text } = document;
  const start = document.stateAt(0);
  let kept = known.get(document);
  if (kept?.text !== text || kept.start !== start || !kept.caused.has(declaration)) {
    known.set(document, (kept = { text, start, caused: new Map() }));
    for (const analysis of document.allAnalyses())
      for (const tolerance of tolerancesIn(analysis)) {
        const culprit = culpritOf(document, analysis.state, tolerance);
        if (culprit) cached(kept.caused, culprit.declaration, () => []).push({ site: analysis.site, tolerance });
      }
  }
  return (kept.caused.get(declaration) ?? []).filter(
    ({ site, tolerance }) => culpritOf(document, site.termState, tolerance)?.fault === fault,
  );
}

/** How many levels are tried for a chain, since each may be right associative already. */
const LEVELS_TRIED = 6;

/** The ways to declare it that would cure them all, likeliest first. */
export function curingLevels({ declaration: { rule, site }, fault }: Culprit, caused: readonly Tolerance[]): Levels[] {
  if (!rule) return [];
  if (fault === "operand") {
    const operands = new Map<number, number>();
    for (const { operand = 0, level } of caused) operands.set(operand, Math.max(level, operands.get(operand) ?? 0));
    return [{ operands }];
  }
  const isChain = ({ outer, operand }: Tolerance): boolean =>
    operand === undefined && outer.kind === "notation" && outer.rule.key === rule.key;
  const highest = caused.reduce(
    (least, each) => Math.min(least, isChain(each) ? rule.level : each.allowed),
    rule.level,
  );
  const endsOpen = typeof rule.items.at(-1) === "object";
  if (!endsOpen) return [{ level: rule.leftRecursive ? 1 : 0 }];
  // A prefix keeps reading as much as it did.
  const last = rule.operands.length - 1;
  if (!rule.leftRecursive)
    return [{ level: Math.max(1, highest), operands: new Map([[last, rule.operands[last]?.level ?? 0]]) }];
  if (!caused.some(isChain)) return [{ level: Math.max(1, highest) }];
  const levels = Array.from({ length: LEVELS_TRIED }, (_, lower) => highest - lower).filter(
    (level) => level > 0 && isLeftAssociative(site.state, rule.entry, level) !== false,
  );
  return levels.map((level) => ({ level, associativity: "left" }));
}

export function declarationCures(document: Document, culprit: Culprit): Proposal[] {
  const caused = causedBy(document, culprit).map(({ tolerance }) => tolerance);
  return firstOf(curingLevels(culprit, caused).flatMap((levels) => redeclaring(document, culprit.declaration, levels)));
}
