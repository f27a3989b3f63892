/** What a file seems to hold, judged from its text alone. It may say too much: comments count. */
export interface Outline {
  /** The text of each command that declares a notation or an abbreviation, from its keyword on. */
  readonly notations: readonly string[];
  readonly requires: readonly { readonly from: string | undefined; readonly name: string }[];
}

const NOTATION = /\b(?:Notation|Infix|Abbreviation|where(?=\s*"))\b(?:"[^"]{0,500}"|\.\.|[^.]|\.(?=\S)){0,5000}/g;
const REQUIRE = /^(?:From\s+(\S+)\s+)?Require\s+(?:Import\s|Export\s)?([\w\s.']{1,2000}?)\.\s/gm;

export function outlineOf(text: string): Outline {
  const found = {
    notations: text.match(NOTATION) ?? [],
    requires: [...text.matchAll(REQUIRE)].flatMap(([, from, names = ""]) =>
      (names.match(/\S+/g) ?? []).map((name) => ({ from, name })),
    ),
  };
  // A copy, since the matches would keep the whole text in memory.
  return structuredClone(found);
}
