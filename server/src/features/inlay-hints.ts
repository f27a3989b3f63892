import { doubtOf, type Analysis } from "../resolve/analysis";
import { choose, type Delimiters, type Reason } from "../resolve/choice";
import { candidatesFor } from "../resolve/intern/literals";
import { ScopeTable } from "../resolve/scope-table";
import type { ScopedUse } from "../resolve/uses";
import type { State } from "../state/state";
import type { Span } from "../syntax/source";
import { NO_SCOPES } from "../toolkit/notation-facts";
import { visitSentences } from "../toolkit/visit";
import type { Work } from "../toolkit/work";
import type { Document } from "../workspace/document";

export interface Hint {
  /** From the start of the document. */
  readonly offset: number;
  readonly label: string;
  readonly tooltip: string;
}

/** The keys that a reader can see, without those that come from the bodies of the notations around. */
function writtenKeys(delimiters: Delimiters | undefined): Delimiters | undefined {
  if (!delimiters) return undefined;
  const outer = writtenKeys(delimiters.outer);
  return delimiters.reason.kind === "key" ? { ...delimiters, outer } : outer;
}

/**
 * Whether a use has a rival meaning, and a reader would take it for that. The reader goes by the hint around it, if
 * there is one, and else by the open scopes or the keys in the text.
 */
function isSurprising(use: ScopedUse, hinted: string | undefined, state: State): boolean {
  const candidates = candidatesFor(state, use);
  const scope = use.choice.meaning?.scope;
  if (candidates.length < 2 || use.choice.reason?.kind === "key") return false;
  if (hinted !== undefined && candidates.some((each) => each.scope === hinted)) return scope !== hinted;
  const withKeys = { ...NO_SCOPES, delimiters: writtenKeys(use.context.delimiters) };
  return [NO_SCOPES, withKeys].every((context) => choose(state, candidates, context).meaning?.scope !== scope);
}

/** The surprising uses at which a scope begins: a hint speaks for its whole term, as a key would. */
function beginnings(uses: readonly ScopedUse[], state: State): ScopedUse[] {
  const found: ScopedUse[] = [];
  const around: ScopedUse[] = [];
  // A notation that puts a whole operand in a scope gives one reason to all the terms in it, side by side too.
  const reasons = new Set<Reason | undefined>();
  for (const use of uses.toSorted((a, b) => a.span.start - b.span.start || b.span.end - a.span.end)) {
    while ((around.at(-1)?.span.end ?? Infinity) <= use.span.start) around.pop();
    if (!isSurprising(use, around.at(-1)?.choice.meaning?.scope, state)) continue;
    const { reason } = use.choice;
    if (reason?.kind !== "operand" || !reasons.has(reason)) found.push(use);
    reasons.add(reason);
    around.push(use);
  }
  return found;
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
  const scoped = analysis.uses.filter(
    (use): use is ScopedUse => "choice" in use && use.choice.meaning?.scope !== undefined,
  );
  return (always ? scoped : beginnings(scoped, state)).flatMap((use) => {
    const scope = use.choice.meaning?.scope ?? "";
    const symbol = hintedSymbol(use, site.sentence.text);
    if (!symbol) return [];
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
  const hints = yield* visitSentences(document, range, (_, index) => {
    const analysis = document.analysis(index);
    return analysis ? hintsIn(analysis, mode === "always") : [];
  });
  return hints.filter(({ offset }) => range.start <= offset && offset <= range.end).sort((a, b) => a.offset - b.offset);
}
