import { CONSTR, type OperandSyntax, type Rule } from "../syntax/terms/rule";
import type { NotationDeclaration } from "./notation-declaration";

/** An operand as a modifier would state it: `at next level`, `binder`; empty for a term of any level. */
export function operandText({ kind, entry, declaredLevel }: OperandSyntax, rule: Rule): string {
  const level = kind === "pattern" && declaredLevel === 0 ? undefined : declaredLevel;
  const at = level === undefined ? "" : level === "next" ? "at next level" : `at level ${level}`;
  const what = kind !== "term" ? kind : entry === rule.entry ? "" : entry === CONSTR ? CONSTR : `custom ${entry}`;
  return `${what} ${at}`.trim();
}

/** What Coq compares of each operand. One in braces is an inner operand, though the parser gets it without them. */
export function operandTexts({ command, rule }: NotationDeclaration): string[] {
  if (!command || !rule) return [];
  const { pattern, syntax } = command;
  const variables = pattern.symbols.flatMap((symbol, at) => (symbol.kind === "terminal" ? [] : [{ ...symbol, at }]));
  const isToken = (at: number, text: string): boolean => {
    const symbol = pattern.symbols[at];
    return symbol?.kind === "terminal" && symbol.text === text;
  };
  return rule.operands.map((operand, index) => {
    const { at = 0, name = "" } = variables[index] ?? {};
    const isBraced = rule.key !== pattern.key && isToken(at - 1, "{") && isToken(at + 1, "}");
    return isBraced && !syntax.variables.has(name) ? "" : operandText(operand, rule);
  });
}

/** Whether two declarations agree on their level and on their first operands; on all of them if no count is given. */
export function haveSameLevels(first: NotationDeclaration, second: NotationDeclaration, count?: number): boolean {
  if (!first.rule || !second.rule || first.rule === second.rule) return true;
  const operands = (declaration: NotationDeclaration): string => operandTexts(declaration).slice(0, count).join();
  return first.rule.level === second.rule.level && operands(first) === operands(second);
}

/** The first declaration fixes the levels, except that a parsing rule may differ from one that is only for printing. */
export function levelsClash(first: NotationDeclaration, later: NotationDeclaration): boolean {
  return (first.parses || !later.parses) && !haveSameLevels(first, later);
}
