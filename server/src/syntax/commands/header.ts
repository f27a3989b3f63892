import { qualifiedNameEnd } from "../characters";
import { skipTrivia } from "../trivia";

export type Locality = "local" | "global" | "export";

/** What stands before a command's first word. It is read without tokens, to decide whether the rest matters. */
export interface Header {
  /** The command's first word; empty for a sentence that starts with none. */
  readonly word: string;
  readonly start: number;
  readonly locality: Locality | undefined;
  /** The `#[...]` groups, as written. */
  readonly attributes: string;
  /** Under `Fail` or `Succeed`, which undo the command. */
  readonly undone: boolean;
  /** `mixin` in `HB.mixin Record ...`: the Hierarchy Builder command that wraps this one. */
  readonly builder: string | undefined;
}

const ATTRIBUTE_GROUP = /#\[(?:"[^"]*"|[^"\]])*\]/y;
const CONTROL_ARGUMENT = /\d+|"[^"]*"/y;
const LOCALITY_ATTRIBUTE = /[[,]\s*(local|global|export)\s*(?=[\],])/;
export const COMMAND_PREFIXES: ReadonlySet<string> = new Set([
  ...["Local", "Global", "Program", "Polymorphic", "Monomorphic", "Cumulative", "NonCumulative", "Private"],
  ...["Time", "Instructions", "Timeout", "Redirect", "Fail", "Succeed"],
  ...["HB.mixin", "HB.factory", "HB.structure", "HB.instance", "HB.lock", "HB.builders"],
]);

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

export function wordAt(text: string, at: number): string {
  return text.slice(at, qualifiedNameEnd(text, at));
}

const BARE_WORD = /^[A-Z][a-z]{1,11}(?=[ \t\r\n]|\.$)/;
const MAX_SHARED_HEADERS = 500;
const bareHeaders = new Map<string, Header>();

/** Most commands have nothing before their first word, and those with the same word share a header. */
export function readHeader(text: string): Header {
  const word = BARE_WORD.exec(text)?.[0];
  const shared = word === undefined ? undefined : bareHeaders.get(word);
  if (shared) return shared;
  const header = readPrefixes(text);
  if (header.word === word && header.start === 0 && word !== "Export" && bareHeaders.size < MAX_SHARED_HEADERS)
    bareHeaders.set(word, header);
  return header;
}

function readPrefixes(text: string): Header {
  let locality: Locality | undefined;
  let builder: string | undefined;
  let attributes = "";
  let undone = false;
  for (let start = 0; ; start = skipTrivia(text, start)) {
    const groupEnd = text[start] === "#" ? matchEnd(ATTRIBUTE_GROUP, text, start) : start;
    if (groupEnd > start) {
      const group = text.slice(start, groupEnd);
      attributes += group;
      locality = (LOCALITY_ATTRIBUTE.exec(group)?.[1] as Locality | undefined) ?? locality;
      start = groupEnd;
      continue;
    }
    const word = wordAt(text, start);
    const exportsOption =
      word === "Export" && /^(?:Set|Unset)$/.test(wordAt(text, skipTrivia(text, start + word.length)));
    if (!COMMAND_PREFIXES.has(word) && !exportsOption) return { word, start, locality, attributes, undone, builder };
    start += word.length;
    if (exportsOption) locality = "export";
    else if (word === "Local" || word === "Global") locality = word === "Local" ? "local" : "global";
    else if (word === "Fail" || word === "Succeed") undone = true;
    else if (word.startsWith("HB.")) builder = word.slice(3);
    else if (word === "Timeout" || word === "Redirect")
      start = matchEnd(CONTROL_ARGUMENT, text, skipTrivia(text, start));
  }
}
