import type { NotationDeclaration } from "../../state/notation-declaration";
import type { NotationCommand } from "../../syntax/commands/command";
import { tokenize } from "../../syntax/lexer";
import type { Span } from "../../syntax/source";
import { BUILTIN_GRAMMAR } from "../../syntax/terms/grammar";
import { CONSTR, type OperandSyntax, type Rule } from "../../syntax/terms/rule";
import type { Edit } from "../action";
import { replace } from "./finding";

/** An operand as a modifier would state it: `at next level`, `binder`; empty for a term of any level. */
function operandText({ kind, entry, declaredLevel }: OperandSyntax, rule: Rule): string {
  const level = kind === "pattern" && declaredLevel === 0 ? undefined : declaredLevel;
  const at = level === undefined ? "" : level === "next" ? "at next level" : `at level ${level}`;
  const what = kind !== "term" ? kind : entry === rule.entry ? "" : entry === CONSTR ? CONSTR : `custom ${entry}`;
  return `${what} ${at}`.trim();
}

/** What Coq compares of each operand. One in braces is an inner operand, though the parser gets it without them. */
function operandTexts({ command, rule }: NotationDeclaration): string[] {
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

/** The modifiers that give a command's variables the syntax of another declaration's, where they are not implied. */
function modifiersLike(model: NotationDeclaration, { pattern }: NotationCommand, count: number): string[] {
  const { rule, command } = model;
  if (!rule || !command) return [];
  const last = pattern.variables.length - 1;
  const endsOpen = pattern.symbols.at(-1)?.kind === "variable";
  const implied = (index: number): string => {
    const side = index === 0 && rule.leftRecursive ? "left" : index === last && endsOpen ? "right" : undefined;
    return side === undefined ? "" : side === rule.associativity ? `at level ${rule.level}` : "at next level";
  };
  const variables = operandTexts(model)
    .slice(0, count)
    .flatMap((text, index) => {
      const top = rule.entry === CONSTR ? "at level 200" : "";
      return text === implied(index) ? [] : [`${pattern.variables[index]} ${text || top}`];
    });
  const associativity = rule.associativity === "none" ? [] : [`${rule.associativity} associativity`];
  return [`at level ${rule.level}`, ...associativity, ...variables];
}

/** "at level 50, left associativity" */
export function levelText(declaration: NotationDeclaration): string {
  const { command } = declaration;
  return command ? modifiersLike(declaration, command, Infinity).join(", ") : "";
}

/** The span of a command's modifiers with their parentheses, empty if it has none, and the text of each. */
function writtenModifiers({ site }: NotationDeclaration, command: NotationCommand): { span: Span; texts: string[] } {
  const { text } = site.sentence;
  const start = command.body?.end ?? command.end;
  const tokens = tokenize(text, BUILTIN_GRAMMAR, start);
  const close = tokens[0]?.text === "(" ? tokens.findIndex((token) => token.text === ")") : -1;
  const marks = tokens.slice(0, close + 1).filter((token) => /^[(,)]$/.test(token.text));
  const texts = marks.slice(1).map((mark, index) => text.slice(marks[index]?.end, mark.start).trim());
  return { span: { start, end: marks.at(-1)?.end ?? start }, texts };
}

/** Gives a declaration these modifiers of level and shape in place of its own, and keeps those about printing. */
function setModifiers(declaration: NotationDeclaration, modifiers: readonly string[]): Edit | undefined {
  const { command, site } = declaration;
  if (!command) return undefined;
  const { span, texts } = writtenModifiers(declaration, command);
  const kept = texts.filter((text) => /^(?:only\s+p|format\s*")/.test(text));
  const { entry } = command.syntax;
  const [level, ...rest] = modifiers;
  const head = entry === CONSTR ? level : `in custom ${entry} ${level}`;
  return replace(site, span, ` (${[head, ...rest, ...kept].join(", ")})`);
}

/** Adds a level to a declaration that has none. */
export function addLevel(declaration: NotationDeclaration, level: number): Edit | undefined {
  const { command, site } = declaration;
  if (!command) return undefined;
  const { span, texts } = writtenModifiers(declaration, command);
  const isEntry = (text: string): boolean => /^in\s+custom\b/.test(text);
  const head = [...texts.filter(isEntry), `at level ${level}`].join(" ");
  return replace(site, span, ` (${[head, ...texts.filter((text) => !isEntry(text))].join(", ")})`);
}

/** Rewrites a declaration to agree with another on the level and the first `count` operands. */
export function matchLevels(
  target: NotationDeclaration,
  model: NotationDeclaration,
  count = Infinity,
): { edit: Edit; modifiers: string } | undefined {
  const { command, rule } = target;
  // A rule does not record which kind of binder `as` asked for.
  const usesAs = [rule, model.rule].some((each) => each?.operands.some(({ asBinder }) => asBinder));
  if (!command || !rule || usesAs) return undefined;
  const own = command.pattern.variables.flatMap((name, index) => {
    const operand = rule.operands[index];
    return index >= count && operand && command.syntax.variables.has(name)
      ? [`${name} ${operandText(operand, rule) || CONSTR}`]
      : [];
  });
  const shared = modifiersLike(model, command, count);
  // `Infix` has no variables to state anything about.
  if (command.infix && shared.some((modifier) => !/^at |associativity$/.test(modifier))) return undefined;
  const edit = setModifiers(target, [...shared, ...own]);
  const none = rule.associativity !== "none" && model.rule?.associativity === "none" ? ["no associativity"] : [];
  return edit && { edit, modifiers: [...shared, ...none, ...own].join(", ") };
}
