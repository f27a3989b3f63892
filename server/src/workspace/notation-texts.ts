const NOTATION = /\b(?:Notation|Infix|Abbreviation|where(?=\s*"))\b(?:"[^"]{0,500}"|\.\.|[^.]|\.(?=\S)){0,5000}/g;

/** The commands that seem to declare a notation or an abbreviation, each from its keyword on. Comments count too. */
export function notationTextsIn(text: string): readonly string[] {
  // A copy, since the matches would keep the whole text in memory.
  return structuredClone([...(text.match(NOTATION) ?? [])]);
}
