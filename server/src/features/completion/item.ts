/** A piece of inserted text, or a place for the user to fill in. */
export type Piece = string | { readonly placeholder: string };

export interface Item {
  readonly kind: "key" | "scope" | "pattern" | "notation";
  readonly label: string;
  readonly detail: string;
  /** What the editor matches the typed text against, if not the label. */
  readonly filterText?: string;
  readonly pieces: readonly Piece[];
  readonly deprecated?: boolean;
}

/** In the syntax of snippets, in which a notation's `$`, `}` and `\` must stay text. */
export function snippetText(pieces: readonly Piece[]): string {
  const escaped = (text: string): string => text.replace(/[$}\\]/g, "\\$&");
  let stop = 0;
  return pieces
    .map((piece) => (typeof piece === "string" ? escaped(piece) : `\${${++stop}:${escaped(piece.placeholder)}}`))
    .join("");
}

/** For an editor without snippets: each place is a hole, which Coq accepts. */
export function plainText(pieces: readonly Piece[]): string {
  return pieces.map((piece) => (typeof piece === "string" ? piece : "_")).join("");
}
