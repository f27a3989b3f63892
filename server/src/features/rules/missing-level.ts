import { missingDoubt } from "../../resolve/analysis";
import { Key } from "../../state/effects";
import type { NotationDeclaration } from "../../state/notation-declaration";
import type { Site } from "../../state/site";
import { isLiteralPattern, type NotationPattern } from "../../syntax/notation-pattern";
import type { Span } from "../../syntax/source";
import type { Action } from "../../toolkit/action";
import { insertBefore } from "../../toolkit/insertion";
import { listed, nearestNames, quoted, textAt } from "../../toolkit/wording";
import type { Document } from "../../workspace/document";
import { faultsIn } from "./faults";
import { blame, quickFix, type Finding } from "./finding";
import { addLevel, levelText } from "./levels";
import { tryEdits } from "./trial";

/** The levels of `+` and of a unary `-`, for a notation that resembles no other. */
const USUAL_LEVEL = { infix: 50, prefix: 35 };

/** Declarations that state a level for a notation of the same shape and nearly the same tokens. */
function lookalikes({ state }: Site, key: string): NotationDeclaration[] {
  const shape = (each: string): string => each.replace(/[^ _]\S*/g, "t");
  const byKey = new Map<string, NotationDeclaration>();
  for (const { effect } of state.log.historyOf(Key.notations, "notation").reverse()) {
    const other = effect.declaration.pattern?.key ?? "";
    if (other !== key && shape(other) === shape(key)) byKey.set(other.replace(/_| /g, ""), effect.declaration);
  }
  return nearestNames(key.replace(/_| /g, ""), byKey.keys())
    .flatMap((tokens) => byKey.get(tokens) ?? [])
    .filter(({ rule }) => rule);
}

function fixes(declaration: NotationDeclaration, levels: readonly number[]): Action[] {
  const { site, place } = declaration;
  return [...new Set(levels)].flatMap((level) => {
    const reserve = `Reserved Notation ${textAt(place)} (at level ${level}).`;
    if (site.header.kind !== "notation")
      return [quickFix(`Add ${quoted(reserve)}`, insertBefore(site.sentence, reserve))];
    const edit = addLevel(declaration, level);
    return edit ? [quickFix(`Declare it at level ${level}`, edit)] : [];
  });
}

/** What to say of a declaration that lacks a level, and the fixes that give it a likely one. */
function adviceOn(
  declaration: NotationDeclaration,
  { key, symbols }: NotationPattern,
): { explain: Finding["explain"]; fixes: () => Action[] } {
  const { site } = declaration;
  const similar = lookalikes(site, key);
  const usual = declaration.rule?.level ?? USUAL_LEVEL[symbols[0]?.kind === "terminal" ? "prefix" : "infix"];
  const need =
    site.header.kind === "notation"
      ? "needs a level, since no earlier declaration gives it one"
      : "must be reserved before a `where` clause can use it";
  const hints = similar.map(({ pattern, rule }) => `"${pattern?.key}" is at level ${rule?.level}`);
  return {
    explain: () => ({
      message: `Notation "${key}" ${need}.${hints.length > 0 ? ` For comparison, ${listed(hints)}.` : ""}`,
      related: similar.map((other) => ({
        place: other.place,
        message: `"${other.pattern?.key}" is ${levelText(other)}.`,
      })),
    }),
    fixes: () => fixes(declaration, [...similar.flatMap(({ rule }) => rule?.level ?? []), usual]),
  };
}

/** A notation for which Coq can find no level, or a `where` clause for one that was never reserved. */
export function missingLevelFindings(declaration: NotationDeclaration): Finding[] {
  const { command, site, where } = declaration;
  if (!command || isLiteralPattern(command.pattern) || command.syntax.level !== undefined) return [];
  if ((where ? declaration.predecessor : declaration.rule) || missingDoubt(site.state)) return [];
  const { symbols } = command.pattern;
  if (symbols.length === 1 && symbols[0]?.kind !== "terminal") return [];
  const advice = adviceOn(declaration, command.pattern);
  return [{ code: "missing-level", severity: "error", span: blame(site, command), ...advice }];
}

/** The same for a `where` clause whose sentence stops at `failure`, and would parse below a reservation. */
export function unreservedFindings(document: Document, declaration: NotationDeclaration, failure: Span): Finding[] {
  const { pattern, site } = declaration;
  if (!pattern || site.state.log.lastBefore(Key.notation(pattern.key))) return [];
  const advice = adviceOn(declaration, pattern);
  const cures = (): { fix: Action; faults: number }[] =>
    advice.fixes().flatMap((fix) => {
      const analysis = tryEdits(document, site, fix.edits)?.analysis;
      return analysis && !analysis.failure ? { fix, faults: faultsIn(analysis) } : [];
    });
  if (cures().length === 0) return [];
  const fixes = (): Action[] => cures().flatMap(({ fix, faults }) => (faults === 0 ? fix : []));
  return [{ code: "missing-level", severity: "error", span: failure, explain: advice.explain, fixes }];
}
