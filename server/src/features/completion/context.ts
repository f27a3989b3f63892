import type { State } from "../../state/state";
import { identifierEnd, isIdentifier } from "../../syntax/characters";
import { tokenize, type Token } from "../../syntax/lexer";
import { isCode } from "../../syntax/literate";
import { readHeader } from "../../syntax/outline";
import { bulletEnd } from "../../syntax/sentences";
import type { Span } from "../../syntax/source";
import type { Document } from "../../workspace/document";

/** What is being typed. It is told from the tokens before the cursor alone, since the sentence seldom parses yet. */
export interface CompletionContext {
  readonly kind: "key" | "scope" | "name" | "Locate" | "Enable" | "Disable";
  readonly state: State;
  readonly typed: string;
  /** What a completion replaces, from the start of the document. */
  readonly range: Span;
}

const words = (list: string): ReadonlySet<string> => new Set(list.split(/, */));

const BEFORE_SCOPE = words(
  "Open Scope, Close Scope, Delimit Scope, Undelimit Scope, Bind Scope, Print Scope, Print Visibility, in scope",
);
const ENDS_WITH_SCOPE = words("Notation, Infix, Enable, Disable, Number, String");
const STARTS_WITH_TERM = words("Check, Compute, Goal, Search");
const HAS_NO_TERM = words(
  "Require, From, Import, Export, Include, Module, Section, End, Open, Close, Delimit, Undelimit, Bind, Declare, Set, " +
    "Unset, Arguments, Reserved, Locate, Print, About, Enable, Disable, Proof, intro, intros, clear, revert, rename, unfold",
);

/** A sentence with no final dot goes on over the blanks after it. */
function sentenceBeingTyped(document: Document, offset: number): { start: number; state: State } | undefined {
  const index = document.indexAt(offset);
  const site = document.site(index) ?? document.site(Math.max(0, index - 1));
  if (!site || site.sentence.offset > offset) return undefined;
  const { text, offset: start } = site.sentence;
  const isFinished = offset > start + text.length && (text.endsWith(".") || bulletEnd(text, 0) === text.length);
  return isFinished ? undefined : { start, state: site.state };
}

/** What a word is after these tokens, of which the first is the command or the tactic. */
function wordKind(tokens: readonly Token[]): "key" | "scope" | "name" | undefined {
  const texts = tokens.map(({ text }) => text);
  const [command = ""] = texts;
  const last = texts.at(-1);
  if (last === "%" || last === "%_") return "key";
  if (BEFORE_SCOPE.has(texts.slice(-2).join(" "))) return "scope";
  const depth = texts.reduce((sum, text) => sum + text.split("(").length - text.split(")").length, 0);
  const hasWhere = tokens.some(({ kind }, at) => kind === "string" && texts[at - 1] === "where");
  if (last === ":" && depth === 0 && (hasWhere || ENDS_WITH_SCOPE.has(command))) return "scope";
  // A command's second word is the name that it declares.
  const isDeclaring = texts.length === 1 && /^[A-Z]/.test(command) && !STARTS_WITH_TERM.has(command);
  return last === undefined || isDeclaring || HAS_NO_TERM.has(command) ? undefined : "name";
}

function stringKind(tokens: readonly Token[]): "Locate" | "Enable" | "Disable" | undefined {
  const verb = tokens.findLast(({ text }) => text !== "Notation")?.text;
  return verb === "Locate" || verb === "Enable" || verb === "Disable" ? verb : undefined;
}

export function completionContext(document: Document, offset: number): CompletionContext | undefined {
  const sentence = sentenceBeingTyped(document, offset);
  if (!sentence || !isCode(document.source.prose, { start: offset, end: offset })) return undefined;
  const { text } = document;
  const { state } = sentence;
  const lead = text.slice(sentence.start, offset);
  const tokens = tokenize(lead, state.grammar, readHeader(lead).start);
  const last = tokens.at(-1);
  const context = (
    kind: CompletionContext["kind"] | undefined,
    typed: string,
    end: number,
  ): CompletionContext | undefined => kind && { kind, state, typed, range: { start: offset - typed.length, end } };
  if (last?.kind === "invalid" && last.text.startsWith("(*")) return undefined;
  if (last?.kind === "invalid" && last.text.startsWith('"')) {
    const rest = /[^"\r\n]*(?=")/y;
    rest.lastIndex = offset;
    const kind = /[\r\n]/.test(last.text) ? undefined : stringKind(tokens.slice(0, -1));
    return context(kind, last.text.slice(1), rest.test(text) ? rest.lastIndex : offset);
  }
  const word = last?.end === lead.length && (last.kind === "identifier" || isIdentifier(last.text)) ? last : undefined;
  const kind = wordKind(word ? tokens.slice(0, -1) : tokens);
  if (kind === "name" && word?.kind !== "identifier") return undefined;
  const typed = word?.text ?? "";
  const labelStart = offset - typed.length + typed.lastIndexOf(".") + 1;
  return context(kind, typed, Math.max(offset, identifierEnd(text, labelStart)));
}
