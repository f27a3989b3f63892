import nearley from "nearley";
import rules from "../generated/vernacular.json";
import { SyntaxNode, Tree, type Nested, type Piece, type VernacularParse } from "./syntax-node";

/** What the grammar can take next. */
export interface Expected {
  readonly literals: ReadonlySet<string>;
  /** The types of tokens, and of the pieces that the term parser reads. */
  readonly types: readonly string[];
}

/** The part of a column of nearley's chart that a parse goes on from; its typings leave it out. */
interface Column {
  readonly index: number;
  readonly scannable: readonly { dot: number; rule: { symbols: { literal?: string; type?: string }[] } }[];
}

const expectations = new Map<string, Expected>();

function expectedIn({ scannable }: Column): Expected {
  const symbols = scannable.map(({ rule, dot }) => rule.symbols[dot]);
  const key = symbols.map((symbol) => symbol?.literal ?? `%${symbol?.type}`).join(" ");
  const expected = expectations.get(key) ?? {
    literals: new Set(symbols.flatMap((symbol) => symbol?.literal ?? [])),
    types: [...new Set(symbols.flatMap((symbol) => symbol?.type ?? []))],
  };
  expectations.set(key, expected);
  return expected;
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
  /** The tree of the pieces so far, if they are a whole command. */
  readonly tree: Tree | undefined;
  private readonly column: Column;
  private longer: Map<string, Prefix> | undefined;

  private constructor(
    private readonly parser: nearley.Parser,
    private readonly feed: (token: nearley.Token) => void,
  ) {
    // The rest of the column is most of its memory.
    const { index, scannable } = parser.save() as unknown as Column;
    this.column = { index, scannable: scannable.slice() };
    this.expected = expectedIn(this.column);
    const result = index > 0 ? (parser.results as Nested[])[0] : undefined;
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
    return new Prefix(parser, feed);
  }

  after({ type, text }: Piece): Prefix {
    const key = type === "literal" ? text : ` ${type}`;
    const known = this.longer?.get(key);
    if (known) return known;
    const { parser, feed, column } = this;
    const { index, scannable } = column;
    parser.restore({ index, scannable, states: [] } as unknown as Parameters<nearley.Parser["restore"]>[0]);
    feed({ type, text: key, position: index } as unknown as nearley.Token);
    const next = new Prefix(parser, feed);
    if (prefixesLeft-- > 0) (this.longer ??= new Map()).set(key, next);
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
