import type { State } from "../../state/state";
import { readHeader } from "../../syntax/commands/header";
import { bulletEnd } from "../../syntax/sentences";
import type { Span } from "../../syntax/source";
import { commentEnd, stringEnd } from "../../syntax/trivia";
import type { Document } from "../../workspace/document";

/** What is being typed. It is told from the text before the cursor alone, since the sentence seldom parses yet. */
export interface CompletionContext {
  readonly kind: "key" | "scope" | "term" | "Locate" | "Enable" | "Disable";
  readonly state: State;
  readonly typed: string;
  /** What a completion replaces, from the start of the document. */
  readonly range: Span;
}

const NAME_CHARACTER = /[\p{L}\p{N}_'.]/u;
// No name is this long, and a bound keeps the patterns below quick on any text.
const LOOK_BACK = 200;
const BEFORE_PATTERN = /\b(?:(Enable|Disable)\s+Notation|Locate(?:\s+Notation)?)\s*$/;
const BEFORE_SCOPE = /\b(?:(?:Open|Close|Delimit|Undelimit|Bind|Print)\s+Scope|Print\s+Visibility|in\s+scope)\s+$/;
const ENDS_WITH_SCOPE = /^(?:Notation|Infix|Enable|Disable|Number|String)$/;
const HAS_NO_TERM = new RegExp(
  "^(?:Require|From|Import|Export|Include|Module|Section|End|Open|Close|Delimit|Undelimit|Bind|Declare|Set|Unset|" +
    "Arguments|Reserved|Locate|Print|About|Enable|Disable|Proof|intros?|clear|revert|rename|unfold)$",
);

/** The text with its comments and the insides of its strings left out, and where a string is still open. */
function scan(text: string): { code: string; openString?: number } | "in comment" {
  const opener = /\(\*|"/g;
  let code = "";
  let done = 0;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const isString = match[0] === '"';
    code += text.slice(done, match.index);
    done = isString ? stringEnd(text, match.index) : commentEnd(text, match.index);
    if (done < 0) return isString ? { code, openString: match.index + 1 } : "in comment";
    code += isString ? '""' : " ";
    opener.lastIndex = done;
  }
  return { code: code + text.slice(done) };
}

/** A sentence with no final dot goes on over the blanks after it. */
function sentenceBeingTyped(document: Document, offset: number): { start: number; state: State } | undefined {
  const index = document.indexAt(offset);
  const site = document.site(index) ?? document.site(Math.max(0, index - 1));
  if (!site || site.sentence.offset > offset) return undefined;
  const { text, offset: start } = site.sentence;
  const isFinished = offset > start + text.length && (text.endsWith(".") || bulletEnd(text, 0) === text.length);
  return isFinished ? undefined : { start, state: site.state };
}

function kindAfter(lead: string, word: string): CompletionContext["kind"] | undefined {
  const tail = lead.slice(-LOOK_BACK);
  if (/%_?$/.test(tail)) return "key";
  if (BEFORE_SCOPE.test(tail)) return "scope";
  const isOutsideParentheses = lead.split("(").length === lead.split(")").length;
  const takesScope = ENDS_WITH_SCOPE.test(word) || /\bwhere\s*""/.test(lead);
  if (takesScope && isOutsideParentheses && /(?<!:):\s*$/.test(tail)) return "scope";
  // The first word is a command or a tactic, and a command's second is the name that it declares.
  const words = lead.slice(readHeader(lead).start).match(/\S+/g) ?? [];
  const isDeclaring =
    words.length === 1 && /^[A-Z]\w*$/.test(words[0]) && !/^(?:Check|Compute|Goal|Search)$/.test(word);
  return words.length === 0 || isDeclaring || HAS_NO_TERM.test(word) ? undefined : "term";
}

export function completionContext(document: Document, offset: number): CompletionContext | undefined {
  const sentence = sentenceBeingTyped(document, offset);
  const scanned = sentence && scan(document.text.slice(sentence.start, offset));
  if (!sentence || !scanned || scanned === "in comment") return undefined;
  const { text } = document;
  const { code, openString } = scanned;
  const context = (kind: CompletionContext["kind"], start: number, end: number): CompletionContext => ({
    kind,
    state: sentence.state,
    typed: text.slice(start, offset),
    range: { start, end },
  });
  if (openString !== undefined) {
    const command = BEFORE_PATTERN.exec(code.slice(-LOOK_BACK));
    const start = sentence.start + openString;
    if (!command || /[\r\n]/.test(text.slice(start, offset))) return undefined;
    const rest = /^[^"\r\n]*(?=")/.exec(text.slice(offset, offset + LOOK_BACK))?.[0] ?? "";
    return context(
      command[1] === "Enable" || command[1] === "Disable" ? command[1] : "Locate",
      start,
      offset + rest.length,
    );
  }
  let length = 0;
  while (length < LOOK_BACK && NAME_CHARACTER.test(code.charAt(code.length - 1 - length))) length++;
  if (length > 0 && code.startsWith("%_", code.length - length - 1)) length--;
  const kind = kindAfter(code.slice(0, code.length - length), readHeader(code).word);
  return kind && context(kind, offset - length, offset);
}
