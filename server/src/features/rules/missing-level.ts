import { allNotations, notationsDeclaredBy, notationsWithKey } from "../../resolve/declarations";
import type { NotationDeclaration } from "../../state/notation-declaration";
import type { Site } from "../../state/site";
import type { NotationPattern } from "../../syntax/notation-pattern";
import type { Span } from "../../syntax/source";
import { insertBefore } from "../../toolkit/insertion";
import { afterCommand, readIn } from "../../toolkit/reread";
import { code, say } from "../../toolkit/rich-text";
import { propose, type Proposal } from "../../toolkit/trial/proposal";
import { nearestNames, quoted, textAt } from "../../toolkit/wording/words";
import type { CodeRule, RuleReport } from "./rule";
import { blame } from "./shared/blame";
import { lacksLevel } from "./shared/declarations";
import { addLevel, levelModifiers } from "./shared/levels";
import { curedBy, patternOfDeclaration } from "./shared/wording";

/** The levels of `+` and of a unary `-`, for a notation that resembles no other. */
const USUAL_LEVEL = { infix: 50, prefix: 35 };

/** Declarations that state a level for a notation of the same shape and nearly the same tokens. */
function lookalikes({ state }: Site, key: string): NotationDeclaration[] {
  const shape = (each: string): string => each.replace(/[^ _]\S*/g, "t");
  const byKey = new Map<string, NotationDeclaration>();
  for (const { effect } of allNotations(state).toReversed()) {
    const other = effect.declaration.pattern?.key ?? "";
    if (other !== key && shape(other) === shape(key)) byKey.set(other.replace(/_| /g, ""), effect.declaration);
  }
  return nearestNames(key.replace(/_| /g, ""), byKey.keys())
    .flatMap((tokens) => byKey.get(tokens) ?? [])
    .filter(({ rule }) => rule);
}

function likelyLevels({ site, rule }: NotationDeclaration, { key, symbols }: NotationPattern): number[] {
  const usual = rule?.level ?? USUAL_LEVEL[symbols[0]?.kind === "terminal" ? "prefix" : "infix"];
  return [...new Set([...lookalikes(site, key).flatMap((each) => each.rule?.level ?? []), usual])];
}

function reservation({ place }: NotationDeclaration, level: number): string {
  return `Reserved Notation ${textAt(place)} (at level ${level}).`;
}

function lackingLevel(
  declaration: NotationDeclaration,
  pattern: NotationPattern,
  span: Span,
  levels: readonly number[],
): RuleReport {
  const { site } = declaration;
  const isWhere = site.header.kind !== "notation";
  const giving = (level: number): Proposal[] => {
    const command = reservation(declaration, level);
    const edit = isWhere ? insertBefore(site.sentence, command) : addLevel(declaration, level);
    return edit
      ? [propose(isWhere ? `Add ${quoted(command)}` : `Declare it ${quoted(`at level ${level}`)}`, edit)]
      : [];
  };
  const need = isWhere
    ? say`must be reserved before a ${code("where")} clause can use it`
    : "needs a level, since no earlier declaration gives it one";
  return {
    span,
    cause: () => say`${patternOfDeclaration(declaration)} ${need}.`,
    notes: () =>
      lookalikes(site, pattern.key).map((other) => ({
        place: other.place,
        message: say`For comparison, ${patternOfDeclaration(other)} is ${code(levelModifiers(other))}.`,
      })),
    ...curedBy(() => levels.flatMap(giving)),
  };
}

export const missingLevel: CodeRule = {
  code: "missing-level",
  severity: "error",
  explanation:
    "A notation that begins or ends with an operand has no level, or a `where` clause uses one that was not " +
    "reserved.",
  example: ['Notation "a >>= b" := (b a).'],
  cure: "the level of a notation that looks like it, or a `Reserved Notation`.",
  on: {
    declaration: ({ site }, declarations) =>
      declarations.flatMap((declaration) => {
        const { command } = declaration;
        if (!command || !lacksLevel(declaration)) return [];
        return lackingLevel(
          declaration,
          command.pattern,
          blame(site, command),
          likelyLevels(declaration, command.pattern),
        );
      }),
    // A definition does not parse if it uses the notation of its `where` clause, and nothing has reserved that.
    syntaxError: ({ site, analysis }, failure) =>
      (site.header.kind === "notation" ? [] : notationsDeclaredBy(site)).flatMap((declaration) => {
        const { pattern } = declaration;
        if (!pattern || notationsWithKey(site.state, pattern.key).length > 0) return [];
        const parsesAt = (level: number): boolean =>
          !readIn(afterCommand(site.state, reservation(declaration, level)), analysis).failure;
        const levels = likelyLevels(declaration, pattern).filter(parsesAt);
        return levels.length > 0 ? lackingLevel(declaration, pattern, failure, levels) : [];
      }),
  },
};
