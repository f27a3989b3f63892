import type { Token } from "../lexer";
import { parseReduction } from "../tactics/tactic-parser";
import { parseBinders } from "../terms/binders";
import { parseFields } from "../terms/builtin-forms";
import { ONE_TERM_LEVEL, type TermParser } from "../terms/term-parser";
import type { Piece, VernacularParse } from "./syntax-node";
import { parseVernacular, type Expected } from "./vernacular";

const OPENS = /^[.`]?\($/;
const MODIFIER =
  /^(?:at level|in custom|only p|\w+ associativity|(?:format|compat) "|\S+ (?:, \S+ )*(?:at (?:level|next)|as |in scope|(?:ident|name|global|bigint|constr|strict|pattern|closed|binder|custom) ))/;

/** Whether the tokens end with `: scope`, rather than with a body such as `n%:Z`. */
function endsWithScope(tokens: readonly Token[]): boolean {
  const [before, colon, name] = tokens.slice(-3);
  if (!before || colon?.text !== ":" || name?.kind !== "identifier") return false;
  return before.end < colon.start || colon.end < name.start || before.kind !== "keyword" || /[)\]}]/.test(before.text);
}

/** Where a notation's body ends: before its modifiers and its scope. Finding it needs no term grammar. */
function bodyEnd(tokens: readonly Token[], start: number): number {
  const end = tokens.length - (endsWithScope(tokens) ? 2 : 0);
  if (tokens[end - 1]?.text !== ")") return end;
  for (let at = end - 1, depth = 0; at > start; at--) {
    const text = tokens[at]?.text ?? "";
    depth += text === ")" ? 1 : OPENS.test(text) ? -1 : 0;
    if (depth > 0) continue;
    const inside = tokens.slice(at + 1, end).map((token) => token.text);
    return text === "(" && MODIFIER.test(inside.join(" ")) ? at : end;
  }
  return end;
}

function skipGroup(parser: TermParser): void {
  if (!parser.at("(")) return;
  let depth = 0;
  do {
    const { text } = parser.next();
    depth += text === ")" ? -1 : OPENS.test(text) ? 1 : 0;
  } while (depth > 0 && !parser.atEnd);
}

type Content = Pick<Piece, "term" | "binders" | "fields">;

/** Each reader leaves the parser where it was if its piece is not there. */
export type PieceReaders = Readonly<Record<string, ((parser: TermParser) => Content | void) | undefined>>;

const READERS: PieceReaders = {
  term: (parser) => ({ term: parser.optionalTerm() }),
  atom: (parser) => ({ term: parser.optionalTerm(parser.at("@") ? 10 : ONE_TERM_LEVEL) }),
  binders: (parser) => ({ binders: parseBinders(parser) }),
  fields: (parser) => ({ fields: parser.attempt(() => parseFields(parser)) }),
  group: skipGroup,
  reduction: (parser) => ({ term: parseReduction(parser) }),
  body: (parser) => {
    parser.position = Math.max(parser.position, bodyEnd(parser.tokens, parser.position));
  },
  rest: (parser) => {
    parser.position = parser.tokens.length;
  },
};

/**
 * The next piece, given what the grammar can take here; undefined if nothing fits. A term's end cannot be found by
 * scanning, so the grammar says where a term may be and the term parser says where it ends. A literal comes first.
 */
function readPiece(parser: TermParser, { literals, types }: Expected, readers: PieceReaders): Piece | undefined {
  const { kind, text, start, end } = parser.peek();
  if (kind === "end") return undefined;
  const type = literals.has(text) ? "literal" : types.includes(kind) ? kind : undefined;
  if (type) {
    parser.next();
    if (kind === "identifier" && parser.at("@{")) while (!parser.atEnd && parser.next().text !== "}");
    return { type, text, start, end };
  }
  const position = parser.position;
  for (const each of types) {
    const content = each.startsWith("one_")
      ? { parse: parseVernacular(each.slice("one_".length), (next) => readPiece(parser, next, readers)) }
      : readers[each]?.(parser);
    if (parser.position > position) return { type: each, text: "", start, end: parser.lastEnd, ...content };
  }
  parser.noteFailure();
  return undefined;
}

function allPieces({ pieces }: VernacularParse): Piece[] {
  return pieces.flatMap((piece) => (piece.parse ? allPieces(piece.parse) : [piece]));
}

/** Parses the remaining tokens with one rule of the vernacular grammar. There is a node only if they all fit. */
export function parseTokens(parser: TermParser, rule: string, readers = READERS): VernacularParse {
  const parse = parseVernacular(rule, (expected) => readPiece(parser, expected, readers));
  return parser.atEnd && parse.node ? parse : { node: undefined, pieces: allPieces(parse) };
}
