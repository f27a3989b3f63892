import nearley from "nearley";
import rules from "../generated/vernacular.json";
import { SyntaxNode, Tree, type Nested, type Piece, type VernacularParse } from "./syntax-node";

/** What the grammar can take next. */
export interface Expected {
  readonly literals: ReadonlySet<string>;
  /** The types of tokens, and of the pieces that the term parser reads. */
  readonly types: readonly string[];
}

/** The part of a column of nearley's chart that tells what may come next; its typings leave it out. */
interface Column {
  readonly scannable: readonly { dot: number; rule: { symbols: { literal?: string; type?: string }[] } }[];
}

const GRAMMAR = new nearley.Grammar(
  rules.map(({ name, symbols }) => {
    const toTree = (children: readonly Nested[]): Tree => new Tree(name, children);
    // nearley names the rules that it makes for groups and repetitions with a `$`.
    return new nearley.Rule(name, symbols, name.includes("$") ? undefined : toTree);
  }),
);

// Real code needs a few thousand; the bound is for generated files.
let prefixesLeft = 20_000;

/**
 * nearley's chart after some pieces. It depends on their kinds and not on their text, and commands come in few
 * shapes, so each prefix is parsed once and shared by all the commands that start that way.
 */
class Prefix {
  readonly expected: Expected;
  private readonly longer = new Map<string, Prefix>();
  /** The tree of the pieces so far, if they are a whole command. */
  readonly tree: Tree | undefined;

  private constructor(
    private readonly parser: nearley.Parser,
    private readonly feed: (token: nearley.Token) => void,
    private readonly column: Column,
    private readonly length: number,
  ) {
    const symbols = column.scannable.map(({ rule, dot }) => rule.symbols[dot]);
    this.expected = {
      literals: new Set(symbols.flatMap((symbol) => symbol?.literal ?? [])),
      types: [...new Set(symbols.flatMap((symbol) => symbol?.type ?? []))],
    };
    const [result] = length > 0 ? (parser.results as Nested[]) : [];
    this.tree =
      result === undefined
        ? undefined
        : result instanceof Tree
          ? result
          : new Tree("", [result]).children.find((child) => child instanceof Tree);
  }

  static empty(start: string): Prefix {
    const queue: nearley.Token[] = [];
    const lexer = { next: () => queue.pop(), reset: (): void => undefined, save: () => ({}), formatError: () => "" };
    const parser = new nearley.Parser(Object.assign(Object.create(GRAMMAR) as nearley.Grammar, { start }), { lexer });
    const feed = (token: nearley.Token): void => {
      queue.push(token);
      parser.feed("");
    };
    return new Prefix(parser, feed, parser.save() as unknown as Column, 0);
  }

  after({ type, text }: Piece): Prefix {
    const key = type === "literal" ? text : ` ${type}`;
    let next = this.longer.get(key);
    if (next) return next;
    const { parser, feed, length } = this;
    parser.restore(this.column as unknown as Parameters<nearley.Parser["restore"]>[0]);
    feed({ type, text: key, position: length } as unknown as nearley.Token);
    next = new Prefix(parser, feed, parser.save() as unknown as Column, length + 1);
    if (prefixesLeft-- > 0) this.longer.set(key, next);
    return next;
  }
}

const starts = new Map<string, Prefix>();
const COMMAND_RULES: ReadonlyMap<string, string> = new Map(
  rules.filter(({ name }) => name.startsWith("command$")).map(({ name }) => [name.slice("command$".length), name]),
);

/** The start rule of the commands that begin with a word, if there are any. */
export function commandRule(word: string): string | undefined {
  return COMMAND_RULES.get(word);
}

/** Parses with one rule of the vernacular grammar, for as long as `read` gives a piece that fits. */
export function parseVernacular(rule: string, read: (expected: Expected) => Piece | undefined): VernacularParse {
  let prefix = starts.get(rule);
  if (!prefix) starts.set(rule, (prefix = Prefix.empty(rule)));
  const pieces: Piece[] = [];
  for (let piece = read(prefix.expected); piece; piece = read(prefix.expected)) {
    pieces.push(piece);
    if (piece.parse && !piece.parse.node) return { node: undefined, pieces };
    prefix = prefix.after(piece);
  }
  return { node: prefix.tree && new SyntaxNode(prefix.tree, pieces), pieces };
}
