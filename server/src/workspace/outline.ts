/** What a file seems to hold, judged from its text alone. It may say too much: comments count. */
export interface Outline {
  /** The text of each command that declares a notation or an abbreviation, from its keyword on. */
  readonly notations: readonly string[];
}

const NOTATION = /\b(?:Notation|Infix|Abbreviation|where(?=\s*"))\b(?:"[^"]{0,500}"|\.\.|[^.]|\.(?=\S)){0,5000}/g;

export function outlineOf(text: string): Outline {
  // A copy, since the matches would keep the whole text in memory.
  return { notations: structuredClone([...(text.match(NOTATION) ?? [])]) };
}
