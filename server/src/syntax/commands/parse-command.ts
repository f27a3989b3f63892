import { tokenize } from "../lexer";
import { limitMessage, MAX_SENTENCE_LENGTH, SENTENCE_TOO_LONG, withinLimits } from "../limits";
import { holds, unknownDeclarationStart, type Header } from "../outline";
import { bulletEnd } from "../sentences";
import type { Span } from "../source";
import { LTAC } from "../tactics/ltac";
import type { TacticItem } from "../tactics/tactic";
import { parseScript, type ProofLanguage } from "../tactics/tactic-parser";
import { BUILTIN_GRAMMAR, type Grammar } from "../terms/grammar";
import { parseLooseTerms } from "../terms/loose-terms";
import type { Term } from "../terms/term";
import { TermParser } from "../terms/term-parser";
import { unquoteString } from "../trivia";
import type { Command } from "./command";
import { parseTokens } from "./command-lexer";
import { parseCompleted } from "./half-typed";
import { readCoercion, readDefinitions, readInductive, readQuery, readTypedNames } from "./read-definitions";
import { readImport, readInclude, readModule } from "./read-modules";
import { readAbbreviation, readNotation } from "./read-notation";
import { readArguments, readScopeCommand } from "./read-scopes";
import { readToggle } from "./read-toggle";
import type { Piece, SyntaxNode } from "./syntax-node";
import { mayHoldTerms, rulesStartingWith } from "./vernacular";

type Reader = (node: SyntaxNode) => Command | undefined;
/** Readers by the name of their rule. */
export type Readers = Readonly<Record<string, Reader | undefined>>;

function named(kind: "section" | "end" | "custom-entry" | "existing-class"): Reader {
  return ({ names: [name] }) => name && { kind, name };
}

/** One reader for each alternative of the grammar's `command`. */
export const READERS: Readers = {
  definition: readDefinitions,
  theorem: readDefinitions,
  fixpoint: readDefinitions,
  instance: readDefinitions,
  existing_class: named("existing-class"),
  inductive: readInductive,
  assumption: (node) => ({
    kind: "assumptions",
    binders: readTypedNames(node),
    inline: !!node.one("inline"),
    coercions: node.find("typed_names").flatMap((group) => (group.has(":>") ? group.names : [])),
  }),
  context: (node) => ({ kind: "assumptions", binders: node.binders, inline: false }),
  implicit_types: (node) => ({ kind: "implicit-types", binders: readTypedNames(node) }),
  coercion: readCoercion,
  query: readQuery,
  notation: readNotation,
  abbreviation: readAbbreviation,
  literal_notation: (node) => {
    const [type] = node.names;
    const scope = node.one("scope")?.names[0];
    const literal = node.has("String") ? "string" : "number";
    const mapping = node.find("mapping").flatMap(({ names }) => names[0] ?? []);
    return type && scope && { kind: "literal-notation", literal, type, mapping, scope };
  },
  custom_entry: named("custom-entry"),
  toggle: readToggle,
  scope_command: readScopeCommand,
  arguments: readArguments,
  prenex_implicits: (node) => ({ kind: "prenex-implicits", names: node.names }),
  require: readImport,
  import: readImport,
  module: readModule,
  include: readInclude,
  section: named("section"),
  end: named("end"),
  option: (node) => {
    const given = node.piece("string") ?? node.piece("number");
    const value = given?.type === "string" ? unquoteString(given.text) : (given?.text ?? node.has("Set"));
    return { kind: "option", name: node.names.map(({ name }) => name).join(" "), value };
  },
  load: (node) => {
    const string = node.piece("string");
    const file = string ? { name: unquoteString(string.text), start: string.start, end: string.end } : node.names[0];
    return file && { kind: "load", file };
  },
  take_back: (node) => ({ kind: "take-back", name: node.has("Initial") ? "Initial" : node.names[0] }),
  inert: () => ({ kind: "script", items: [] }),
  plugin: ({ pieces }) => ({
    kind: "plugin",
    modules: pieces.flatMap(({ type, text }) => (type === "string" ? unquoteString(text) : [])),
  }),
};

/** Whether a command can be read without the notations in force, which then need not be worked out. */
function isTermless(text: string, { word }: Header): boolean {
  // The only terms of a command on modules are those of `with Definition`.
  if (word === "Module" || word === "Include") return !holds(text, "Definition");
  if (word === "Coercion" || word === "Identity") return text.includes(">->") && !holds(text, ":=");
  return word === "Declare" ? holds(text, "Scope") || holds(text, "ML") : !mayHoldTerms(word);
}

function parserFor(text: string, start: number, grammar: Grammar): TermParser {
  const tokens = tokenize(text, grammar, start);
  if (/^\.(?:\.\.)?$/.test(tokens.at(-1)?.text ?? "")) tokens.pop();
  return new TermParser(tokens, grammar);
}

function complete({ tokens, grammar }: TermParser, word: string, readers: Readers): Command | undefined {
  return parseCompleted(tokens, (longer) => {
    const parser = new TermParser(longer, grammar);
    const { node } = parseTokens(parser, word);
    return (node && readers[node.rule]?.(node)) ?? Math.max(parser.furthestFailure, parser.position);
  });
}

function salvage(parser: TermParser, pieces: readonly Piece[], completed: Command | undefined): Command {
  const failure = parser.tokens[parser.furthestFailure] ?? parser.peek(parser.tokens.length);
  const items = pieces.flatMap(({ term }, index): TacticItem[] =>
    term ? [{ kind: "term", term, isType: pieces[index - 1]?.text === ":" }] : [],
  );
  for (const term of parseLooseTerms(parser)) items.push({ kind: "term", term, isType: false });
  const names = pieces.flatMap(({ type, text }) => (type === "identifier" ? text : []));
  return { kind: "broken", failure, completed, names, binders: pieces.flatMap(({ binders }) => binders ?? []), items };
}

function readScript(parser: TermParser, language: ProofLanguage): Command {
  const script = parseScript(parser, language);
  if (!script.failure) return { kind: "script", ...script };
  const completed = parseCompleted(parser.tokens, (tokens) => {
    const { items, failure } = parseScript(new TermParser(tokens, parser.grammar), language);
    const index = tokens.findIndex((token) => token === failure);
    return failure ? (index < 0 ? tokens.length : index) : items;
  });
  return { kind: "script", ...script, items: completed ?? script.items };
}

/** What the reading of a sentence depends on, besides its text. */
export interface Syntax {
  readonly grammar: Grammar;
  readonly readers: Readers;
  readonly language: () => ProofLanguage;
}

/** A command of an unknown plugin, if it ends in one of Coq's declarations or has the shape of a definition. */
function readUnknown(text: string, header: Header, grammar: Grammar): Command | undefined {
  const start = unknownDeclarationStart(text, header);
  const { word } = header;
  if (!start || grammar.tactics.rulesAt("command", word).length + grammar.tacticNotations(word).length > 0)
    return undefined;
  const isWrapped = rulesStartingWith(start.text).length > 0;
  const node = parseRule(isWrapped ? start.text : "unknown_definition", text, start.start, grammar);
  if (!node || !node.find("type").concat(node.find("body"), node.find("inductive_type")).length) return undefined;
  return isWrapped ? READERS[node.rule]?.(node) : { ...readDefinitions(node), isGuess: true };
}

function parseWithinLimits(text: string, header: Header, { grammar, readers, language }: Syntax): Command {
  if (bulletEnd(text, 0) === text.length) return { kind: "script", items: [] };
  const { word, start } = header;
  if (rulesStartingWith(word).length > 0) {
    const termless = isTermless(text, header);
    const parser = parserFor(text, start, termless ? BUILTIN_GRAMMAR : grammar);
    const { node, pieces } = parseTokens(parser, word);
    const command = node && readers[node.rule]?.(node);
    if (command) return command;
    // `Declare Reduction`, `Existing Instance` and `Derive Inversion` share only their first word with the grammar's.
    if (word !== "Derive" && (pieces.length > 1 || (word !== "Declare" && word !== "Existing"))) {
      if (node === undefined && parser.atEnd) parser.noteFailure();
      return salvage(parser, pieces, termless ? undefined : complete(parser, word, readers));
    }
  }
  return readUnknown(text, header, grammar) ?? readScript(parserFor(text, start, grammar), language());
}

/** Parses one sentence. It never fails: what does not parse comes back as `broken` or `refused`. */
export function parseCommand(text: string, header: Header, syntax: Syntax): Command {
  if (text.length > MAX_SENTENCE_LENGTH) return { kind: "refused", message: SENTENCE_TOO_LONG };
  try {
    return parseWithinLimits(text, header, syntax);
  } catch (error) {
    const message = limitMessage(error);
    if (message === undefined) throw error;
    return { kind: "refused", message };
  }
}

/** The match of one rule of the grammar, if it takes all of a sentence from an offset on. */
export function parseRule(rule: string, text: string, start = 0, grammar = BUILTIN_GRAMMAR): SyntaxNode | undefined {
  return parseTokens(parserFor(text, start, grammar), rule).node;
}

/** Whether a word is the first of some command. */
export function isCommandWord(word: string, grammar: Grammar): boolean {
  return rulesStartingWith(word).length + grammar.tactics.rulesAt("command", word).length > 0;
}

/** Whether the first two tokens of a line are those of some command, or its only one is a whole command. */
export function beginsCommand(line: string, { word, start }: Header, grammar: Grammar): boolean {
  const parser = parserFor(line, start, grammar);
  if (rulesStartingWith(word).length > 0) {
    const { node } = parseTokens(parser, word);
    if (node || Math.max(parser.position, parser.furthestFailure) > 1) return true;
  }
  if (grammar.tactics.rulesAt("command", word).length === 0) return false;
  const { failure, unread } = parseScript(new TermParser(parser.tokens, grammar), LTAC.name);
  const [, second] = parser.tokens;
  return second ? unread?.start !== second.start : !failure;
}

/** Whether the grammar takes the last word of a command so far as one of its own, as in `Require Import`. */
export function endsInOwnWord(text: string, { word, start }: Header, grammar: Grammar): boolean {
  const last = parseTokens(parserFor(text, start, grammar), word).pieces.at(-1);
  return last?.type === "literal" && last.end === text.length;
}

/** The terms of a notation's body: exactly one, with no `failure`, if it parses. */
export function parseBody(text: string, body: Span, grammar: Grammar): { terms: Term[]; failure: Span | undefined } {
  const parser = new TermParser(tokenize(text.slice(0, body.end), grammar, body.start), grammar);
  const term = parser.optionalTerm();
  if (term && parser.atEnd) return { terms: [term], failure: undefined };
  const failure = parser.tokens[Math.max(parser.furthestFailure, parser.position)] ?? {
    start: body.end,
    end: body.end,
  };
  return { terms: [...(term ? [term] : []), ...parseLooseTerms(parser)], failure };
}

/** Whether a notation's body is one term that needs no parentheses, as Coq demands. */
export function isAtomicBody(text: string, body: Span, grammar: Grammar): boolean {
  return withinLimits(() => !!parseRule("atomic_body", text.slice(0, body.end), body.start, grammar), true);
}
