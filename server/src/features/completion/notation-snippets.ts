import { headConstant } from "../../resolve/argument-scopes";
import { allNotations } from "../../resolve/declarations";
import { notationTemplate } from "../../resolve/intern/template";
import { meaningsOf, type Meaning } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import type { State } from "../../state/state";
import { isIdentifier, shortName } from "../../syntax/characters";
import type { NotationPattern } from "../../syntax/notation-pattern";
import { plainTokens } from "../../syntax/outline";
import { CONSTR } from "../../syntax/terms/rule";
import { isDeprecated } from "../../toolkit/declared";
import { bodyText, standingOf } from "../../toolkit/notation-facts";
import type { Work } from "../../toolkit/work";
import type { Item, Piece } from "./item";

// The proof checker's names are in the same list, and must not be pushed out of sight.
const MIN_TYPED = 2;
const MAX_SNIPPETS = 12;

/** Two tokens always have a blank between them, since they could make a third. */
function piecesOf({ symbols }: NotationPattern): Piece[] {
  const words = symbols.flatMap((symbol): Piece[] => {
    if (symbol.kind === "terminal") return [symbol.text];
    const first = { placeholder: symbol.name.trim() };
    const isList = symbol.kind === "list" && symbol.separator.length > 0;
    return isList ? [first, ...symbol.separator, { placeholder: symbol.last }] : [first];
  });
  return words.flatMap((word, index) => {
    const before = words[index - 1];
    const opens = typeof before === "string" && typeof word !== "string" && /[([]$/.test(before);
    const closes = typeof before === "object" && typeof word === "string" && /^[)\],;]/.test(word);
    return before === undefined || opens || closes ? [word] : [" ", word];
  });
}

/** The names by which a meaning is found: that of the constant at its head, and the words of its pattern. */
function namesOf({ declaration, command, hit }: Meaning, state: State): string[] {
  const head = headConstant(notationTemplate(declaration).body, state);
  const path = head && hit.substitution.inlined(head).path.split(".");
  const written = plainTokens(bodyText(declaration)).find(({ text }) => text !== "@")?.text ?? "";
  const isName = isIdentifier(shortName(written)) && !command.pattern.variables.includes(written);
  // `x <= y <= z` has `and` at its head, but nobody looks for it there.
  const meant = path && isName ? [...path.slice(-1), path.slice(-2).join("."), shortName(written), written] : [];
  return [...meant, ...command.pattern.terminals.filter(isIdentifier)];
}

function snippetFor(meaning: Meaning, typed: string, state: State): { item: Item; rank: number } | undefined {
  const { declaration, command, scope } = meaning;
  if (!meaning.parsing?.enabled || command.syntax.entry !== CONSTR) return undefined;
  const names = namesOf(meaning, state).filter((each) => each.startsWith(typed));
  const name = names.includes(typed) ? typed : names[0];
  if (name === undefined) return undefined;
  const isChosen = standingOf(meaning, state) === "chosen";
  const key = scope === undefined ? undefined : ScopeTable.of(state).keysOf(scope)[0];
  if (!isChosen && key === undefined) return undefined;
  const bare = piecesOf(command.pattern);
  const item: Item = {
    kind: "notation",
    label: command.pattern.key,
    detail: bodyText(declaration) + (scope === undefined ? "" : ` : ${scope}`),
    filterText: name,
    pieces: isChosen ? bare : declaration.rule?.level === 0 ? [...bare, `%${key}`] : ["(", ...bare, `)%${key}`],
    deprecated: isDeprecated(declaration.site),
  };
  // `(++)` means `app` too, but is seldom what is wanted.
  const takesOperands = command.pattern.variables.length > 0;
  return { item, rank: (name === typed ? 0 : 4) + (isChosen ? 0 : 2) + (takesOperands ? 0 : 1) };
}

/** The notations in force that mean something whose name starts with what is typed. One that needs a key gets it. */
export function* notationSnippets(state: State, typed: string): Work<Item[]> {
  if (typed.length < MIN_TYPED || /^\d|\.$/.test(typed)) return [];
  const label = shortName(typed);
  const mayMatch = ({ site }: Meaning["declaration"]): boolean => site.sentence.text.includes(label);
  const declarations = allNotations(state).map(({ effect }) => effect.declaration);
  const found = [];
  for (const key of new Set(declarations.flatMap((each) => (mayMatch(each) && each.pattern?.key) || []))) {
    for (const meaning of meaningsOf(state, key)) {
      const snippet = mayMatch(meaning.declaration) && snippetFor(meaning, typed, state);
      if (snippet) found.push(snippet);
    }
    yield;
  }
  found.sort((a, b) => a.rank - b.rank || a.item.label.length - b.item.label.length);
  return found.slice(0, MAX_SNIPPETS).map(({ item }) => item);
}
