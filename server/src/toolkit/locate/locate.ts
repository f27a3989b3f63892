import { abbreviationsOf, allNotations, changesScopes, toggleCount } from "../../resolve/declarations";
import { meaningsOf, notationKeys, type Meaning } from "../../resolve/meanings";
import { abbreviationState } from "../../resolve/toggles/abbreviations";
import { loadedAbbreviations } from "../../resolve/toggles/loaded";
import type { NotationUse } from "../../resolve/uses";
import { findConstant, type Abbreviation } from "../../state/names";
import type { State } from "../../state/state";
import { hasSuffix, shortName } from "../../syntax/characters";
import { placeOf, type Place } from "../../syntax/source";
import { quoteString } from "../../syntax/trivia";
import type { Document } from "../../workspace/document";
import { cursorAt } from "../cursor";
import { identityOf } from "../declared";
import { startOf } from "../edits";
import { lookAlikesOf, SAME_SIGN } from "../look-alikes";
import { constantBehind, meaningsInScope, meaningsWrittenWith, NO_SCOPES } from "../notation-facts";
import { DISTANCES, LibrarySearch, type Provider } from "../search/library-search";
import { patternQuery, type LibraryQuery } from "../search/query";
import type { Work } from "../work";
import { mentions, readingsOf, type Query } from "./query";
import { resultOf, type Description, type LocateResult } from "./result";

export interface LocateOptions {
  readonly disabledOnly?: boolean | undefined;
  readonly includeUnimported?: boolean | undefined;
}

type Found = Meaning | Abbreviation;

/** The abbreviations called so, what stands for a constant called so, and the notations of a scope called so. */
function* foundByName(state: State, name: string): Work<Found[]> {
  const constant = findConstant(state, name);
  const names = constant ? [name, constant.label] : [name];
  const standsForIt = (target: Found): boolean => {
    const path = constantBehind(target)?.path;
    return path !== undefined && (path === constant?.path || hasSuffix(path, name));
  };
  const found: Found[] = loadedAbbreviations(state, shortName(name)).filter(({ fullName }) =>
    hasSuffix(fullName, name),
  );
  for (const abbreviation of abbreviationsOf(state)) {
    const { declaration, substitution } = abbreviation;
    if (hasSuffix(substitution.path(declaration.path), name)) found.push(abbreviation);
    else if (names.some((each) => mentions(declaration.site.sentence.text, each)) && standsForIt(abbreviation)) {
      found.push(abbreviation);
      // A notation may reach the constant through this name.
      names.push(declaration.name);
    }
    yield;
  }
  for (const meaning of meaningsWrittenWith(state, (text) => names.some((each) => mentions(text, each)))) {
    if (standsForIt(meaning)) found.push(meaning);
    yield;
  }
  return [...found, ...meaningsInScope(state, name)];
}

function* find(state: State, query: Query): Work<Found[]> {
  const { name } = query;
  const keys = allNotations(state).flatMap(({ effect: { declaration } }) => {
    const { pattern, site } = declaration;
    const isInEntry =
      name !== undefined && mentions(site.sentence.text, name) && declaration.command?.syntax.entry === name;
    return pattern && (query.matches(pattern) || isInEntry) ? pattern.key : [];
  });
  const found: Found[] = [];
  for (const key of new Set(keys)) {
    found.push(
      ...meaningsOf(state, key).filter(
        ({ command }) => query.matches(command.pattern) || command.syntax.entry === name,
      ),
    );
    yield;
  }
  const all = name === undefined ? found : found.concat(yield* foundByName(state, name));
  return [...new Map(all.map((each) => [each.declaration, each])).values()];
}

const ORDER: readonly Description["state"][] = ["chosen", "hidden", "disabled", "scope closed", "only printing"];

/** The notation under the cursor, and the scopes around it. */
type Asked = Pick<NotationUse, "key" | "context">;

/** The matches that are in force: those of the notation that is asked about first, and then the chosen ones. */
function* inForce(state: State, typed: string, asked?: Asked): Work<{ query?: Query; results: LocateResult[] }> {
  for (const query of readingsOf(state, typed)) {
    const results: LocateResult[] = [];
    for (const found of [...(typed.trim() === "" ? abbreviationsOf(state) : []), ...(yield* find(state, query))]) {
      const key = found.kind === "notation" ? found.command.pattern.key : "";
      results.push(resultOf(found, state, query.contextOf?.(key) ?? (key === asked?.key ? asked.context : NO_SCOPES)));
      yield;
    }
    const order = query.order ?? (asked ? [asked.key] : []);
    const rank = ({ description: { notation, state: standing } }: LocateResult): number =>
      ORDER.indexOf(standing) + ORDER.length * (order.includes(notation) ? order.indexOf(notation) : order.length);
    results.sort((a, b) => rank(a) - rank(b) || a.description.notation.length - b.description.notation.length);
    if (results.length > 0) return query.isGuess ? { results } : { query, results };
  }
  return { results: [] };
}

export function* locateInForce(state: State, typed: string): Work<LocateResult[]> {
  return (yield* inForce(state, typed)).results;
}

/** The notations with another spelling of a sign, as `∗` is of `*`; with nothing found, those with a near one too. */
function* lookingAlike(state: State, symbol: string, found: readonly LocateResult[]): Work<LocateResult[]> {
  const limit = found.length > 0 ? SAME_SIGN : 1.5;
  const tokens = /^\S+$/.test(symbol)
    ? lookAlikesOf(state, symbol).filter(({ unlikeness }) => unlikeness <= limit)
    : [];
  const results: LocateResult[] = [];
  for (const { text } of tokens) results.push(...(yield* inForce(state, quoteString(text))).results);
  return results.filter(({ target }) => !found.some((each) => each.target.declaration === target.declaration));
}

function libraryQuery(query: Query): LibraryQuery {
  const { name } = query;
  const byPattern = patternQuery(name === undefined ? query.text : shortName(name), (pattern) =>
    query.matches(pattern),
  );
  if (name === undefined) return byPattern;
  return {
    text: byPattern.text,
    mayMatch: (command) =>
      byPattern.mayMatch(command) || command.words.some((word) => shortName(word) === shortName(name)),
    matches: (each) =>
      byPattern.matches(each) || ("declaration" in each && mentions(each.declaration.site.sentence.text, name)),
  };
}

function* unimported(
  document: Document,
  state: State,
  queries: Iterable<Query>,
  known: readonly LocateResult[],
): Work<LocateResult[]> {
  const search = new LibrarySearch(document);
  const seen = new Set<unknown>(known.map(({ target }) => target.declaration));
  const results: LocateResult[] = [];
  for (const query of queries) {
    const providers: Provider[] = [];
    for (const distance of DISTANCES)
      yield* search.search(state, libraryQuery(query), distance, (each) => void providers.push(each));
    for (const provider of providers) {
      const declared = new Set<unknown>(
        provider.declared.flatMap((each) => ("declaration" in each ? each.declaration : [])),
      );
      for (const found of yield* find(provider.state, query)) {
        if (!declared.has(found.declaration) || seen.has(found.declaration)) continue;
        const result = resultOf(found, provider.state, NO_SCOPES);
        results.push({ ...result, provider, description: { ...result.description, state: "not imported" } });
      }
    }
    if (results.length > 0) break;
  }
  return results;
}

/** Each stretch of a document in which something is disabled. */
function* disabledIn(document: Document, offset: number, typed: string): Work<LocateResult[]> {
  yield* document.runTo(Infinity);
  const ended: [string, LocateResult][] = [];
  let open = new Map<string, LocateResult>();
  function* advance(state: State, place: Place, at: number): Work<void> {
    const found = typed.trim() === "" ? yield* switchedOff(state) : (yield* inForce(state, typed)).results;
    const now = new Map<string, LocateResult>();
    for (const result of found.filter(({ description }) => description.disabledFor.length > 0)) {
      const identity = `${identityOf(result.place)} ${result.description.scope} ${result.description.disabledFor.join()}`;
      now.set(identity, open.get(identity) ?? { ...result, stretch: { from: place, until: undefined, at } });
    }
    for (const [identity, result] of open) {
      const { stretch } = result;
      if (!stretch || now.has(identity)) continue;
      const holdsHere = stretch.at <= offset && offset <= place.sentence.offset;
      ended.push([identity, { ...result, stretch: { ...stretch, until: place, isOver: !holdsHere } }]);
    }
    open = now;
  }
  yield* advance(document.initialState, placeOf(startOf(document.source)), 0);
  for (const site of document.sitesFrom(0)) {
    const { state, after, sentence } = site;
    // A declaration, an import or the end of a section may enable again too.
    const mayChange =
      toggleCount(after) !== toggleCount(state) ||
      (open.size > 0 && (changesScopes(site) || after.frame !== state.frame));
    if (mayChange) yield* advance(after, site.place(), sentence.offset + sentence.text.length);
  }
  // What a module disables, its import does again, and one row serves.
  return [
    ...open.values(),
    ...ended.flatMap(([identity, result]) => (result.stretch?.isOver && open.has(identity) ? [] : result)),
  ];
}

function* switchedOff(state: State): Work<LocateResult[]> {
  const off: Found[] = abbreviationsOf(state).filter((each) => !abbreviationState(state, each).enabled);
  for (const key of toggleCount(state) > 0 ? notationKeys(state) : []) {
    off.push(
      ...meaningsOf(state, key).filter(
        ({ parsing, printing }) => parsing?.enabled === false || printing?.enabled === false,
      ),
    );
    yield;
  }
  return off.map((each) => resultOf(each, state, NO_SCOPES));
}

/** Coq's `Locate` at an offset, which also takes a term as it is written, and finds notations by their constant. */
export function* locate(
  document: Document,
  offset: number,
  typed: string,
  options: LocateOptions = {},
): Work<LocateResult[]> {
  if (options.disabledOnly) return yield* disabledIn(document, offset, typed);
  const state = document.stateAt(offset);
  const target = cursorAt(document, offset)?.target;
  const { query, results } = yield* inForce(
    state,
    typed,
    target?.kind === "use" && "context" in target.use ? target.use : undefined,
  );
  const alike = yield* lookingAlike(state, typed.trim(), results);
  if (!options.includeUnimported || typed.trim() === "") return [...results, ...alike];
  const further = yield* unimported(document, state, query ? [query] : readingsOf(state, typed), results);
  return query ? [...results, ...further, ...alike] : [...further, ...results, ...alike];
}
