import { Key } from "../../state/effects";
import type { Site } from "../../state/site";
import type { Document } from "../../workspace/document";
import type { Action } from "../action";
import { bodyText } from "../notation-facts";
import type { Work } from "../work";
import { blameArrival } from "./arrivals";
import { clashesAt, type Clash, type NotationHit } from "./clashes";
import { quickFix, type Explanation, type Finding, type Severity } from "./finding";
import { dropNotationsFixes } from "./import-fixes";
import { levelText, matchLevels } from "./levels";
import { severityOf, silenceFixes, Warning } from "./warnings";
import { inScope, originOf, quoted, trail, whereIs } from "./wording";

function keyOf({ effect }: NotationHit): string {
  return `"${effect.declaration.pattern?.key}"`;
}

function explain(site: Site, { kind, earlier, later }: Clash): Explanation {
  const fact = ({ effect: { declaration } }: NotationHit): string =>
    kind === "override" ? `means ${quoted(bodyText(declaration))}` : `is ${levelText(declaration)}`;
  const origin = (hit: NotationHit): string =>
    hit === later && !hit.replay ? "here" : `declared ${originOf(hit.effect.declaration.place, hit, site)}`;
  const [old, now] = [earlier, later].map((hit) => `${fact(hit)} (${origin(hit)})`);
  const subject = keyOf(earlier) === keyOf(later) ? "it" : keyOf(later);
  const messages = {
    level: `Notation ${keyOf(earlier)} ${old}, and now ${subject} ${now}. One rule serves every scope, so the levels must agree.`,
    prefix: `Notations ${keyOf(earlier)} and ${keyOf(later)} have incompatible prefixes, so one of them will likely not work. The first ${old}; the second ${now}.`,
    override: `Notation ${keyOf(later)} is overridden ${inScope(later.effect.declaration.command?.scope?.name)}: it ${old}, and from now on it ${now}.`,
  };
  const related = [earlier, later].flatMap((hit) =>
    trail(hit.effect.declaration.place, hit, `Here ${keyOf(hit)} ${fact(hit)}.`),
  );
  return { message: messages[kind], related };
}

/** Gives one side the other's levels, in each of its declarations that states them, if its file is the user's. */
function matchFixes(document: Document, site: Site, target: NotationHit, model: NotationHit, count?: number): Action[] {
  const { declaration } = target.effect;
  const { source } = declaration.site.sentence;
  const declarations = site.after.log
    .historyOf(Key.notation(declaration.pattern?.key ?? ""), "notation")
    .filter(({ effect }) => effect.declaration.statesSyntax && effect.declaration.site.sentence.source === source)
    .filter(({ replay, position }) => replay === target.replay && position >= target.position)
    .map(({ effect }) => effect.declaration);
  const edits = [...new Set(declarations)].map((each) => matchLevels(each, model.effect.declaration, count));
  if (!declaration.statesSyntax || !edits.every((edit) => edit !== undefined)) return [];
  const where = declaration.site === site ? "" : ` ${whereIs(declaration.place, site)}`;
  const title = `Declare ${keyOf(target)}${where} at level ${model.effect.declaration.rule?.level}, like the other`;
  if (source === document.source) return [quickFix(title, ...edits)];
  const { path, text } = source;
  if (path === undefined || !document.project.ownFiles().includes(path)) return [];
  return [{ ...quickFix(title), otherFile: { path, text, edits } }];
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

function fixes(document: Document, site: Site, { kind, earlier, later, operandCount }: Clash): Action[] {
  const dropsEarlier = earlier.replay !== later.replay && comesOnlyBy(site, earlier, later);
  return [
    ...(kind === "override" ? [] : matchFixes(document, site, later, earlier, operandCount)),
    ...dropNotationsFixes(document, later),
    ...(dropsEarlier ? dropNotationsFixes(document, earlier) : []),
    ...(kind === "override" ? silenceFixes(site, Warning.overridden) : []),
  ];
}

const CODES = { level: "level-clash", prefix: "incompatible-prefix", override: "overridden-notation" } as const;

/**
 * Level clashes, incompatible prefixes and overridden notations, at the command that declares or imports the later
 * side.
 */
export function* clashFindings(document: Document, site: Site): Work<Finding[]> {
  const severityAt = (kind: Clash["kind"], { position }: NotationHit): Severity | undefined => {
    if (kind === "level") return "error";
    if (kind === "override") return severityOf(Warning.overridden, document, site, position);
    return site.state.file.version < 820 ? undefined : severityOf(Warning.incompatiblePrefix, document, site, position);
  };
  const clashes = yield* clashesAt(site, (kind, later) => severityAt(kind, later) !== undefined);
  const seen = new Set<string>();
  return clashes.flatMap((clash): Finding[] => {
    const { kind, later } = clash;
    const { declaration } = later.effect;
    const severity = severityAt(kind, later);
    const identity = `${kind} ${keyOf(later)} ${kind === "override" && declaration.command?.scope?.name}`;
    if (!severity || seen.has(identity)) return [];
    seen.add(identity);
    return [
      {
        code: CODES[kind],
        severity,
        span: blameArrival(site, later, declaration.place),
        explain: () => explain(site, clash),
        fixes: () => fixes(document, site, clash),
      },
    ];
  });
}
