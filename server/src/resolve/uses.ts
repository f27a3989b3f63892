import type { Abbreviation } from "../state/names";
import type { Span } from "../syntax/source";
import type { TacticNotation } from "../syntax/tactics/tactic";
import type { NotationTerm, Operand } from "../syntax/terms/term";
import type { Choice, LiteralMeaning, ScopeContext } from "./choice";
import type { Meaning } from "./meanings";

interface Occurrence {
  /** Coq's key for a notation, an abbreviation's short name, or the literal. */
  readonly key: string;
  /** Its own tokens. */
  readonly symbols: readonly Span[];
  /** The whole term, operands included. */
  readonly span: Span;
}

interface Scoped extends Occurrence {
  readonly entry: string;
  readonly context: ScopeContext;
  readonly inPattern: boolean;
}

export interface NotationUse extends Scoped {
  readonly kind: "notation";
  readonly choice: Choice<Meaning>;
  /** One for each variable of the pattern; undefined in a reference by notation, such as `unfold "+"`. */
  readonly operands: readonly Operand[] | undefined;
}

export interface LiteralUse extends Scoped {
  readonly kind: "number" | "string";
  readonly choice: Choice<Meaning | LiteralMeaning>;
}

export interface AbbreviationUse extends Occurrence {
  readonly kind: "abbreviation";
  readonly abbreviation: Abbreviation;
  /** One for each parameter. */
  readonly operands: readonly Operand[];
}

export interface TacticUse extends Occurrence {
  readonly kind: "tactic";
  readonly notation: TacticNotation;
}

export type Use = NotationUse | LiteralUse | AbbreviationUse | TacticUse;

/** A scope named in a command, or through a `%key`. */
export interface ScopeMention extends Span {
  /** Undefined for a key that is bound to no scope. */
  readonly scope: string | undefined;
  readonly key: string | undefined;
}

export type ScopedUse = NotationUse | LiteralUse;

export function isScoped(use: Use): use is ScopedUse {
  return "choice" in use;
}

/** The term of a use, unless it is a reference such as `"+"` in `unfold`. */
export function termOf({ span }: { readonly span: Span }): NotationTerm | undefined {
  return "rule" in span ? (span as NotationTerm) : undefined;
}
