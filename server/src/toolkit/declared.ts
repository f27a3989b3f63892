import { Key, type AbbreviationDeclaration } from "../state/effects";
import type { Hit } from "../state/log";
import type { NotationDeclaration } from "../state/notation-declaration";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import { readAttributes } from "../syntax/commands/attributes";
import { commandsIn } from "../syntax/commands/without-state";
import type { Place } from "../syntax/source";
import type { TacticNotation } from "../syntax/tactics/tactic";
import { declarationsIn } from "./cursor";

/** Something that a sentence declares. `place` is its string or its name. */
export type Declared = { readonly place: Place } & (
  | { readonly kind: "notation"; readonly declaration: NotationDeclaration }
  | { readonly kind: "abbreviation"; readonly declaration: AbbreviationDeclaration }
  | { readonly kind: "tactic"; readonly declaration: TacticNotation }
  | { readonly kind: "scope"; readonly scope: string }
);

/** The notations, abbreviations, tactic notations and scopes that a sentence declares. Its terms are not resolved. */
export function declaredBy(site: Site): Declared[] {
  if (site.after === site.state) return [];
  const declared: Declared[] = [];
  for (const target of declarationsIn(site)) {
    if (target.kind === "notation-declaration" && target.declaration.command)
      declared.push({ kind: "notation", declaration: target.declaration, place: target.declaration.place });
    else if (target.kind === "abbreviation-declaration")
      declared.push({ kind: "abbreviation", declaration: target.declaration, place: target.declaration.place });
  }
  const { effect } = site.after.log;
  if (effect?.kind === "tactic-notation")
    declared.push({ kind: "tactic", declaration: effect.notation, place: effect.notation.place });
  const loaded = site.after.loaded.effect;
  if (loaded?.kind === "declare-scope") declared.push({ kind: "scope", scope: loaded.scope, place: loaded.place });
  return declared.filter(({ place }) => place.sentence === site.sentence);
}

const TOGGLE_WORDS = ["Enable", "Disable", "Activate", "Deactivate", "Toggle", "Tune"];

/** Whether a file has a toggle, in any of its spellings. Nothing of it is run. */
export function hasToggle(text: string): boolean {
  return TOGGLE_WORDS.some((word) => text.includes(word)) && commandsIn(text, TOGGLE_WORDS).length > 0;
}

export function isDeprecated({ header }: Site): boolean {
  return header.attributes.includes("deprecated") && readAttributes(header).has("deprecated");
}

/**
 * Tells one declaration from another by where it is written. A file that is both open and required is run twice, and
 * a functor is applied many times, but each declaration is written once.
 */
export function identityOf({ sentence, start }: Place): string {
  return `${sentence.offset + start} ${sentence.source.path ?? ""}`;
}

/** A scope's `Declare Scope`, or else the first command that names it, which declares it too. */
export function scopeDeclaration(state: State, scope: string): Place | undefined {
  const [declared] = state.loaded.historyOf(Key.scope(scope), "declare-scope");
  if (declared) return declared.effect.place;
  return [Key.stack, Key.delimiters, Key.bindings, Key.literals, Key.notations]
    .flatMap((key) => state.log.history(key).find((hit) => mentionOf(scope, hit)) ?? [])
    .sort((a, b) => a.position - b.position)
    .map((hit) => mentionOf(scope, hit))[0];
}

export function mentionOf(scope: string, { effect }: Hit): Place | undefined {
  if (effect.kind === "literal") return effect.scope === scope ? effect.site.place(effect.type) : undefined;
  if (effect.kind !== "notation") return "scope" in effect && effect.scope === scope ? effect.place : undefined;
  const { declaration } = effect;
  const name = declaration.site.sentence.text.includes(scope) ? declaration.command?.scope : undefined;
  return name?.name === scope ? declaration.site.place(name) : undefined;
}
