import type { Token } from "../lexer";
import { parseReduction } from "../tactics/tactic-parser";
import { parseBinders } from "../terms/binders";
import { parseFields } from "../terms/builtin-forms";
import { ONE_TERM_LEVEL, TermParser } from "../terms/term-parser";
import type { Piece } from "./syntax-node";
import { parseVernacular, type Terminal, type VernacularParse } from "./vernacular";

function bracketChange({ text, kind }: Token): number {
  return text === ")" ? -1 : kind === "keyword" && ["(", ".(", "`("].includes(text) ? 1 : 0;
}

/** Whether the tokens end with `: scope`, rather than with a body such as `n%:Z`. */
function endsWithScope(tokens: readonly Token[]): boolean {
  const [before, colon, name] = tokens.slice(-3);
  if (!before || colon?.text !== ":" || name?.kind !== "identifier") return false;
  return before.end < colon.start || colon.end < name.start || before.kind !== "keyword" || /[)\]}]/.test(before.text);
}

/** Where a notation's body ends: before its modifiers and its scope. Finding it needs no term grammar. */
function bodyEnd({ tokens, position, grammar }: TermParser): number {
  const end = tokens.length - (endsWithScope(tokens) ? 2 : 0);
  if (tokens[end - 1]?.text !== ")") return end;
  for (let at = end - 1, depth = 0, token = tokens[at]; token && at > position; token = tokens[--at]) {
    if ((depth += bracketChange(token)) < 0) continue;
    // Modifiers that are half typed still start with a word of their own.
    const { node, pieces } = parseTokens(new TermParser(tokens.slice(at, end), grammar), "modifiers");
    return node || pieces.some(({ text }) => text === "at" || text === "only") ? at : end;
  }
  return end;
}

function skipGroup(parser: TermParser): void {
  if (!parser.at("(")) return;
  let depth = 0;
  do depth += bracketChange(parser.next());
  while (depth > 0 && !parser.atEnd);
}

type Content = Pick<Piece, "term" | "binders" | "fields">;

/** Each reader leaves the parser where it was if its piece is not there. */
const READERS: Readonly<Record<string, ((parser: TermParser) => Content | void) | undefined>> = {
  term: (parser) => ({ term: parser.optionalTerm() }),
  atom: (parser) => ({ term: parser.optionalTerm(parser.at("@") ? 10 : ONE_TERM_LEVEL) }),
  binders: (parser) => ({ binders: parseBinders(parser) }),
  fields: (parser) => ({ fields: parser.attempt(() => parseFields(parser)) }),
  group: skipGroup,
  reduction: (parser) => ({ term: parseReduction(parser) }),
  body: (parser) => {
    parser.position = Math.max(parser.position, bodyEnd(parser));
  },
  rest: (parser) => {
    parser.position = parser.tokens.length;
  },
};

/**
 * The next piece, given what the grammar can take here; undefined if nothing fits. A term's end cannot be found by
 * scanning, so the grammar says where a term may be and the term parser says where it ends. A literal comes first.
 */
function readPiece(parser: TermParser, expected: readonly Terminal[]): Piece | undefined {
  const { kind, text, start, end } = parser.peek();
  if (kind === "end") return undefined;
  const isLiteral = expected.some(({ literal }) => literal === text);
  if (isLiteral || expected.some(({ type }) => type === kind)) {
    parser.next();
    if (kind === "identifier" && parser.at("@{")) while (!parser.atEnd && parser.next().text !== "}");
    return { type: isLiteral ? "literal" : kind, text, start, end };
  }
  const position = parser.position;
  for (const [type, read] of Object.entries(READERS)) {
    const content = expected.some((terminal) => terminal.type === type) ? read?.(parser) : undefined;
    if (parser.position > position) return { type, text: "", start, end: parser.lastEnd, ...content };
  }
  parser.noteFailure();
  return undefined;
}

/** Parses the remaining tokens with the vernacular grammar. There is a node only if they all fit. */
export function parseTokens(parser: TermParser, start: string): VernacularParse {
  const parse = parseVernacular(start, (expected) => readPiece(parser, expected));
  return parser.atEnd ? parse : { node: undefined, pieces: parse.pieces };
}
