import type { Span } from "../source";
import { nameOf } from "../token-cursor";
import { parseBinder, parseOneBinder, parseOpenBinders } from "./binders";
import { CONSTR, topLevel, type OperandSyntax, type Rule } from "./rule";
import type { RuleTree } from "./rule-tree";
import type { Binder, NotationTerm, Operand, Term } from "./term";
import type { TermParser } from "./term-parser";

interface Match {
  readonly rule: Rule;
  readonly rank: number;
  readonly operands: Operand[];
  readonly symbols: Span[];
  readonly end: number;
}

/** Reads one of the notations in `tree`, after its left operand if it has one. */
export function matchRule(parser: TermParser, tree: RuleTree, left: Term | undefined): NotationTerm | undefined {
  const start = left?.start ?? parser.peek().start;
  const position = parser.position;
  const match = matchTree(parser, tree, true);
  parser.position = match?.end ?? position;
  // `Notation ""` has its use in a custom entry. As a term, it would be an argument for ever.
  if (!match || (match.end === position && match.rule.entry === CONSTR)) return undefined;
  if (left) match.operands.unshift({ kind: "terms", terms: [left] });
  const { rule, operands, symbols } = match;
  return { kind: "notation", rule, operands, symbols, start, end: parser.lastEnd };
}

/** A token wins over an operand, the longest reading wins among operands, and stopping comes last. */
function matchTree(parser: TermParser, tree: RuleTree, first: boolean): Match | undefined {
  const position = parser.position;
  const token = parser.peek();
  const afterToken = tree.terminals?.get(token.text);
  if (afterToken) {
    parser.position++;
    if (parser.atEnd) parser.lastTokenInNotation = true;
    const match = matchTree(parser, afterToken, false);
    if (match) {
      match.symbols.unshift(token);
      return match;
    }
  }
  let best: Match | undefined;
  for (const { syntax, next } of tree.operands) {
    parser.position = position;
    const separators: Span[] = [];
    const operands = parseOperands(parser, syntax, first, separators);
    const match = operands && matchAfterOperands(parser, next, syntax, operands);
    if (!match) continue;
    if (best && (match.end - best.end || match.rank - best.rank) <= 0) continue;
    best = { ...match, operands: operands.concat(match.operands), symbols: separators.concat(match.symbols) };
  }
  if (best) return best;
  // Coq keeps a rule that would read an or-pattern out of patterns.
  if (tree.rule && !(parser.inPattern && tree.rule.key.startsWith("( _ | ")))
    return { rule: tree.rule, rank: tree.rank, operands: [], symbols: [], end: position };
  parser.position = position;
  parser.noteFailure();
  return undefined;
}

/** When the rest of a rule does not follow a term, Coq lets that term go on, whatever its level, and tries again. */
function matchAfterOperands(
  parser: TermParser,
  rest: RuleTree,
  syntax: OperandSyntax,
  operands: Operand[],
): Match | undefined {
  const position = parser.position;
  const match = matchTree(parser, rest, false);
  const [only] = operands;
  const term = only?.kind === "terms" && syntax.kind === "term" && !syntax.separator ? only.terms[0] : undefined;
  if (match || !term || syntax.level >= topLevel(syntax.entry)) return match;
  operands[0] = { kind: "terms", terms: [parser.continueTerm(term, topLevel(syntax.entry), syntax.entry)] };
  return parser.position > position ? matchTree(parser, rest, false) : undefined;
}

function parseOperands(
  parser: TermParser,
  syntax: OperandSyntax,
  first: boolean,
  separators: Span[],
): Operand[] | undefined {
  if (syntax.kind === "binder" || syntax.kind === "closed binder") {
    const binders = parseBinderOperand(parser, syntax, separators);
    return binders && [{ kind: "binders", binders }];
  }
  if (!syntax.separator) {
    const term = parseElement(parser, syntax, first);
    return term && [{ kind: "terms", terms: [term] }];
  }
  // With no separator, nothing tells that another element must follow, so a higher level is not accepted.
  const terms = parseList(parser, syntax.separator, separators, () =>
    parseElement(parser, syntax, !syntax.separator?.length),
  );
  if (!terms || terms.length <= syntax.trailing) return undefined;
  const trailing = terms.splice(terms.length - syntax.trailing);
  return [{ kind: "terms", terms }, ...trailing.map((term): Operand => ({ kind: "terms", terms: [term] }))];
}

function parseBinderOperand(parser: TermParser, syntax: OperandSyntax, separators: Span[]): Binder[] | undefined {
  const open = syntax.kind === "binder";
  if (!syntax.separator) return parser.attempt(() => [parseOneBinder(parser, open)]);
  if (open) return parser.attempt(() => parseOpenBinders(parser));
  return parseList(parser, syntax.separator, separators, () => parseBinder(parser))?.flat();
}

function parseList<T>(
  parser: TermParser,
  separator: readonly string[],
  separators: Span[],
  parse: () => T | undefined,
): T[] | undefined {
  const first = parse();
  if (first === undefined) return undefined;
  const elements: T[] = [first];
  while (separator.every((text, ahead) => parser.at(text, ahead))) {
    const position = parser.position;
    parser.position += separator.length;
    const element = parse();
    if (element === undefined || parser.position === position) {
      parser.position = position;
      break;
    }
    separators.push(...parser.tokens.slice(position, position + separator.length));
    elements.push(element);
  }
  return elements;
}

function parseElement(parser: TermParser, syntax: OperandSyntax, strictLevel: boolean): Term | undefined {
  const token = parser.peek();
  switch (syntax.kind) {
    case "term":
      return strictLevel ? parser.optionalTerm(syntax.level, syntax.entry) : parser.operand(syntax.level, syntax.entry);
    case "pattern":
      return parser.inMode(true, () => parser.operand(syntax.level, syntax.entry));
    case "bigint":
      if (token.kind !== "number") return undefined;
      parser.next();
      return { kind: "number", text: token.text, start: token.start, end: token.end };
    default:
      if (syntax.kind === "name" && parser.accept("_")) return { kind: "hole", start: token.start, end: token.end };
      if (token.kind !== "identifier" || (syntax.kind !== "global" && !parser.atName())) return undefined;
      return { kind: "reference", explicit: false, ...nameOf(parser.next()) };
  }
}
