import { headConstant } from "../resolve/argument-scopes";
import {
  choose,
  literalCandidates,
  notationCandidates,
  type LiteralMeaning,
  type ScopeContext,
} from "../resolve/choice";
import { literalGlob } from "../resolve/intern/literals";
import { allNotations } from "../resolve/declarations";
import { abbreviationTemplate, notationTemplate } from "../resolve/intern/template";
import { meaningsOf, notationKeys, type Meaning } from "../resolve/meanings";
import { ScopeTable } from "../resolve/scope-table";
import type { Constant } from "../state/constants";
import type { AbbreviationDeclaration } from "../state/effects";
import { findConstant, type Abbreviation } from "../state/names";
import type { NotationDeclaration } from "../state/notation-declaration";
import type { State } from "../state/state";
import { isLiteralPattern, type NotationPattern } from "../syntax/notation-pattern";
import type { Place, Span } from "../syntax/source";
import { CONSTR } from "../syntax/terms/rule";
import { applyEdits, type Replacement } from "./edits";

export const NO_SCOPES: ScopeContext = { temporary: undefined, delimiters: undefined };

/** By Coq's names: a scope that reads the same numbers as another in hexadecimal, or digits for Coq's own use. */
export function isNumberBase(scope: string): boolean {
  return /^(?:hex|dec)_/.test(scope);
}

/** How a meaning stands at some point. `hidden`: its scope is open, and another one wins. */
export type Standing = "chosen" | "hidden" | "scope closed" | "disabled" | "only printing";

export function standingOf(meaning: Meaning, state: State, context = NO_SCOPES): Standing {
  if (!meaning.parsing) return meaning.printing?.enabled ? "only printing" : "disabled";
  if (!meaning.parsing.enabled) return "disabled";
  const { pattern, syntax } = meaning.command;
  const candidates =
    isLiteralPattern(pattern) && syntax.entry === CONSTR
      ? literalCandidates(state, pattern.key.startsWith('"') ? "string" : "number", pattern.key.replace("- ", "-"))
      : notationCandidates(state, pattern.key, syntax.entry);
  const chosen = choose(state, candidates, context).meaning;
  if (chosen?.kind === "notation" && chosen.declaration === meaning.declaration) return "chosen";
  return meaning.scope === undefined || ScopeTable.of(state).open().has(meaning.scope) ? "hidden" : "scope closed";
}

/** Every meaning of every notation at some point. It reads all their declarations, so prefer `meaningsOf`. */
export function allMeanings(state: State): Meaning[] {
  return [...notationKeys(state)].flatMap((key) => meaningsOf(state, key));
}

/** The meanings of the notations whose declaring sentence passes a test, which saves reading the others. */
export function meaningsWrittenWith(state: State, test: (sentence: string) => boolean): Meaning[] {
  const keys = allNotations(state).flatMap(
    ({ effect: { declaration } }) => (test(declaration.site.sentence.text) && declaration.pattern?.key) || [],
  );
  return [...new Set(keys)]
    .flatMap((key) => meaningsOf(state, key))
    .filter(({ declaration }) => test(declaration.site.sentence.text));
}

export function meaningsInScope(state: State, scope: string): Meaning[] {
  return meaningsWrittenWith(state, (text) => text.includes(scope)).filter((meaning) => meaning.scope === scope);
}

/** The constant at the head of what a notation or an abbreviation stands for. */
export function constantBehind(target: Meaning | Abbreviation): Constant | undefined {
  const [template, substitution] =
    target.kind === "notation"
      ? [notationTemplate(target.declaration), target.hit.substitution]
      : [abbreviationTemplate(target.declaration), target.substitution];
  const constant = headConstant(template.body, target.declaration.site.state);
  return constant && substitution.inlined(constant);
}

/** An abbreviation's name with its parameters. */
export function abbreviationPatternText({ name, site, generated }: AbbreviationDeclaration): string {
  const command = generated ? undefined : site.command;
  return [name, ...(command?.kind === "abbreviation" ? command.parameters.map((each) => each.name) : [])].join(" ");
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
function oneLine(sentence: string, { start, end }: Span, edits: readonly Replacement[]): string {
  const text = applyEdits(sentence.slice(0, end), edits).slice(start).replace(/\s+/g, " ");
  let depth = 0;
  for (let at = 0; at < text.length - 1; at++) {
    depth += text[at] === "(" ? 1 : text[at] === ")" ? -1 : 0;
    if (depth === 0) return text;
  }
  return text.startsWith("(") && text.endsWith(")") ? text.slice(1, -1).trim() : text;
}

/** What a notation stands for, as its declaration writes it: `Z.add x y`. `edits` are made in it first. */
export function bodyText({ command, site }: NotationDeclaration, edits: readonly Replacement[] = []): string {
  if (!command?.body) return "";
  const body = oneLine(site.sentence.text, command.body, edits);
  return command.infix ? `${/^(?:fun|λ)\b/.test(body) ? `(${body})` : body} x y` : body;
}

/** Undefined if a plugin made the abbreviation out of nothing that has a name. */
export function abbreviationBodyText(
  { site, generated }: AbbreviationDeclaration,
  edits: readonly Replacement[] = [],
): string | undefined {
  if (generated) return generated.target?.path.split(".").slice(-2).join(".");
  return site.command.kind === "abbreviation" ? oneLine(site.sentence.text, site.command.body, edits) : undefined;
}

/** The type whose values a scope's `Number Notation` or `String Notation` reads. */
export function literalConstant({ hit: { effect, substitution } }: LiteralMeaning): Constant | undefined {
  const type = findConstant(effect.site.state, effect.type?.name);
  return type && substitution.inlined(type);
}

export function placeOfMeaning(meaning: Meaning | LiteralMeaning): Place {
  return meaning.kind === "literal" ? meaning.hit.effect.site.place() : meaning.declaration.place;
}

export type Rival = Meaning | LiteralMeaning;

export function isScopeOpen(scope: string | undefined, state: State): boolean {
  return scope === undefined || ScopeTable.of(state).open().has(scope);
}

/** The constants of `(via I mapping [f => C, ...])`, if they do not have the written type: that is then a dummy. */
export function mappedConstants(meaning: LiteralMeaning): Constant[] {
  const { effect, substitution } = meaning.hit;
  const { command, state } = effect.site;
  const glob = literalGlob("", meaning);
  if (command.kind !== "literal-notation" || !literalConstant(meaning) || (glob.kind === "literal" && glob.type()))
    return [];
  return command.mapping
    .flatMap(({ name }) => findConstant(state, name) ?? [])
    .map((each) => substitution.inlined(each));
}
