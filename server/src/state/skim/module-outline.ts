import { readHeader, wordAt } from "../../syntax/commands/header";
import { sentenceEnd, sentenceSkipper } from "../../syntax/sentences";
import type { Grammar } from "../../syntax/terms/grammar";
import { skipTrivia } from "../../syntax/trivia";
import { isIdleArguments } from "../commands/arguments";
import { TOGGLE_WORDS } from "../execute";

/** What the text of a compiled module tells without being run. */
export interface ModuleOutline {
  readonly name: string;
  /** Where its last sentence ends. */
  readonly end: number;
  /** A module type or a functor, which does nothing until a module is made of it. */
  readonly isTemplate: boolean;
  /** Whether one of its own commands acts as soon as it is loaded, even if it is never imported. */
  readonly acts: boolean;
  /** The short names of the modules that it may be made of. */
  readonly mentions: readonly string[];
  /** The names of the abbreviations that it may declare. */
  readonly abbreviations: readonly string[];
}

const STRUCTURE = ["Require", "From", "Module", "Include", "Section", "End", "Declare", "HB."];
const skipToLandmark = sentenceSkipper([...STRUCTURE, "Arguments", "Prenex", ...TOGGLE_WORDS]);

const PLAIN_MODULE = /Module\s+(Type\s+)?(?!Type\b|Import\b|Export\b)([A-Za-z][\w']*)(?=[\s(:<.])/y;
const OPENED_OR_ENDED = /^(?:Section|End|Module(?:\s+(?:Type|Import|Export))?)\s+([A-Za-z][\w']*)(?=[\s(:<.])/;
const NAMES_MODULES = /^(?:Include|(?:Declare\s+)?Module)\b/;
const ACTS_UNIMPORTED = new RegExp(
  String.raw`^(?:Arguments|Prenex|Declare\s*(?:Scope|Custom|\(\*)|${TOGGLE_WORDS.join("|")})`,
);
/** Only running one of these tells what it does to the file around its module. */
const OPAQUE = /^(?:Require|From|HB\.)/;
const SHORT_NAME = /[\w'\x80-\uffff]+(?![\w'\x80-\uffff]|\.\S)/g;

function abbreviationsIn(text: string): string[] {
  const names: string[] = [];
  for (const word of ["Notation", "Abbreviation"]) {
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
      const next = skipTrivia(text, at + word.length);
      if (text[next] !== '"') names.push(wordAt(text, next));
    }
  }
  return names;
}

/** The outline of the module that starts at an offset. Undefined if none does, or if its text does not tell enough. */
export function outlineModule(text: string, start: number, grammar: Grammar): ModuleOutline | undefined {
  PLAIN_MODULE.lastIndex = start;
  const match = PLAIN_MODULE.exec(text);
  const name = match?.[2];
  if (name === undefined) return undefined;
  let end = sentenceEnd(text, start, grammar);
  let parts = text.slice(PLAIN_MODULE.lastIndex, end);
  // Either may hold a `:=` that gives no body.
  if (/\bwith\b|\(\*/.test(parts)) return undefined;
  const isTemplate = match?.[1] !== undefined || /^\s*\(/.test(parts);
  let acts = false;
  for (let isOpen = !parts.includes(":="); isOpen;) {
    const offset = skipToLandmark(text, end, grammar);
    if (offset >= text.length) return undefined;
    end = sentenceEnd(text, offset, grammar);
    const header = readHeader(text.slice(offset, end));
    const command = text.slice(offset + header.start, end);
    if (header.builder || header.undone || OPAQUE.test(command)) return undefined;
    acts ||= header.locality !== "local" && ACTS_UNIMPORTED.test(command) && !isIdleArguments(command);
    if (NAMES_MODULES.test(command)) parts += ` ${command}`;
    if (header.word !== "Module" && header.word !== "Section" && header.word !== "End") continue;
    const inner = OPENED_OR_ENDED.exec(command)?.[1];
    if (inner === undefined || (inner === name && header.word !== "End")) return undefined;
    isOpen = inner !== name;
  }
  const abbreviations = abbreviationsIn(text.slice(start, end));
  return { name, end, isTemplate, acts, mentions: parts.match(SHORT_NAME) ?? [], abbreviations };
}
