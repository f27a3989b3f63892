import type { Analysis } from "../../resolve/analysis";
import { Key } from "../../state/effects";
import type { Hit } from "../../state/log";
import { findName } from "../../state/names";
import type { Site } from "../../state/site";
import { identifierEnd, isDigit, isIdentifier, wordsIn } from "../../syntax/characters";
import { builtinKeywordsAt, keywordHead } from "../../syntax/keywords";
import { tokenize, type Token } from "../../syntax/lexer";
import type { Place, Span } from "../../syntax/source";
import type { Action } from "../../toolkit/action";
import { originOf, quoted, trail, type Related } from "../../toolkit/wording";
import type { Document } from "../../workspace/document";
import { quickFix, type Finding } from "./finding";
import { dropNotations } from "./imports/drop-notations";
import { editsOf, isSound, marked, rewritten } from "./parsing/rereading";
import { isScript } from "./scripts";

/** How many tokens before a syntax error are tried as its cause. */
const MAX_SUSPECTS = 4;

/** A notation that makes a token a keyword. */
interface Maker {
  readonly hit: Hit;
  readonly place: Place;
  readonly name: string;
  readonly keywords: readonly string[];
}

/** Oldest first; none for a keyword of Coq's own. */
function makersOf({ state }: Pick<Site, "state">, text: string): Maker[] {
  const head = keywordHead(text);
  if (builtinKeywordsAt(head).some((keyword) => keyword.text === text)) return [];
  const makers = state.log.history(Key.keyword(head)).flatMap((hit): Maker[] => {
    const { effect } = hit;
    if (effect.kind === "tactic-notation") {
      const { place, keywords, patternText } = effect.notation;
      return [{ hit, place, keywords, name: `tactic notation ${quoted(patternText)}` }];
    }
    if (effect.kind !== "notation") return [];
    const { pattern, rule, parses, place } = effect.declaration;
    return rule && parses ? [{ hit, place, keywords: rule.keywords, name: `notation "${pattern?.key}"` }] : [];
  });
  return makers.filter(({ keywords }) => keywords.includes(text));
}

function links(makers: readonly Maker[], text: string): Related[] {
  const firstOfEachImport = makers.filter(
    (maker, at) => makers.findIndex(({ hit }) => hit.replay === maker.hit.replay) === at,
  );
  return firstOfEachImport.flatMap(({ place, hit, name }) =>
    trail(place, hit, `The ${name} makes ${quoted(text)} a token.`),
  );
}

/** The keyword goes only if one import brings all that make it, and the file must use none of that import's. */
function importFixes(document: Document, [first, ...others]: readonly Maker[]): Action[] {
  const isAlone = others.every(({ hit }) => hit.replay === first?.hit.replay && hit.effect.kind === "notation");
  const fixes = first?.hit.effect.kind === "notation" && isAlone ? dropNotations(document, first.hit) : [];
  return fixes.flatMap(({ fix, changes }) => (changes.length === 0 ? fix : []));
}

/** A name for the word that is no keyword: a qualified one if it is a global, and else a fresh one. */
function otherName({ state, sentence }: Site, word: string): { name: string; isGlobal: boolean } {
  const named = findName(state, word);
  const path = named?.kind === "constant" ? named.constant.path : named?.declaration.path;
  const qualified = path?.split(".").slice(-2).join(".");
  if (qualified !== undefined && findName(state, qualified)) return { name: qualified, isGlobal: true };
  const taken = wordsIn(sentence.text);
  let name = `${word}'`;
  while (taken.has(name) || findName(state, name) || makersOf({ state }, name).length > 0) name += "'";
  return { name, isGlobal: named !== undefined };
}

function stolenKeyword(document: Document, site: Site, tokens: Token[], token: Token): Finding | undefined {
  const makers = token.kind === "keyword" && isIdentifier(token.text) ? makersOf(site, token.text) : [];
  const [maker] = makers;
  if (!maker) return undefined;
  const { name, isGlobal } = otherName(site, token.text);
  const renaming = tokens.filter(({ text }) => text === token.text).map((each) => ({ ...each, text: name }));
  if (rewritten(site, ...renaming).failure) return undefined;
  const title = isGlobal ? `Write ${quoted(name)}` : `Rename it to ${quoted(name)} in this sentence`;
  return {
    code: "stolen-keyword",
    severity: "error",
    span: token,
    explain: () => ({
      message:
        `${quoted(token.text)} cannot be a name here: the ${maker.name} (declared ${originOf(maker.place, maker.hit, site)}) ` +
        "made it a keyword. Closing its scope or disabling it does not free the word.",
      related: links(makers, token.text),
    }),
    fixes: () => [
      ...importFixes(document, makers),
      ...(isGlobal && !name.includes(".") ? [] : [quickFix(title, ...editsOf(site, renaming))]),
    ],
  };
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
export function curingSpace(site: Site, token: Span): { split: string; fix: () => Action } | undefined {
  const text = site.sentence.text.slice(token.start, token.end);
  if (isIdentifier(text)) return undefined;
  const [maker] = makersOf(site, text);
  const siblings = tokenize(site.sentence.text, site.state.grammar).flatMap((other) => {
    const [split] = other.start !== token.start && maker?.keywords.includes(other.text) ? splits(site, other.text) : [];
    return split === undefined || isIdentifier(other.text) ? [] : [{ span: other, split }];
  });
  for (const split of splits(site, text)) {
    for (const others of siblings.length > 0 ? [[], siblings] : [[]]) {
      const rewrites = [{ span: token, split }, ...others].map((each) => ({ ...each.span, text: each.split }));
      if (isSound(rewritten(site, ...rewrites)))
        return { split, fix: () => quickFix(`Write ${quoted(split)}, with a space`, ...editsOf(site, rewrites)) };
    }
  }
  return undefined;
}

function mergedFinding(site: Site, span: Span, text: string, split: string, makers: readonly Maker[]): Finding {
  const [maker] = makers;
  const cause = (): string =>
    maker
      ? `because of the ${maker.name} (declared ${originOf(maker.place, maker.hit, site)})`
      : "because Coq's own syntax has it";
  return {
    code: "merged-tokens",
    severity: "error",
    span,
    explain: () => ({
      message: `${quoted(text)} is read as one token, and not as ${quoted(split)}, ${cause()}.`,
      related: links(makers, text),
    }),
  };
}

function mergedTokens(document: Document, site: Site, token: Token, failure: Span): Finding | undefined {
  const cure = curingSpace(site, token);
  if (!cure) return undefined;
  const makers = makersOf(site, token.text);
  return {
    ...mergedFinding(site, marked(site, token, failure), token.text, cure.split, makers),
    fixes: () => [cure.fix(), ...importFixes(document, makers)],
  };
}

/** A syntax error that a notation's token causes. It counts only if the sentence parses without that token. */
export function tokenFinding(document: Document, site: Site, failure: Span): Finding | undefined {
  const tokens = tokenize(site.sentence.text, site.state.grammar);
  const upToFailure = tokens.filter(({ start }) => start <= failure.start).reverse();
  const at = tokens.find(({ start }) => start === failure.start);
  const before = tokens.findLast(({ start }) => start < failure.start);
  // After a keyword that is used as one, the error is just as likely an operand that is still to be typed.
  const isNameBefore = before && findName(site.state, before.text);
  let found = at && stolenKeyword(document, site, tokens, at);
  if (before && isNameBefore) found ??= stolenKeyword(document, site, tokens, before);
  // Of Coq's own tokens, only `x<-1` is a slip about notations.
  const isSign = ({ text, end }: Token): boolean => text === "<-" && isDigit(site.sentence.text.charCodeAt(end));
  const symbols = upToFailure.filter(
    (token) =>
      token.kind === "keyword" && token.text.length > 1 && (isSign(token) || makersOf(site, token.text).length > 0),
  );
  for (const token of symbols.slice(0, MAX_SUSPECTS)) found ??= mergedTokens(document, site, token, failure);
  return found;
}

/** `?a=?b`, where `=?` is one token, and `b` then names nothing. */
export function runTogether({ site, uses }: Analysis): Finding | undefined {
  const { sentence, state } = site;
  for (const token of uses.flatMap(({ symbols }) => symbols)) {
    const text = sentence.text.slice(token.start, token.end);
    const name = text.endsWith("?") ? sentence.text.slice(token.end, identifierEnd(sentence.text, token.end)) : "";
    if (name === "" || findName(state, name)) continue;
    const before = tokenize(sentence.text.slice(0, token.start), state.grammar);
    // In a proof it may be a hypothesis, unless it stands in a pattern beside another `?x`.
    const isPattern = before.at(-2)?.kind === "evar" || (isScript(site) && site.header.word === "Ltac");
    const makers = makersOf(site, text);
    const [maker] = makers;
    const split = `${text.slice(0, -1)} ?`;
    if (!maker || !isPattern || before.some((each) => each.text === name)) continue;
    const rewrite = { ...token, text: split };
    if (!isSound(rewritten(site, rewrite))) continue;
    return {
      ...mergedFinding(site, token, text, `${split}${name}`, makers),
      fixes: () => [quickFix(`Write ${quoted(split + name)}, with a space`, ...editsOf(site, [rewrite]))],
    };
  }
  return undefined;
}
