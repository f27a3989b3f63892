import type { Analysis } from "../resolve/analysis";
import { effectsOf } from "../resolve/declarations";
import type { ScopeMention, Use } from "../resolve/uses";
import type { AbbreviationDeclaration } from "../state/effects";
import type { NotationDeclaration } from "../state/notation-declaration";
import type { Site } from "../state/site";
import { tokenize, type Token } from "../syntax/lexer";
import type { Span } from "../syntax/source";
import type { Document } from "../workspace/document";

/** What a position is on. `span` is the token there. */
export type Target = { readonly span: Span } & (
  | { readonly kind: "use"; readonly use: Use }
  | { readonly kind: "scope"; readonly mention: ScopeMention }
  | { readonly kind: "notation-declaration"; readonly declaration: NotationDeclaration }
  | { readonly kind: "abbreviation-declaration"; readonly declaration: AbbreviationDeclaration }
);

/** A position in a sentence. */
export interface Cursor {
  readonly document: Document;
  /** From the start of the document. */
  readonly offset: number;
  readonly analysis: Analysis;
  readonly target: Target | undefined;
}

/** The notations and abbreviations that a sentence declares. */
export function declarationsIn(site: Site): Target[] {
  return effectsOf(site).flatMap(({ effect }): Target[] => {
    if (effect.kind === "notation" && effect.declaration.pattern) {
      return [{ kind: "notation-declaration", declaration: effect.declaration, span: effect.declaration.place }];
    }
    if (effect.kind !== "abbreviation" || effect.declaration.generated) return [];
    return [{ kind: "abbreviation-declaration", declaration: effect.declaration, span: effect.declaration.place }];
  });
}

export function targetsIn({ site, uses, scopeMentions }: Analysis): Target[] {
  return [
    ...uses.flatMap((use) => use.symbols.map((span): Target => ({ kind: "use", use, span }))),
    ...scopeMentions.map((mention): Target => ({ kind: "scope", mention, span: mention })),
    ...declarationsIn(site),
  ];
}

/** Undefined between sentences. A token that ends at the position counts when none starts there. */
export function cursorAt(document: Document, offset: number): Cursor | undefined {
  const analysis = document.analysisAt(offset);
  return analysis && cursorIn(document, analysis, offset);
}

/** `offset` is in the text that the sentence is part of. */
export function cursorIn(document: Document, analysis: Analysis, offset: number): Cursor {
  const at = offset - analysis.site.sentence.offset;
  const near = targetsIn(analysis).filter(({ span }) => span.start <= at && at <= span.end);
  return { document, offset, analysis, target: near.find(({ span }) => at < span.end) ?? near[0] };
}

/** The token under the cursor, whatever it is. The dot that ends the sentence is none. */
export function tokenAt({ analysis: { site }, offset }: Cursor): Token | undefined {
  const at = offset - site.sentence.offset;
  const tokens = tokenize(site.sentence.text.replace(/\.$/, ""), site.state.grammar);
  return tokens.findLast(({ start, end }) => start <= at && at <= end);
}
