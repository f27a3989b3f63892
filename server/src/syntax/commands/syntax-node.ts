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

/** A match of a rule, with a place for each of its pieces. */
export interface Tree {
  readonly rule: string;
  readonly children: readonly (Tree | "piece")[];
}

/** A match of one named rule of the grammar. */
export class SyntaxNode {
  readonly rule: string;
  readonly nodes: SyntaxNode[] = [];
  /** The children that are not nodes. */
  readonly pieces: Piece[] = [];
  private readonly first: Piece | undefined;
  private readonly last: Piece | undefined;

  /** `read` gives the pieces of the whole command, in order. */
  constructor({ rule, children }: Tree, read: Iterator<Piece, undefined>) {
    this.rule = rule;
    for (const child of children) {
      const next = child === "piece" ? read.next().value : new SyntaxNode(child, read);
      if (next instanceof SyntaxNode) this.nodes.push(next);
      else if (next) this.pieces.push(next);
      this.first ??= next instanceof SyntaxNode ? next.first : next;
      this.last = (next instanceof SyntaxNode ? next.last : next) ?? this.last;
    }
  }

  /** The children that match a rule. */
  all(rule: string): SyntaxNode[] {
    return this.nodes.filter((node) => node.rule === rule);
  }

  one(rule: string): SyntaxNode | undefined {
    return this.nodes.find((node) => node.rule === rule);
  }

  /** The matches of a rule at any depth, without looking inside them. */
  find(rule: string): SyntaxNode[] {
    return this.nodes.flatMap((node) => (node.rule === rule ? node : node.find(rule)));
  }

  piece(type: string): Piece | undefined {
    return this.pieces.find((piece) => piece.type === type);
  }

  /** Whether this literal is among the children. */
  has(literal: string): boolean {
    return this.pieces.some(({ type, text }) => type === "literal" && text === literal);
  }

  get span(): Span {
    return { start: this.first?.start ?? 0, end: this.last?.end ?? 0 };
  }

  /** The first token, as a name. */
  get name(): Name {
    const { first } = this;
    return { name: first?.text ?? "", start: first?.start ?? 0, end: first?.end ?? 0 };
  }

  get names(): Name[] {
    return this.all("name").map((node) => node.name);
  }

  get term(): Term | undefined {
    return this.pieces.find(({ term }) => term)?.term;
  }

  get binders(): Binder[] {
    return this.pieces.flatMap(({ binders }) => binders ?? []);
  }
}
