import type { Token } from "../lexer";
import type { Span } from "../source";
import { nameOf } from "../token-cursor";
import { parseBinder, parseOneBinder, parseOpenBinders } from "./binders";
import { CONSTR, topLevel, type OperandSyntax, type Rule } from "./rule";
import type { Ending, RuleTree } from "./rule-tree";
import type { Binder, NotationTerm, Operand, Term } from "./term";
import type { TermParser } from "./term-parser";

interface Match {
  readonly ending: Ending;
  readonly operands: Operand[];
  readonly symbols: Span[];
  readonly end: number;
}

/** A rule that Coq commits to and cannot finish. It reports a syntax error there, and tries no other rule. */
export interface DeadEnd {
  /** The first token that the rule took. */
  readonly first: Token;
  /** The token that does not fit. */
  readonly failure: Token;
  /** What could have come in its place. */
  readonly expected: RuleTree;
  /** The operand that ends before the failure, if one does. */
  readonly after: OperandSyntax | undefined;
}

/** One attempt to read a notation. */
interface Attempt {
  readonly parser: TermParser;
  readonly first: Token;
  /** Whether a rule fits. Coq would not have tried the others. */
  isMatched: boolean;
}

/** Reads one of the notations in `tree`, after its left operand if it has one. */
export function matchRule(parser: TermParser, tree: RuleTree, left: Term | undefined): NotationTerm | undefined {
  const first = parser.peek();
  const position = parser.position;
  const match = matchTree({ parser, first, isMatched: false }, tree, true);
  parser.position = match?.end ?? position;
  // `Notation ""` has its use in a custom entry. As a term, it would be an argument for ever.
  if (!match || (match.end === position && match.ending.rule.entry === CONSTR)) return undefined;
  const { symbols } = match;
  const { rule } = match.ending;
  const operands = operandsOf(match, left);
  const taken = symbols.find(({ start }) => parser.deadEnds.has(start));
  const deadEnd = taken && parser.deadEnds.get(taken.start);
  const { start } = left ?? first;
  const term: NotationTerm = { kind: "notation", rule, operands, symbols, deadEnd, start, end: parser.lastEnd };
  parser.grammar.probe?.onNotation?.(term);
  return term;
}

/** One operand for each of the pattern's variables: a list is put together, and gives up the terms that trail it. */
function operandsOf({ ending: { rule, widths }, operands: read }: Match, left: Term | undefined): Operand[] {
  const operands: Operand[] = left ? [{ kind: "terms", terms: [left] }] : [];
  let [done, at] = [0, 0];
  for (const item of left ? rule.items.slice(1) : rule.items) {
    if (typeof item === "string") continue;
    const parts = read.slice(done, (done += widths[at++] ?? 1));
    if (item.separator && item.kind === "term") {
      const terms = parts.flatMap((part) => (part.kind === "terms" ? part.terms : []));
      const last = terms.splice(terms.length - item.trailing);
      for (const each of [terms, ...last.map((term) => [term])]) operands.push({ kind: "terms", terms: each });
    } else operands.push(...parts);
  }
  return operands;
}

function mayEnd({ parser, first }: Attempt, rule: Rule): boolean {
  // Coq keeps a rule that would read an or-pattern out of patterns.
  return !(parser.inPattern && rule.key.startsWith("( _ | ")) && !parser.grammar.probe?.forbids?.(rule, first);
}

function noteDeadEnd({ parser, first, isMatched }: Attempt, expected: RuleTree, after?: OperandSyntax): void {
  if (isMatched || parser.deadEnds.has(first.start)) return;
  const deadEnd = { first, failure: parser.peek(), expected, after };
  parser.deadEnds.set(first.start, deadEnd);
  parser.grammar.probe?.onDeadEnd?.(deadEnd);
}

/**
 * A token wins over an operand, and that over stopping. Only when a rule that has begun can do none of these does Coq
 * take an operand that is above its level.
 */
function matchTree(attempt: Attempt, tree: RuleTree, isFirst: boolean): Match | undefined {
  const { parser } = attempt;
  const position = parser.position;
  const token = parser.peek();
  const afterToken = tree.terminals?.get(token.text);
  if (afterToken) {
    parser.position++;
    if (parser.atEnd) parser.lastTokenInNotation = true;
    const match = matchTree(attempt, afterToken, false);
    match?.symbols.unshift(token);
    if (match) return match;
    // Coq looks ahead over tokens in a row, and commits where an operand may come.
    if (afterToken.operands.length > 0) noteDeadEnd(attempt, afterToken);
  }
  let match = matchOperands(attempt, tree, position, false);
  const ending = typeof match === "string" && tree.endings.find(({ rule }) => mayEnd(attempt, rule));
  if (ending) {
    attempt.isMatched = true;
    return { ending, operands: [], symbols: [], end: position };
  }
  if (match === "none starts" && !isFirst) match = matchOperands(attempt, tree, position, true);
  if (typeof match !== "string") return match;
  parser.position = position;
  parser.noteFailure();
  return undefined;
}

/** The longest reading among the rules that go on with an operand. */
function matchOperands(
  attempt: Attempt,
  tree: RuleTree,
  position: number,
  anyLevel: boolean,
): Match | "none starts" | "none ends" {
  let best: Match | "none starts" | "none ends" = "none starts";
  for (const { syntax, next } of tree.operands) {
    attempt.parser.position = position;
    const separators: Span[] = [];
    const operands = parseOperands(attempt.parser, syntax, anyLevel, separators);
    if (!operands) continue;
    const match = matchAfterOperands(attempt, next, syntax, operands);
    if (typeof best !== "string" && (!match || (match.end - best.end || match.ending.rank - best.ending.rank) <= 0))
      continue;
    best = match
      ? {
          ending: match.ending,
          operands: operands.concat(match.operands),
          symbols: separators.concat(match.symbols),
          end: match.end,
        }
      : "none ends";
  }
  return best;
}

/** When the rest of a rule does not follow a term or a pattern, Coq lets that go on, whatever its level, and tries again. */
function matchAfterOperands(
  attempt: Attempt,
  rest: RuleTree,
  syntax: OperandSyntax,
  operands: Operand[],
): Match | undefined {
  const { parser } = attempt;
  const position = parser.position;
  let match = matchTree(attempt, rest, false);
  const [only] = operands;
  const isPattern = syntax.kind === "pattern";
  const mayGoOn = only?.kind === "terms" && (syntax.kind === "term" || isPattern) && !syntax.separator;
  const term = mayGoOn ? only.terms[0] : undefined;
  if (!match && term && syntax.level < topLevel(syntax.entry)) {
    const longer = (): Term => parser.continueTerm(term, topLevel(syntax.entry), syntax.entry);
    operands[0] = { kind: "terms", terms: [isPattern ? parser.inMode(true, longer) : longer()] };
    if (parser.position > position) match = matchTree(attempt, rest, false);
  }
  if (!match) noteDeadEnd(attempt, rest, syntax);
  return match;
}

function parseOperands(
  parser: TermParser,
  syntax: OperandSyntax,
  anyLevel: boolean,
  separators: Span[],
): Operand[] | undefined {
  if (syntax.kind === "binder" || syntax.kind === "closed binder") {
    const binders = parseBinderOperand(parser, syntax, separators);
    return binders && [{ kind: "binders", binders }];
  }
  if (!syntax.separator) {
    const term = parseElement(parser, syntax, anyLevel);
    return term && [{ kind: "terms", terms: [term] }];
  }
  // With no separator, nothing tells that another element must follow, so a higher level is not accepted.
  const { separator } = syntax;
  const terms = parseList(parser, separator, separators, (isLater) =>
    parseElement(parser, syntax, separator.length > 0 && (anyLevel || isLater)),
  );
  return terms && [{ kind: "terms", terms }];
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
  parse: (isLater: boolean) => T | undefined,
): T[] | undefined {
  const first = parse(false);
  if (first === undefined) return undefined;
  const elements: T[] = [first];
  while (separator.every((text, ahead) => parser.at(text, ahead))) {
    const position = parser.position;
    parser.position += separator.length;
    const element = parse(true);
    if (element === undefined || parser.position === position) {
      parser.position = position;
      break;
    }
    separators.push(...parser.tokens.slice(position, position + separator.length));
    elements.push(element);
  }
  return elements;
}

function parseElement(parser: TermParser, syntax: OperandSyntax, anyLevel: boolean): Term | undefined {
  const token = parser.peek();
  const term = (): Term | undefined =>
    anyLevel ? parser.operand(syntax.level, syntax.entry) : parser.optionalTerm(syntax.level, syntax.entry);
  switch (syntax.kind) {
    case "term":
      return term();
    case "pattern":
      return parser.inMode(true, term);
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
