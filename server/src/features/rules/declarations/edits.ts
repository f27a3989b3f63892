import type { Site } from "../../../state/site";
import { isIdentifier } from "../../../syntax/characters";
import type { Modifier, NotationCommand } from "../../../syntax/commands/command";
import { tokenize } from "../../../syntax/lexer";
import { patternWords } from "../../../syntax/notation-pattern";
import { plainTokenAt } from "../../../syntax/outline";
import type { Span } from "../../../syntax/source";
import type { Name } from "../../../syntax/terms/term";
import type { Action, Edit } from "../../../toolkit/action";
import { listed } from "../../../toolkit/wording";
import { quickFix, replace } from "../finding";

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
export function quoteFixes(site: Site, command: NotationCommand, names: readonly string[]): Action[] {
  const strings = [command, ...command.modifiers.flatMap(({ format }) => format ?? [])];
  const words = strings.flatMap((string) => wordsOf(site, string)).filter(({ name }) => names.includes(name));
  const edits = words.map((word) => replace(site, word, `'${word.name}'`));
  return edits.length > 0
    ? [
        quickFix(
          `Make ${names.length > 1 ? "keywords" : "a keyword"} of ${listed(names.map((name) => `'${name}'`))}`,
          ...edits,
        ),
      ]
    : [];
}
