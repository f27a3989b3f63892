import { doubtOf, type Analysis } from "../resolve/analysis";
import type { Use } from "../resolve/uses";
import type { Place } from "../syntax/source";
import { CONSTR } from "../syntax/terms/rule";
import type { Document } from "../workspace/document";
import { rangeIn, type Range } from "../workspace/positions";

/** One use, as `notascope uses --json` prints it. */
export interface UseRecord {
  readonly kind: Exclude<Use["kind"], "tactic">;
  readonly notation: string;
  readonly entry: string;
  /** Null for a lonely notation, an abbreviation, or a use with no meaning. */
  readonly scope: string | null;
  /** Null for a use with no meaning. */
  readonly library: string | null;
  readonly certain: boolean;
  readonly symbols: readonly Range[];
}

/** Where the meaning of a use is declared; undefined if it has none. */
export function declarationOf(use: Use): Place | undefined {
  if (use.kind === "abbreviation") return use.abbreviation.declaration.place;
  if (use.kind === "tactic") return use.notation.place;
  const { meaning } = use.choice;
  return meaning?.kind === "literal"
    ? meaning.hit.effect.site.place(meaning.hit.effect.type)
    : meaning?.declaration.place;
}

export function recordOf(analysis: Analysis, use: Exclude<Use, { kind: "tactic" }>): UseRecord {
  const library = declarationOf(use)?.sentence.source.library ?? null;
  return {
    kind: use.kind,
    notation: use.key,
    entry: "entry" in use ? use.entry : CONSTR,
    scope: ("choice" in use ? use.choice.meaning?.scope : undefined) ?? null,
    library,
    certain: library !== null && doubtOf(analysis, use) === undefined,
    symbols: use.symbols.map((symbol) => rangeIn(analysis.site.sentence, symbol)),
  };
}

/** Every use of a term notation, an abbreviation or a literal in a document. */
export function* listUses(document: Document): Generator<UseRecord> {
  for (const analysis of document.allAnalyses()) {
    for (const use of analysis.uses) if (use.kind !== "tactic") yield recordOf(analysis, use);
  }
}
