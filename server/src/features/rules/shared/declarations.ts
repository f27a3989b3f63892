// The parts of a declaration, and why Coq refuses it.

import { missingDoubt } from "../../../resolve/analysis";
import type { NotationDeclaration } from "../../../state/notation-declaration";
import type { Refusal } from "../../../state/refusals";
import type { Site } from "../../../state/site";
import { isIdentifier } from "../../../syntax/characters";
import type { AbbreviationCommand, Modifier, NotationCommand } from "../../../syntax/commands/command";
import { tokenize } from "../../../syntax/lexer";
import { isLiteralPattern, patternWords } from "../../../syntax/notation-pattern";
import { plainTokenAt } from "../../../syntax/outline";
import type { Span } from "../../../syntax/source";
import type { Name } from "../../../syntax/terms/term";
import { insert, replace, type Edit } from "../../../toolkit/edits";
import { propose, type Proposal } from "../../../toolkit/trial/proposal";
import { listed, quoted } from "../../../toolkit/wording/words";
import type { CoqWarning } from "./warnings";

/** The words of a string of a sentence, each with its place. */
export function wordsOf({ sentence: { text } }: Site, string: Span): Name[] {
  let end = string.start + 1;
  return patternWords(text.slice(end, string.end - 1)).map((name) => {
    const start = text.indexOf(name, end);
    return { name, start, end: (end = start + name.length) };
  });
}

export function namesInBody({ sentence, state }: Site, body: Span | undefined): string[] {
  const tokens = body ? tokenize(sentence.text.slice(0, body.end), state.grammar, body.start) : [];
  return tokens.flatMap(({ kind, text }) => (kind === "identifier" ? text : []));
}

/** Takes a modifier out with its comma, or with the parentheses if it is the only one. */
export function removeModifier(site: Site, modifiers: readonly Modifier[], modifier: Modifier): Edit {
  const { text } = site.sentence;
  const at = modifiers.indexOf(modifier);
  const [before, after] = [modifiers[at - 1], modifiers[at + 1]];
  if (before) return replace(site, { start: before.end, end: modifier.end }, "");
  if (after) return replace(site, { start: modifier.start, end: after.start }, "");
  const start = text.slice(0, text.lastIndexOf("(", modifier.start)).trimEnd().length;
  return replace(site, { start, end: plainTokenAt(text, modifier.end).end }, "");
}

/** The variables that were probably meant as keywords: words that neither the body nor a modifier names. */
export function likelyKeywords(site: Site, command: NotationCommand): string[] {
  const { body, syntax } = command;
  const used = namesInBody(site, body);
  const words = wordsOf(site, command).map(({ name }) => name);
  const isIdle = (name: string): boolean =>
    (body ? !used.includes(name) : name.length > 1) && !syntax.variables.has(name);
  return command.infix ? [] : [...new Set(words.filter((name) => isIdentifier(name) && isIdle(name)))];
}

/** Makes keywords of some words, in the notation's string and in its format. */
export function quoting(site: Site, command: NotationCommand, names: readonly string[]): Proposal[] {
  const strings = [command, ...command.modifiers.flatMap(({ format }) => format ?? [])];
  const words = strings.flatMap((string) => wordsOf(site, string)).filter(({ name }) => names.includes(name));
  const title = `Write ${listed(names.map((name) => quoted(`'${name}'`)))}, in quotes`;
  return words.length > 0 ? [propose(title, ...words.map((word) => replace(site, word, `'${word.name}'`)))] : [];
}

/** `at level 0`, with the entry that a modifier names. */
export function levelModifier({ entry }: Modifier, level: number): string {
  return `${entry ? `in custom ${entry.name} ` : ""}at level ${level}`;
}

/** The first of some declarations that Coq refuses, if it does so for this reason. */
export function refusedFor<Kind extends Refusal["kind"]>(
  declarations: readonly NotationDeclaration[],
  kind: Kind,
): { command: NotationCommand; refusal: Refusal & { kind: Kind } } | undefined {
  const { written: command, refusal } = declarations.find((each) => each.refusal) ?? {};
  return command && refusal?.kind === kind ? { command, refusal: refusal as Refusal & { kind: Kind } } : undefined;
}

/** Whether Coq can find no level for a notation, or a `where` clause has one that was never reserved. */
export function lacksLevel(declaration: NotationDeclaration): boolean {
  const { command, site, where } = declaration;
  if (!command || isLiteralPattern(command.pattern) || command.syntax.level !== undefined) return false;
  if ((where ? declaration.predecessor : declaration.rule) || missingDoubt(site.state)) return false;
  const { symbols } = command.pattern;
  return symbols.length !== 1 || symbols[0]?.kind === "terminal";
}

/** The commands of those declarations that Coq takes, and so may warn of. */
export function acceptedCommands(declarations: readonly NotationDeclaration[]): NotationCommand[] {
  return declarations.flatMap((each) => (each.command && !lacksLevel(each) && !each.clashes ? each.command : []));
}

/** Those of the accepted declarations whose levels Coq works out, and does not take from an earlier one. */
export function givingSyntax(declarations: readonly NotationDeclaration[]): NotationDeclaration[] {
  return declarations.filter(
    (each) => acceptedCommands([each]).length > 0 && (each.statesSyntax || !each.predecessor || !each.command?.body),
  );
}

export const NOT_REVERSIBLE: CoqWarning = ["non-reversible-notation", "parsing"];

/** Coq ignores `only parsing` after a format. */
export function markingOnlyParsing(
  site: Site,
  { body, only, modifiers }: NotationCommand | AbbreviationCommand,
): Proposal[] {
  if (!body || only !== undefined || modifiers.some(({ format }) => format)) return [];
  const last = modifiers.at(-1);
  return [
    propose(
      "Declare it `only parsing`",
      last ? insert(site, last.end, ", only parsing") : insert(site, body.end, " (only parsing)"),
    ),
  ];
}
