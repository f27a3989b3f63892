import { tokenize } from "../lexer";
import type { Sentence, Span } from "../source";
import { plainGrammar } from "../terms/grammar";
import type { Term } from "../terms/term";
import { TermParser } from "../terms/term-parser";
import type { Language } from "./expressions";
import { LTAC } from "./ltac";
import { bracketChange, parseOneTerm } from "./primitives";
import { entry, readLongest, Script, sequence, type Reader } from "./readers";
import type { LabelledPart, TacticItem, TacticNotation } from "./tactic";
import type { TacticGrammar } from "./tactic-grammar";
import { DeclaredTacticNotation } from "./tactic-notation";

/** The value of `Default Proof Mode`. */
export type ProofLanguage = string;

export interface ParsedScript {
  readonly items: readonly TacticItem[];
  /** Where it stops parsing, if it does. */
  readonly failure?: Span;
  readonly parts?: readonly LabelledPart[];
  /** From the first token that no reader took, to the last. */
  readonly unread?: Span | undefined;
}

/** The tokens that are left. */
function restOf(parser: TermParser): Span | undefined {
  return parser.atEnd ? undefined : { start: parser.peek().start, end: parser.peek(parser.tokens.length).end };
}

function failureIn(parser: TermParser): Span {
  return parser.peek(Math.max(0, parser.furthestFailure - parser.position));
}

/** The script after a reader, if that fits at a position. */
function tryReader(script: Script, from: number, reader: Reader): Script | undefined {
  script.parser.position = from;
  return reader(script) ? script : undefined;
}

/** The same, with the rules of plugins that are not imported if need be: they parse once any library has loaded them. */
function read(parser: TermParser, from: number, reader: Reader): ParsedScript | undefined {
  const script =
    tryReader(new Script(parser), from, reader) ?? tryReader(new Script(parser, false, true), from, reader);
  return script && { items: script.items, parts: script.parts, unread: restOf(parser) };
}

const BEFORE_TACTIC: ReadonlySet<string> = new Set([";", "|", "||", "=>", "by", "then", "else"]);

/** The terms that can be made out in parentheses that hold no whole term. */
function salvageParentheses(script: Script): void {
  const { parser } = script;
  for (let depth = bracketChange(parser.next()); depth > 0 && !parser.atEnd && !parser.at(";");) {
    if (!script.addTerm(parser.optionalTerm())) depth += bracketChange(parser.next());
  }
}

/** Reads text that does not parse as far as it fits, then each later tactic and each term in parentheses. */
function salvage(parser: TermParser, from: number, first: Reader, language: Language): ParsedScript {
  const failure = failureIn(parser);
  parser.position = from;
  const script = new Script(parser, true);
  const tactic = entry(language.entry);
  first(script);
  const unread = restOf(parser);
  while (!parser.atEnd) {
    if (!parser.at("(")) {
      if (BEFORE_TACTIC.has(parser.next().text)) tactic(script);
    } else if (!script.addTerm(parseOneTerm(parser))) salvageParentheses(script);
  }
  return { items: script.items, parts: script.parts, failure, unread };
}

/** A whole sentence that is no command of the vernacular grammar: a tactic, or a minor command such as `Hint`. */
export function parseScript(parser: TermParser, proofMode: ProofLanguage): ParsedScript {
  const { position, grammar } = parser;
  const { languages } = grammar.tactics;
  const word = parser.peek().text;
  const commands = grammar.tactics.rulesAt("command", word).map(({ reader }) => reader);
  if (commands.length > 0) {
    const command: Reader = (script) => readLongest(script, commands);
    return (
      read(parser, position, command) ??
      salvage(parser, position, command, languages.find(({ name }) => name === word) ?? LTAC)
    );
  }
  if (parser.atEnd) return { items: [] };
  const language = languages.find(({ name }) => name === proofMode) ?? LTAC;
  // `Proof Mode "Classic"` goes back to Ltac for one proof.
  for (const { sentence } of new Set([language, LTAC])) {
    const script = read(parser, position, sequence([entry(sentence), entry("end_of_sentence")]));
    if (script) return script;
  }
  parser.position = position;
  const mayBeCommand = word >= "A" && word < "[" && !word.includes(".") && grammar.tacticNotations(word).length === 0;
  return mayBeCommand
    ? { items: [], unread: restOf(parser) }
    : salvage(parser, position, entry(language.sentence), language);
}

/** What stands between `Eval` and `in`: its terms and names as one term, if it has any. */
export function parseReduction(parser: TermParser): Term | undefined {
  const { start } = parser.peek();
  const items = tryReader(new Script(parser), parser.position, entry("red_expr"))?.items ?? [];
  while (!parser.atEnd && !parser.at("in")) parser.next();
  return items.length > 0 ? { kind: "tactic", items, start, end: parser.lastEnd } : undefined;
}

/** `ltac:(...)`, or a plugin's syntax, in a term. */
export function parseForeignTerm(parser: TermParser): Term | undefined {
  const { position, foreignTerms } = parser;
  const { kind, start } = parser.peek();
  if (kind === "identifier" && !parser.at(":", 1) && !parser.at("{", 1)) return undefined;
  // The term parser comes back to one place at several levels, which nested tactics would make exponential.
  let known = foreignTerms.get(position);
  if (!known) {
    const items = parser.inMode(false, () => tryReader(new Script(parser), position, entry("foreign_term"))?.items);
    known = { term: items && { kind: "tactic", items, start, end: parser.lastEnd }, end: parser.position };
    if (items || kind === "identifier") foreignTerms.set(position, known);
  }
  parser.position = known.term ? known.end : position;
  return known.term;
}

/** The notation that a sentence declares from an offset on. Its body is left unread, so no other notation is needed. */
export function parseTacticNotation(
  sentence: Sentence,
  start: number,
  language: Language,
  tactics: TacticGrammar,
): TacticNotation {
  const grammar = plainGrammar(() => tactics);
  const parser = new TermParser(tokenize(sentence.text, grammar, start), grammar);
  const head = tryReader(new Script(parser), 0, entry(language.notationHead));
  const fits = head && parser.at(":=");
  const pattern = { start, end: fits ? parser.peek().start : start };
  return new DeclaredTacticNotation(sentence, language.command, pattern, fits ? head.parts : []);
}
