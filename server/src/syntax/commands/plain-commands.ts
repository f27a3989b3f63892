import { isBuiltinKeyword } from "../keywords";
import type { Name } from "../terms/term";
import type { Command, ScopeCommand } from "./command";

const NAME = String.raw`[A-Za-z][\w']*(?:\.[A-Za-z][\w']*)*`;
const BLANK = String.raw`[ \t\r\n]`;
const ONLY_WORDS = new RegExp(`${NAME}(?:${BLANK}+${NAME}){1,200}${BLANK}*\\.$`, "y");

function wordsFrom(text: string, first: number): Name[] {
  let end = first;
  return text
    .slice(first, -1)
    .trimEnd()
    .split(/\s+/)
    .map((name) => {
      const start = text.indexOf(name, end);
      return { name, start, end: (end = start + name.length) };
    });
}

function areNames(words: readonly Name[]): boolean {
  return words.every(({ name }) => !isBuiltinKeyword(name));
}

function isImport(word: Name | undefined): boolean {
  return word?.name === "Import" || word?.name === "Export";
}

function readImport(words: readonly Name[]): Command | undefined {
  const from = words[0]?.name === "From" ? words[1] : undefined;
  const requires = words[from ? 2 : 0]?.name === "Require";
  const kindAt = (from ? 2 : 0) + (requires ? 1 : 0);
  const importKind = isImport(words[kindAt])
    ? { exports: words[kindAt]?.name === "Export", categories: undefined }
    : undefined;
  const modules = words
    .slice(kindAt + (importKind ? 1 : 0))
    .map(({ name, start, end }) => ({ name, start, end, selected: undefined }));
  if (modules.length === 0 || (from && !requires) || !areNames(words)) return undefined;
  return { kind: "import", requires, from, importKind, modules };
}

function readScopeCommand(verb: ScopeCommand["verb"], words: readonly Name[]): Command | undefined {
  const scope = words[2];
  const names = words.slice(4);
  const fits =
    verb === "Delimit" || verb === "Bind" ? words[3]?.name === "with" && names.length > 0 : words.length === 3;
  if (!scope || !fits || words[1]?.name !== "Scope" || isBuiltinKeyword(scope.name) || !areNames(names))
    return undefined;
  return { kind: "scope", verb, scope, names };
}

function readOption(value: boolean, words: readonly Name[]): Command | undefined {
  return areNames(words) ? { kind: "option", name: words.map(({ name }) => name).join(" "), value } : undefined;
}

const LITERAL_NOTATION = new RegExp(
  `(Number|String) Notation${BLANK}+(${NAME})(?:${BLANK}+${NAME}){2}${BLANK}+(?:\\([\\w ]+\\) )?:${BLANK}+(\\w+)\\.$`,
  "y",
);

function readLiteralNotation(text: string, start: number): Command | undefined {
  LITERAL_NOTATION.lastIndex = start;
  const [, word, type, scope] = LITERAL_NOTATION.exec(text) ?? [];
  if (!type || !scope) return undefined;
  const named = (name: string, at: number): Name => ({ name, start: at, end: at + name.length });
  return {
    kind: "literal-notation",
    literal: word === "String" ? "string" : "number",
    type: named(type, text.indexOf(type, start + "Number Notation".length)),
    scope: named(scope, text.length - 1 - scope.length),
  };
}

const OPTION_WITH_VALUE = /Set ([A-Z]\w*(?: [A-Z]\w*)*) (?:"([^"]*)"|(\d+))\.$/y;

function readOptionWithValue(text: string, start: number): Command | undefined {
  OPTION_WITH_VALUE.lastIndex = start;
  const [, name, string, number] = OPTION_WITH_VALUE.exec(text) ?? [];
  const value = string ?? number;
  return name && value !== undefined && !name.split(" ").some(isBuiltinKeyword)
    ? { kind: "option", name, value }
    : undefined;
}

/**
 * The commonest commands of a library, when they are written as a row of plain words. They mean what the grammar says,
 * at a tenth of the cost. Undefined for any other sentence.
 */
export function readPlainCommand(text: string, start: number): Command | undefined {
  ONLY_WORDS.lastIndex = start;
  if (!ONLY_WORDS.test(text)) return readLiteralNotation(text, start) ?? readOptionWithValue(text, start);
  const words = wordsFrom(text, start);
  const verb = words[0]?.name;
  switch (verb) {
    case "From":
    case "Require":
    case "Import":
    case "Export":
      return readImport(words);
    case "Declare":
    case "Open":
    case "Close":
    case "Delimit":
    case "Undelimit":
    case "Bind":
      return readScopeCommand(verb, words);
    case "Set":
    case "Unset":
      return readOption(verb === "Set", words.slice(1));
    case "Prenex":
      return words[1]?.name === "Implicits" && words.length > 2 && areNames(words)
        ? { kind: "prenex-implicits", names: words.slice(2) }
        : undefined;
    default:
      return undefined;
  }
}
