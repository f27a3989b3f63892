import type { Term } from "../terms/term";
import type { TermParser } from "../terms/term-parser";
import type { TacticItem } from "./tactic";

/** The terms in parentheses among a tactic's arguments. */
export function parseTactic(parser: TermParser): TacticItem[] {
  const items: TacticItem[] = [];
  let depth = 0;
  while (!parser.atEnd && !(depth === 0 && parser.at(")"))) {
    const isType = /^(?:assert|cut|enough)$/.test(parser.peek(-1).text);
    const term = parser.at("(") ? parser.optionalTerm(8) : undefined;
    if (term) items.push({ kind: "term", term, isType });
    else {
      const { text } = parser.next();
      depth += text === "(" ? 1 : text === ")" ? -1 : 0;
    }
  }
  return items;
}

/** `ltac:(...)` in a term. */
export function parseEmbeddedTactic(parser: TermParser): Term | undefined {
  if (!parser.at("ltac") || !parser.at(":", 1) || !parser.at("(", 2)) return undefined;
  return parser.attempt((): Term => {
    const { start } = parser.peek();
    parser.position += 3;
    const items = parseTactic(parser);
    parser.expect(")");
    return { kind: "tactic", items, start, end: parser.lastEnd };
  });
}

export type ProofLanguage = "Ltac" | "Ltac2";

/** A whole sentence that is no command of the vernacular grammar: a tactic, or a minor command such as `Hint`. */
export function parseScript(parser: TermParser, _language: ProofLanguage): TacticItem[] {
  return parseTactic(parser);
}
