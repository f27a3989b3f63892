// From the parser's rules back to the declarations that a user can look at.

import { notationsWithKey, type NotationHit } from "../../../resolve/declarations";
import type { Hit } from "../../../state/log";
import type { NotationDeclaration } from "../../../state/notation-declaration";
import type { Site } from "../../../state/site";
import type { State } from "../../../state/state";
import { CONSTR, type Rule } from "../../../syntax/terms/rule";
import type { DeadEnd } from "../../../syntax/terms/rule-matcher";
import { code, say, type Line } from "../../../toolkit/rich-text";
import { trail, type Note } from "../../../toolkit/wording/origin";
import { listing, snippet } from "../../../toolkit/wording/words";
import type { Document } from "../../../workspace/document";
import type { RuleContext } from "../rule";
import { notationFrom, patternOfDeclaration } from "./wording";

export interface DeclaredRule {
  readonly declaration: NotationDeclaration;
  readonly rule: Rule;
  readonly hit: Hit;
}

export function withRules(hits: readonly NotationHit[]): DeclaredRule[] {
  return hits.flatMap((hit) => {
    const { declaration } = hit.effect;
    return declaration.rule ? [{ declaration, rule: declaration.rule, hit }] : [];
  });
}

/** Oldest first. */
export function declarationsOfRule(state: State, { key, entry }: Rule): DeclaredRule[] {
  return withRules(notationsWithKey(state, key)).filter(({ rule }) => rule.entry === entry);
}

/** Whether the user may change a declaration: it is in their file or project, and not in an installed library. */
export function isEditable({ path, project }: Document, { site }: NotationDeclaration): boolean {
  const { source } = site.sentence;
  return (
    source.path === path ||
    (!source.builtin && !project.isInstalled(source.path) && project.ownFiles().includes(source.path ?? ""))
  );
}

/** The declarations of a rule that its reader most likely knows: those of the same file, or else the first. */
function nearest(site: Site, rule: Rule): DeclaredRule[] {
  const all = declarationsOfRule(site.state, rule);
  const own = all.filter(({ declaration }) => declaration.site.sentence.source.path === site.sentence.source.path);
  return own.length > 0 ? own.slice(0, 3) : all.slice(0, 1);
}

export function declarationOfRule(site: Site, rule: Rule): NotationDeclaration | undefined {
  return nearest(site, rule)[0]?.declaration;
}

/** "`a + b` (on line 3)" */
export function ruleFrom(site: Site, rule: Rule): Line {
  const declaration = declarationOfRule(site, rule);
  return declaration ? notationFrom(site, declaration) : [snippet(rule.key)];
}

export function notesOnRule(site: Site, rule: Rule): Note[] {
  return nearest(site, rule).flatMap(({ declaration, hit }) =>
    trail(declaration.place, hit, say`${patternOfDeclaration(declaration)} is declared here.`),
  );
}

/** What could come where a rule stops: "`;` or a term". */
export function expectedAt({ expected: { terminals, operands }, after }: DeadEnd): Line {
  const kinds = operands.map(({ syntax: { kind, entry } }) =>
    entry !== CONSTR ? `a term of the entry ${entry}` : kind === "term" ? "a term" : `an operand of the kind ${kind}`,
  );
  const tokens = [...(after?.separator?.slice(0, 1) ?? []), ...(terminals?.keys() ?? [])];
  return listing([...tokens.map(code), ...new Set(kinds)], "or");
}

/** Whether two rules come from one file that the user cannot change. */
export function areOfOneLibrary({ document, site }: RuleContext, ...rules: readonly [Rule, Rule]): boolean {
  const [one, other] = rules.map((rule) => declarationOfRule(site, rule));
  return !!one && one.site.sentence.source === other?.site.sentence.source && !isEditable(document, one);
}
