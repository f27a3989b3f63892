import { Key } from "../../state/effects";
import type { Site } from "../../state/site";
import { supports } from "../../syntax/versions";
import type { Action } from "../../toolkit/action";
import { bodyText } from "../../toolkit/notation-facts";
import { inScope, originOf, quoted, trail, whereIs } from "../../toolkit/wording";
import type { Work } from "../../toolkit/work";
import { Document } from "../../workspace/document";
import { blameEffect } from "./brought";
import { clashesAt, type Clash, type NotationHit } from "./clashes";
import { quickFix, type Explanation, type Finding, type Severity } from "./finding";
import { dropNotations } from "./imports/drop-notations";
import { levelText, matchLevels } from "./levels";
import { hiddenDifference, importedOverrides, type Override } from "./overrides";
import { reboundKeyFindings } from "./rebound-keys";
import { changesBy, harmlessFirst, sideEffects, type Weighed } from "./side-effects";
import { severityOf, silenceFixes, Warning } from "./warnings";

function keyOf({ effect }: NotationHit): string {
  return `"${effect.declaration.pattern?.key}"`;
}

function factOf({ kind }: Clash, { effect: { declaration } }: NotationHit): string {
  return kind === "override" ? `means ${quoted(bodyText(declaration))}` : `is ${levelText(declaration)}`;
}

function explain(site: Site, clash: Clash): Explanation {
  const { kind, earlier, later } = clash;
  const origin = (hit: NotationHit): string =>
    hit === later && !hit.replay ? "here" : `declared ${originOf(hit.effect.declaration.place, hit, site)}`;
  const [old, now] = [earlier, later].map((hit) => `${factOf(clash, hit)} (${origin(hit)})`);
  const subject = keyOf(earlier) === keyOf(later) ? "it" : keyOf(later);
  const messages = {
    level: `Notation ${keyOf(earlier)} ${old}, and now ${subject} ${now}. One rule serves every scope, so the levels must agree.`,
    prefix: `Notations ${keyOf(earlier)} and ${keyOf(later)} have incompatible prefixes, so one of them will likely not work. The first ${old}; the second ${now}.`,
    override: `Notation ${keyOf(later)} is overridden ${inScope(later.effect.declaration.command?.scope?.name)}: it ${old}, and from now on it ${now}.${hiddenDifference(clash)}`,
  };
  const related = [earlier, later].flatMap((hit) =>
    trail(hit.effect.declaration.place, hit, `Here ${keyOf(hit)} ${factOf(clash, hit)}.`),
  );
  return { message: messages[kind], related };
}

/** Gives the later side the other's levels, in each of its declarations that states them, if its file is the user's. */
function* matchFixes(document: Document, site: Site, { later, earlier, operandCount }: Clash): Work<Weighed[]> {
  const { declaration } = later.effect;
  const { source } = declaration.site.sentence;
  const declarations = site.after.log
    .historyOf(Key.notation(declaration.pattern?.key ?? ""), "notation")
    .filter(({ effect }) => effect.declaration.statesSyntax && effect.declaration.site.sentence.source === source)
    .filter(({ replay, position }) => replay === later.replay && position >= later.position)
    .map(({ effect }) => effect.declaration);
  const matches = [...new Set(declarations)].map((each) => matchLevels(each, earlier.effect.declaration, operandCount));
  const { path = "", text, library } = source;
  const isHere = source === document.source;
  if (
    !matches.every((each) => each !== undefined) ||
    !matches[0] ||
    !(isHere || document.project.ownFiles().includes(path))
  )
    return [];
  const edits = matches.map(({ edit }) => edit);
  const changes = yield* changesBy(isHere ? document : new Document(path, text, document.libraries), edits);
  if (!changes) return [];
  const where = declaration.site === site ? "" : ` ${whereIs(declaration.place, site)}`;
  const title = `Declare ${keyOf(later)}${where} ${matches[0].modifiers} (it is ${levelText(declaration)})${sideEffects(changes, isHere ? "" : ` in ${library}`)}`;
  return [
    { fix: isHere ? quickFix(title, ...edits) : { ...quickFix(title), otherFile: { path, text, edits } }, changes },
  ];
}

/** Whether one import alone brings a side, so that the clash goes with it. */
function comesOnlyBy(site: Site, hit: NotationHit, other: NotationHit): boolean {
  const { declaration } = hit.effect;
  const history = site.after.log.historyOf(Key.notation(declaration.pattern?.key ?? ""), "notation");
  return history.every(
    ({ replay, effect }) =>
      replay === hit.replay || replay === other.replay || effect.declaration.rule !== declaration.rule,
  );
}

function* fixes(document: Document, site: Site, clash: Clash): Work<Action[]> {
  const { kind, earlier, later } = clash;
  const dropsEarlier = earlier.replay !== later.replay && comesOnlyBy(site, earlier, later);
  const drops = [later, ...(dropsEarlier ? [earlier] : [])].flatMap((hit) => dropNotations(document, hit));
  if (kind === "override") return [...silenceFixes(site, Warning.overridden), ...harmlessFirst(drops)];
  const ways = yield* matchFixes(document, site, clash);
  for (const drop of drops) if (yield* changesBy(document, drop.fix.edits)) ways.push(drop);
  return harmlessFirst(ways);
}

/** Whether the later side met the earlier one where it was declared, in another file, which has the warning. */
function isReportedElsewhere(site: Site, { earlier, later }: Clash): boolean {
  const { sentence, state } = later.effect.declaration.site;
  const { declaration } = earlier.effect;
  const met = state.log.historyOf(Key.notation(declaration.pattern?.key ?? ""), "notation");
  return sentence.source !== site.sentence.source && met.some(({ effect }) => effect.declaration === declaration);
}

const CODES = { level: "level-clash", prefix: "incompatible-prefix", override: "overridden-notation" } as const;

/** Level clashes, incompatible prefixes, overrides and rebound keys, at the command that declares or imports the later side. */
export function* clashFindings(document: Document, site: Site): Work<Finding[]> {
  if (site.after.scopeLog === site.state.scopeLog) return [];
  const severityAt = (kind: Clash["kind"], { position }: NotationHit): Severity | undefined => {
    if (kind === "level") return "error";
    if (kind === "override") return severityOf(Warning.overridden, document, site, position);
    return !supports(site.state.file, "sharedPrefixes")
      ? undefined
      : severityOf(Warning.incompatiblePrefix, document, site, position);
  };
  const isInstalled = ({ effect }: NotationHit): boolean =>
    document.project.isInstalled(effect.declaration.site.sentence.source.path);
  const seen = new Set<string>();
  const own: Finding[] = [];
  const imported: Override[] = [];
  for (const clash of yield* clashesAt(site, (kind, later) => severityAt(kind, later) !== undefined)) {
    const { kind, earlier, later } = clash;
    const { place, command } = later.effect.declaration;
    const severity = severityAt(kind, later);
    const identity = `${kind} ${keyOf(later)} ${kind === "override" && command?.scope?.name}`;
    if (
      !severity ||
      seen.has(identity) ||
      (kind === "override" && severity !== "error" && hiddenDifference(clash) === undefined)
    )
      continue;
    seen.add(identity);
    const finding: Override = {
      code: CODES[kind],
      severity,
      span: blameEffect(site, later, place),
      subject: keyOf(later),
      summary: () => ({ place, message: explain(site, clash).message }),
      explain: () => explain(site, clash),
      fixes: () => fixes(document, site, clash),
    };
    const isMeant =
      kind === "override" ||
      (kind === "prefix" && ((isInstalled(earlier) && isInstalled(later)) || isReportedElsewhere(site, clash)));
    (later.replay && isMeant ? imported : own).push(finding);
  }
  const keys = reboundKeyFindings(document, site);
  return [...own, ...keys.own, ...importedOverrides(site, [...imported, ...keys.imported])];
}
