// Cures by another symbol: `if a = b` becomes `if a =? b`, and `x <- m; f x` becomes `x ← m; f x`.

import type { Analysis } from "../../resolve/analysis";
import { notationCandidates } from "../../resolve/choice";
import { notationsWithKey } from "../../resolve/declarations";
import { notationKeys, type Meaning } from "../../resolve/meanings";
import { sameClass, slotClasses } from "../../resolve/typing/clashes";
import { termOf, type NotationUse, type ScopedUse } from "../../resolve/uses";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { isIdentifier } from "../../syntax/characters";
import { tokenize, type Token } from "../../syntax/lexer";
import { plainTokenAt, plainTokens } from "../../syntax/outline";
import { covers, type Span } from "../../syntax/source";
import { difference } from "../../workspace/difference";
import { applyEdits, replace, Shift, type Edit, type Replacement } from "../edits";
import { errorCount, isMeaningful, meaningless } from "../errors";
import { candidatesOf, keyFor, likeliestFirst } from "../keys";
import { lookAlikesOf } from "../look-alikes";
import { bodyText, constantBehind, placeOfMeaning } from "../notation-facts";
import type { Report } from "../report";
import { reread, useAfter, useAt } from "../reread";
import { code, say } from "../rich-text";
import { propose } from "../trial/proposal";
import { shownPattern } from "../wording/notations";
import { trail } from "../wording/origin";
import { quoted, snippet, textAt } from "../wording/words";
import type { Cure, Lead, Trouble } from "./cure";

const MAX_USES = 8;
/** How many tokens before a syntax error may be the wrong one. */
const TOKEN_REACH = 14;
const MIRRORED: Readonly<Record<string, string>> = { "{": "}", "[": "]", "<": ">" };

/** A symbol that may stand for another. `use` is undefined if it is no notation's. */
interface Suspect {
  readonly span: Span;
  readonly use: NotationUse | undefined;
  readonly oddness: number;
}

/** The infixes that make the same kind of thing at the same level from other operands, as `::` does for `++`. */
function sameRole(state: State, use: NotationUse): string[] {
  const rule = termOf(use)?.rule;
  const symbolIn = (key: string): string | undefined => /^_ (\S+) _$/.exec(key)?.[1];
  if (!rule || symbolIn(use.key) === undefined) return [];
  const own = notationCandidates(state, use.key, use.entry);
  const isAkin = (one: Meaning, other: Meaning): boolean => {
    if (one.scope !== other.scope || other.declaration.rule?.level !== rule.level) return false;
    const [these, those] = [slotClasses(state, one), slotClasses(state, other)];
    const result = those("result");
    return typeof result === "object" && sameClass(these("result"), result) && !these(0) !== !those(0);
  };
  return [...notationKeys(state)].flatMap((key) => {
    const others = symbolIn(key) === undefined ? [] : notationCandidates(state, key, use.entry);
    return others.some((other) => own.some((one) => isAkin(one, other))) ? (symbolIn(key) ?? []) : [];
  });
}

function suspectsAtFailure({ site }: Trouble, failure: Span): Suspect[] {
  const { text } = site.sentence;
  const tokens = tokenize(text.replace(/\.$/, ""), site.state.grammar, site.header.start);
  const at = tokens.findLastIndex(({ start }) => start <= failure.start);
  const isSymbol = (token: Token | undefined): token is Token =>
    !!token && token.kind !== "string" && /^[^\p{L}\p{N}_(),]/u.test(token.text);
  return tokens.slice(1, at + 2).flatMap((token, before) => {
    const index = before + 1;
    const oddness = 0.5 + 0.15 * Math.abs(at - index);
    if (at - index > TOKEN_REACH || token.kind === "number" || token.kind === "string") return [];
    // Coq splits a symbol that it does not know into those that it does.
    let { end } = token;
    const startsRun = isSymbol(token) && !(isSymbol(tokens[index - 1]) && tokens[index - 1]?.end === token.start);
    for (let next = index + 1; startsRun && isSymbol(tokens[next]) && tokens[next]?.start === end; next++)
      end = tokens[next]?.end ?? end;
    return [...new Set([token.end, end])].map((each) => ({
      span: { start: token.start, end: each },
      use: undefined,
      oddness,
    }));
  });
}

function suspectsOf(trouble: Trouble): Suspect[] {
  const { analysis, site, terms } = trouble;
  if (trouble.failure) return suspectsAtFailure(trouble, trouble.failure);
  // A symbol whose scope is closed most likely lacks only that.
  const isOnlyClosed = (use: NotationUse): boolean =>
    !use.choice.meaning && candidatesOf(analysis.state, use).length > 0;
  const symbols = trouble
    .nearUses()
    .flatMap(({ use, distance }) => (use.kind === "notation" ? { use, distance } : []))
    .slice(0, MAX_USES)
    .flatMap(({ use, distance }) =>
      use.symbols
        .slice(0, 4)
        .map((span) => ({ span, use, oddness: 0.4 + 0.3 * distance + (isOnlyClosed(use) ? 1 : 0) })),
    );
  const words = terms.flatMap((term) => {
    const isBuiltin = ["let", "match", "fun", "forall"].includes(term.kind) && trouble.distanceOf(term) <= 2;
    const span = plainTokenAt(site.sentence.text, term.start);
    return isBuiltin ? { span, use: undefined, oddness: 0.8 + 0.3 * trouble.distanceOf(term) } : [];
  });
  // `{{` is read as two braces, which have no meaning.
  const [lacking] = meaningless(analysis)[0]?.symbols ?? [];
  const runs = lacking
    ? suspectsAtFailure(trouble, lacking).filter(({ span }) => covers(span, lacking) && span.end > lacking.end)
    : [];
  return [...symbols, ...words, ...runs];
}

/** A symbol must not merge with its neighbours. */
function respelling(site: Site, span: Span, symbol: string): Edit {
  const { text } = site.sentence;
  const gap = (edge: string, neighbour: string): string =>
    isIdentifier(`x${edge}${neighbour}`) && neighbour !== "" ? " " : "";
  const [before, after] = [
    gap(symbol.charAt(0), text.charAt(span.start - 1)),
    gap(symbol.slice(-1), text.charAt(span.end)),
  ];
  return replace(site, span, before + symbol + after);
}

/** The symbol alone, and with the others of its spelling from there on. An opening bracket takes its closing one along. */
function waysToRespell({ site }: Trouble, span: Span, symbol: string): Edit[][] {
  const { text } = site.sentence;
  const written = textAt(site.place(span));
  const mirror = (opening: string): string => [...opening].map((each) => MIRRORED[each] ?? "?").join("");
  const spellings = new Map([[written, symbol]]);
  if (!mirror(written + symbol).includes("?")) spellings.set(mirror(written), mirror(symbol));
  const all = [...text.matchAll(/(?<=\s)\S+?(?=\s|\.$)/g)].flatMap(({ index, 0: word }) => {
    const spelling = spellings.get(word);
    const isCode = site.header.start <= index && plainTokens(text.slice(0, index + 1)).at(-1)?.start === index;
    return spelling !== undefined && isCode
      ? respelling(site, { start: index, end: index + word.length }, spelling)
      : [];
  });
  const isAmong = all.some(({ start }) => start === span.start);
  return [[respelling(site, span, symbol)], ...(all.length > 1 && isAmong ? [all] : [])];
}

/** Two rounds of replacements in a sentence, as one. */
function inTurn(site: Site, first: readonly Replacement[], second: readonly Replacement[]): Edit {
  const { text } = site.sentence;
  const after = applyEdits(applyEdits(text, first), second);
  const { start, oldEnd, newEnd } = difference(text, after);
  return { sentence: site.sentence, start, end: oldEnd, text: after.slice(start, newEnd) };
}

/** The edits as they are if the use that they write has a meaning, and else with the key of each scope that has one. */
export function withMeaning(
  { analysis: before, site }: Trouble,
  edits: readonly Edit[],
  at: number,
): { edits: readonly Edit[]; analysis: Analysis; use: ScopedUse; key?: string }[] {
  const analysis = reread(before, ...edits);
  const use = analysis.failure ? undefined : useAt(analysis, { start: at });
  if (!use) return [];
  if (isMeaningful(use) && errorCount(analysis) < Infinity) return [{ edits, analysis, use }];
  const scopes = candidatesOf(analysis.state, use).flatMap(({ scope }) => scope ?? []);
  const keyed = likeliestFirst(analysis, scopes)
    .filter((scope) => scope !== use.choice.meaning?.scope)
    .slice(0, 3)
    .flatMap((scope) => {
      const keying = keyFor(analysis, use, scope);
      const now = keying && useAfter(keying.analysis, use, keying.edits);
      return now ? { ...keying, edits: [inTurn(site, edits, keying.edits)], use: now } : [];
    });
  return isMeaningful(use) ? [{ edits, analysis, use }, ...keyed] : keyed;
}

/** "`Nat.mul x y`", if that is short enough to help. */
function standsFor({ choice: { meaning } }: ScopedUse): string | undefined {
  const body = meaning?.kind === "notation" ? bodyText(meaning.declaration) : "";
  return body !== "" && body.length <= 40 ? body : undefined;
}

function respelled(
  trouble: Trouble,
  { span, use: old }: Suspect,
  symbol: string,
  respellings: readonly Edit[],
): Lead[] {
  const { site } = trouble;
  const written = textAt(site.place(span));
  const at = new Shift(respellings).character(span.end - 1) ?? span.start;
  const isSpaced = respellings.some(({ start, text }) => start === span.start && text.endsWith(" "));
  // The new text may make another token with its neighbour.
  const results = withMeaning(trouble, respellings, at - Number(isSpaced)).filter(({ analysis, use }) =>
    use.symbols.some((each) => textAt(analysis.site.place(each)) === symbol),
  );
  return results.map(({ edits, analysis, use, key }): Lead => {
    const { meaning } = use.choice;
    const [was, is] = [old && standsFor(old), standsFor(use)];
    const pattern = meaning?.kind === "notation" ? shownPattern(meaning.declaration) : symbol;
    const where = respellings.length > 1 ? ` in ${respellings.length} places` : "";
    const more = `${where}${key === undefined ? "" : `, with ${key}`}`;
    const fault = trouble.failure
      ? say`${code(written)} cannot stand here`
      : old && !old.choice.meaning
        ? say`${code(written)} has no meaning here`
        : say`${code(written)}${was === undefined ? "" : say`, which is ${snippet(was)},`} does not fit here`;
    const report: Report = {
      code: "look-alike",
      severity: "error",
      span,
      cause: () =>
        say`${fault}, but ${snippet(pattern)}${is === undefined ? "" : say`, which is ${snippet(is)},`} does.`,
      help: () => say`write ${code(symbol)} for ${code(written)}${more}`,
      notes: () =>
        meaning ? trail(placeOfMeaning(meaning), undefined, say`${snippet(pattern)} is declared here.`) : [],
    };
    const constant = meaning?.kind === "notation" ? constantBehind(meaning)?.path : undefined;
    const cure: Cure = {
      proposal: propose(`Write ${quoted(symbol)} for ${quoted(written)}${more}`, ...edits),
      analysis,
      meaning: `${respellings.map(({ start }) => start).join()} ${constant ?? symbol} ${is ?? symbol}`,
      report,
    };
    return { oddness: key === undefined ? 0 : 0.6, follow: () => cure };
  });
}

export function lookAlikeLeads(trouble: Trouble, maxUnlikeness = Infinity): Lead[] {
  const { site, analysis } = trouble;
  const { state } = analysis;
  const leadsFor = (suspect: Suspect, symbol: string, oddness: number): Lead[] => {
    const { span, use } = suspect;
    const written = textAt(site.place(span));
    const words = use?.key.split(" ") ?? [];
    const hasShape = words.some(
      (word, at) => word === written && notationsWithKey(state, words.with(at, symbol).join(" ")).length > 0,
    );
    return (use && !hasShape ? [] : waysToRespell(trouble, span, symbol)).map((edits, at) => ({
      oddness: oddness + 0.4 * at,
      follow: () => respelled(trouble, suspect, symbol, edits),
    }));
  };
  return suspectsOf(trouble).map((suspect): Lead => {
    const { use, span } = suspect;
    const byRole = (): Lead[] => (use ? sameRole(state, use).flatMap((symbol) => leadsFor(suspect, symbol, 0)) : []);
    return {
      oddness: suspect.oddness,
      follow: () => [
        ...lookAlikesOf(state, textAt(site.place(span)))
          .filter(({ unlikeness }) => unlikeness <= maxUnlikeness)
          .flatMap((each) => leadsFor(suspect, each.text, each.unlikeness)),
        { oddness: 1.1, follow: byRole },
      ],
    };
  });
}
