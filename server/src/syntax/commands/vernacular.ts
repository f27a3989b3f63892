import nearley from "nearley";
import rules from "../generated/vernacular.json";
import type { TermParser } from "../terms/term-parser";
import { readPiece, type Expected } from "./command-lexer";
import { SyntaxNode, type Nested, type Piece } from "./syntax-node";

/** The part of nearley's chart that tells what may come next; its typings leave it out. */
interface Chart {
  readonly current: number;
  readonly table: readonly { readonly scannable: readonly { dot: number; rule: { symbols: Expected[] } }[] }[];
}

const GRAMMAR = new nearley.Grammar(
  rules.map(({ name, symbols }) => {
    const toNode = (children: readonly Nested[]): SyntaxNode => new SyntaxNode(name, children);
    // nearley names the rules that it makes for groups and repetitions with a `$`.
    return new nearley.Rule(name, symbols, name.includes("$") ? undefined : toNode);
  }),
);

/** The start rule of the commands that begin with a word, if there are any. */
export function commandRule(word: string): string | undefined {
  const rule = `command$${word}`;
  return rule in GRAMMAR.byName ? rule : undefined;
}

export interface VernacularParse {
  /** Undefined unless all the tokens fit the rule. */
  readonly node: SyntaxNode | undefined;
  /** What was read, up to the first token that does not fit. */
  readonly pieces: readonly Piece[];
}

/** Parses the remaining tokens with one rule of the vernacular grammar. */
export function parseVernacular(tokens: TermParser, rule: string): VernacularParse {
  const pieces: Piece[] = [];
  const next = (): nearley.Token | undefined => {
    if (tokens.atEnd) return undefined;
    const { table, current } = parser as unknown as Chart;
    const piece = readPiece(tokens, table[current]?.scannable.map(({ rule, dot }) => rule.symbols[dot] ?? "") ?? []);
    if (piece) pieces.push(piece);
    return piece as nearley.Token | undefined;
  };
  // nearley would turn whatever its lexer throws, a limit included, into a syntax error of its own.
  const thrown: unknown[] = [];
  const nextOrStop = (): nearley.Token | undefined => {
    try {
      return next();
    } catch (error) {
      thrown.push(error);
      return undefined;
    }
  };
  const lexer = { next: nextOrStop, reset: (): void => undefined, save: () => ({}), formatError: () => "" };
  GRAMMAR.start = rule;
  const parser: nearley.Parser = new nearley.Parser(GRAMMAR, { lexer });
  // Reading a term can parse another sentence, which changes the start rule that `finish` looks for.
  parser.feed("");
  if (thrown.length > 0) throw thrown[0];
  GRAMMAR.start = rule;
  const [result] = tokens.atEnd ? (parser.finish() as Nested[]) : [];
  const [node] = result ? new SyntaxNode(rule, [result]).children : [];
  return { node: node instanceof SyntaxNode ? node : undefined, pieces };
}
