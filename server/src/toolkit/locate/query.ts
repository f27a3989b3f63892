import { analyse } from "../../resolve/analysis";
import type { ScopeContext } from "../../resolve/choice";
import { ScopeTable } from "../../resolve/scope-table";
import { matchesQuery } from "../../resolve/toggles/query";
import type { NotationUse } from "../../resolve/uses";
import { execute } from "../../state/execute";
import type { State } from "../../state/state";
import { isIdentifier, shortName } from "../../syntax/characters";
import { patternOf, patternWords, queryKey, type NotationPattern } from "../../syntax/notation-pattern";
import type { Span } from "../../syntax/source";
import { unquoteString } from "../../syntax/trivia";
import { tokenAt, type Cursor } from "../cursor";
import { NO_SCOPES } from "../notation-facts";
import { isWrittenAs } from "./instance";

/** One way to read what was typed. */
export interface Query {
  /** Text that every notation that matches holds. */
  readonly text: string;
  matches(pattern: NotationPattern): boolean;
  /** The name of an abbreviation, a constant, a scope or a custom entry. */
  readonly name?: string | undefined;
  /** The scopes around the notation with this key, where the query tells them. */
  contextOf?(key: string): ScopeContext | undefined;
  /** The keys whose meanings come first. */
  readonly order?: readonly string[];
  /** It takes only a part of what was typed, so a module that is not imported may match better. */
  readonly isGuess?: boolean;
}

const COMMAND = /^(?:Locate(?:\s+Notation)?|Print\s+(?:Notation|Scope|Custom\s+Grammar))(?:\s+|(?="))(.+?)\s*\.?$/s;

function keyContext(state: State, key: string | undefined): ScopeContext | undefined {
  const scope = key === undefined ? undefined : ScopeTable.of(state).scopeOfKey(key);
  if (key === undefined || scope === undefined) return undefined;
  return { ...NO_SCOPES, delimiters: { scope, reason: { kind: "key", key, shallow: false }, outer: undefined } };
}

/** As Coq's `Locate` reads a string: a token, or a pattern. */
function asCoqDoes(text: string): Query {
  const pattern = patternOf(patternWords(queryKey(text) ?? ""), (word) => word === "_");
  return { text: pattern?.terminals[0] ?? "", matches: (declared) => !!pattern && matchesQuery(pattern.key, declared) };
}

/** The notations of a term or a sentence that parses here, the outermost first. */
function usesIn(state: State, text: string): NotationUse[] {
  for (const sentence of [`Check ${text.replace(/\.$/, "")} .`, text]) {
    const source = { ...state.file.source, text: sentence };
    // Nothing that is typed may load a library.
    const file = { ...state.file, require: () => ({ problem: "" }) };
    const { uses, failure } = analyse(execute({ ...state, file }, { source, offset: 0, text: sentence }));
    const notations = failure ? [] : uses.filter((use) => use.kind === "notation");
    if (notations.length > 0) return notations.sort((a, b) => b.span.end - b.span.start - (a.span.end - a.span.start));
  }
  return [];
}

/** The ways to read what was typed, the most exact first. The first that finds anything is the one meant. */
export function* readingsOf(state: State, typed: string): Generator<Query, void, void> {
  const whole = COMMAND.exec(typed.trim())?.[1] ?? typed.trim();
  if (whole === "") return yield { text: "", matches: () => true };
  const [, quoted, quotedKey] = /^("(?:[^"]|"")*")\s*(?:%_?([^\s.]+))?\.?$/.exec(whole) ?? [];
  const text = quoted === undefined ? whole : unquoteString(quoted);
  const name = quoted === undefined && text.split(".").every(isIdentifier) ? text : undefined;
  yield { ...asCoqDoes(text), name, contextOf: () => keyContext(state, quotedKey) };
  if (name !== undefined || quoted !== undefined) return;

  const [, inner = text, key] = /^(.*?)\s*%_?([\p{L}][\p{L}\d_']*)$/su.exec(text) ?? [];
  const contextOf = (): ScopeContext | undefined => keyContext(state, key);
  if (key !== undefined && inner === "")
    return yield { text: key, matches: () => false, name: ScopeTable.of(state).scopeOfKey(key) ?? `${key}_scope` };
  const uses = usesIn(state, text);
  const keys = uses.map((use) => use.key);
  if (keys.length > 0) {
    const contextInTerm = (each: string): ScopeContext | undefined => uses.find((use) => use.key === each)?.context;
    yield { text: "", matches: (pattern) => keys.includes(pattern.key), contextOf: contextInTerm, order: keys };
  }
  const bare = inner.replace(/^\((.*)\)$/s, "$1");
  if (inner !== text) yield { ...asCoqDoes(bare), contextOf };
  for (const term of new Set([text, inner, bare]))
    yield { text: "", matches: (pattern) => isWrittenAs(pattern, term), contextOf };
  yield { text, isGuess: true, matches: ({ terminals }) => terminals.some((token) => token.startsWith(text)) };
  // A selection may begin or end anywhere.
  const symbols = patternWords(text.replace(/[()\s]+|(?<![\\\w'])[\w']+/g, " "));
  yield {
    text: "",
    isGuess: true,
    matches: ({ terminals }) => terminals.length > 0 && terminals.every((token) => symbols.includes(token)),
  };
}

/** Tells whether a text has the last part of a name as a word. */
export function mentions(text: string, name: string): boolean {
  const label = shortName(name);
  return text.includes(label) && text.split(/[^\p{L}\p{N}_']+/u).includes(label);
}

/** The innermost brackets that hold a token, with those that stand right around them, as in `{[ x ]}`. */
function bracketsAround(text: string, token: Span): Span | undefined {
  const open: number[] = [];
  let found: Span | undefined;
  for (const { index, 0: mark } of text.matchAll(/"[^"]*"|\(\*[^]*?\*\)|[[\](){}]/g)) {
    if ("[({".includes(mark)) open.push(index);
    const start = "])}".includes(mark) ? open.pop() : undefined;
    if (start === undefined) continue;
    const holds = found
      ? mark !== ")" && start === found.start - 1 && index === found.end
      : start <= token.start && token.end <= index + 1;
    if (holds) found = { start, end: index + 1 };
  }
  return found;
}

/** The symbol or the name under the cursor, as a query. */
export function queryAt(cursor: Cursor): string | undefined {
  const { target, analysis } = cursor;
  const { text } = analysis.site.sentence;
  const token = tokenAt(cursor);
  // Many notations have a bracket or a separator. Where none in force does, only the whole term tells which is meant.
  const isUnknown = token && analysis.failure && token.start !== target?.span.start;
  const term = isUnknown && /[[\](){};,|]/.test(token.text) ? bracketsAround(text, token) : undefined;
  if (term) return text.slice(term.start, term.end).replace(/\s+/g, " ");
  if (target?.kind === "scope") return target.mention.scope ?? `%${target.mention.key}`;
  if (target?.kind === "notation-declaration") return target.declaration.pattern?.key;
  if (target?.kind === "use" && target.use.kind === "number") return target.use.key.replace(/^-/, "- ");
  return target ? text.slice(target.span.start, target.span.end) : token?.text;
}
