import type { ScopeContext } from "../../resolve/choice";
import { meaningsOf, type Meaning } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import { loadedAbbreviations } from "../../resolve/toggles/loaded";
import { Key } from "../../state/effects";
import { findConstant, type Abbreviation } from "../../state/names";
import type { State } from "../../state/state";
import { hasSuffix, shortName } from "../../syntax/characters";
import type { Document } from "../../workspace/document";
import { cursorAt } from "../cursor";
import { patternQuery, searchLibraries, type LibraryQuery } from "../library-search";
import { abbreviationsOf, constantBehind, meaningsInScope, meaningsWrittenWith, NO_SCOPES } from "../notation-facts";
import type { Work } from "../work";
import { matchesPattern, mentions, readQuery, type Query } from "./query";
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

/** An empty query matches everything. */
function* find(state: State, query: Query): Work<Found[]> {
  const patterns = state.scopeLog
    .historyOf(Key.notations, "notation")
    .flatMap(({ effect }) => effect.declaration.pattern ?? []);
  const keys = patterns.filter((pattern) => query.text === "" || matchesPattern(query, pattern)).map(({ key }) => key);
  const found: Found[] = query.text === "" ? abbreviationsOf(state) : [];
  for (const key of new Set(keys)) {
    found.push(...meaningsOf(state, key));
    yield;
  }
  const all = query.name === undefined ? found : found.concat(yield* foundByName(state, query.name));
  return [...new Map(all.map((each) => [each.declaration, each])).values()];
}

const ORDER: readonly Description["state"][] = ["chosen", "hidden", "disabled", "scope closed", "only printing"];

/**
 * The matches that are in force. `contextOf` gives the scopes around a use of a notation, whose meanings come first.
 * Then the chosen ones do.
 */
export function* locateInForce(
  state: State,
  typed: string,
  contextOf?: (found: Found) => ScopeContext | undefined,
): Work<LocateResult[]> {
  const query = readQuery(typed);
  const { key = "" } = query;
  const scope = ScopeTable.of(state).scopeOfKey(key);
  const delimiters =
    scope === undefined
      ? undefined
      : ({ scope, reason: { kind: "key", key, shallow: false }, outer: undefined } as const);
  const results: LocateResult[] = [];
  for (const found of yield* find(state, query)) {
    results.push(resultOf(found, state, delimiters ? { ...NO_SCOPES, delimiters } : (contextOf?.(found) ?? NO_SCOPES)));
    yield;
  }
  const rank = ({ description, target }: LocateResult): number =>
    ORDER.indexOf(description.state) - (contextOf?.(target) ? ORDER.length : 0);
  return results.sort((a, b) => rank(a) - rank(b) || a.description.notation.length - b.description.notation.length);
}

function libraryQuery(query: Query): LibraryQuery {
  const { name, pattern } = query;
  const byPattern = patternQuery(pattern?.terminals ?? [], (declared) => matchesPattern(query, declared));
  const isNamed = (text: string): boolean => name !== undefined && mentions(text, name);
  return {
    mayMatch: (command) => byPattern.mayMatch(command) || isNamed(command),
    matches: (declared) =>
      byPattern.matches(declared) || (declared.kind !== "literal" && isNamed(declared.declaration.site.sentence.text)),
  };
}

function* locateUnimported(
  document: Document,
  state: State,
  query: Query,
  known: readonly LocateResult[],
): Work<LocateResult[]> {
  const results: LocateResult[] = [];
  const seen = new Set<unknown>(known.map(({ target }) => target.declaration));
  for (const provider of yield* searchLibraries(document, state, libraryQuery(query))) {
    if (provider.commands.length === 0) continue;
    const declared = new Set<unknown>(
      provider.declared.flatMap((each) => (each.kind === "literal" ? [] : each.declaration)),
    );
    for (const found of yield* find(provider.state, query)) {
      if (!declared.has(found.declaration) || seen.has(found.declaration)) continue;
      const result = resultOf(found, provider.state, NO_SCOPES);
      results.push({ ...result, provider, description: { ...result.description, state: "not imported" } });
    }
  }
  return results;
}

/** Coq's `Locate` at an offset, which also finds notations by the constant that they stand for. */
export function* locate(
  document: Document,
  offset: number,
  typed: string,
  options: LocateOptions = {},
): Work<LocateResult[]> {
  const state = document.stateAt(offset);
  const target = cursorAt(document, offset)?.target;
  const use = target?.kind === "use" && "context" in target.use ? target.use : undefined;
  const results = yield* locateInForce(state, typed, (found) =>
    found.kind === "notation" && found.command.pattern.key === use?.key ? use.context : undefined,
  );
  if (options.disabledOnly) return results.filter(({ description }) => description.disabledFor.length > 0);
  const query = readQuery(typed);
  if (!options.includeUnimported || query.text === "") return results;
  return results.concat(yield* locateUnimported(document, state, query, results));
}
