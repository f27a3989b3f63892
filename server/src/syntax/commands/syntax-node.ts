import type { Span } from "../source";
import type { Binder, Definition, Name, Term } from "../terms/term";

/** A token as the vernacular grammar sees it: one of the lexer's, or a whole piece that the term parser read. */
export interface Piece extends Span {
  readonly type: string;
  readonly text: string;
  readonly term?: Term;
  readonly binders?: readonly Binder[];
  readonly fields?: readonly Definition[];
}

/** nearley gives nested arrays for repetitions and groups. */
export type Nested = SyntaxNode | Piece | readonly Nested[];

/** A match of one named rule of the grammar. */
export class SyntaxNode {
  private flat: (SyntaxNode | Piece)[] | undefined;

  constructor(
    readonly rule: string,
    private readonly nested: readonly Nested[],
  ) {}

  get children(): readonly (SyntaxNode | Piece)[] {
    if (this.flat) return this.flat;
    const flat: (SyntaxNode | Piece)[] = [];
    const pending: Nested[] = [this.nested];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (next instanceof SyntaxNode || "type" in next) flat.push(next);
      else pending.push(...next.toReversed());
    }
    return (this.flat = flat);
  }

  /** The children that match a rule. */
  all(rule: string): SyntaxNode[] {
    return this.children.filter((child): child is SyntaxNode => child instanceof SyntaxNode && child.rule === rule);
  }

  one(rule: string): SyntaxNode | undefined {
    return this.children.find((child): child is SyntaxNode => child instanceof SyntaxNode && child.rule === rule);
  }

  /** The matches of a rule at any depth, without looking inside them. */
  find(rule: string): SyntaxNode[] {
    return this.children.flatMap((child) => {
      if (!(child instanceof SyntaxNode)) return [];
      return child.rule === rule ? [child] : child.find(rule);
    });
  }

  get pieces(): Piece[] {
    return this.children.filter((child): child is Piece => !(child instanceof SyntaxNode));
  }

  piece(type: string): Piece | undefined {
    return this.pieces.find((piece) => piece.type === type);
  }

  /** Whether this literal is among the children. */
  has(literal: string): boolean {
    return this.pieces.some((piece) => piece.type === "literal" && piece.text === literal);
  }

  /** The first token, as a name. */
  get name(): Name {
    const [first] = this.children;
    if (first instanceof SyntaxNode) return first.name;
    return { name: first?.text ?? "", start: first?.start ?? 0, end: first?.end ?? 0 };
  }

  get names(): Name[] {
    return this.all("name").map((node) => node.name);
  }

  get term(): Term | undefined {
    return this.pieces.find((piece) => piece.term)?.term;
  }

  get binders(): Binder[] {
    return this.pieces.flatMap((piece) => piece.binders ?? []);
  }
}
