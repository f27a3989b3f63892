import { isBlank, qualifiedNameEnd } from "./characters";
import { beginsCommand, endsInOwnWord, isCommandWord, parseCommand, type Syntax } from "./commands/parse-command";
import { isBuiltinKeyword } from "./keywords";
import { MAX_SENTENCE_LENGTH, withinLimits } from "./limits";
import { namesIn, plainTokenAt, plainTokens, PREFIXES, readHeader } from "./outline";
import { PROOF_ENDS } from "./proofs";
import { bulletEnd, endsSentence, sentenceEnd } from "./sentences";
import type { Source } from "./source";
import { commentEnd, quotationEnd, stringEnd } from "./trivia";

/** Where a sentence ends, in text that may be half typed. */
export interface Boundary {
  readonly end: number;
  /** What was left open, if the end is a guess. */
  readonly open: "sentence" | "comment" | "string" | undefined;
  /** What had a say outside the sentence, so that an edit there may move the end: its indentation, or any text. */
  readonly dependsOn: "column" | "text" | undefined;
}

/** What the text alone does not tell. */
export interface Surroundings extends Syntax {
  /** Whether a word is a name or a notation's keyword here. */
  isDeclared(word: string): boolean;
  /** Whether to resume below a comment or a string that never closes. */
  mayResume(): boolean;
}

const MARK = /\.(?![^ \t\r\n])|\(\*|"|:\{\{|\n[ \t]*(?=[A-Z#])/g;
const LINE_START = /\n[ \t]*(?=[A-Z#])/g;

/** These are terms too. */
const SORTS = ["Set", "Type"];

// Each costs a parse of the text before it.
const MAX_LINES_TRIED = 8;
const MAX_PARSED_AHEAD = 5_000;
const MAX_LINE_START = 200;

function trimmed(text: string, start: number, end: number): number {
  let at = end;
  while (at > start + 1 && isBlank(text.charCodeAt(at - 1))) at--;
  return at;
}

function columnOf(text: string, offset: number): number {
  const before = text.slice(Math.max(0, offset - MAX_LINE_START), offset);
  return before.length - before.lastIndexOf("\n") - 1;
}

function isProofBound(word: string): boolean {
  return word === "Proof" || PROOF_ENDS.has(word);
}

/** The word or the `#[` at an offset, if a command can start with it. */
function commandWordAt(text: string, at: number, { grammar }: Surroundings): string | undefined {
  if (text.startsWith("#[", at)) return "#[";
  const word = text.slice(at, qualifiedNameEnd(text, at));
  return PREFIXES.has(word) || isCommandWord(word, grammar) ? word : undefined;
}

/** Whether the grammar takes the start of a line for that of a command. `bound` are the names that may be local there. */
function looksLikeCommand(text: string, at: number, around: Surroundings, bound: readonly string[] = []): boolean {
  if (commandWordAt(text, at, around) === undefined) return false;
  const window = text.slice(at, at + MAX_LINE_START);
  const header = readHeader(window);
  const { word, start } = header;
  const lineEnd = `${window}\n`.indexOf("\n", start);
  const line = window.slice(0, Math.min(lineEnd, sentenceEnd(window, 0, around.grammar)));
  const second = plainTokenAt(line, start + word.length).text;
  if (SORTS.includes(word)) {
    if (!/^[A-Z]/.test(second) || isBuiltinKeyword(second) || bound.includes(second) || around.isDeclared(second))
      return false;
  } else if (isBuiltinKeyword(word) && isCommandWord(word, around.grammar)) return true;
  if (second === "") return isProofBound(word);
  return withinLimits(() => beginsCommand(line, header, around.grammar), false);
}

/** Where the line before the first that looks like a command ends, between two offsets; -1 if there is none. */
function beforeCommandLine(text: string, from: number, to: number, around: Surroundings): number {
  for (const { index, 0: indentation } of text.slice(from, to).matchAll(LINE_START))
    if (looksLikeCommand(text, from + index + indentation.length, around)) return from + index;
  return -1;
}

function mayParse(text: string, start: number, around: Surroundings): boolean {
  const window = text.slice(start, start + MAX_PARSED_AHEAD);
  const sentence = window.slice(0, sentenceEnd(window, 0, around.grammar));
  const isCut = window.length === MAX_PARSED_AHEAD && !sentence.endsWith(".");
  return isCut || parseCommand(sentence, readHeader(sentence), around).kind !== "broken";
}

/** Whether the word that starts a line at `at` cannot belong to the sentence that starts at `start`. */
function startsCommand(text: string, start: number, at: number, word: string, around: Surroundings): boolean {
  if (at - start > MAX_SENTENCE_LENGTH) return false;
  const before = text.slice(start, at);
  const header = readHeader(before);
  const isBound = (): boolean => namesIn(before).includes(word) && word !== header.word;
  if (header.start === before.length || around.isDeclared(word)) return false;
  const isIndented = columnOf(text, at) > columnOf(text, start);
  // These two are common inside a command, where a parse would only say so.
  if (isIndented && (word === "Eval" || (word.startsWith("#") && header.kind === "inductive"))) return false;
  if (!looksLikeCommand(text, at, around, namesIn(before))) return false;
  const command = parseCommand(before + word, header, around);
  if (command.kind === "broken" && command.failure.start <= before.length) return true;
  // It parses, but then as a name that nothing declares.
  const hasMembers = header.kind === "inductive";
  if (isProofBound(word)) return !hasMembers && header.word !== "Show" && !isBound();
  if (isIndented || isBound()) return false;
  const tokens = plainTokens(before, header.start);
  const last = tokens.at(-1)?.text ?? "";
  if (hasMembers ? [":=", "|", "{", ";"].includes(last) && mayParse(text, start, around) : last === ";") return false;
  if (header.kind !== "script" && endsInOwnWord(before + word, header, around.grammar)) return false;
  // The second word of a minor command, as in `Existing Instance`.
  return command.kind !== "script" || header.kind === "query" || tokens.length > 1 || !/^[A-Z]/.test(header.word);
}

const OPENER = /\(\*|"/g;
const scanned = new WeakMap<Source, { readonly text: string; readonly endsOpen: boolean }>();

/** Whether a file ends inside a comment or a string. */
function endsOpen(source: Source): boolean {
  const { text } = source;
  const known = scanned.get(source);
  if (known?.text === text) return known.endsOpen;
  let at = 0;
  for (OPENER.lastIndex = 0; at >= 0 && OPENER.test(text); OPENER.lastIndex = at) {
    at = OPENER.lastIndex;
    at = text[at - 1] === '"' ? stringEnd(text, at - 1) : commentEnd(text, at - 2);
  }
  scanned.set(source, { text, endsOpen: at < 0 });
  return at < 0;
}

/** Whether the quote before `end` looks like the start of another string, which an open one has run into. */
function looksOpening(text: string, end: number): boolean {
  return (
    /(?:Notation|Infix|format) +"$/.test(text.slice(Math.max(0, end - 16), end)) ||
    !/^(?:$|[\s)\]%;,]|\.(?!\S))/.test(text.slice(end, end + 2))
  );
}

function cut(text: string, start: number, end: number, open: Boundary["open"]): Boundary {
  return { end: trimmed(text, start, end), open, dependsOn: "text" };
}

/** Ends a sentence before the first line after `from` that starts a command. */
function resume(text: string, start: number, from: number, around: Surroundings, open: Boundary["open"]): Boundary {
  const line = around.mayResume() ? beforeCommandLine(text, from, text.length, around) : -1;
  return line < 0 ? cut(text, start, text.length, undefined) : cut(text, start, line, open);
}

/**
 * Where the sentence that starts at `start` ends. For text that Coq accepts, this is `sentenceEnd`. A sentence that
 * lacks its dot, or holds a comment or a string that never closes, ends before the next line that starts a command.
 */
export function sentenceBoundary(source: Source, start: number, around: Surroundings): Boundary {
  const { text } = source;
  const bullet = bulletEnd(text, start);
  if (bullet >= 0) return { end: bullet, open: undefined, dependsOn: undefined };
  let dependsOn: Boundary["dependsOn"];
  for (let at = start, linesTried = 0; ;) {
    MARK.lastIndex = at;
    if (!MARK.test(text)) return cut(text, start, text.length, undefined);
    const mark = (at = MARK.lastIndex);
    const last = text[mark - 1];
    if (last === ".") {
      if (endsSentence(text, start, at, around.grammar)) return { end: at, open: undefined, dependsOn };
    } else if (last === "*") {
      if ((at = commentEnd(text, mark - 2)) < 0) return resume(text, start, mark, around, "comment");
    } else if (last === "{") {
      if ((at = quotationEnd(text, mark - 2)) < 0) return resume(text, start, mark, around, "string");
    } else if (last === '"') {
      if ((at = stringEnd(text, mark - 1)) < 0) return resume(text, start, mark, around, "string");
      if (beforeCommandLine(text, mark, at, around) < 0) continue;
      dependsOn = "text";
      if (looksOpening(text, at) && endsOpen(source)) return resume(text, start, mark, around, "string");
    } else {
      const word = commandWordAt(text, at, around);
      if (word === undefined) continue;
      dependsOn ??= "column";
      if (linesTried++ < MAX_LINES_TRIED && startsCommand(text, start, at, word, around))
        return cut(text, start, at, "sentence");
    }
  }
}
