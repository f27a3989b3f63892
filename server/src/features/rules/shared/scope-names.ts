// Scopes and keys that are named and do not exist.

import { missingDoubt } from "../../../resolve/analysis";
import { notationCandidates } from "../../../resolve/choice";
import { declaredScopes } from "../../../resolve/declarations";
import type { Meaning } from "../../../resolve/meanings";
import { ScopeTable } from "../../../resolve/scope-table";
import { scopeExists } from "../../../resolve/toggles/loaded";
import type { ScopeMention } from "../../../resolve/uses";
import type { Site } from "../../../state/site";
import type { State } from "../../../state/state";
import { CONSTR } from "../../../syntax/terms/rule";
import { scopeMeantBy } from "../../../toolkit/errors";
import { insertBefore } from "../../../toolkit/insertion";
import { say } from "../../../toolkit/rich-text";
import { DISTANCES, type Distance } from "../../../toolkit/search/library-search";
import { propose } from "../../../toolkit/trial/proposal";
import type { Note } from "../../../toolkit/wording/origin";
import { nearestNames, quoted } from "../../../toolkit/wording/words";
import type { RuleContext, RuleReport } from "../rule";
import { blame } from "./blame";
import { curedBy, respellings } from "./wording";

export function knownScopes(state: State): string[] {
  const table = ScopeTable.of(state);
  return [...declaredScopes(state).map(({ scope }) => scope), ...table.open().keys(), ...table.boundScopes()];
}

export function nearestScopes(state: State, name: string): string[] {
  return nearestNames(name, knownScopes(state));
}

export function notesOnScopes(state: State, scopes: readonly string[]): Note[] {
  return scopes.flatMap((scope) => {
    const place = declaredScopes(state).find((each) => each.scope === scope)?.place;
    return place ? [{ place, message: say`${scope} is declared here.` }] : [];
  });
}

/** A slip of the hand is likelier than a library that the project does not use. */
export function distancesBeside(nearest: readonly string[]): readonly Distance[] {
  return nearest.length > 0 ? DISTANCES.filter((distance) => distance !== "other") : DISTANCES;
}

/** A scope that does not exist, where it is first named, and whether its command needs one that does. */
export function newScopeIn(
  { site, analysis }: RuleContext,
  mention: ScopeMention,
): { scope: string; mustExist: boolean } | undefined {
  const { command, state } = site;
  const { scope, key } = mention;
  const verb = command.kind === "scope" ? command.verb : undefined;
  if (
    scope === undefined ||
    key !== undefined ||
    verb === "Declare" ||
    command.kind === "toggle" ||
    command.kind === "abbreviation"
  )
    return undefined;
  if (scopeExists(state, scope) || missingDoubt(state)) return undefined;
  const mustExist = verb === "Open" || verb === "Close";
  const isFirst = analysis.scopeMentions.find((each) => each.scope === scope && each.key === undefined) === mention;
  return isFirst && !(mustExist && ScopeTable.of(state).scopeOfKey(scope) !== undefined)
    ? { scope, mustExist }
    : undefined;
}

/** What a report on such a scope says, if no import is the cure. */
export function misspeltScope(site: Site, mention: ScopeMention, scope: string): Omit<RuleReport, "cause"> {
  const nearest = nearestScopes(site.state, scope);
  const declaration = `Declare Scope ${scope}.`;
  return {
    span: blame(site, mention),
    isUnfinished: knownScopes(site.state).some((each) => each.startsWith(scope)),
    notes: () => notesOnScopes(site.state, nearest),
    ...curedBy(() => [
      ...respellings(site, mention, nearest),
      {
        ...propose(`Add ${quoted(declaration)}`, insertBefore(site.sentence, declaration)),
        isObvious: nearest.length === 0,
      },
    ]),
  };
}

/** A notation `x % y`, which Coq tries only after a key. */
export function remainderNotation({ state }: RuleContext): Meaning | undefined {
  return notationCandidates(state, "_ % _", CONSTR)[0];
}

/** A key that stands for no scope. */
export function unknownKeyIn(context: RuleContext, mention: ScopeMention): string | undefined {
  return scopeMeantBy(context, mention) === undefined && !missingDoubt(context.state) ? mention.key : undefined;
}
