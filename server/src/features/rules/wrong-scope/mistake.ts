import { isTactic, resolvedTerms, type Analysis } from "../../../resolve/analysis";
import type { LiteralMeaning } from "../../../resolve/choice";
import type { Glob } from "../../../resolve/glob";
import type { Meaning } from "../../../resolve/meanings";
import {
  checkTypes,
  mayCoerce,
  sameClass,
  slotClasses,
  type Meeting,
  type TypeCheck,
} from "../../../resolve/typing/clashes";
import { isScoped, type ScopedUse } from "../../../resolve/uses";
import { findName } from "../../../state/names";
import { withinLimits } from "../../../syntax/limits";
import { holds, isName, plainTokens } from "../../../syntax/outline";
import { hypothesesAt } from "../../../toolkit/types/hypotheses";
import type { Document } from "../../../workspace/document";
import { likeliestFirst } from "../../actions/choose-scope";
import { candidatesOf } from "../delimiters";

/** A use whose meaning does not fit the types around it, where that of another scope does. */
export interface Mistake extends Meeting {
  readonly rival: (Meaning | LiteralMeaning) & { readonly scope: string };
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

const MAX_CLASHES = 20;
const NOTHING: TypeCheck = { meetings: [], clashes: [] };

/** The types that surely do not fit in a sentence. Where any of its meanings is open to doubt, none do. */
export function typeCheckOf(document: Document, analysis: Analysis): TypeCheck {
  const { site, state } = analysis;
  const uses = analysis.uses.filter(isScoped);
  const isContested = (use: ScopedUse): boolean => candidatesOf(state, use).length > 1;
  if (analysis.doubt || uses.some(({ choice }) => !choice.meaning || choice.doubt) || !uses.some(isContested))
    return NOTHING;
  const end = checkedPart(analysis);
  if (end === 0) return NOTHING;
  return withinLimits(() => {
    const { variables, terms } = isTactic(site) ? hypothesesAt(document, analysis) : { variables: [], terms: [] };
    const resolved = resolvedTerms(site, analysis.isHypothesis, variables);
    const contested = [...resolved.uses].filter(([, use]) => use.span.end <= end && isContested(use));
    // The two sides of `replace a with b` have one type, as the branches of a match do.
    const isReplacement =
      ["replace", "change"].includes(site.header.word) && holds(site.sentence.text.slice(0, end), "with");
    const branches = resolved.terms.slice(0, 2).map((body) => ({ patterns: [], body }));
    const own: readonly Glob[] = isReplacement
      ? [{ kind: "match", scrutinees: [], branches, returns: false }]
      : resolved.terms;
    const { meetings, clashes } = checkTypes(state, [...terms, ...own], new Map(contested));
    return { meetings, clashes: clashes.filter((clash) => clash.length > 0) };
  }, NOTHING);
}

function rivalFor(document: Document, analysis: Analysis, { meetings }: TypeCheck, clash: Meeting): Mistake[] {
  const { use } = clash.slot;
  // What another use gives may be as mistaken, and so does not count.
  const others = meetings.filter(({ slot, from }) => slot.use === use && !from);
  const rivals = candidatesOf(analysis.state, use).filter((rival): rival is Mistake["rival"] => {
    const classAt = rival.scope === undefined ? undefined : slotClasses(analysis.state, rival);
    const fits = ({ slot: { index }, other }: Meeting): boolean => {
      const own = classAt?.(index);
      if (!own || sameClass(own, other)) return !!own;
      return index === "result" ? mayCoerce(analysis.state, own, other) : mayCoerce(analysis.state, other, own);
    };
    return sameClass(classAt?.(clash.slot.index), clash.other) && others.every(fits);
  });
  const scopes = likeliestFirst(
    { document, analysis },
    rivals.map(({ scope }) => scope),
  );
  const rival = rivals.find(({ scope }) => scope === scopes[0]);
  return rival ? [{ ...clash, rival }] : [];
}

/** Whether a use is in its scope because someone wrote so. */
function isDeliberate({ slot }: Mistake): number {
  return Number(slot.use.choice.reason?.kind === "key");
}

/** The first mistake of a sentence. The others mostly have the same cause. */
export function firstMistake(document: Document, analysis: Analysis): Mistake | undefined {
  const check = typeCheckOf(document, analysis);
  for (const clash of check.clashes.slice(0, MAX_CLASHES)) {
    const mistakes = clash.flatMap((meeting) => rivalFor(document, analysis, check, meeting));
    if (mistakes.length > 0) return mistakes.sort((a, b) => isDeliberate(a) - isDeliberate(b))[0];
  }
  return undefined;
}
