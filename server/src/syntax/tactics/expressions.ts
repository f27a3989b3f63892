import type { Span } from "../source";
import { readLongest, readOptional, type Reader, type Script } from "./readers";
import type { TacticNotation, TacticSyntax } from "./tactic";

export interface Suffix {
  readonly level: number;
  readonly reader: Reader;
}

/** The expressions of Ltac or of Ltac2, which notations extend. */
export interface Language {
  /** The command that declares its notations. */
  readonly command: TacticNotation["command"];
  /** Its own rules that start with a token. */
  rules(token: string, ssreflect: boolean): readonly Reader[] | undefined;
  /** What follows an expression and starts with a token. */
  suffix(token: string, ssreflect: boolean): Suffix | undefined;
  /** An expression of level 0. */
  readonly atom: Reader;
  /** An expression that starts no rule. */
  readonly application: Reader;
  /** The arguments to which a notation may be applied. */
  readonly arguments?: Reader;
}

function useOf(notation: TacticNotation): Reader {
  return (script) => {
    const { parser, items } = script;
    const symbols: Span[] = [];
    items.push({ kind: "tactic-notation", notation, symbols });
    return notation.syntax.parts.every((part) => {
      if (typeof part !== "string") return part(script);
      if (parser.at(part)) symbols.push(parser.peek());
      return parser.accept(part);
    });
  };
}

/** Where two notations fit alike, Coq takes a token before an argument, and then the newer notation. */
function byPrecedence({ syntax: a }: TacticNotation, { syntax: b }: TacticNotation): number {
  for (const [at, part] of a.parts.entries()) {
    const order = Number(typeof b.parts[at] === "string") - Number(typeof part === "string");
    if (order !== 0 && at < b.parts.length) return order;
  }
  return 0;
}

const NONE: readonly Reader[] = [];

/** The readers of the notations that start at the next token. */
export function notationsAt(
  { parser }: Script,
  command: TacticNotation["command"],
  wanted: (syntax: TacticSyntax) => boolean,
): readonly Reader[] {
  const declared = parser.grammar.tacticNotations(parser.peek().text);
  if (declared.length === 0) return NONE;
  const notations = declared.filter((notation) => notation.command === command && wanted(notation.syntax));
  return notations.reverse().sort(byPrecedence).map(useOf);
}

function readStart(script: Script, language: Language, level: number): boolean {
  const { parser, items } = script;
  if (level === 0) return language.atom(script);
  const own = language.rules(parser.peek().text, script.ssreflect) ?? NONE;
  const notations = notationsAt(script, language.command, ({ shape }) => shape === "prefix");
  if (own.length + notations.length === 0) return language.application(script);
  const { position } = parser;
  const count = items.length;
  if (readLongest(script, notations.length === 0 ? own : [...notations, ...own]))
    return language.arguments?.(script) ?? true;
  if (script.committed) return false;
  script.rewind(position, count);
  return language.application(script);
}

function readSuffixes(script: Script, language: Language, level: number): boolean {
  const { parser } = script;
  for (let position = -1; position < parser.position && !parser.atEnd;) {
    ({ position } = parser);
    const own = language.suffix(parser.peek().text, script.ssreflect);
    const notations = notationsAt(script, language.command, (each) => each.shape === "infix" && each.level <= level);
    const readers = own && own.level <= level ? [...notations, own.reader] : notations;
    if (readers.length > 0 && !readOptional(script, () => readLongest(script, readers))) return false;
  }
  return true;
}

/** An expression of a level. As in Coq, the level limits what may follow, while any rule may start it. */
export function expression(language: () => Language, level: number): Reader {
  const read: Reader = (script) => readStart(script, language(), level) && readSuffixes(script, language(), level);
  return (script) => {
    const { parser, memo } = script;
    if (parser.atEnd) return false;
    const key = parser.position * 16 + level * 2 + Number(language().command === "Ltac2 Notation");
    let outcome = memo.get(key);
    if (!outcome) memo.set(key, (outcome = parser.nested(() => script.rehearse(read))));
    return script.replay(outcome);
  };
}
