// The notations that make a token, and the ways to be rid of it.

import { isTactic } from "../../../resolve/analysis";
import { isInfixToken, keywordMakers } from "../../../resolve/declarations";
import { hasForeignPlugin } from "../../../state/foreign-plugins";
import type { Hit } from "../../../state/log";
import { tokensOf, type Site } from "../../../state/site";
import type { State } from "../../../state/state";
import { findTactic } from "../../../state/tactic-names";
import { isIdentifier } from "../../../syntax/characters";
import { builtinKeywordsAt, isBuiltinKeyword, isKeyword } from "../../../syntax/keywords";
import { tokenize, type Token } from "../../../syntax/lexer";
import type { Place, Span } from "../../../syntax/source";
import { bracketChange } from "../../../syntax/tactics/primitives";
import { replace } from "../../../toolkit/edits";
import { isSound } from "../../../toolkit/errors";
import { reread } from "../../../toolkit/reread";
import { code, say, type Line } from "../../../toolkit/rich-text";
import { propose, type Proposal } from "../../../toolkit/trial/proposal";
import { shownPattern } from "../../../toolkit/wording/notations";
import { trail, type Note } from "../../../toolkit/wording/origin";
import { quoted, snippet, textAt } from "../../../toolkit/wording/words";
import type { Document } from "../../../workspace/document";
import { droppingNotations } from "./drop-notations";
import { whereFrom } from "./wording";

/** A notation that makes a token a keyword. */
export interface Maker {
  readonly hit: Hit;
  readonly place: Place;
  readonly pattern: string;
  readonly keywords: readonly string[];
}

/** Oldest first; none for a keyword of Coq's own. */
export function makersOf(state: State, text: string): Maker[] {
  if (isKeyword({ keywordsAt: builtinKeywordsAt }, text)) return [];
  const makers = keywordMakers(state, text).flatMap((hit): Maker[] => {
    const { effect } = hit;
    if (effect.kind === "tactic-notation") {
      const { place, keywords, patternText: pattern } = effect.notation;
      return [{ hit, place, keywords, pattern }];
    }
    const { rule, parses, place } = effect.declaration;
    return rule && parses ? [{ hit, place, keywords: rule.keywords, pattern: shownPattern(effect.declaration) }] : [];
  });
  return makers.filter(({ keywords }) => keywords.includes(text));
}

/** "`a step b` (on line 3)" */
export function makerFrom(site: Site, { pattern, place }: Maker): Line {
  return say`${snippet(pattern)} (${whereFrom(site, place)})`;
}

export function notesOnMakers(makers: readonly Maker[], text: string): Note[] {
  const firstOfEachImport = makers.filter(
    (maker, at) => makers.findIndex(({ hit }) => hit.replay === maker.hit.replay) === at,
  );
  return firstOfEachImport.flatMap(({ place, hit, pattern }) =>
    trail(place, hit, say`${snippet(pattern)} makes ${code(text)} a token.`),
  );
}

/** The keyword goes only if one import brings all that make it. */
export function droppingKeyword(document: Document, makers: readonly Maker[]): Proposal[] {
  const [first] = makers;
  const isAlone = makers.every(({ hit }) => hit.replay === first?.hit.replay && hit.effect.kind === "notation");
  return first && isAlone ? droppingNotations(document, first.hit) : [];
}

/** The ways to write a token as two. */
function splits({ state }: Site, text: string): string[] {
  const characters = [...text];
  return characters
    .slice(1)
    .map((_, at) => `${characters.slice(0, at + 1).join("")} ${characters.slice(at + 1).join("")}`)
    .filter((split) => {
      const parts = tokenize(split, state.grammar);
      return parts.length === 2 && parts.every(({ kind }) => kind !== "invalid") && !split.includes(". ");
    });
}

/** A space in one token, or in all the tokens of its notation, as for `[[` and `]]`, that cures the sentence. */
export function curingSpace(site: Site, token: Span): { split: string; proposal: Proposal } | undefined {
  const text = textAt(site.place(token));
  if (isIdentifier(text)) return undefined;
  const [maker] = makersOf(site.state, text);
  const siblings = tokensOf(site).flatMap((other) => {
    const [split] = other.start !== token.start && maker?.keywords.includes(other.text) ? splits(site, other.text) : [];
    return split === undefined || isIdentifier(other.text) ? [] : [replace(site, other, split)];
  });
  // The second half may merge in turn, as the bar of `[|]` would.
  for (const split of splits(site, text).flatMap((each) => [each, `${each} `])) {
    for (const others of siblings.length > 0 ? [[], siblings] : [[]]) {
      const edits = [replace(site, token, split), ...others];
      if (isSound(reread({ site }, ...edits)))
        return { split: split.trimEnd(), proposal: propose(`Write ${quoted(split)}, with a space`, ...edits) };
    }
  }
  return undefined;
}

/** Coq's grammar takes a keyword for a word of its own rules. These tactics have no rule, and are names like an `Ltac`'s. */
const NAMED_TACTICS = ["split", "left", "right", "assumption", "reflexivity", "symmetry", "admit"];

/** One that nothing but a comment may follow in its tactic. */
const BARE_WORD = /(?<![\p{L}\p{N}_'])[\p{L}_][\p{L}\p{N}_']*(?=\s*(?:[.;]|\(\*))/gu;

/** The name of a tactic that a notation has made a keyword, where a tactic starts. */
export function stolenTactic(site: Site): { token: Token; makers: Maker[] } | undefined {
  const { state, sentence } = site;
  const isMade = (word: string): boolean => isKeyword(state.grammar, word) && !isBuiltinKeyword(word);
  if (!isTactic(site) || !sentence.text.match(BARE_WORD)?.some(isMade) || hasForeignPlugin(state)) return undefined;
  const tokens = tokensOf(site);
  for (const [at, token] of tokens.entries()) {
    const { text } = token;
    const isBare = [".", ";"].includes(tokens[at + 1]?.text ?? "");
    if (!isBare || !isMade(text) || !startsTactic(site, at) || state.grammar.tacticNotations(text).length > 0) continue;
    if (NAMED_TACTICS.includes(text) || findTactic(state, text)) return { token, makers: makersOf(state, text) };
  }
  return undefined;
}

/** Whether the token with an index is a sentence's first, or follows a `;` outside all brackets. */
function startsTactic(site: Site, index: number): boolean {
  const before = tokensOf(site).slice(0, index);
  const depth = before.reduce((sum, token) => sum + bracketChange(token), 0);
  return index === 0 || (depth === 0 && before.at(-1)?.text === ";" && !isInfixToken(site.state, ";"));
}
