import { choose, notationCandidates, type ScopeContext } from "../resolve/choice";
import { meaningsOf, notationKeys, type Meaning } from "../resolve/meanings";
import { ScopeTable } from "../resolve/scope-table";
import type { AbbreviationDeclaration } from "../state/effects";
import type { NotationDeclaration } from "../state/notation-declaration";
import type { State } from "../state/state";
import type { Span } from "../syntax/source";
import type { NotationPattern } from "../syntax/notation-pattern";

export const NO_SCOPES: ScopeContext = { temporary: undefined, delimiters: undefined };

/** How a meaning stands at some point. `hidden`: its scope is open, and another one wins. */
export type Standing = "chosen" | "hidden" | "scope closed" | "disabled" | "only printing";

export function standingOf(meaning: Meaning, state: State, context = NO_SCOPES): Standing {
  if (!meaning.parsing) return meaning.printing?.enabled ? "only printing" : "disabled";
  if (!meaning.parsing.enabled) return "disabled";
  const { pattern, syntax } = meaning.command;
  const chosen = choose(state, notationCandidates(state, pattern.key, syntax.entry), context).meaning;
  if (chosen?.declaration === meaning.declaration) return "chosen";
  return meaning.scope === undefined || ScopeTable.of(state).open().has(meaning.scope) ? "hidden" : "scope closed";
}

/** Every meaning of every notation at some point. It reads all their declarations, so prefer `meaningsOf`. */
export function allMeanings(state: State): Meaning[] {
  return [...notationKeys(state)].flatMap((key) => meaningsOf(state, key));
}

/** A pattern with its variables: `x + y`, `exists x .. y , p`. */
export function patternText({ symbols }: NotationPattern): string {
  return symbols
    .map((symbol) => {
      if (symbol.kind === "terminal") return symbol.text;
      return symbol.kind === "variable"
        ? symbol.name.trim()
        : [symbol.name, ...symbol.separator, "..", ...symbol.separator, symbol.last].join(" ");
    })
    .join(" ");
}

/** A stretch of a sentence on one line, less the parentheses around all of it. */
function oneLine(sentence: string, { start, end }: Span): string {
  const text = sentence.slice(start, end).replace(/\s+/g, " ");
  let depth = 0;
  for (let at = 0; at < text.length - 1; at++) {
    depth += text[at] === "(" ? 1 : text[at] === ")" ? -1 : 0;
    if (depth === 0) return text;
  }
  return text.startsWith("(") && text.endsWith(")") ? text.slice(1, -1).trim() : text;
}

/** What a notation stands for, as its declaration writes it: `Z.add x y`. */
export function bodyText({ command, site }: NotationDeclaration): string {
  if (!command?.body) return "";
  const body = oneLine(site.sentence.text, command.body);
  return command.infix ? `${/^(?:fun|λ)\b/.test(body) ? `(${body})` : body} x y` : body;
}

/** Undefined if a plugin made the abbreviation out of nothing that has a name. */
export function abbreviationBodyText({ site, generated }: AbbreviationDeclaration): string | undefined {
  if (generated) return generated.target?.path.split(".").slice(-2).join(".");
  return site.command.kind === "abbreviation" ? oneLine(site.sentence.text, site.command.body) : undefined;
}
