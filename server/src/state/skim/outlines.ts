import { readHeader, type Header } from "../../syntax/commands/header";
import { sentenceEnd, sentenceSkipper } from "../../syntax/sentences";
import type { Grammar } from "../../syntax/terms/grammar";
import { isIdleArguments } from "../commands/arguments";
import { TOGGLE_WORDS } from "../execute";

// What the text of a compiled library tells of its structure without being run.

/** The commands that act as soon as their module is loaded, even if it is never imported. */
const ACTS_UNIMPORTED = ["Arguments", "Prenex", String.raw`Declare\s*(?:Scope|Custom|\(\*)`, ...TOGGLE_WORDS];
const IS_ACTING = new RegExp(`^(?:${ACTS_UNIMPORTED.join("|")})`);
const STRUCTURE = ["Require", "From", "Import", "Export", "Module", "Include", "Section", "End", "Declare"];
const skipToLandmark = sentenceSkipper([...STRUCTURE, "Arguments", "Prenex", "HB.", ...TOGGLE_WORDS]);

/** A sentence that may bear on the structure. */
interface Landmark {
  readonly offset: number;
  readonly end: number;
  readonly header: Header;
  /** Its text from its first word on. */
  readonly command: string;
}

function landmarkFrom(text: string, from: number, grammar: Grammar): Landmark | undefined {
  const offset = skipToLandmark(text, from, grammar);
  if (offset >= text.length) return undefined;
  const end = sentenceEnd(text, offset, grammar);
  const header = readHeader(text.slice(offset, end));
  return { offset, end, header, command: text.slice(offset + header.start, end) };
}

/** Whether only running it tells what it does to the file around it. */
function isOpaque({ header: { word, builder, undone } }: Landmark): boolean {
  return word === "Require" || word === "From" || word.startsWith("HB.") || builder !== undefined || undone;
}

function actsUnimported({ command }: Landmark): boolean {
  return IS_ACTING.test(command) && !isIdleArguments(command);
}

function namesModules({ command }: Landmark): boolean {
  return /^(?:Include|(?:Declare\s+)?Module)\b/.test(command);
}

export interface ModuleOutline {
  readonly name: string;
  /** Where its last sentence ends. */
  readonly end: number;
  /** A module type or a functor, which does nothing until a module is made of it. */
  readonly isTemplate: boolean;
  /** Whether one of its own commands acts without an import. */
  readonly acts: boolean;
  /** The short names of the modules that it may be made of. */
  readonly mentions: readonly string[];
}

const PLAIN_MODULE = /Module\s+(Type\s+)?(?!Type\b|Import\b|Export\b)([A-Za-z][\w']*)(?=[\s(:<.])/y;
const OPENED_OR_ENDED = /^(?:Section|End|Module(?:\s+(?:Type|Import|Export))?)\s+([A-Za-z][\w']*)(?=[\s(:<.])/;
const SHORT_NAME = /[\w'\x80-\uffff]+(?![\w'\x80-\uffff]|\.\S)/g;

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
    const landmark = landmarkFrom(text, end, grammar);
    if (!landmark || isOpaque(landmark)) return undefined;
    const { header, command } = landmark;
    end = landmark.end;
    acts ||= header.locality !== "local" && actsUnimported(landmark);
    if (namesModules(landmark)) parts += ` ${command}`;
    if (header.word !== "Module" && header.word !== "Section" && header.word !== "End") continue;
    const inner = OPENED_OR_ENDED.exec(command)?.[1];
    if (inner === undefined || (inner === name && header.word !== "End")) return undefined;
    isOpen = inner !== name;
  }
  return { name, end, isTemplate, acts, mentions: parts.match(SHORT_NAME) ?? [] };
}

/** Where the passage from an offset ends: sentences and whole sections that only add names, syntax and settings. */
export function passageEnd(text: string, start: number, grammar: Grammar): number {
  let outermostSection = start;
  for (let from = start, depth = 0; ;) {
    const landmark = landmarkFrom(text, from, grammar);
    if (depth === 0) outermostSection = landmark?.offset ?? text.length;
    if (!landmark || isOpaque(landmark) || namesModules(landmark)) return outermostSection;
    const { word, locality } = landmark.header;
    const acts = actsUnimported(landmark);
    const isStructural = acts || word === "End" || word === "Import" || word === "Export";
    // The end of a section undoes whatever is not global.
    if (depth === 0 ? isStructural : acts && locality === "global") return outermostSection;
    depth += word === "Section" ? 1 : word === "End" ? -1 : 0;
    from = landmark.end;
  }
}

const ABBREVIATION = /(?:Notation|Abbreviation|Infix)\s*(?:\(\*|[\w'\x80-\uffff]+)/g;
const DOTTED_TOKEN = /(?<![^.]\.)\.'?[ "]/;
const STRING = /"[^"]*"/g;

/** The abbreviations that a text may declare. Undefined if it may declare syntax that has to be known at once. */
export function abbreviationsIn(text: string): string[] | undefined {
  const found = text.match(ABBREVIATION) ?? [];
  if (found.some((each) => each.endsWith("(*"))) return undefined;
  // A token that ends in a dot may hold a sentence's.
  if (text.match(STRING)?.some((string) => DOTTED_TOKEN.test(string) && declaresNotation(text, string))) return undefined;
  return found.map((each) => each.slice(each.search(/\S+$/)));
}

function declaresNotation(text: string, string: string): boolean {
  return text.split(string).some((before) => /(?:Notation|Infix|where|and)\s*$/.test(before.slice(-100)));
}
