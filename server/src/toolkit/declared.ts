import { effectsOf, scopeDeclaredBy } from "../resolve/declarations";
import type { AbbreviationDeclaration } from "../state/effects";
import type { NotationDeclaration } from "../state/notation-declaration";
import type { Site } from "../state/site";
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
  const effect = effectsOf(site).at(-1)?.effect;
  if (effect?.kind === "tactic-notation")
    declared.push({ kind: "tactic", declaration: effect.notation, place: effect.notation.place });
  const ofScope = scopeDeclaredBy(site);
  if (ofScope) declared.push({ kind: "scope", scope: ofScope.scope, place: ofScope.place });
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
