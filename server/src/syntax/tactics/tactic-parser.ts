import type { Span } from "../source";
import type { Term } from "../terms/term";
import type { TermParser } from "../terms/term-parser";
import { bracketChange, parseOneTerm } from "./primitives";
import { Script, type Reader } from "./readers";
import type { ProofLanguage, TacticItem } from "./tactic";
import { commandTable, isInLtac2, PRODUCTIONS } from "./tactic-grammar";

export type { ProofLanguage };

export interface ParsedScript {
  readonly items: readonly TacticItem[];
  /** Where it stops parsing, if it does. */
  readonly failure?: Span;
}

function failureIn(parser: TermParser): Span {
  return parser.peek(Math.max(0, parser.furthestFailure - parser.position));
}

/** The items of a reader, if it fits at a position. */
function tryReader(script: Script, from: number, reader: Reader): TacticItem[] | undefined {
  script.parser.position = from;
  return reader(script) ? script.items : undefined;
}

/** The items of a reader, if it takes all the tokens from a position on. */
function readWhole(parser: TermParser, from: number, reader: Reader): TacticItem[] | undefined {
  const whole: Reader = (script) => reader(script) && parser.atEnd;
  const items = tryReader(new Script(parser), from, whole);
  // The tactics of ssreflect parse as soon as any library has loaded it, even if it is not imported.
  return items ?? (parser.grammar.ssreflect ? undefined : tryReader(new Script(parser, false, true), from, whole));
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
function salvage(parser: TermParser, from: number, first: Reader, language: ProofLanguage): ParsedScript {
  const failure = failureIn(parser);
  parser.position = from;
  const script = new Script(parser, true);
  const tactic = PRODUCTIONS.entry(language === "Ltac" ? "tactic" : "ltac2_expr");
  first(script);
  while (!parser.atEnd) {
    if (!parser.at("(")) {
      if (BEFORE_TACTIC.has(parser.next().text)) tactic(script);
    } else if (!script.addTerm(parseOneTerm(parser))) salvageParentheses(script);
  }
  return { items: script.items, failure };
}

const TACTIC_DEFINITIONS: ReadonlySet<string> = new Set(["Ltac", "Tactic", "Ltac2"]);

function parseMinorCommand(parser: TermParser, command: Reader): ParsedScript {
  const { position } = parser;
  const word = parser.peek().text;
  const defines = TACTIC_DEFINITIONS.has(word) && !/^(?:Type|@|external)$/.test(parser.peek(1).text);
  const items = defines ? readWhole(parser, position, command) : tryReader(new Script(parser), position, command);
  if (items) return { items };
  if (defines) return salvage(parser, position, command, word === "Ltac2" ? "Ltac2" : "Ltac");
  const failure = failureIn(parser);
  const unfinished = new Script(parser, true);
  tryReader(unfinished, position, command);
  return { items: unfinished.items, failure };
}

/** A whole sentence that is no command of the vernacular grammar: a tactic, or a minor command such as `Hint`. */
export function parseScript(parser: TermParser, language: ProofLanguage): ParsedScript {
  const { position, grammar } = parser;
  const word = parser.peek().text;
  const [command] = commandTable().rules.get(word) ?? [];
  if (command) return parseMinorCommand(parser, command);
  if (parser.atEnd || word.startsWith("HB.")) return { items: [] };
  const ltac = PRODUCTIONS.entry("ltac_sentence");
  const sentence = language === "Ltac" ? ltac : PRODUCTIONS.entry("ltac2_sentence");
  // `Proof Mode "Classic"` goes back to Ltac for one proof.
  const items =
    readWhole(parser, position, sentence) ?? (language === "Ltac" ? undefined : readWhole(parser, position, ltac));
  if (items) return { items };
  const mayBeCommand = /^[A-Z][^.]*$/.test(word) && grammar.tacticNotations(word).length === 0;
  return mayBeCommand ? { items: [] } : salvage(parser, position, sentence, language);
}

/** What stands between `Eval` and `in`: its terms and names as one term, if it has any. */
export function parseReduction(parser: TermParser): Term | undefined {
  const { start } = parser.peek();
  const items = tryReader(new Script(parser), parser.position, PRODUCTIONS.entry("red_expr")) ?? [];
  while (!parser.atEnd && !parser.at("in")) parser.next();
  return items.length > 0 ? { kind: "tactic", items, start, end: parser.lastEnd } : undefined;
}

/** Ltac2's `$x`, `$preterm:x` and `&x`. */
function parseAntiquotation(parser: TermParser): Term | undefined {
  const { start, end, text } = parser.peek();
  const name = parser.peek(1);
  if (name.kind !== "identifier" || name.start !== end || !isInLtac2(parser)) return undefined;
  const hasKind = text === "$" && parser.at(":", 2) && parser.peek(3).start === name.end + 1 && parser.atName(3);
  parser.position += hasKind ? 4 : 2;
  return { kind: "hole", start, end: parser.lastEnd };
}

interface Embedded {
  readonly term: Term | undefined;
  readonly end: number;
}

// The term parser comes back to one place at several levels, which nested tactics would make exponential.
const embedded = new WeakMap<TermParser, Map<number, Embedded>>();

/** `ltac:(...)`, `ltac2:(...)` or one of Ltac2's variables, in a term. */
export function parseEmbeddedTactic(parser: TermParser): Term | undefined {
  const { text, start } = parser.peek();
  if (text === "$" || text === "&") return parseAntiquotation(parser);
  if ((text !== "ltac" && text !== "ltac2") || !parser.at(":", 1) || !parser.at("(", 2)) return undefined;
  const { position } = parser;
  let known = embedded.get(parser);
  if (!known) embedded.set(parser, (known = new Map<number, Embedded>()));
  let result = known.get(position);
  if (!result) {
    const quotation = PRODUCTIONS.entry("quotation");
    const items = parser.inMode(false, () => tryReader(new Script(parser), position, quotation));
    const term: Term | undefined = items && { kind: "tactic", items, start, end: parser.lastEnd };
    known.set(position, (result = { term, end: term ? parser.position : position }));
  }
  parser.position = result.end;
  return result.term;
}
