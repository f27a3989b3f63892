import { identifierEnd } from "../characters";
import { placeOf, type Place, type Sentence, type Span } from "../source";
import { skipTrivia, stringEnd, unquoteString } from "../trivia";
import { LTAC2_CLASSES } from "./ltac2";
import { underKey } from "./primitives";
import { many, optional, sequence, some, token, type Reader } from "./readers";
import type { TacticNotation, TacticSyntax } from "./tactic";
import { PRODUCTIONS } from "./tactic-grammar";

/** A string, a word or a number of a declaration, with what follows it in parentheses: `ne_hyp_list_sep(l, ",")`. */
interface Piece extends Span {
  readonly text: string;
  readonly isString: boolean;
  readonly args: Piece[];
}

interface Declared {
  readonly pieces: readonly Piece[];
  readonly level: number | undefined;
  /** Where the `:=` is. */
  readonly end: number;
}

const LTAC_LEVEL = /\(\s*at\s+level\s+(\d)\s*\)/y;
const MAX_PIECE_DEPTH = 32;

/** Reads a declaration up to its `:=`, without the lexer, since every library's are read for their tokens. */
function readDeclared(text: string, start: number): Declared | undefined {
  LTAC_LEVEL.lastIndex = start;
  const stated = LTAC_LEVEL.exec(text);
  let level = stated ? Number(stated[1]) : undefined;
  const pieces: Piece[] = [];
  const open = [pieces];
  let afterColon = false;
  for (let at = skipTrivia(text, start + (stated?.[0].length ?? 0)); at < text.length; at = skipTrivia(text, at)) {
    if (text.startsWith(":=", at)) return pieces.length > 0 ? { pieces, level, end: at } : undefined;
    const siblings = open.at(-1);
    const isString = text[at] === '"';
    const end = isString ? stringEnd(text, at) : Math.max(identifierEnd(text, at), at + 1);
    if (end < 0 || !siblings || open.length > MAX_PIECE_DEPTH) return undefined;
    const word = text.slice(at, end);
    if (word === "(") open.push(siblings.at(-1)?.args ?? []);
    else if (word === ")") open.pop();
    else if (word === ":") afterColon = true;
    // A name after the colon is one of Rocq 9's custom entries, whose notations are no expressions.
    else if (afterColon && !/^\d$/.test(word)) return undefined;
    else if (afterColon) level = Number(word);
    else if (word !== ",")
      siblings.push({ text: isString ? unquoteString(word) : word, isString, args: [], start: at, end });
    at = end;
  }
  return undefined;
}

/** A plugin's own kind of argument cannot be read, so that the notation never fits. */
function entry(name: string): Reader {
  return PRODUCTIONS.has(name) ? PRODUCTIONS.entry(name) : (): boolean => false;
}

function list(item: Reader, separator: Piece | undefined, mayBeEmpty: boolean): Reader {
  if (!separator) return mayBeEmpty ? many(item) : some(item);
  const items = some(item, token(separator.text));
  return mayBeEmpty ? optional(items) : items;
}

function ltacArgument(name: string, separator: Piece | undefined): Reader {
  const [, nonEmpty, item, separated] = /^(ne_)?(.+)_list(_sep)?$/.exec(name) ?? [];
  if (item) return list(ltacArgument(item, undefined), separated ? separator : undefined, !nonEmpty);
  return name.endsWith("_opt") ? optional(ltacArgument(name.slice(0, -4), undefined)) : entry(name);
}

function ltac2Class(piece: Piece | undefined, level: number): Reader {
  if (!piece) return entry("");
  const { text, isString, args } = piece;
  const [first, second] = args;
  if (isString) return token(text);
  switch (text) {
    case "keyword":
    case "terminal":
    case "thunk":
      return ltac2Class(first, level);
    case "opt":
      return optional(ltac2Class(first, level));
    case "list0":
    case "list1":
      return list(ltac2Class(first, level), second, text === "list0");
    case "seq":
      return sequence(args.map((each) => ltac2Class(each, level)));
    case "self":
      return entry(`ltac2_expr${level}`);
    case "next":
      return entry(`ltac2_expr${Math.max(level - 1, 0)}`);
    case "tactic":
      return entry(`ltac2_expr${first?.text ?? 5}`);
    default:
      // `constr(key)` reads its term under `%key`.
      return args.reduceRight((reader, key) => underKey(key.text)(reader), entry(LTAC2_CLASSES.get(text) ?? text));
  }
}

function stringsIn(pieces: readonly Piece[]): string[] {
  return pieces.flatMap(({ text, isString, args }) => (isString ? [text] : stringsIn(args)));
}

/** The words that `keyword("...")` reserves. */
function reservedIn(pieces: readonly Piece[]): string[] {
  return pieces.flatMap(({ text, args }) => (text === "keyword" ? stringsIn(args) : reservedIn(args)));
}

/** A declared tactic notation. Nothing of it is read until it is asked for. */
export class DeclaredTacticNotation implements TacticNotation {
  private knownDeclared: Declared | undefined;
  private knownSyntax: TacticSyntax | undefined;
  private knownKeywords: readonly string[] | undefined;

  constructor(
    private readonly sentence: Sentence,
    readonly command: TacticNotation["command"],
    /** Where the text after `Notation` starts. */
    private readonly start: number,
  ) {}

  /** A declaration that does not parse has no pieces, and so no head and no keywords. */
  private get declared(): Declared {
    const { start } = this;
    return (this.knownDeclared ??= readDeclared(this.sentence.text, start) ?? { pieces: [], level: 0, end: start });
  }

  private get isAbbreviation(): boolean {
    const { pieces } = this.declared;
    return this.command === "Ltac2 Notation" && pieces.length === 1 && !pieces[0]?.isString && !pieces[0]?.args.length;
  }

  private get headPiece(): Piece | undefined {
    const { pieces } = this.declared;
    return this.isAbbreviation ? pieces[0] : pieces.slice(0, 2).find(({ isString }) => isString);
  }

  get head(): string {
    return this.headPiece?.text ?? "";
  }

  get place(): Place {
    return placeOf(this.sentence, this.headPiece);
  }

  get keywords(): readonly string[] {
    const { pieces } = this.declared;
    return (this.knownKeywords ??= [
      ...stringsIn(pieces).filter((text) => identifierEnd(text, 0) < text.length),
      ...reservedIn(pieces),
    ]);
  }

  get patternText(): string {
    return this.sentence.text.slice(this.start, this.declared.end).trim().replace(/\s+/g, " ");
  }

  get bodyText(): string {
    return this.sentence.text
      .slice(this.declared.end + 2)
      .replace(/\.$/, "")
      .trim();
  }

  get syntax(): TacticSyntax {
    return (this.knownSyntax ??= this.readSyntax());
  }

  private readSyntax(): TacticSyntax {
    if (this.isAbbreviation) return { shape: "abbreviation", level: 0, parts: [this.head] };
    const isLtac2 = this.command === "Ltac2 Notation";
    const { pieces, level = isLtac2 ? 5 : 0 } = this.declared;
    const infix = !pieces[0]?.isString;
    const parts = pieces.slice(infix ? 1 : 0).map(({ text, isString, args }) => {
      if (isString) return text;
      return isLtac2 ? ltac2Class(args[0], level) : ltacArgument(text, args[1]);
    });
    return { shape: infix ? "infix" : "prefix", level, parts };
  }
}
