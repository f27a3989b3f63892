// The types in a sentence that surely do not fit, by light typing.

import { isTactic, resolvedTerms, type Analysis } from "../../resolve/analysis";
import type { Glob } from "../../resolve/glob";
import { checkTypes, sameClass, type TypeCheck } from "../../resolve/typing/clashes";
import { isScoped, type ScopedUse, type Use } from "../../resolve/uses";
import { cached } from "../../state/lazy";
import { findName } from "../../state/names";
import { withinLimits } from "../../syntax/limits";
import { holds, isName, plainTokens } from "../../syntax/outline";
import type { Document } from "../../workspace/document";
import { expectsFailure } from "../errors";
import { candidatesOf } from "../keys";
import { symbolOf } from "../reread";
import { hypothesesAt } from "./hypotheses";

const UNCHECKED: TypeCheck = { constraints: [], clashes: [] };

// Each sentence that is tried is asked about several times.
const known = new WeakMap<Analysis, TypeCheck>();

function typesIn(analysis: Analysis): TypeCheck {
  const { site, state, isHypothesis } = analysis;
  const check = (): TypeCheck => {
    const { terms, uses } = resolvedTerms(site, isHypothesis);
    return checkTypes(state, terms, uses);
  };
  return expectsFailure(site) ? UNCHECKED : cached(known, analysis, () => withinLimits(check, UNCHECKED));
}

/** Where the uses start whose meanings surely do not fit the types around them. */
export function misfitsIn(analysis: Analysis): Set<number> {
  return new Set(typesIn(analysis).clashes.flatMap((clash) => clash.map(({ slot }) => symbolOf(slot.use).start)));
}

/** Whether any two types in a sentence surely do not fit, be they a notation's or not. */
export function hasClash(analysis: Analysis): boolean {
  return typesIn(analysis).clashes.length > 0;
}

/** Whether an operand has just the type that a use's meaning declares, with no coercion or instance between them. */
export function fitsSurely(analysis: Analysis, use: ScopedUse): boolean {
  return typesIn(analysis).constraints.some(
    ({ slot, own, other }) => symbolOf(slot.use).start === symbolOf(use).start && sameClass(own, other),
  );
}

/** The commands and tactics that check all their terms. Others may keep a term for later, or never run. */
const CHECKING: ReadonlySet<string> = new Set([
  ...["Check", "Compute", "Eval", "Goal"],
  ...["assert", "enough", "cut", "pose", "set", "remember", "replace", "exists", "exact", "refine", "change"],
  ...["destruct", "case", "elim", "generalize", "specialize", "transitivity", "apply", "rewrite", "have", "suff"],
]);

/** What follows these in a tactic may fail, or have no goal to run on. */
const TACTICALS: ReadonlySet<string> = new Set([";", "|", "?", "by", "ltac"]);

/** Tactics name hypotheses by themselves, after fields and with a letter or two, which hides an imported name. */
function mayBeHidden({ state, site }: Analysis, name: string): boolean {
  const named = name.includes(".") ? undefined : findName(state, name);
  const declaration = named?.kind === "constant" ? named.constant.declaration : undefined;
  if (!declaration || declaration.site.sentence.source === site.sentence.source) return false;
  return declaration.role === "field" || (name.length <= 2 && name === name.toLowerCase());
}

/** Where the part of a sentence ends whose terms Coq surely checks. */
function checkedPart(analysis: Analysis): number {
  const { site } = analysis;
  const { command, header, sentence } = site;
  if (header.undone || (command.kind === "script" && !CHECKING.has(header.word))) return 0;
  const tokens = isTactic(site) ? plainTokens(sentence.text) : [];
  if (tokens.some(({ text }) => isName(text) && mayBeHidden(analysis, text) && !analysis.isHypothesis?.(text)))
    return 0;
  const tactical = tokens.find(({ text }) => TACTICALS.has(text));
  return !tactical ? Infinity : tactical.text === ";" || tactical.text === "by" ? tactical.start : 0;
}

// Two rules ask.
const knownSure = new WeakMap<Analysis, TypeCheck>();

function isContested({ state }: Analysis, use: Use): boolean {
  return isScoped(use) && candidatesOf(state, use).length > 1;
}

/** All the clashes of a sentence, with the slots of the uses that have rivals. Where any meaning is open to doubt, there are none. */
function checkedTypes(document: Document, analysis: Analysis): TypeCheck {
  const { site, state } = analysis;
  if (analysis.doubt || analysis.uses.filter(isScoped).some(({ choice }) => !choice.meaning || choice.doubt))
    return UNCHECKED;
  const end = checkedPart(analysis);
  if (end === 0) return UNCHECKED;
  const check = (): TypeCheck => {
    const { variables, terms } = isTactic(site) ? hypothesesAt(document, analysis) : { variables: [], terms: [] };
    const resolved = resolvedTerms(site, analysis.isHypothesis, variables);
    const contested = [...resolved.uses].filter(([, use]) => use.span.end <= end && isContested(analysis, use));
    // The two sides of `replace a with b` have one type, as the branches of a match do.
    const isReplacement =
      ["replace", "change"].includes(site.header.word) && holds(site.sentence.text.slice(0, end), "with");
    const branches = resolved.terms.slice(0, 2).map((body) => ({ patterns: [], body }));
    const own: readonly Glob[] = isReplacement
      ? [{ kind: "match", scrutinees: [], branches, returns: false }]
      : resolved.terms;
    const { constraints, clashes } = checkTypes(state, [...terms, ...own], new Map(contested));
    return clashes.length > 0 ? { constraints, clashes } : UNCHECKED;
  };
  return cached(knownSure, analysis, () => withinLimits(check, UNCHECKED));
}

/** The clashes that Coq surely meets, at uses that have rivals. */
export function sureTypesIn(document: Document, analysis: Analysis): TypeCheck {
  if (!analysis.uses.some((use) => isContested(analysis, use))) return UNCHECKED;
  const { constraints, clashes } = checkedTypes(document, analysis);
  return { constraints, clashes: clashes.filter((clash) => clash.length > 0) };
}

/** Whether Coq surely meets a clash, be it at a notation or not. */
export function surelyClashes(document: Document, analysis: Analysis): boolean {
  return checkedTypes(document, analysis).clashes.length > 0 && checkedPart(analysis) === Infinity;
}
