import type { Term } from "../terms/term";
import type { TermParser } from "../terms/term-parser";
import { bracketChange, parseOneTerm } from "./primitives";
import { Script, type Reader } from "./readers";
import type { ProofLanguage, TacticItem } from "./tactic";
import { COMMANDS, isInLtac2, PRODUCTIONS } from "./tactic-grammar";

export type { ProofLanguage };

/** Runs a reader from a position: its items if it fits, and if `whole` is set, takes every token. */
function tryReader(parser: TermParser, from: number, reader: Reader, whole: boolean): TacticItem[] | undefined {
  parser.position = from;
  const script = new Script(parser);
  return reader(script) && (parser.atEnd || !whole) ? script.items : undefined;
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
function salvage(parser: TermParser, from: number, first: Reader, language: ProofLanguage): TacticItem[] {
  parser.position = from;
  const script = new Script(parser, true);
  const tactic = PRODUCTIONS.entry(language === "Ltac" ? "tactic" : "ltac2_expr");
  first(script);
  while (!parser.atEnd) {
    if (!parser.at("(")) {
      if (BEFORE_TACTIC.has(parser.next().text)) tactic(script);
    } else if (!script.addTerm(parseOneTerm(parser))) salvageParentheses(script);
  }
  return script.items;
}

const TACTIC_DEFINITIONS: ReadonlySet<string> = new Set(["Ltac", "Tactic", "Ltac2"]);

function parseMinorCommand(parser: TermParser, command: Reader): TacticItem[] {
  const { position } = parser;
  const word = parser.peek().text;
  const defines = TACTIC_DEFINITIONS.has(word) && !/^(?:Type|@|external)$/.test(parser.peek(1).text);
  const items = tryReader(parser, position, command, defines);
  if (items) return items;
  if (defines) return salvage(parser, position, command, word === "Ltac2" ? "Ltac2" : "Ltac");
  parser.position = position;
  const script = new Script(parser, true);
  // The forms of `Print` and `Locate` that fit no rule take names that are not terms.
  if (word !== "Print" && word !== "Locate") command(script);
  return script.items;
}

/** A whole sentence that is no command of the vernacular grammar: a tactic, or a minor command such as `Hint`. */
export function parseScript(parser: TermParser, language: ProofLanguage): TacticItem[] {
  const { position, grammar } = parser;
  const word = parser.peek().text;
  const [command] = COMMANDS.get(word) ?? [];
  if (command) return parseMinorCommand(parser, command);
  if (parser.atEnd || word.startsWith("HB.")) return [];
  const ltac = PRODUCTIONS.entry("ltac_sentence");
  const sentence = language === "Ltac" ? ltac : PRODUCTIONS.entry("ltac2_sentence");
  // `Proof Mode "Classic"` goes back to Ltac for one proof.
  const items =
    tryReader(parser, position, sentence, true) ??
    (language === "Ltac" ? undefined : tryReader(parser, position, ltac, true));
  const mayBeCommand = /^[A-Z][^.]*$/.test(word) && grammar.tacticNotations(word).length === 0;
  return items ?? (mayBeCommand ? [] : salvage(parser, position, sentence, language));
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

// The term parser comes back to one place at several levels, which nested tactics would make exponential.
const embedded = new WeakMap<TermParser, Map<number, { readonly term: Term | undefined; readonly end: number }>>();

/** `ltac:(...)`, `ltac2:(...)` or one of Ltac2's variables, in a term. */
export function parseEmbeddedTactic(parser: TermParser): Term | undefined {
  const { text, start } = parser.peek();
  if (text === "$" || text === "&") return parseAntiquotation(parser);
  if ((text !== "ltac" && text !== "ltac2") || !parser.at(":", 1) || !parser.at("(", 2)) return undefined;
  const { position } = parser;
  let known = embedded.get(parser);
  if (!known) embedded.set(parser, (known = new Map()));
  let result = known.get(position);
  if (!result) {
    const quotation = PRODUCTIONS.entry("quotation");
    const items = parser.inMode(false, () => tryReader(parser, position, quotation, false));
    const term: Term | undefined = items && { kind: "tactic", items, start, end: parser.lastEnd };
    known.set(position, (result = { term, end: term ? parser.position : position }));
  }
  parser.position = result.end;
  return result.term;
}
