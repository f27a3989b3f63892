// Writes the modifiers that give a notation its levels.

import { operandText, operandTexts } from "../../../state/levels";
import type { NotationDeclaration } from "../../../state/notation-declaration";
import type { Site } from "../../../state/site";
import type { Modifier, NotationCommand } from "../../../syntax/commands/command";
import { plainTokenAt } from "../../../syntax/outline";
import { CONSTR, type Associativity, type OperandSyntax } from "../../../syntax/terms/rule";
import { replace, type Edit } from "../../../toolkit/edits";
import { propose, type Proposal } from "../../../toolkit/trial/proposal";
import { shownPattern } from "../../../toolkit/wording/notations";
import { quoted } from "../../../toolkit/wording/words";
import type { Document } from "../../../workspace/document";
import { declarationsOfRule, isEditable } from "./grammar-rules";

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
export function levelModifiers(declaration: NotationDeclaration): string {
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

/** What is to change in a declaration. `operands` has the level of each by its index. */
export interface Levels {
  readonly level?: number;
  readonly associativity?: Associativity;
  readonly operands?: ReadonlyMap<number, number>;
}

function modifiersFor({ pattern, rule }: NotationDeclaration, { level, associativity, operands }: Levels): string[] {
  const ofOperands = [...(operands ?? [])].flatMap(([index, declaredLevel]) => {
    const operand = rule?.operands[index];
    return operand ? `${pattern?.variables[index]} ${operandText({ ...operand, declaredLevel }, rule)}` : [];
  });
  return [
    ...(level === undefined ? [] : [`at level ${level}`]),
    ...(associativity === "left" || associativity === "right" ? [`${associativity} associativity`] : []),
    ...ofOperands,
  ];
}

/** "at level 35, x at level 60" */
export function levelsText(declaration: NotationDeclaration, levels: Levels): string {
  return modifiersFor(declaration, levels).join(", ");
}

function withLevels(declaration: NotationDeclaration, levels: Levels): Edit | undefined {
  const { command, site, rule } = declaration;
  const indices = [...(levels.operands?.keys() ?? [])];
  const isFree = (index: number): boolean => rule?.operands[index]?.kind === "term" && !rule.operands[index].asBinder;
  if (!command || !rule || !indices.every(isFree) || (command.infix && indices.length > 0)) return undefined;
  const [level = "", ...others] = modifiersFor(declaration, { level: rule.level, ...levels });
  // An operand that has a level of its own leaves a prefix's associativity nothing to say.
  const dropsAssociativity =
    levels.associativity !== undefined || (!rule.leftRecursive && indices.includes(rule.operands.length - 1));
  const names = indices.flatMap((index) => command.pattern.variables[index] ?? []);
  const kept = modifiersWithout(
    site,
    command,
    ["level", "entry", ...(dropsAssociativity ? ["associativity" as const] : [])],
    names,
  );
  return withModifiers(site, command, [inEntry(command, level), ...others, ...kept]);
}

/** Gives a notation other levels, in its declaration and in each other one that a file sees and that states them. */
export function redeclaring(document: Document, declaration: NotationDeclaration, levels: Levels): Proposal[] {
  const { rule } = declaration;
  const seen = rule ? declarationsOfRule(document.stateAt(document.text.length), rule) : [];
  const stating = seen.map((each) => each.declaration).filter(({ statesSyntax }) => statesSyntax);
  const edits = [...new Set([declaration, ...stating])].map((each) =>
    isEditable(document, each) ? withLevels(each, levels) : undefined,
  );
  const title = `Declare ${quoted(shownPattern(declaration), 30)} with ${quoted(levelsText(declaration, levels))}`;
  return edits.every((each) => each !== undefined) ? [propose(title, ...edits)] : [];
}
