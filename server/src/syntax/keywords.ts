import { codeAt, identifierEnd, widthOf } from "./characters";

/** A token that may be a keyword. Finding out can cost a parse, so it is asked only of a token that matches. */
export interface Keyword {
  readonly text: string;
  isActive(): boolean;
}

export interface Keywords {
  /** The keywords with this `keywordHead`, longest first. */
  keywordsAt(head: string): readonly Keyword[];
}

/** A symbol that is longer than this is filed under this many characters, so that no list grows with the grammar. */
export const LONG_HEAD = 4;

/** What the lexer reads before it looks for a keyword: a whole identifier, or else the first characters. */
export function keywordHead(text: string): string {
  const word = identifierEnd(text, 0);
  return text.slice(0, word > 0 ? word : text.length > LONG_HEAD ? LONG_HEAD : widthOf(codeAt(text, 0)));
}

function byHead(words: string): ReadonlyMap<string, readonly Keyword[]> {
  const table = new Map<string, Keyword[]>();
  for (const text of words.split(/\s+/).sort((a, b) => b.length - a.length)) {
    const head = keywordHead(text);
    table.set(head, [...(table.get(head) ?? []), { text, isActive: () => true }]);
  }
  return table;
}

// As `Print Keywords` lists them, less those that the prelude's notations add.
const GALLINA_AND_LTAC = `! # #[ % %_ & ' ( () ) * ** + , - -> . .( .. ... / : :: ::= ::> := :> ; < <+ <- <: <<: <= = => >
  >-> >= ? @ @{ Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type Variable [ ] _ \`(
  \`[ \`{ as at by cofix else end fix for forall fun if in let match return then using where with { {| | |- || }`;
const BUILTIN = byHead(GALLINA_AND_LTAC);

const NONE: readonly Keyword[] = [];

export function builtinKeywordsAt(head: string): readonly Keyword[] {
  return BUILTIN.get(head) ?? NONE;
}

export function isKeyword(keywords: Keywords, text: string): boolean {
  return keywords.keywordsAt(keywordHead(text)).some((keyword) => keyword.text === text && keyword.isActive());
}

export function isBuiltinKeyword(word: string): boolean {
  return BUILTIN.has(word);
}
