// What Coq would refuse in a sentence, as far as its analysis shows. The rules say why; this only tells where and how much.

import { isTactic, type Analysis } from "../resolve/analysis";
import { ScopeTable } from "../resolve/scope-table";
import { scopeExists } from "../resolve/toggles/loaded";
import { isScoped, termOf, type ScopedUse, type ScopeMention } from "../resolve/uses";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import { holds } from "../syntax/outline";
import type { NotationTerm } from "../syntax/terms/term";
import type { Document } from "../workspace/document";
import { lackFor } from "./numerals";
import { symbolOf } from "./reread";
import { misfitsIn, sureTypesIn } from "./types/misfits";

export function expectsFailure({ header, sentence }: Site): boolean {
  return header.undone && holds(sentence.text.slice(0, header.start), "Fail");
}

/** Whether a use has a meaning that takes it. */
export function isMeaningful({ key, choice: { meaning } }: ScopedUse): boolean {
  return meaning !== undefined && lackFor(key, meaning) === undefined;
}

/** The notations in a sentence that have no meaning. */
export function meaningless({ uses }: Analysis): NotationTerm[] {
  return uses.flatMap((use) => (use.kind === "notation" && !use.choice.meaning ? (termOf(use) ?? []) : []));
}

/** Whether a sentence parses, with a meaning for each of its notations. */
export function isSound(analysis: Analysis): boolean {
  return !analysis.failure && analysis.refusal === undefined && meaningless(analysis).length === 0;
}

/** Below an `Open Scope` that Coq refuses, what that scope would have given is no mistake of its own. */
export function opensUnknownScope(state: State): boolean {
  const table = ScopeTable.of(state);
  return [...table.open()].some(
    ([scope, { replay }]) => !replay && !scopeExists(state, scope) && !table.scopeOfKey(scope),
  );
}

/** Undefined for a key that stands for no scope. `Arguments` takes a scope's name in the place of its key. */
export function scopeMeantBy(
  { site, state }: Pick<Analysis, "site" | "state">,
  { scope, key = "" }: ScopeMention,
): string | undefined {
  return scope ?? (site.command.kind === "arguments" && scopeExists(state, key) ? key : undefined);
}

/** How many things Coq would refuse in a sentence; infinite if it does not parse, or a notation's types do not fit. */
export function errorCount(analysis: Analysis | undefined): number {
  if (!analysis || analysis.failure || analysis.refusal !== undefined || misfitsIn(analysis).size > 0) return Infinity;
  const { uses, scopeMentions, unbound, site } = analysis;
  const unknownKeys = scopeMentions.filter((mention) => scopeMeantBy(analysis, mention) === undefined);
  return (
    uses.filter((use) => isScoped(use) && !isMeaningful(use)).length +
    unknownKeys.length +
    unbound.length +
    site.problems.length
  );
}

/** The same within its file, where the types of a proof's hypotheses are known too. */
export function errorCountIn(document: Document, analysis: Analysis): number {
  const misfits = isTactic(analysis.site) && sureTypesIn(document, analysis).clashes.length > 0;
  return misfits ? Infinity : errorCount(analysis);
}

/** Where the uses start that have no meaning, or one that does not fit. */
export function usesInError(document: Document, analysis: Analysis): Set<number> {
  const lacking = analysis.uses.filter(isScoped).filter((use) => !isMeaningful(use));
  const clashing = sureTypesIn(document, analysis).clashes.flatMap((clash) => clash.map(({ slot }) => slot.use));
  return new Set([...misfitsIn(analysis), ...[...lacking, ...clashing].map((use) => symbolOf(use).start)]);
}
