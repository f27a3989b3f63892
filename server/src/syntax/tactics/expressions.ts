import type { Span } from "../source";
import type { Grammar } from "../terms/grammar";
import type { Rules } from "./productions";
import { entry, readLongest, readOptional, type Outcome, type Reader, type Script } from "./readers";
import type { Argument } from "./tactic-notation";
import type { TacticNotation, TacticSyntax } from "./tactic";

/** Ltac, or a plugin's language of tactics. Notations extend its expressions. */
export interface Language {
  /** As `Default Proof Mode` names it. */
  readonly name: string;
  /** The command that declares its notations. */
  readonly command: string;
  /** The entry for what stands between that command and its `:=`. It labels each `argument`, and the `level`. */
  readonly notationHead: string;
  /** What `Import (...)` calls its notations. */
  readonly importCategory: string;
  /** The entry of its expressions. That of each level has the level's number after this name. */
  readonly entry: string;
  readonly topLevel: number;
  /** Its own rules that start with a token. */
  readonly rules: Rules;
  /** What may follow an expression, with its level. */
  readonly suffixes: readonly (readonly [number, Rules])[];
  /** The entry for a whole sentence. */
  readonly sentence: string;
  /** The entry for an expression of level 0. */
  readonly atom: string;
  /** The entry for an expression that starts no rule. */
  readonly application: string;
  /** The entry for the arguments to which a notation may be applied. */
  readonly arguments?: string;
  /** The level of a notation that states none. */
  readonly notationLevel: number;
  /** How an argument of a notation of some level is read. */
  readerOf(argument: Argument, level: number): Reader;
}

export interface LanguageRule {
  readonly reader: Reader;
  /** For a rule that follows an expression, its level. */
  readonly follows?: number;
  readonly isActive?: ((grammar: Grammar) => boolean) | undefined;
}

function levelOf({ level }: TacticSyntax, language: Language): number {
  return level ?? language.notationLevel;
}

function useOf(notation: TacticNotation, language: Language): Reader {
  return (script) => {
    const { parser, items } = script;
    const symbols: Span[] = [];
    items.push({ kind: "tactic-notation", notation, symbols });
    return notation.syntax.parts.every((part) => {
      if (typeof part !== "string") return language.readerOf(part, levelOf(notation.syntax, language))(script);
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

/** The readers of a language's notations that start at the next token. */
export function notationsAt(
  { parser }: Script,
  language: Language,
  wanted: (shape: TacticSyntax["shape"], level: number) => boolean,
): Reader[] {
  const notations = parser.grammar.tacticNotations(parser.peek().text);
  if (notations.length === 0) return [];
  return notations
    .filter(({ command, syntax }) => command === language.command && wanted(syntax.shape, levelOf(syntax, language)))
    .reverse()
    .sort(byPrecedence)
    .map((notation) => useOf(notation, language));
}

/** The readers of a language's own rules that start at the next token. */
function rulesAt(
  { parser, withAllPlugins }: Script,
  { name }: Language,
  wanted: (rule: LanguageRule) => boolean,
): Reader[] {
  const { grammar } = parser;
  return grammar.tactics
    .rulesAt(name, parser.peek().text)
    .filter((rule) => wanted(rule) && (withAllPlugins || (rule.isActive?.(grammar) ?? true)))
    .map(({ reader }) => reader);
}

function readStart(script: Script, language: Language, level: number): boolean {
  const { parser, items } = script;
  if (level === 0) return entry(language.atom)(script);
  const readers = [
    ...notationsAt(script, language, (shape) => shape === "prefix"),
    ...rulesAt(script, language, ({ follows }) => follows === undefined),
  ];
  const { position } = parser;
  const count = items.length;
  if (readLongest(script, readers)) return !language.arguments || entry(language.arguments)(script);
  if (script.committed && readers.length > 0) return false;
  script.rewind(position, count);
  return entry(language.application)(script);
}

function readSuffixes(script: Script, language: Language, level: number): boolean {
  const { parser } = script;
  for (let position = -1; position < parser.position && !parser.atEnd;) {
    ({ position } = parser);
    const readers = [
      ...notationsAt(script, language, (shape, own) => shape === "infix" && own <= level),
      ...rulesAt(script, language, ({ follows = Infinity }) => follows <= level).reverse(),
    ];
    if (readers.length > 0 && !readOptional(script, () => readLongest(script, readers))) return false;
  }
  return true;
}

/** An expression of a level. As in Coq, the level limits what may follow, while any rule may start it. */
export function expression(language: Language, level: number): Reader {
  const read: Reader = (script) => readStart(script, language, level) && readSuffixes(script, language, level);
  return (script) => {
    const { parser, memo } = script;
    if (parser.atEnd) return false;
    const known = (memo[parser.position] ??= new Map<Reader, Outcome>());
    let outcome = known.get(read);
    if (!outcome) known.set(read, (outcome = parser.inTactic(language.name, () => script.rehearse(read))));
    return script.replay(outcome);
  };
}
