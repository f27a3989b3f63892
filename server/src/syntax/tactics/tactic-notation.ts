import { identifierEnd } from "../characters";
import { placeOf, type Place, type Sentence, type Span } from "../source";
import { unquoteString } from "../trivia";
import { many, optional, some, token, type Reader } from "./readers";
import type { LabelledPart, TacticNotation, TacticSyntax } from "./tactic";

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

/** The parts come innermost first, so the arguments of each are the last ones that start within it. */
function argumentsIn(parts: readonly LabelledPart[]): Argument[] {
  const outermost: Argument[] = [];
  for (const { label, name, start } of parts) {
    if (label !== "argument") continue;
    const args = outermost.splice(outermost.findLastIndex((each) => each.start < start) + 1);
    const isString = name.startsWith('"');
    outermost.push({ text: isString ? unquoteString(name) : name, isString, args, start, end: start + name.length });
  }
  return outermost;
}

function stringsIn(pieces: readonly Argument[]): string[] {
  return pieces.flatMap(({ text, isString, args }) => (isString ? [text] : stringsIn(args)));
}

/** The words that `keyword("...")` reserves. */
function reservedIn(pieces: readonly Argument[]): string[] {
  return pieces.flatMap(({ text, args }) => (text === "keyword" ? stringsIn(args) : reservedIn(args)));
}

/** A tactic notation, from the parts of its declaration. One that does not parse has no head and no keywords. */
export class DeclaredTacticNotation implements TacticNotation {
  readonly head: string;
  readonly place: Place;
  readonly keywords: readonly string[];
  readonly syntax: TacticSyntax;

  constructor(
    sentence: Sentence,
    readonly command: string,
    /** From after `Notation` up to the `:=`. */
    private readonly pattern: Span,
    labelled: readonly LabelledPart[],
  ) {
    const pieces = argumentsIn(labelled);
    const level = labelled.find(({ label }) => label === "level");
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
    this.syntax = { shape, level: isName ? 0 : level && Number(level.name), parts };
  }

  get patternText(): string {
    return this.place.sentence.text.slice(this.pattern.start, this.pattern.end).trim().replace(/\s+/g, " ");
  }

  get bodyText(): string {
    const { text } = this.place.sentence;
    return text.slice(this.pattern.end + ":=".length, text.endsWith(".") ? -1 : undefined).trim();
  }
}
