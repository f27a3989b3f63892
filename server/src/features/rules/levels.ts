import { operandText, operandTexts } from "../../state/levels";
import type { NotationDeclaration } from "../../state/notation-declaration";
import type { Site } from "../../state/site";
import type { Modifier, NotationCommand } from "../../syntax/commands/command";
import { plainTokenAt } from "../../syntax/outline";
import { CONSTR } from "../../syntax/terms/rule";
import type { Edit } from "../../toolkit/action";
import { replace } from "./finding";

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

/** Puts other modifiers in the place of a command's own. */
function withModifiers(site: Site, command: NotationCommand, texts: readonly string[]): Edit {
  const start = command.body?.end ?? command.end;
  const last = command.modifiers.at(-1);
  const end = last ? plainTokenAt(site.sentence.text, last.end).end : start;
  return replace(site, { start, end }, ` (${texts.join(", ")})`);
}

function written(
  { sentence }: Site,
  { modifiers }: NotationCommand,
  test: (kind: Modifier["kind"]) => boolean,
): string[] {
  return modifiers.filter(({ kind }) => test(kind)).map(({ start, end }) => sentence.text.slice(start, end));
}

/** Gives a declaration these modifiers of level and shape in place of its own, and keeps those about printing. */
function setModifiers({ command, site }: NotationDeclaration, modifiers: readonly string[]): Edit | undefined {
  if (!command) return undefined;
  const kept = written(site, command, (kind) => ["parsing", "printing", "format"].includes(kind));
  const { entry } = command.syntax;
  const [level = "", ...rest] = modifiers;
  return withModifiers(site, command, [entry === CONSTR ? level : `in custom ${entry} ${level}`, ...rest, ...kept]);
}

/** Adds a level to a declaration that has none. */
export function addLevel({ command, site }: NotationDeclaration, level: number): Edit | undefined {
  if (!command) return undefined;
  const head = [...written(site, command, (kind) => kind === "entry"), `at level ${level}`].join(" ");
  return withModifiers(site, command, [head, ...written(site, command, (kind) => kind !== "entry")]);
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
