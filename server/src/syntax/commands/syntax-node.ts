import type { Span } from "../source";
import type { Binder, Definition, Name, Term } from "../terms/term";

/** A token as the vernacular grammar sees it: one of the lexer's, or a whole piece that the term parser read. */
export interface Piece extends Span {
  readonly type: string;
  readonly text: string;
  /** For a rule that was parsed on its own. */
  readonly parse?: VernacularParse;
  readonly term?: Term;
  readonly binders?: readonly Binder[];
  readonly fields?: readonly Definition[];
}

export interface VernacularParse {
  /** Undefined unless the pieces make a whole command. */
  readonly node: SyntaxNode | undefined;
  /** What was read, up to the first token that does not fit. */
  readonly pieces: readonly Piece[];
}

/** A piece's place in its command. */
interface Leaf {
  readonly position: number;
}

/** nearley gives nested arrays for repetitions and groups. */
export type Nested = Tree | Leaf | readonly Nested[];

/** A match of one named rule of the grammar, shared by all the commands of the same shape. */
export class Tree {
  private flat: (Tree | Leaf)[] | undefined;

  constructor(
    readonly rule: string,
    private readonly nested: readonly Nested[],
  ) {}

  get children(): readonly (Tree | Leaf)[] {
    if (this.flat) return this.flat;
    const flat: (Tree | Leaf)[] = [];
    const pending: (Nested | null)[] = [this.nested];
    while (pending.length > 0) {
      const next = pending.pop();
      if (next instanceof Tree || (next && "position" in next)) flat.push(next);
      else if (next) pending.push(...next.toReversed());
    }
    return (this.flat = flat);
  }
}

/** A tree with the pieces of one command. Its children are made as they are asked for. */
export class SyntaxNode {
  constructor(
    private readonly tree: Tree,
    /** Those of the whole command. */
    private readonly read: readonly Piece[],
  ) {}

  get rule(): string {
    return this.tree.rule;
  }

  private child(child: Tree | Leaf): SyntaxNode | Piece | undefined {
    if (child instanceof Tree) return new SyntaxNode(child, this.read);
    const piece = this.read[child.position];
    return piece?.parse?.node ?? piece;
  }

  private ruleOf(child: Tree | Leaf): string | undefined {
    return child instanceof Tree ? child.rule : this.read[child.position]?.parse?.node?.rule;
  }

  private findPiece(test: (piece: Piece) => unknown): Piece | undefined {
    const { children } = this.tree;
    for (let index = 0, child = children[0]; child; child = children[++index]) {
      const piece = child instanceof Tree ? undefined : this.read[child.position];
      if (piece && !piece.parse?.node && test(piece)) return piece;
    }
    return undefined;
  }

  get children(): (SyntaxNode | Piece)[] {
    return this.tree.children.map((child) => this.child(child)).filter((child) => child !== undefined);
  }

  /** The children that are not nodes. */
  get pieces(): Piece[] {
    return this.children.filter((child): child is Piece => !(child instanceof SyntaxNode));
  }

  /** The children that match a rule. */
  all(rule: string): SyntaxNode[] {
    const nodes: SyntaxNode[] = [];
    const { children } = this.tree;
    for (let index = 0, child = children[0]; child; child = children[++index])
      if (this.ruleOf(child) === rule) nodes.push(this.child(child) as SyntaxNode);
    return nodes;
  }

  one(rule: string): SyntaxNode | undefined {
    const { children } = this.tree;
    for (let index = 0, child = children[0]; child; child = children[++index])
      if (this.ruleOf(child) === rule) return this.child(child) as SyntaxNode;
    return undefined;
  }

  /** The matches of a rule at any depth, without looking inside them. */
  find(rule: string, found: SyntaxNode[] = []): SyntaxNode[] {
    const { children } = this.tree;
    for (let index = 0, child = children[0]; child; child = children[++index]) {
      const node = this.child(child);
      if (!(node instanceof SyntaxNode)) continue;
      if (node.rule === rule) found.push(node);
      else node.find(rule, found);
    }
    return found;
  }

  piece(type: string): Piece | undefined {
    return this.findPiece((piece) => piece.type === type);
  }

  /** Whether this literal is among the children. */
  has(literal: string): boolean {
    return this.findPiece((piece) => piece.type === "literal" && piece.text === literal) !== undefined;
  }

  /** The first token, as a name. */
  get name(): Name {
    const leading = this.tree.children[0];
    const first = leading && this.child(leading);
    if (first instanceof SyntaxNode) return first.name;
    return { name: first?.text ?? "", start: first?.start ?? 0, end: first?.end ?? 0 };
  }

  get names(): Name[] {
    return this.all("name").map((node) => node.name);
  }

  get term(): Term | undefined {
    return this.findPiece((piece) => piece.term)?.term;
  }

  get binders(): Binder[] {
    const binders: Binder[] = [];
    this.findPiece((piece) => void (piece.binders && binders.push(...piece.binders)));
    return binders;
  }
}
