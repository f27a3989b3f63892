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

/** A tree with the pieces of one command. */
export class SyntaxNode {
  readonly rule: string;
  readonly children: (SyntaxNode | Piece)[] = [];
  /** The children that are not nodes. */
  readonly pieces: Piece[] = [];
  private readonly nodes: SyntaxNode[] = [];

  constructor(tree: Tree, pieces: readonly Piece[]) {
    this.rule = tree.rule;
    for (const child of tree.children) {
      const made =
        child instanceof Tree
          ? new SyntaxNode(child, pieces)
          : (pieces[child.position]?.parse?.node ?? pieces[child.position]);
      if (made instanceof SyntaxNode) this.nodes.push(made);
      else if (made) this.pieces.push(made);
      if (made) this.children.push(made);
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
  find(rule: string, found: SyntaxNode[] = []): SyntaxNode[] {
    for (const node of this.nodes) {
      if (node.rule === rule) found.push(node);
      else node.find(rule, found);
    }
    return found;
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
