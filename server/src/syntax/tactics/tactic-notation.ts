import { identifierEnd } from "../characters";
import { builtinKeywordsAt } from "../keywords";
import { tokenize } from "../lexer";
import { placeOf, type Place, type Sentence, type Span } from "../source";
import { TokenCursor } from "../token-cursor";
import { unquoteString } from "../trivia";
import { many, optional, some, token, type Reader } from "./readers";
import type { TacticNotation, TacticSyntax } from "./tactic";

/** A string, a word or a number of a declaration, with what follows it in parentheses: `ne_hyp_list_sep(l, ",")`. */
export interface Argument extends Span {
  readonly text: string;
  readonly isString: boolean;
  readonly args: readonly Argument[];
}

export function listOf(item: Reader, separator: Argument | undefined, mayBeEmpty: boolean): Reader {
  if (!separator) return mayBeEmpty ? many(item) : some(item);
  const items = some(item, token(separator.text));
  return mayBeEmpty ? optional(items) : items;
}

interface Declared {
  readonly pieces: readonly Argument[];
  readonly level: number | undefined;
  /** Where the `:=` is. */
  readonly end: number;
}

const MAX_ARGUMENT_DEPTH = 32;

function readArgument(cursor: TokenCursor, depth: number): Argument {
  const { kind, text, start, end } = cursor.next();
  if (kind === "end" || depth > MAX_ARGUMENT_DEPTH) cursor.fail();
  const isString = kind === "string";
  const args = !isString && cursor.accept("(") ? cursor.separated(",", () => readArgument(cursor, depth + 1)) : [];
  if (args.length > 0) cursor.expect(")");
  return { text: isString ? unquoteString(text) : text, isString, args, start, end };
}

function readLevel(cursor: TokenCursor): number {
  // A name in its place is one of Rocq 9's custom entries, whose notations are no expressions.
  return cursor.peek().kind === "number" ? Number(cursor.next().text) : cursor.fail();
}

/** A declaration, up to its `:=`. */
function readDeclared(cursor: TokenCursor): Declared {
  let level: number | undefined;
  if (cursor.accept("(")) {
    for (const word of ["at", "level"]) cursor.expect(word);
    level = readLevel(cursor);
    cursor.expect(")");
  }
  const pieces = [readArgument(cursor, 0)];
  while (![":=", ":", "%"].includes(cursor.peek().text)) pieces.push(readArgument(cursor, 0));
  if (cursor.accept(":")) level = readLevel(cursor);
  if (cursor.accept("%")) cursor.qualifiedName();
  const end = cursor.peek().start;
  cursor.expect(":=");
  return { pieces, level, end };
}

function stringsIn(pieces: readonly Argument[]): string[] {
  return pieces.flatMap(({ text, isString, args }) => (isString ? [text] : stringsIn(args)));
}

/** The words that `keyword("...")` reserves. */
function reservedIn(pieces: readonly Argument[]): string[] {
  return pieces.flatMap(({ text, args }) => (text === "keyword" ? stringsIn(args) : reservedIn(args)));
}

/** A declared tactic notation. One that does not parse has no head and no keywords. */
export class DeclaredTacticNotation implements TacticNotation {
  readonly head: string;
  readonly place: Place;
  readonly keywords: readonly string[];
  readonly syntax: TacticSyntax;
  private readonly end: number;

  constructor(
    sentence: Sentence,
    readonly command: string,
    /** Where the text after `Notation` starts. */
    private readonly start: number,
  ) {
    const cursor = new TokenCursor(tokenize(sentence.text, { keywordsAt: builtinKeywordsAt }, start));
    const { pieces = [], level, end = start } = cursor.attempt(() => readDeclared(cursor)) ?? {};
    const [first] = pieces;
    const isName = pieces.length === 1 && !first?.isString && first?.args.length === 0;
    const head = isName ? first : pieces.slice(0, 2).find(({ isString }) => isString);
    const shape = isName ? "abbreviation" : head === first ? "prefix" : "infix";
    const parts = pieces.slice(shape === "infix" ? 1 : 0).map((each) => (each.isString || isName ? each.text : each));
    this.head = head?.text ?? "";
    this.place = placeOf(sentence, head);
    this.keywords = [
      ...stringsIn(pieces).filter((text) => identifierEnd(text, 0) < text.length),
      ...reservedIn(pieces),
    ];
    this.syntax = { shape, level: isName ? 0 : level, parts };
    this.end = end;
  }

  get patternText(): string {
    return this.place.sentence.text.slice(this.start, this.end).trim().replace(/\s+/g, " ");
  }

  get bodyText(): string {
    const { text } = this.place.sentence;
    return text.slice(this.end + ":=".length, text.endsWith(".") ? -1 : undefined).trim();
  }
}
