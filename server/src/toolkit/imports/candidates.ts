import type { Analysis } from "../../resolve/analysis";
import { moduleNamed } from "../../resolve/declarations";
import type { ScopedUse } from "../../resolve/uses";
import { shortName } from "../../syntax/characters";
import type { Span } from "../../syntax/source";
import { errorCount, isMeaningful } from "../errors";
import { candidatesOf, openCommand } from "../keys";
import { afterCommand, readIn, useAt } from "../reread";
import { say } from "../rich-text";
import { DISTANCES, isFamiliar, type Distance, type LibrarySearch, type Provider } from "../search/library-search";
import { placeOfDeclared, type LibraryQuery } from "../search/query";
import { fitsSurely } from "../types/misfits";
import type { Note } from "../wording/origin";
import type { Work } from "../work";

const MAX_CANDIDATES = 3;
/** At each distance, of the files that are not loaded yet. */
const MAX_FILES_LOADED = 6;
/** A key that starts with a long token, or with two. */
const DISTINCTIVE_START = /^[^_] ?[^_ ]/;

/** The distances that cost no look at the whole load path. */
export const NEAR: readonly Distance[] = ["file", "project", "loaded"];

/** An import after which Coq takes a sentence further. */
export interface ImportCandidate {
  readonly provider: Provider;
  /** A scope in which the sentence must be read too. */
  readonly scope: string | undefined;
  /** The sentence as it is then read, and how many errors it has left. */
  readonly analysis: Analysis;
  readonly errors: number;
  /** What has come to stand at the place of the trouble. */
  readonly use: ScopedUse | undefined;
}

/** What a sentence lacks. */
export interface Need {
  readonly query: LibraryQuery;
  /** A place that must become a notation's symbol or a literal, with a meaning. */
  readonly at?: Span;
  readonly distances?: readonly Distance[];
  /** What is lacking could be nothing but a library's, as a token that Coq does not have. */
  readonly isDistinctive?: boolean;
  /** Any further condition. */
  accepts?(candidate: ImportCandidate): boolean;
}

/** Reads a sentence with a module imported and, if that is not enough, with one of that module's scopes open. */
export function candidateBy(provider: Provider, sentence: Analysis, at?: Span): ImportCandidate | undefined {
  const candidateIn = (analysis: Analysis, scope?: string): ImportCandidate | undefined => {
    const use = at && useAt(analysis, at);
    const errors = !at || (use && isMeaningful(use)) ? errorCount(analysis) : Infinity;
    return errors < Infinity ? { provider, scope, analysis, errors, use } : undefined;
  };
  const imported = readIn(provider.state, sentence);
  const use = at && !imported.failure ? useAt(imported, at) : undefined;
  let candidate = candidateIn(imported);
  for (const { scope, hit } of use && !candidate ? candidatesOf(provider.state, use) : []) {
    if (scope !== undefined && provider.declared.includes(hit.effect))
      candidate ??= candidateIn(readIn(afterCommand(provider.state, openCommand(scope)), sentence), scope);
  }
  return candidate;
}

/**
 * The imports that give a sentence a meaning which fits its operands, nearest first. Past the files that are loaded
 * already, the search ends at the first. A module that is not familiar is named only on good evidence: many
 * have a notation that takes anything.
 */
export function* findImports(search: LibrarySearch, sentence: Analysis, need: Need): Work<ImportCandidate[]> {
  const candidates: ImportCandidate[] = [];
  const guesses: ImportCandidate[] = [];
  for (const distance of need.distances ?? DISTANCES) {
    const isNear = NEAR.includes(distance);
    const isEnough = (): boolean => candidates.length >= (isNear ? MAX_CANDIDATES : 1);
    const visit = (provider: Provider): "enough" | undefined => {
      const candidate = candidates.some((each) => each.provider.name === provider.name)
        ? undefined
        : candidateBy(provider, sentence, need.at);
      if (!candidate || need.accepts?.(candidate) === false) return undefined;
      const { use, analysis } = candidate;
      if (isFamiliar(provider) || !use || fitsSurely(analysis, use)) candidates.push(candidate);
      else if (need.isDistinctive || DISTINCTIVE_START.test(use.key)) guesses.push(candidate);
      return isEnough() ? "enough" : undefined;
    };
    if (!isEnough())
      yield* search.search(sentence.site.state, need.query, distance, visit, isNear ? Infinity : MAX_FILES_LOADED);
  }
  const fewest = Math.min(...candidates.map(({ errors }) => errors));
  return candidates.length > 0 ? candidates.filter(({ errors }) => errors === fewest) : guesses.slice(0, 1);
}

/** Links to what each module declares and, for one that is made from a functor in this file, to its making. */
export function importNotes(candidates: readonly ImportCandidate[]): Note[] {
  return candidates.flatMap(({ provider: { name, declared, distance, state }, use }) => {
    const meant = declared.find((each) => each === use?.choice.meaning?.hit.effect) ?? declared[0];
    const place = meant && placeOfDeclared(meant);
    const made = distance === "file" ? moduleNamed(state, shortName(name))?.effect.place : undefined;
    const isCopy = made && place && made.sentence.offset > place.sentence.offset;
    return [
      ...(place ? [{ place, message: say`${name} declares it here.` }] : []),
      ...(isCopy ? [{ place: made, message: say`${name} is made here.` }] : []),
    ];
  });
}
