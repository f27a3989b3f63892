import { tokenize } from "../lexer";
import { limitMessage, MAX_SENTENCE_LENGTH, SENTENCE_TOO_LONG } from "../limits";
import { bulletEnd } from "../sentences";
import type { Span } from "../source";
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
import type { Header } from "./header";
import { readPlainCommand } from "./plain-commands";
import { readCoercion, readDefinitions, readInductive, readQuery, readTypedNames } from "./read-definitions";
import { readImport, readInclude, readModule } from "./read-modules";
import { readAbbreviation, readNotation } from "./read-notation";
import { readArguments, readScopeCommand } from "./read-scopes";
import { readToggle } from "./read-toggle";
import { SKETCH_READERS } from "./sketch";
import type { Piece, SyntaxNode } from "./syntax-node";
import { commandRule } from "./vernacular";

type Reader = (node: SyntaxNode) => Command | undefined;

function named(kind: "section" | "end" | "custom-entry"): Reader {
  return ({ names: [name] }) => name && { kind, name };
}

/** One reader for each alternative of the grammar's `command`. */
const READERS: Readonly<Record<string, Reader | undefined>> = {
  definition: readDefinitions,
  theorem: readDefinitions,
  fixpoint: readDefinitions,
  instance: readDefinitions,
  inductive: readInductive,
  assumption: (node) => ({ kind: "assumptions", binders: readTypedNames(node), inline: !!node.one("inline") }),
  context: (node) => ({ kind: "assumptions", binders: node.binders, inline: false }),
  implicit_types: (node) => ({ kind: "implicit-types", binders: readTypedNames(node) }),
  coercion: readCoercion,
  query: readQuery,
  notation: readNotation,
  abbreviation: readAbbreviation,
  literal_notation: (node) => {
    const [type] = node.names;
    const scope = node.one("scope")?.names[0];
    return (
      type && scope && { kind: "literal-notation", literal: node.has("String") ? "string" : "number", type, scope }
    );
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
  plugin: () => ({ kind: "plugin" }),
};

/** Commands read without the notations in force, so that reading one does not have to work those out. */
const TERMLESS: ReadonlySet<string> = new Set([
  ...["Notation", "Infix", "Reserved", "Abbreviation", "Arguments", "Prenex", "Number", "Numeral", "String"],
  ...["Require", "From", "Import", "Export", "Section", "End", "Open", "Close", "Delimit", "Undelimit", "Bind"],
  ...["Set", "Unset"],
]);

function parserFor(text: string, start: number, grammar: Grammar): TermParser {
  const tokens = tokenize(text, grammar, start);
  if (/^\.(?:\.\.)?$/.test(tokens.at(-1)?.text ?? "")) tokens.pop();
  return new TermParser(tokens, grammar);
}

function complete({ tokens, grammar }: TermParser, rule: string): Command | undefined {
  return parseCompleted(tokens, (longer) => {
    const parser = new TermParser(longer, grammar);
    const { node } = parseTokens(parser, rule);
    return (node && READERS[node.rule]?.(node)) ?? Math.max(parser.furthestFailure, parser.position);
  });
}

function salvage(parser: TermParser, pieces: readonly Piece[], rule: string | undefined): Command {
  const failure = parser.tokens[parser.furthestFailure] ?? parser.peek(parser.tokens.length);
  const items = pieces.flatMap(({ term }, index): TacticItem[] =>
    term ? [{ kind: "term", term, isType: pieces[index - 1]?.text === ":" }] : [],
  );
  for (const term of parseLooseTerms(parser)) items.push({ kind: "term", term, isType: false });
  const completed = rule === undefined ? undefined : complete(parser, rule);
  return { kind: "broken", failure, completed, binders: pieces.flatMap(({ binders }) => binders ?? []), items };
}

function readScript(parser: TermParser, language: ProofLanguage): Command {
  const script = parseScript(parser, language);
  if (!script.failure) return { kind: "script", ...script };
  const completed = parseCompleted(parser.tokens, (tokens) => {
    const { items, failure } = parseScript(new TermParser(tokens, parser.grammar), language);
    const index = tokens.findIndex((token) => token === failure);
    return failure ? (index < 0 ? tokens.length : index) : items;
  });
  return { kind: "script", items: completed ?? script.items, failure: script.failure };
}

function parseWithinLimits(text: string, header: Header, grammar: Grammar, language: () => ProofLanguage): Command {
  if (bulletEnd(text, 0) === text.length) return { kind: "script", items: [] };
  const rule = commandRule(header.word);
  const parser = parserFor(text, header.start, TERMLESS.has(header.word) ? BUILTIN_GRAMMAR : grammar);
  if (rule) {
    const { node, pieces } = parseTokens(parser, rule);
    const command = node && READERS[node.rule]?.(node);
    if (command) return command;
    // `Declare Reduction` and its like share only their first word with the commands of the grammar.
    if (pieces.length > 1 || header.word !== "Declare") {
      if (node === undefined && parser.atEnd) parser.noteFailure();
      return salvage(parser, pieces, TERMLESS.has(header.word) ? undefined : rule);
    }
    parser.position = 0;
  }
  return readScript(parser, language());
}

/** Parses one sentence. It never fails: what does not parse comes back as `broken` or `refused`. */
export function parseCommand(text: string, header: Header, grammar: Grammar, language: () => ProofLanguage): Command {
  if (text.length > MAX_SENTENCE_LENGTH) return { kind: "refused", message: SENTENCE_TOO_LONG };
  try {
    return parseWithinLimits(text, header, grammar, language);
  } catch (error) {
    const message = limitMessage(error);
    if (message === undefined) throw error;
    return { kind: "refused", message };
  }
}

/**
 * A command with holes for its terms and none of its binders, read without the notations in force.
 * Undefined where that is not safe, or gains nothing.
 */
export function sketchCommand(text: string, header: Header): Command | undefined {
  const plain = readPlainCommand(text, header.start);
  if (plain) return plain;
  const rule = TERMLESS.has(header.word) ? undefined : commandRule(header.word);
  const node = rule && parseTokens(parserFor(text, header.start, BUILTIN_GRAMMAR), rule, SKETCH_READERS).node;
  const command = node ? READERS[node.rule]?.(node) : undefined;
  // What looks like a field with no type is the rest of a notation that holds a semicolon.
  const isMisread =
    command?.kind === "inductive" &&
    command.types.some(({ fields }) => fields?.some(({ type, body }) => !type && !body));
  return isMisread ? undefined : command;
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
