import { matchesQuery } from "../../resolve/toggles/query";
import { isIdentifier, shortName } from "../../syntax/characters";
import { patternOf, patternWords, queryKey, type NotationPattern } from "../../syntax/notation-pattern";
import { unquoteString } from "../../syntax/trivia";
import { tokenAt, type Cursor } from "../cursor";

/** What was typed, read in each way that it can be meant. */
export interface Query {
  readonly text: string;
  /** As Coq's `Locate` reads a string. Undefined if it is no pattern. */
  readonly pattern: NotationPattern | undefined;
  /** Set if it can be the name of an abbreviation, a constant or a scope. */
  readonly name: string | undefined;
  /** From `"+"%Z`. */
  readonly key: string | undefined;
}

export function readQuery(typed: string): Query {
  const [, quoted, key] = /^("(?:[^"]|"")*")\s*(?:%_?(\S+))?$/.exec(typed.trim()) ?? [];
  const text = quoted === undefined ? typed.trim() : unquoteString(quoted);
  const isName = quoted === undefined && text.split(".").every(isIdentifier);
  const pattern = patternOf(patternWords(queryKey(text) ?? ""), (word) => word === "_");
  return { text, pattern, name: isName ? text : undefined, key };
}

export function matchesPattern({ pattern }: Query, declared: NotationPattern): boolean {
  return pattern !== undefined && matchesQuery(pattern.key, declared);
}

/** Tells whether a text has the last part of a name as a word. */
export function mentions(text: string, name: string): boolean {
  const label = shortName(name);
  return text.includes(label) && text.split(/[^\p{L}\p{N}_']+/u).includes(label);
}

/** The symbol or the name under the cursor, as a query. */
export function queryAt(cursor: Cursor): string | undefined {
  const { target, analysis } = cursor;
  const { text } = analysis.site.sentence;
  if (target?.kind === "scope") return target.mention.scope;
  if (target?.kind === "notation-declaration") return target.declaration.pattern?.key;
  if (target?.kind === "use" && target.use.kind === "number") return target.use.key.replace(/^-/, "- ");
  return target ? text.slice(target.span.start, target.span.end) : tokenAt(cursor)?.text;
}
