// Which events a sentence gives, and in which order.

import { doubtOf, missingDoubt, type Analysis } from "../../resolve/analysis";
import { allNotations, changesScopes, notationsDeclaredBy } from "../../resolve/declarations";
import { notationTemplate } from "../../resolve/intern/template";
import { importedToggles, toggleOutcome } from "../../resolve/toggles/outcome";
import { isScoped, type ScopedUse } from "../../resolve/uses";
import { hasForeignPlugin } from "../../state/foreign-plugins";
import type { NotationDeclaration } from "../../state/notation-declaration";
import type { Site } from "../../state/site";
import type { Span } from "../../syntax/source";
import type { TacticItem } from "../../syntax/tactics/tactic";
import { withoutParentheses } from "../../syntax/terms/term";
import { isMeaningful, opensUnknownScope } from "../../toolkit/errors";
import { isInOwnTactic, isScript, unknownNames } from "../../toolkit/scripts";
import type { Events } from "./rule";
import { isBeingTyped } from "./shared/being-typed";
import { mayExplain } from "./shared/failure-query";

export type Occurrence = { [Event in keyof Events]: readonly [Event, Events[Event]] }[keyof Events];

function isRefused(declaration: NotationDeclaration): boolean {
  return (
    !!declaration.refusal || declaration.clashes || (!declaration.where && !!notationTemplate(declaration).lacksName)
  );
}

/** Whether a sentence is in trouble because it uses a notation that Coq refused further up, where that is reported. */
function usesRefusedNotation({ site, state, failure, uses, unbound }: Analysis): boolean {
  const lacking = uses.flatMap((use) => (use.kind === "notation" && !use.choice.meaning ? use.symbols : []));
  const places = failure ? [failure] : [...lacking, ...unbound];
  if (places.length === 0) return false;
  return allNotations(state).some(({ effect: { declaration } }) => {
    const { source } = declaration.site.sentence;
    const pattern =
      source.path === site.sentence.source.path && declaration.site !== site ? declaration.pattern : undefined;
    return pattern && places.some((place) => mayExplain(pattern, site.sentence.text, place)) && isRefused(declaration);
  });
}

/** A syntax error is reported only when notations may be its cause. */
function mayBeOfNotations(site: Site, failure: Span): boolean {
  if (isBeingTyped(site, failure) || missingDoubt(site.state)) return false;
  return !isScript(site) || !hasForeignPlugin(site.state) || isInOwnTactic(site, failure);
}

function isWholeArgument(items: readonly TacticItem[], use: ScopedUse): boolean {
  return items.some((item) => {
    const term = item.kind === "term" ? withoutParentheses(item.term) : undefined;
    return term?.kind === "tactic" ? isWholeArgument(term.items, use) : term === use.span;
  });
}

/** A tactic from a plugin may take a number or a string that is no term. */
function mayBeNoTerm({ site }: Analysis, use: ScopedUse): boolean {
  return (
    use.kind !== "notation" &&
    site.command.kind === "script" &&
    isScript(site) &&
    isWholeArgument(site.command.items, use)
  );
}

function firstMeaningless(analysis: Analysis): ScopedUse | undefined {
  const lacking = analysis.uses.filter(
    (use): use is ScopedUse => isScoped(use) && !isMeaningful(use) && !mayBeNoTerm(analysis, use),
  );
  if (lacking.length === 0 || missingDoubt(analysis.state) || opensUnknownScope(analysis.state)) return undefined;
  return lacking.find((each) => !doubtOf(analysis, each)) ?? lacking[0];
}

function* failedToggles(site: Site): Generator<Occurrence> {
  const own = toggleOutcome(site);
  for (const { outcome, toggle } of own ? [{ outcome: own, toggle: undefined }] : importedToggles(site)) {
    const { problem, doubt } = outcome;
    if (problem && doubt === undefined) yield ["toggle", { outcome, problem, imported: toggle }];
  }
}

/** The driver stops asking at the first error, so each event is worked out only if those before it gave none. */
export function* eventsOf(analysis: Analysis): Generator<Occurrence> {
  const { site, failure, uses } = analysis;
  yield ["sentence", undefined];
  if (usesRefusedNotation(analysis)) return;
  if (failure) {
    if (!mayBeOfNotations(site, failure)) return;
    yield ["syntaxError", failure];
    yield ["unexplained", failure];
    return;
  }
  if (!missingDoubt(analysis.state)) {
    yield ["lexed", undefined];
    yield ["parsed", undefined];
  }
  if (site.after !== site.state) yield ["declaration", notationsDeclaredBy(site)];
  if (changesScopes(site)) yield ["effects", undefined];
  for (const mention of analysis.scopeMentions) yield ["scopeMention", mention];
  yield* failedToggles(site);
  for (const use of uses) yield ["use", use];
  const lacking = firstMeaningless(analysis);
  if (lacking) yield ["meaningless", lacking];
  for (const name of unknownNames(analysis).toSorted((a, b) => a.start - b.start)) yield ["unknownName", name];
  if (uses.length > 0) yield ["types", undefined];
}
