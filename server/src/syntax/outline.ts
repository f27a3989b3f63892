import { codeAt, qualifiedNameEnd, shortName, startsIdentifier } from "./characters";
import { rulesStartingWith } from "./commands/vernacular";
import type { Span } from "./source";
import { skipTrivia, stringEnd } from "./trivia";

// The outline of a sentence is what can be told from tokens that need no grammar: its kind, and the names that it may
// declare. It only lets the parse wait until one of those names is asked for. The grammar then decides.

export type Locality = "local" | "global" | "export";

/** A `script` is no command of the grammar: a tactic, or a command that only holds terms. */
export type SentenceKind =
  | "definitions"
  | "inductive"
  | "assumptions"
  | "notation"
  | "arguments"
  | "implicit-types"
  | "query"
  | "other"
  | "script";

/** A sentence up to its command's first word. */
export interface Header {
  readonly kind: SentenceKind;
  /** Empty for a sentence that starts with no word. */
  readonly word: string;
  readonly start: number;
  readonly locality: Locality | undefined;
  /** The `#[...]` groups, as written. */
  readonly attributes: string;
  /** Under `Fail` or `Succeed`, which undo the command. */
  readonly undone: boolean;
}

/** A qualified name, a string, `:=`, `:>`, or else one character. Its text is empty at the end. */
export interface PlainToken extends Span {
  readonly text: string;
}

export function plainTokenAt(text: string, offset: number): PlainToken {
  const start = skipTrivia(text, offset);
  const isPair = text[start] === ":" && (text[start + 1] === "=" || text[start + 1] === ">");
  const last = text[start] === '"' ? stringEnd(text, start) : qualifiedNameEnd(text, start);
  const end = Math.min(text.length, last < 0 ? Infinity : Math.max(last, start + (isPair ? 2 : 1)));
  return { text: text.slice(start, end), start, end };
}

export function plainTokens(text: string, offset = 0): PlainToken[] {
  const tokens: PlainToken[] = [];
  for (let next = plainTokenAt(text, offset); next.text; next = plainTokenAt(text, next.end)) tokens.push(next);
  return tokens;
}

export function isName(token: string): boolean {
  return startsIdentifier(codeAt(token, 0));
}

/** The kinds of the grammar's rules whose parse can wait. */
const KINDS: Readonly<Record<string, SentenceKind>> = {
  definition: "definitions",
  theorem: "definitions",
  fixpoint: "definitions",
  instance: "definitions",
  inductive: "inductive",
  assumption: "assumptions",
  context: "assumptions",
  notation: "notation",
  abbreviation: "notation",
  arguments: "arguments",
  implicit_types: "implicit-types",
  query: "query",
};

function kindOf(word: string): SentenceKind {
  const [first, ...others] = rulesStartingWith(word);
  const kind = first === undefined ? "script" : (KINDS[first] ?? "other");
  return others.every((rule) => KINDS[rule] === kind) ? kind : "other";
}

export const PREFIXES: ReadonlySet<string> = new Set([
  ...["Local", "Global", "Program", "Polymorphic", "Monomorphic", "Cumulative", "NonCumulative", "Private"],
  ...["Time", "Instructions", "Profile", "Timeout", "AllocLimit", "Redirect", "Fail", "Succeed"],
]);

/** The end of the `#[...]` at an offset, with the locality that it states; undefined if it is not closed. */
function attributeGroup(text: string, offset: number): { end: number; locality: Locality | undefined } | undefined {
  let locality: Locality | undefined;
  for (let token = plainTokenAt(text, offset), depth = 0; token.text; token = plainTokenAt(text, token.end)) {
    const word = token.text;
    if (word === "]") return { end: token.end, locality };
    depth += word === "(" ? 1 : word === ")" ? -1 : 0;
    if (depth === 0 && (word === "local" || word === "global" || word === "export")) locality = word;
  }
  return undefined;
}

export function readHeader(text: string): Header {
  let locality: Locality | undefined;
  let attributes = "";
  let undone = false;
  let previous = "";
  for (let token = plainTokenAt(text, 0); ; previous = token.text, token = plainTokenAt(text, token.end)) {
    const { text: word, start } = token;
    const group = text.startsWith("#[", start) ? attributeGroup(text, start) : undefined;
    if (group) {
      attributes += text.slice(start, group.end);
      locality = group.locality ?? locality;
      token = { text: "", start, end: group.end };
    } else if (word === "Local" || word === "Global") locality = word === "Local" ? "local" : "global";
    else if (word === "Export" && ["Set", "Unset"].includes(plainTokenAt(text, token.end).text)) locality = "export";
    else if (word === "Fail" || word === "Succeed") undone = true;
    else if (previous === "AllocLimit" && isName(word)) token = { ...token, text: "" };
    else if (word !== "" && !isName(word) && ["Timeout", "AllocLimit", "Redirect", "Profile"].includes(previous))
      token = { ...token, text: previous };
    else if (!PREFIXES.has(word)) {
      const isInstance = word === "Declare" && plainTokenAt(text, token.end).text === "Instance";
      const kind = kindOf(isInstance ? "Instance" : word);
      return { kind, word: isName(word) ? word : "", start, locality, attributes, undone };
    }
  }
}

/** The token after the words that name the command, such as `Let Fixpoint` or `Reserved Notation`. */
export function subjectOf(text: string, { word, start }: Header): PlainToken {
  const second = plainTokenAt(text, start + word.length);
  return word === "Reserved" ? plainTokenAt(text, second.end) : second;
}

/** Whether a sentence holds a token. Most do not hold its letters either, which is quicker to see. */
export function holds(text: string, token: string): boolean {
  return text.includes(token) && plainTokens(text).some((each) => each.text === token);
}

/** The tokens that stand outside every `match ... end`. */
function outsideMatches(tokens: readonly string[]): string[] {
  const outside: string[] = [];
  const opened: number[] = [];
  for (const token of tokens) {
    if (token === "match") opened.push(outside.length);
    else if (token === "end") outside.length = opened.pop() ?? outside.length;
    else outside.push(token);
  }
  return outside;
}

/** The tokens after which a constructor, a field or another type of the same command can stand. */
const BEFORE_MEMBER: ReadonlySet<string> = new Set([":=", "|", "{", ";", "]", "with"]);

export function eliminatorsOf(type: string): string[] {
  return ["rect", "ind", "rec", "sind"].map((suffix) => `${type}_${suffix}`);
}

/** The names that a sentence may declare, and some more. */
export function possibleNames(text: string, header: Header): string[] {
  const subject = (header.kind === "script" && unknownDeclarationStart(text, header)) || subjectOf(text, header);
  // In `Let Fixpoint f` and `Canonical Structure s`, the name is the third word.
  const leading = [subject.text];
  if (rulesStartingWith(subject.text).length > 0) leading.push(plainTokenAt(text, subject.end).text);
  const kind = ["other", "script"].includes(header.kind) && leading.length > 1 ? kindOf(subject.text) : header.kind;
  if (kind === "definitions" && !text.includes("with")) return leading.filter(isName);
  const tokens = outsideMatches(plainTokens(text, subject.start).map((token) => token.text));
  const after = (marks: (token: string) => boolean, among = tokens): string[] =>
    among.filter((_, at) => at === 0 || marks(among[at - 1] ?? ""));
  switch (kind) {
    case "script":
      return leading.filter(isName);
    case "definitions":
      return [...leading, ...after((token) => token === "with")].filter(isName);
    case "inductive": {
      const types = after(
        (token) => token === "with",
        tokens.filter((token) => token !== ">"),
      );
      const members = after((token) => BEFORE_MEMBER.has(token));
      const made = types.flatMap((type) =>
        (header.word === "Inductive" ? eliminatorsOf(type) : []).concat(`Build_${type}`),
      );
      return [...types, ...made, ...members].filter(isName);
    }
    default: {
      const firstSymbol = tokens.findIndex((token) => !isName(token));
      const isOneGroup = header.kind === "assumptions" && header.word !== "Context" && tokens[firstSymbol] === ":";
      return isOneGroup ? tokens.slice(0, firstSymbol) : namesIn(text, subject.start);
    }
  }
}

/** The tokens after which a minor command may name what Coq generates, by its first word. */
const BEFORE_GENERATED: ReadonlyMap<string, readonly string[]> = new Map([
  ["Scheme", ["Scheme", "with"]],
  ["Functional", ["Scheme", "with"]],
  ["Combined", ["Scheme"]],
  ["Derive", ["Inversion", "Inversion_clear"]],
  ["Declare", [":"]],
  ["Add", ["as"]],
]);

/** The same for a minor command, such as `Scheme`. */
export function possibleGeneratedNames(text: string, { word, start }: Header): string[] {
  const marks = BEFORE_GENERATED.get(word);
  const tokens = marks ? plainTokens(text, start).map((token) => token.text) : [];
  return tokens.filter((token, at) => isName(token) && marks?.includes(tokens[at - 1] ?? ""));
}

/** The same for the tactics that it may define. A few words may stand before the first, such as `rec`. */
export function possibleTacticNames(text: string, header: Header): string[] {
  const names = namesIn(text, subjectOf(text, header).start);
  return names.filter((_, at) => at < 3 || names[at - 1] === "with").map(shortName);
}

export function namesIn(text: string, offset = 0): string[] {
  return plainTokens(text, offset)
    .map((token) => token.text)
    .filter(isName);
}

/** The strings that may declare a notation in a `where` clause. */
export function possibleWhereStrings(text: string): PlainToken[] {
  const tokens = text.includes("where") && text.includes('"') ? plainTokens(text) : [];
  return tokens.filter((token, at) => token.text[0] === '"' && ["where", "and"].includes(tokens[at - 1]?.text ?? ""));
}

/**
 * Where a declaration may start in a plugin's command: at `Definition` in `mlock Definition f ...`, or else at the name
 * after the capitalised words, as in `Some Command f (x : T) := ...`.
 */
export function unknownDeclarationStart(text: string, { word, start }: Header): PlainToken | undefined {
  if (word === "" || !text.includes(":")) return undefined;
  const isCapital = (token: string): boolean => token >= "A" && token < "[";
  let token = plainTokenAt(text, start + word.length);
  for (; isCapital(token.text); token = plainTokenAt(text, token.end)) {
    if (["definitions", "inductive"].includes(kindOf(token.text))) return token;
    if (!isName(plainTokenAt(text, token.end).text)) break;
  }
  return isCapital(word) && isName(token.text) ? token : undefined;
}
