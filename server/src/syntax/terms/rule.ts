import { isIdentifier } from "../characters";
import { isNumeral } from "../lexer";
import { keyOf, withoutCurlyBrackets, type NotationPattern, type PatternSymbol } from "../notation-pattern";

/** The entry of ordinary terms; any other entry is a custom one. */
export const CONSTR = "constr";
export const TOP_LEVEL = 200;
/** The levels of a custom entry have no upper bound. */
export function topLevel(entry: string): number {
  return entry === CONSTR ? TOP_LEVEL : 1_000_000;
}

export type Associativity = "left" | "right" | "none";

/** What a modifier such as `x at level 9` or `x binder` says of a variable. */
export interface VariableSyntax {
  readonly kind: "term" | "ident" | "name" | "global" | "bigint" | "pattern" | "binder" | "closed binder";
  readonly entry?: string | undefined;
  readonly level?: number | "next" | undefined;
  /** `as name`, `as pattern`: parsed as a term and used as a binder. */
  readonly asBinder?: boolean;
  /** `strict pattern`: the notation is not printed where it would be a mere name. */
  readonly isStrict?: boolean;
}

/** The modifiers that shape a notation's grammar rule. */
export interface SyntaxModifiers {
  readonly entry: string;
  readonly level: number | undefined;
  readonly associativity: Associativity | undefined;
  readonly variables: ReadonlyMap<string, VariableSyntax>;
}

export interface OperandSyntax {
  readonly kind: VariableSyntax["kind"];
  readonly entry: string;
  /** The highest level that the operand may have. */
  readonly level: number;
  /** The level as Coq compares and prints it: undefined for an inner operand with none given. */
  readonly declaredLevel: number | "next" | undefined;
  readonly asBinder: boolean;
  readonly isStrict?: boolean | undefined;
  /** For a recursive pattern, the tokens between two elements. */
  readonly separator: readonly string[] | undefined;
  /** How many operands after the list look like its elements, and so are read as such. */
  readonly trailing: number;
}

/** A token, or an operand. */
export type RuleItem = string | OperandSyntax;

/** How a notation is parsed. */
export interface Rule {
  /** The notation's key, less the braces that Coq parses apart. */
  readonly key: string;
  readonly entry: string;
  readonly level: number;
  readonly associativity: Associativity;
  readonly items: readonly RuleItem[];
  /** One for each of the pattern's variables. */
  readonly operands: readonly OperandSyntax[];
  /** It starts with a term of its own entry: an infix or a postfix. */
  readonly leftRecursive: boolean;
  readonly keywords: readonly string[];
}

/** An earlier rule that begins like a new one, which takes the levels it leaves out from there. */
export interface SharedPrefix {
  readonly rule: Rule;
  readonly operandCount: number;
}

function defaultLevel(symbols: readonly PatternSymbol[], modifiers: SyntaxModifiers): number | undefined {
  const [first] = symbols;
  const closed = symbols.length === 0 || symbols.at(-1)?.kind === "terminal";
  if (first?.kind !== "variable") return closed ? 0 : undefined;
  const kind = modifiers.variables.get(first.name)?.kind ?? "term";
  if (kind === "term") return closed ? 1 : undefined;
  return 0;
}

function operandSyntax(
  symbols: readonly PatternSymbol[],
  at: number,
  given: VariableSyntax | undefined,
  rule: Pick<Rule, "entry" | "level" | "associativity">,
): OperandSyntax {
  const symbol = symbols[at];
  const kind = given?.kind ?? "term";
  const entry = kind === "term" ? (given?.entry ?? rule.entry) : CONSTR;
  const side =
    symbol?.kind !== "variable" ? undefined : at === symbols.length - 1 ? "right" : at === 0 ? "left" : undefined;
  let declaredLevel = given?.level;
  if (declaredLevel === undefined && kind === "term" && side && entry === rule.entry) {
    declaredLevel = rule.associativity === side ? rule.level : "next";
  }
  const top = kind === "pattern" ? 0 : topLevel(entry);
  // A notation of level 200 ends as `fun` does, whatever its associativity.
  const endsLikeFun = side === "right" && entry === CONSTR && rule.level === TOP_LEVEL && given?.level === undefined;
  return {
    kind,
    entry,
    level: declaredLevel === "next" ? rule.level - (endsLikeFun ? 0 : 1) : (declaredLevel ?? top),
    declaredLevel,
    asBinder: given?.asBinder ?? false,
    isStrict: given?.isStrict,
    separator: symbol?.kind === "list" ? symbol.separator : undefined,
    trailing: 0,
  };
}

/** In `x , .. , y , z` only the end of the list tells z from y, so z is read as an element. */
function absorbTrailing(items: readonly RuleItem[]): RuleItem[] {
  const result: RuleItem[] = [];
  for (let at = 0; at < items.length; at++) {
    const item = items[at] ?? "";
    if (typeof item === "string" || !item.separator || item.kind !== "term") {
      result.push(item);
      continue;
    }
    const { separator } = item;
    let trailing = 0;
    for (;;) {
      const next = items[at + separator.length + 1];
      if (typeof next !== "object" || next.separator || next.kind !== "term") break;
      if (next.entry !== item.entry || next.declaredLevel !== item.declaredLevel) break;
      if (separator.some((text, index) => items[at + 1 + index] !== text)) break;
      at += separator.length + 1;
      trailing++;
    }
    result.push({ ...item, trailing });
  }
  return result;
}

/** A word or a literal becomes a keyword only where the parser could otherwise take it for a term. */
function keywordsOf(items: readonly RuleItem[], level: number): string[] {
  const keywords: string[] = [];
  const add = (text: string, needed: boolean): void => {
    if (
      needed ||
      !(isIdentifier(text) || isNumeral(text) || (text.length > 1 && text.startsWith('"') && text.endsWith('"')))
    )
      keywords.push(text);
  };
  let needed = level !== 0;
  for (const item of items) {
    if (typeof item === "string") add(item, needed);
    else item.separator?.forEach((text, index) => add(text, index === 0 && item.kind === "term"));
    needed = typeof item !== "string" && item.kind === "term";
  }
  return keywords;
}

/** The rule for a pattern; undefined if Coq could not determine its level. */
export function makeRule(
  pattern: NotationPattern,
  modifiers: SyntaxModifiers,
  prefix?: SharedPrefix,
): Rule | undefined {
  const level = modifiers.level ?? prefix?.rule.level ?? defaultLevel(pattern.symbols, modifiers);
  if (level === undefined) return undefined;
  const head = { entry: modifiers.entry, level, associativity: modifiers.associativity ?? "none" };
  const symbols = head.entry === CONSTR ? withoutCurlyBrackets(pattern.symbols) : pattern.symbols;
  const operands: OperandSyntax[] = [];
  const items = symbols.map((symbol, at): RuleItem => {
    if (symbol.kind === "terminal") return symbol.text;
    let given = modifiers.variables.get(symbol.name);
    if (symbol.kind === "list") given ??= modifiers.variables.get(symbol.last);
    const shared = prefix && operands.length < prefix.operandCount ? prefix.rule.operands[operands.length] : undefined;
    if (shared?.kind === "term" && at > 0 && (!given || (given.kind === "term" && given.level === undefined))) {
      given = { ...given, kind: "term", level: shared.declaredLevel };
    }
    const operand = operandSyntax(symbols, at, given, head);
    operands.push(operand);
    return operand;
  });
  const [first] = items;
  const leftRecursive = typeof first === "object" && first.kind === "term" && first.entry === head.entry;
  if (leftRecursive && (items.length === 1 || first.separator)) return undefined;
  const keywords = keywordsOf(items, level);
  const { entry, associativity } = head;
  return {
    entry,
    level,
    associativity,
    key: keyOf(symbols),
    items: absorbTrailing(items),
    operands,
    leftRecursive,
    keywords,
  };
}
