import { doubtOf, type Analysis } from "../resolve/analysis";
import { choose, literalCandidates, notationCandidates, type Delimiters, type LiteralMeaning } from "../resolve/choice";
import type { Meaning } from "../resolve/meanings";
import { ScopeTable } from "../resolve/scope-table";
import type { LiteralUse, NotationUse } from "../resolve/uses";
import type { State } from "../state/state";
import type { Span } from "../syntax/source";
import type { Document } from "../workspace/document";
import { NO_SCOPES } from "./notation-facts";
import { sweepSentences } from "./sweep";
import type { Work } from "./work";

export interface Hint {
  /** From the start of the document. */
  readonly offset: number;
  readonly label: string;
  readonly tooltip: string;
}

type ScopedUse = NotationUse | LiteralUse;

/** The keys that a reader can see, without those that come from the bodies of the notations around. */
function writtenKeys(delimiters: Delimiters | undefined): Delimiters | undefined {
  if (!delimiters) return undefined;
  const outer = writtenKeys(delimiters.outer);
  return delimiters.reason.kind === "key" ? { ...delimiters, outer } : outer;
}

/** Whether the use has a rival meaning, and neither the open scopes nor a key in the text give the one that it has. */
function isSurprising(use: ScopedUse, state: State): boolean {
  const candidates: (Meaning | LiteralMeaning)[] =
    use.kind === "notation"
      ? notationCandidates(state, use.key, use.entry)
      : literalCandidates(state, use.kind, use.key);
  if (candidates.length < 2 || use.choice.reason?.kind === "key") return false;
  const withKeys = { ...NO_SCOPES, delimiters: writtenKeys(use.context.delimiters) };
  return [NO_SCOPES, withKeys].every(
    (context) => choose(state, candidates, context).meaning?.scope !== use.choice.meaning?.scope,
  );
}

/**
 * A key follows a closing bracket as it would in the text, and otherwise the first symbol. It never follows an opening
 * one.
 */
function hintedSymbol({ symbols, span }: ScopedUse, text: string): Span | undefined {
  const last = symbols.at(-1);
  return last?.end === span.end ? last : (symbols.find(({ end }) => !/[([{]/.test(text.charAt(end - 1))) ?? last);
}

function hintsIn(analysis: Analysis, always: boolean): Hint[] {
  const { state, site } = analysis;
  const scoped = analysis.uses.filter((use) => "choice" in use);
  const shown = scoped.filter((use) => use.choice.meaning?.scope !== undefined && (always || isSurprising(use, state)));
  // In `1 + 2`, the hint on the operator speaks for the numbers.
  const spokenFor = new Set<string>();
  for (const use of always ? [] : shown) {
    for (const operand of use.kind === "notation" ? (use.operands ?? []) : [])
      for (const { start, end } of operand.kind === "terms" ? operand.terms : [])
        spokenFor.add(`${start} ${end} ${use.choice.meaning?.scope}`);
  }
  return shown.flatMap((use) => {
    const scope = use.choice.meaning?.scope ?? "";
    const symbol = hintedSymbol(use, site.sentence.text);
    if (!symbol || (use.kind !== "notation" && spokenFor.has(`${use.span.start} ${use.span.end} ${scope}`))) return [];
    if (analysis.scopeMentions.some((mention) => mention.start === symbol.end && mention.scope === scope)) return [];
    const [key] = ScopeTable.of(state).keysOf(scope);
    const doubt = doubtOf(analysis, use);
    return {
      offset: site.sentence.offset + symbol.end,
      label: (key === undefined ? `:${scope}` : `%${key}`) + (doubt === undefined ? "" : "?"),
      tooltip: doubt === undefined ? `Read in ${scope}.` : `Probably read in ${scope}. It depends on ${doubt}.`,
    };
  });
}

/** The chosen scope's key after the symbols of a range. Only the sentences of that range are analysed. */
export function* inlayHints(document: Document, range: Span, mode: "surprising" | "always"): Work<Hint[]> {
  const hints = yield* sweepSentences(document, range, (_, index) => {
    const analysis = document.analysis(index);
    return analysis ? hintsIn(analysis, mode === "always") : [];
  });
  return hints.filter(({ offset }) => range.start <= offset && offset <= range.end).sort((a, b) => a.offset - b.offset);
}
