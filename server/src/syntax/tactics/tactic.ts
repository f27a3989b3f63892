import type { Place, Span } from "../source";
import type { Name, Term } from "../terms/term";
import type { Argument } from "./tactic-notation";

/** How a tactic notation is parsed. */
export interface TacticSyntax {
  /** An abbreviation is a name, which takes arguments as any other. An infix follows a tactic. */
  readonly shape: "prefix" | "infix" | "abbreviation";
  readonly level: number | undefined;
  /** Its own tokens and its arguments, from `head` on. */
  readonly parts: readonly (string | Argument)[];
}

/** A `Tactic Notation` or its like in a plugin's language. */
export interface TacticNotation {
  readonly place: Place;
  /** Its first token. */
  readonly head: string;
  /** The tokens that it makes keywords. */
  readonly keywords: readonly string[];
  /** The command that declares it. */
  readonly command: string;
  /** What stands before the `:=`, on one line: `"inv" hyp(H)`. */
  readonly patternText: string;
  /** What stands after the `:=`, as written. */
  readonly bodyText: string;
  readonly syntax: TacticSyntax;
}

/** A reference by notation, such as `"+"%nat` in `unfold`. Its span is the string's. */
export interface NotationReference extends Span {
  readonly kind: "notation-reference";
  readonly text: string;
  readonly key: Name | undefined;
}

/** What a tactic or a minor command holds that bears on notations, in the order of the text. */
export type TacticItem =
  /** `isType`: Coq reads the term in the scope bound to sorts. */
  | { readonly kind: "term"; readonly term: Term; readonly isType: boolean }
  /**
   * Names that hide global ones from here on. `hypotheses`: for the rest of the proof, and not only of the sentence.
   */
  | { readonly kind: "names"; readonly names: readonly string[]; readonly hypotheses: boolean }
  | NotationReference
  | { readonly kind: "tactic-notation"; readonly notation: TacticNotation; readonly symbols: readonly Span[] };

/** What a labelled piece of a production has read. The effects of minor commands are made from these. */
export interface LabelledPart extends Span {
  readonly label: string;
  /** Its first token. */
  readonly name: string;
  /** Its first term. */
  readonly term: Term | undefined;
}
