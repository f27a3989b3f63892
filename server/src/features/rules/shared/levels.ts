// Writes the modifiers that give a notation its levels.

import { operandText, operandTexts } from "../../../state/levels";
import type { NotationDeclaration } from "../../../state/notation-declaration";
import type { Site } from "../../../state/site";
import type { Modifier, NotationCommand } from "../../../syntax/commands/command";
import { plainTokenAt } from "../../../syntax/outline";
import { CONSTR, type OperandSyntax } from "../../../syntax/terms/rule";
import { replace, type Edit } from "../../../toolkit/edits";

/** The modifiers that give a command's variables the levels of another declaration's, where they are not implied. */
function modifiersLike(
  model: NotationDeclaration,
  { pattern }: NotationCommand,
  isAligned: (index: number) => boolean,
): string[] {
  const { rule } = model;
  if (!rule) return [];
  const last = pattern.variables.length - 1;
  const endsOpen = pattern.symbols.at(-1)?.kind === "variable";
  const implied = (index: number): string => {
    const side = index === 0 && rule.leftRecursive ? "left" : index === last && endsOpen ? "right" : undefined;
    return side === undefined ? "" : side === rule.associativity ? `at level ${rule.level}` : "at next level";
  };
  const top = rule.entry === CONSTR ? "at level 200" : "";
  const variables = operandTexts(model).flatMap((text, index) =>
    !isAligned(index) || text === implied(index) ? [] : [`${pattern.variables[index]} ${text || top}`],
  );
  const associativity = rule.associativity === "none" ? [] : [`${rule.associativity} associativity`];
  return [`at level ${rule.level}`, ...associativity, ...variables];
}

/** "at level 50, left associativity" */
export function levelText(declaration: NotationDeclaration): string {
  const { command } = declaration;
  return command ? modifiersLike(declaration, command, () => true).join(", ") : "";
}

/** Puts other modifiers in the place of a command's own. */
export function withModifiers(site: Site, command: NotationCommand, texts: readonly string[]): Edit {
  const start = command.body?.end ?? command.end;
  const last = command.modifiers.at(-1);
  const end = last ? plainTokenAt(site.sentence.text, last.end).end : start;
  return replace(site, { start, end }, texts.length > 0 ? ` (${texts.join(", ")})` : "");
}

/** A command's modifiers as they are written, less what they say of some variables. */
function modifiersWithout(
  site: Site,
  { modifiers }: NotationCommand,
  kinds: readonly Modifier["kind"][],
  names: readonly string[] = [],
): string[] {
  const { text } = site.sentence;
  return modifiers.flatMap(({ kind, variables, start, end }) => {
    if (kinds.includes(kind)) return [];
    const left = variables.map(({ name }) => name).filter((name) => kind !== "variable" || !names.includes(name));
    if (left.length === variables.length) return text.slice(start, end);
    return left.length > 0 ? left.join(", ") + text.slice(variables.at(-1)?.end, end) : [];
  });
}

/** `at level 50` in the entry of a command. */
function inEntry({ syntax: { entry }, modifiers }: NotationCommand, level: string): string {
  const named = modifiers.find(({ kind, entry }) => entry && (kind === "entry" || kind === "level"))?.entry?.name;
  return entry === CONSTR ? level : `in custom ${named ?? entry} ${level}`;
}

/** Adds a level to a declaration that has none. */
export function addLevel({ command, site }: NotationDeclaration, level: number): Edit | undefined {
  return (
    command &&
    withModifiers(site, command, [inEntry(command, `at level ${level}`), ...modifiersWithout(site, command, ["entry"])])
  );
}

/** Gives one operand of a declaration another level. The leftmost can have none of its own. */
export function withOperandLevel(
  { command, site, rule }: NotationDeclaration,
  index: number,
  level: number,
): Edit | undefined {
  const [name, operand] = [command?.pattern.variables[index], rule?.operands[index]];
  if (!command || !rule || name === undefined || command.infix || level < 0) return undefined;
  if (operand?.kind !== "term" || operand.asBinder || (index === 0 && rule.leftRecursive)) return undefined;
  const modifier = `${name} ${operandText({ ...operand, declaredLevel: level }, rule)}`;
  return withModifiers(site, command, [...modifiersWithout(site, command, [], [name]), modifier]);
}

/**
 * Rewrites a declaration to agree with another on the level and the first `count` operands. Only the levels of terms
 * change: a binder stays one.
 */
export function matchLevels(
  target: NotationDeclaration,
  model: NotationDeclaration,
  count = Infinity,
): { edit: Edit; modifiers: string } | undefined {
  const { command, rule, site } = target;
  const others = model.rule?.operands ?? [];
  const isAlike = ({ kind, entry, asBinder }: OperandSyntax, index: number): boolean =>
    index >= count ||
    (kind === others[index]?.kind && entry === others[index].entry && asBinder === others[index].asBinder);
  if (!command || !rule?.operands.every(isAlike)) return undefined;
  const isAligned = (index: number): boolean =>
    index < count && rule.operands[index]?.kind === "term" && !rule.operands[index].asBinder;
  const [level = "", ...shared] = modifiersLike(model, command, isAligned);
  const isStated = (name: string | undefined): boolean => shared.some((modifier) => modifier.startsWith(`${name} `));
  const { variables, symbols } = command.pattern;
  if ((command.infix && variables.some(isStated)) || (rule.leftRecursive && isStated(variables[0]))) return undefined;
  const aligned = variables.filter((_, index) => isAligned(index));
  const lasts = symbols.flatMap((symbol) =>
    symbol.kind === "list" && aligned.includes(symbol.name) ? symbol.last : [],
  );
  const kept = modifiersWithout(site, command, ["level", "entry", "associativity"], [...aligned, ...lasts]);
  return {
    edit: withModifiers(site, command, [inEntry(command, level), ...shared, ...kept]),
    modifiers: [level, ...shared].join(", "),
  };
}
