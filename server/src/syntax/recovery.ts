import { isBlank } from "./characters";
import { endsInOwnWord, parseCommand, type Syntax } from "./commands/parse-command";
import { MAX_SENTENCE_LENGTH } from "./limits";
import { namesIn, plainTokens, readHeader } from "./outline";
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

const NAME = String.raw`[ \t]+[\p{L}_]`;
const PROOF_BOUND = "Proof|Qed|Defined|Admitted|Abort";
/** The first words of commands, each with what must follow it on its line. */
const COMMAND_SHAPES: Readonly<Record<string, string>> = {
  [PROOF_BOUND]: String.raw`\.(?!\S)|[ \t]+(?:using|with)\b|[ \t]*$`,
  "Definition|Fixpoint|CoFixpoint|Theorem|Axiom|Parameter|Variable|Hypothesis|Require": String.raw`[ \t]|$`,
  "Lemma|Fact|Remark|Corollary|Proposition|Example|Let|Function|Coercion|Canonical|Ltac|Ltac2": NAME,
  "Inductive|CoInductive|Variant|Record|Structure|Class|Section|Module|End|Include|Import|Export|From": NAME,
  "Arguments|Hint|Existing|Declare|Implicit|Reserved|Tactic|Eval|Enable|Disable": NAME,
  "Notation|Abbreviation|Infix|Check|Compute|Goal|Print|Locate|About|Search": String.raw`[ \t]+[^\s:|,=]`,
  "Instance|Context|Variables|Hypotheses|Parameters|Axioms": String.raw`[ \t]*[:({\x60]|${NAME}`,
  "Open|Close|Delimit|Undelimit|Bind": String.raw`[ \t]+Scope\b`,
  "Set|Unset": String.raw`[ \t]+[A-Z][a-z]+[ \t]+[A-Z"]`,
  "Local|Global|Program|Polymorphic|Fail|Time|Next": String.raw`[ \t]+[A-Z][a-z]`,
};
const ATTRIBUTE = String.raw`#\[(?:local|global|export|deprecated|universes|program|refine|warning)`;
const FIRST_WORD = `${Object.keys(COMMAND_SHAPES).join("|")}|${ATTRIBUTE}`;
const SHAPES = Object.entries(COMMAND_SHAPES).map(([words, rest]) => `(?:${words})(?=${rest})`);
const COMMAND = `${SHAPES.join("|")}|${ATTRIBUTE}`;
const COMMAND_HERE = new RegExp(COMMAND, "muy");
const COMMAND_LINE = new RegExp(String.raw`\n[ \t]*(?:${COMMAND})`, "mu");
const IS_PROOF_BOUND = new RegExp(`^(?:${PROOF_BOUND})$`);
const MARK = new RegExp(String.raw`\.(?![^ \t\r\n])|\(\*|"|:\{\{|\n[ \t]*(?=[A-Z#])(?=${FIRST_WORD})`, "g");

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

function mayParse(text: string, start: number, around: Surroundings): boolean {
  const window = text.slice(start, start + MAX_PARSED_AHEAD);
  const sentence = window.slice(0, sentenceEnd(window, 0, around.grammar));
  const isCut = window.length === MAX_PARSED_AHEAD && !sentence.endsWith(".");
  return isCut || parseCommand(sentence, readHeader(sentence), around).kind !== "broken";
}

/** Whether the word that starts a line at `at` cannot belong to the sentence that starts at `start`. */
function startsCommand(text: string, start: number, at: number, around: Surroundings): boolean {
  COMMAND_HERE.lastIndex = at;
  const word = COMMAND_HERE.exec(text)?.[0];
  if (word === undefined || at - start > MAX_SENTENCE_LENGTH) return false;
  const before = text.slice(start, at);
  const header = readHeader(before);
  const isBound = (): boolean => namesIn(before).includes(word) && word !== header.word;
  if (header.start === before.length || around.isDeclared(word)) return false;
  const isIndented = columnOf(text, at) > columnOf(text, start);
  // These two are common inside a command, where a parse would only say so.
  if (isIndented && (word === "Eval" || (word.startsWith("#") && header.kind === "inductive"))) return false;
  const command = parseCommand(before + word, header, around);
  if (command.kind === "broken" && command.failure.start <= before.length) return true;
  // It parses, but then as a name that nothing declares.
  const hasMembers = header.kind === "inductive";
  if (IS_PROOF_BOUND.test(word)) return !hasMembers && header.word !== "Show" && !isBound();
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
  const line = around.mayResume() ? text.slice(from).search(COMMAND_LINE) : -1;
  return line < 0 ? cut(text, start, text.length, undefined) : cut(text, start, from + line, open);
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
      const inside = text.slice(mark, at);
      if (!inside.includes("\n") || !COMMAND_LINE.test(inside)) continue;
      dependsOn = "text";
      if (looksOpening(text, at) && endsOpen(source)) return resume(text, start, mark, around, "string");
    } else {
      dependsOn ??= "column";
      if (linesTried++ < MAX_LINES_TRIED && startsCommand(text, start, at, around))
        return cut(text, start, at, "sentence");
    }
  }
}
