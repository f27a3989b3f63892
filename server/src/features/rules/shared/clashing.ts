// Two declarations of notations that Coq complains about, at the command that declares or imports the later one.

import { clashesAt, type Clash } from "../../../resolve/clashes";
import { notationsWithKey, type NotationHit } from "../../../resolve/declarations";
import { haveSameLevels } from "../../../state/levels";
import type { NotationDeclaration } from "../../../state/notation-declaration";
import type { Site } from "../../../state/site";
import type { Span } from "../../../syntax/source";
import { supports } from "../../../syntax/versions";
import type { Report, Severity } from "../../../toolkit/report";
import { code, say, type Line, type Piece } from "../../../toolkit/rich-text";
import { lineName } from "../../../toolkit/trial/fixes";
import { propose, type Proposal } from "../../../toolkit/trial/proposal";
import { shownPattern } from "../../../toolkit/wording/notations";
import { trail, type Note } from "../../../toolkit/wording/origin";
import { quoted } from "../../../toolkit/wording/words";
import type { Work } from "../../../toolkit/work";
import type { RuleContext } from "../rule";
import { blameEffect } from "./blame";
import { droppingNotations } from "./drop-notations";
import { isEditable } from "./grammar-rules";
import { levelModifiers, matchLevels } from "./levels";
import { severityOf, type CoqWarning } from "./warnings";
import { curedBy, patternOfDeclaration, whereFrom } from "./wording";

export const PREFIX_WARNING: CoqWarning = ["notation-incompatible-prefix", "parsing"];
export const OVERRIDE_WARNING: CoqWarning = ["notation-overridden", "parsing"];

function severityOfClash(context: RuleContext, kind: Clash["kind"], { position }: NotationHit): Severity | undefined {
  if (kind === "level") return "error";
  if (kind === "prefix" && !supports(context.state.file, "sharedPrefixes")) return undefined;
  return severityOf(kind === "prefix" ? PREFIX_WARNING : OVERRIDE_WARNING, context, position);
}

// Three rules ask, and one pass over the notations finds the clashes of all.
const knownClashes = new WeakMap<RuleContext, readonly Clash[]>();

/** The clashes of one kind that Coq reports, once for each notation and scope, with where each report stands. */
export function* clashesOf(
  context: RuleContext,
  kind: Clash["kind"],
): Work<{ clash: Clash; severity: Severity | undefined; span: Span }[]> {
  const { site } = context;
  const all =
    knownClashes.get(context) ?? (yield* clashesAt(site, (each, later) => !!severityOfClash(context, each, later)));
  knownClashes.set(context, all);
  const seen = new Set<string>();
  return all.flatMap((clash) => {
    const { pattern, command, place } = clash.later.effect.declaration;
    const identity = `${pattern?.key} ${kind === "override" && command?.scope?.name}`;
    const severity =
      clash.kind === kind && !seen.has(identity) ? severityOfClash(context, kind, clash.later) : undefined;
    if (!severity) return [];
    seen.add(identity);
    return { clash, severity, span: blameEffect(site, clash.later, place) };
  });
}

/** "here", "on line 3" or "in A". */
export function sideOf(site: Site, { effect: { declaration } }: NotationHit): Line {
  return declaration.site === site ? ["here"] : whereFrom(site, declaration.place);
}

/** Both sides, each with what is said of it. */
export function notesOnClash({ earlier, later }: Clash, fact: (declaration: NotationDeclaration) => Piece): Note[] {
  return [earlier, later].flatMap((hit) => {
    const { declaration } = hit.effect;
    return trail(declaration.place, hit, say`Here ${patternOfDeclaration(declaration)} ${fact(declaration)}.`);
  });
}

/** Gives one side the other's levels, in each declaration of its file that states them. */
function aligning(
  { document, site }: RuleContext,
  target: NotationHit,
  model: NotationHit,
  count: number | undefined,
): Proposal[] {
  const { declaration } = target.effect;
  if (!isEditable(document, declaration)) return [];
  const { source } = declaration.site.sentence;
  const stating = notationsWithKey(site.after, declaration.pattern?.key ?? "")
    .filter(({ replay }) => replay === target.replay)
    .map(({ effect }) => effect.declaration)
    .filter(
      (each) =>
        each.statesSyntax && each.site.sentence.source.path === source.path && haveSameLevels(each, declaration),
    );
  const matches = [...new Set(stating)].map((each) => matchLevels(each, model.effect.declaration, count));
  if (!matches.every((each) => each !== undefined) || !matches[0]) return [];
  const line =
    declaration.site !== site && source.path === document.path ? ` on ${lineName(declaration.place, document)}` : "";
  return [
    propose(
      `Declare ${quoted(shownPattern(declaration), 30)}${line} ${quoted(matches[0].modifiers)}`,
      ...matches.map(({ edit }) => edit),
    ),
  ];
}

/** The later side first. A declaration that is being written gives way, and not what it clashes with. */
export function alignments(context: RuleContext, { earlier, later, operandCount }: Clash): Proposal[] {
  const ofLater = aligning(context, later, earlier, operandCount);
  const ofEarlier = aligning(context, earlier, later, operandCount);
  return [...ofLater, ...ofEarlier.map((proposal) => ({ ...proposal, isSpare: ofLater.length > 0 }))];
}

/** Whether one import alone brings a side, so that the clash goes with it. */
function comesOnlyBy(site: Site, hit: NotationHit, other: NotationHit): boolean {
  const { declaration } = hit.effect;
  return notationsWithKey(site.after, declaration.pattern?.key ?? "").every(
    ({ replay, effect }) =>
      replay === hit.replay || replay === other.replay || effect.declaration.rule !== declaration.rule,
  );
}

export function droppingEither({ document, site }: RuleContext, { earlier, later }: Clash): Proposal[] {
  const dropsEarlier = earlier.replay !== later.replay && comesOnlyBy(site, earlier, later);
  return [later, ...(dropsEarlier ? [earlier] : [])].flatMap((hit) => droppingNotations(document, hit));
}

/** The notes and the cures of a clash of levels. */
export function levelAdvice(context: RuleContext, clash: Clash): Pick<Report, "notes" | "help" | "proposals"> {
  const proposals = (): Proposal[] => [...alignments(context, clash), ...droppingEither(context, clash)];
  return {
    ...curedBy(proposals),
    notes: () => notesOnClash(clash, (declaration) => say`is ${code(levelModifiers(declaration))}`),
  };
}
