import nearley from "nearley";
import compiled from "../generated/vernacular.json";
import { SyntaxNode, type Piece, type Tree } from "./syntax-node";

/** A literal, or a type of token or of piece. */
export interface Terminal {
  readonly literal?: string;
  readonly type?: string;
}

export interface VernacularParse {
  /** Undefined unless the pieces make a whole match. */
  readonly node: SyntaxNode | undefined;
  /** What was read, up to the first token that does not fit. */
  readonly pieces: readonly Piece[];
}

/** What nearley is fed: a piece, or else a question, to which each terminal that could come next adds itself. */
interface Fed {
  readonly value: Pick<Piece, "type" | "text"> | Terminal[];
}

const END = { type: "end", text: "" };

function matcher(terminal: Terminal): { test(fed: Fed): boolean } {
  const { literal, type = "literal" } = terminal;
  return {
    // One terminal takes the question, since nearley throws when none does.
    test: ({ value }) =>
      Array.isArray(value) ? value.push(terminal) === 1 : value.type === type && (!literal || value.text === literal),
  };
}

const RULES = compiled.rules.map(({ name, symbols }) => {
  const parts = symbols.map((symbol) => (typeof symbol === "string" ? symbol : matcher(symbol)));
  // nearley names the rules that it makes for groups and repetitions with a `$`.
  return new nearley.Rule(name, parts, name.includes("$") ? undefined : (nested: Nested[]) => ({ rule: name, nested }));
});

/** A rule's match as nearley gives it, with nested arrays for its repetitions and groups. */
interface Match {
  readonly rule: string;
  readonly nested: Nested[];
}
type Nested = Match | Fed | Nested[];

function treeOf({ rule, nested }: Match): Tree {
  const children: (Tree | "piece")[] = [];
  for (let pending = [...nested], next = pending.pop(); next; next = pending.pop()) {
    if (Array.isArray(next)) pending.push(...next);
    else children.push("rule" in next ? treeOf(next) : "piece");
  }
  return { rule, children: children.reverse() };
}

const COMMANDS: ReadonlyMap<string, readonly string[]> = new Map(Object.entries(compiled.commands));

/** The alternatives of the grammar's `command` that can begin with a word. */
export function rulesStartingWith(word: string): readonly string[] {
  return COMMANDS.get(word) ?? [];
}

export function mayHoldTerms(word: string): boolean {
  return rulesStartingWith(word).some((rule) => compiled.withTerms.includes(rule));
}

/** Each rule, and the rules that each word begins. */
const STARTS = new Map([
  ...RULES.flatMap(({ name }): [string, readonly string[]][] => (name.includes("$") ? [] : [[name, [name]]])),
  ...COMMANDS,
]);

/** One grammar serves all the starts, since its index is large. */
const GRAMMAR = new nearley.Grammar([
  ...[...STARTS].flatMap(([start, rules]) =>
    rules.map((rule) => new nearley.Rule(`whole ${start}`, [rule, matcher(END)])),
  ),
  ...RULES,
]);

/** One run of nearley, which can say what may come next. */
class Run {
  private readonly queue: Fed[] = [];
  private readonly parser: nearley.Parser;
  private count = 0;

  constructor(start: string) {
    const next = (): nearley.Token | undefined => this.queue.pop() as nearley.Token | undefined;
    const lexer = { next, reset: (): void => undefined, save: () => ({}), formatError: () => "" };
    const grammar = Object.assign(Object.create(GRAMMAR) as nearley.Grammar, { start: `whole ${start}` });
    this.parser = new nearley.Parser(grammar, { lexer });
  }

  private feed(value: Fed["value"]): void {
    this.queue.push({ value });
    this.parser.feed("");
  }

  /** Feeds the pieces that are new, then one thing more, which is taken back. */
  private ask(pieces: readonly Piece[], question: Fed["value"]): Match | undefined {
    for (const piece of pieces.slice(this.count)) this.feed(piece);
    this.count = pieces.length;
    const before = this.parser.save();
    this.feed(question);
    const match = (this.parser.results as Match[][])[0]?.[0];
    this.parser.restore(before);
    return match;
  }

  expected(pieces: readonly Piece[]): Terminal[] {
    const expected: Terminal[] = [];
    this.ask(pieces, expected);
    return expected;
  }

  tree(pieces: readonly Piece[]): Tree | undefined {
    const match = this.ask(pieces, END);
    return match && treeOf(match);
  }
}

/** What nearley has answered for one sequence of literals and types. It depends on nothing else of a command. */
interface Shape {
  expected?: readonly Terminal[];
  tree?: Tree | undefined;
  longer?: Map<string, Shape>;
}

/** Commands come in few shapes. The table holds no text of any file, and is emptied when it is full. */
const known = { starts: new Map<string, Shape>(), size: 0 };
const MAX_SHAPES = 10_000;

function shapeAt(start: string): Shape {
  if (known.size > MAX_SHAPES) Object.assign(known, { starts: new Map(), size: 0 });
  let shape = known.starts.get(start);
  if (!shape) known.starts.set(start, (shape = {}));
  return shape;
}

function longer(shape: Shape, { type, text }: Piece): Shape {
  const key = type === "literal" ? text : ` ${type}`;
  let next = shape.longer?.get(key);
  if (!next) {
    (shape.longer ??= new Map()).set(key, (next = {}));
    known.size++;
  }
  return next;
}

/** Parses for as long as `read` gives a piece that fits. `start` is a rule, or the first word of a command. */
export function parseVernacular(
  start: string,
  read: (expected: readonly Terminal[]) => Piece | undefined,
): VernacularParse {
  const pieces: Piece[] = [];
  let run: Run | undefined;
  for (let shape = shapeAt(start); ;) {
    const expected = (shape.expected ??= (run ??= new Run(start)).expected(pieces));
    const piece = read(expected);
    if (!piece) {
      if (expected.includes(END)) shape.tree ??= (run ?? new Run(start)).tree(pieces);
      return { node: shape.tree && new SyntaxNode(shape.tree, pieces.values()), pieces };
    }
    pieces.push(piece);
    shape = longer(shape, piece);
  }
}
