import { resolvedTerms, type Analysis } from "../../resolve/analysis";
import { ScopeTable } from "../../resolve/scope-table";
import { scopeExists } from "../../resolve/toggles/loaded";
import { checkTypes, sameClass, type TypeCheck } from "../../resolve/typing/clashes";
import { isScoped, type ScopedUse } from "../../resolve/uses";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { withinLimits } from "../../syntax/limits";
import { holds } from "../../syntax/outline";
import { lackFor } from "./numerals";

export function expectsFailure({ header, sentence }: Site): boolean {
  return header.undone && holds(sentence.text.slice(0, header.start), "Fail");
}

const UNCHECKED: TypeCheck = { meetings: [], clashes: [] };

function typesIn({ site, state, isHypothesis }: Analysis): TypeCheck {
  if (expectsFailure(site)) return UNCHECKED;
  return withinLimits(() => {
    const { terms, uses } = resolvedTerms(site, isHypothesis);
    return checkTypes(state, terms, uses);
  }, UNCHECKED);
}

/** Where the uses start whose meanings surely do not fit the types around them. */
export function misfitsIn(analysis: Analysis): Set<number | undefined> {
  return new Set(
    typesIn(analysis).clashes.flatMap((meetings) => meetings.map(({ slot }) => slot.use.symbols[0]?.start)),
  );
}

/** Whether any two types in a sentence surely do not fit, be they a notation's or not. */
export function hasClash(analysis: Analysis): boolean {
  return typesIn(analysis).clashes.length > 0;
}

/** Whether an operand has just the type that a use's meaning declares, with no coercion or instance between them. */
export function fitsSurely(analysis: Analysis, use: ScopedUse): boolean {
  return typesIn(analysis).meetings.some(
    ({ slot, own, other }) => slot.use.symbols[0]?.start === use.symbols[0]?.start && sameClass(own, other),
  );
}

/** Whether a use has a meaning that takes it. */
export function isMeaningful({ key, choice: { meaning } }: ScopedUse): boolean {
  return meaning !== undefined && lackFor(key, meaning) === undefined;
}

/** Below an `Open Scope` that Coq refuses, what that scope would have given is no mistake of its own. */
export function opensUnknownScope(state: State): boolean {
  const table = ScopeTable.of(state);
  return [...table.open()].some(
    ([scope, { replay }]) => !replay && !scopeExists(state, scope) && !table.scopeOfKey(scope),
  );
}

/** How many things Coq would refuse in a sentence; infinite if it does not parse, or a notation's types do not fit. */
export function faultsIn(analysis: Analysis | undefined): number {
  if (!analysis || analysis.failure || analysis.refusal !== undefined || misfitsIn(analysis).size > 0) return Infinity;
  const { uses, scopeMentions, unbound, site } = analysis;
  const unknownKeys = scopeMentions.filter(({ scope }) => scope === undefined);
  return (
    uses.filter((use) => isScoped(use) && !isMeaningful(use)).length +
    unknownKeys.length +
    unbound.length +
    site.problems.length
  );
}
