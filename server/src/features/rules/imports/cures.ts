import type { Analysis } from "../../../resolve/analysis";
import { isScoped, type ScopedUse } from "../../../resolve/uses";
import { Key } from "../../../state/effects";
import type { Site } from "../../../state/site";
import { shortName } from "../../../syntax/characters";
import type { Span } from "../../../syntax/source";
import {
  afterCommand,
  CIRCLES,
  isFamiliar,
  type Circle,
  type LibrarySearch,
  type Provider,
} from "../../../toolkit/search/library-search";
import { placeOfDeclared, type LibraryQuery } from "../../../toolkit/search/query";
import type { Related } from "../../../toolkit/wording";
import type { Work } from "../../../toolkit/work";
import { candidatesOf } from "../delimiters";
import { faultsIn, fitsSurely, isMeaningful } from "../faults";
import { analyseIn } from "../trial";

const MAX_CURES = 3;
/** In each circle of files that are not loaded yet. */
const MAX_FILES_LOADED = 6;
/** A key that starts with a long token, or with two. */
const DISTINCTIVE_START = /^[^_] ?[^_ ]/;

/** The circles that cost no look at the whole load path. */
export const NEAR: readonly Circle[] = ["file", "project", "loaded"];

/** An import after which Coq takes a sentence further. */
export interface Cure {
  readonly provider: Provider;
  /** A scope in which the sentence must be read too. */
  readonly scope: string | undefined;
  /** The sentence as it is then read, and how many faults it has left. */
  readonly analysis: Analysis;
  readonly faults: number;
  /** What has come to stand at the place of the trouble. */
  readonly use: ScopedUse | undefined;
}

/** What a sentence lacks. */
export interface Need {
  readonly query: LibraryQuery;
  /** A place that must become a notation's symbol or a literal, with a meaning. */
  readonly at?: Span;
  readonly circles?: readonly Circle[];
  /** What is lacking could be nothing but a library's, as a token that Coq does not have. */
  readonly isDistinctive?: boolean;
  /** Any further condition. */
  accepts?(cure: Cure): boolean;
}

export function useAt({ uses }: Analysis, { start: at }: Span): ScopedUse | undefined {
  return uses.filter(isScoped).findLast(({ symbols }) => symbols.some(({ start, end }) => start <= at && at < end));
}

export function openCommand(scope: string): string {
  return `Local Open Scope ${scope}.`;
}

/** Reads a sentence with a module imported and, if that is not enough, with one of that module's scopes open. */
export function cureBy(provider: Provider, site: Site, at?: Span): Cure | undefined {
  const cureIn = (analysis: Analysis, scope?: string): Cure | undefined => {
    const use = at && useAt(analysis, at);
    const faults = !at || (use && isMeaningful(use)) ? faultsIn(analysis) : Infinity;
    return faults < Infinity ? { provider, scope, analysis, faults, use } : undefined;
  };
  const imported = analyseIn(provider.state, site);
  const use = at && !imported.failure ? useAt(imported, at) : undefined;
  let cure = cureIn(imported);
  for (const { scope, hit } of use && !cure ? candidatesOf(provider.state, use) : []) {
    if (scope !== undefined && provider.declared.includes(hit.effect))
      cure ??= cureIn(analyseIn(afterCommand(provider.state, openCommand(scope)), site), scope);
  }
  return cure;
}

/**
 * The imports that give a sentence a meaning which fits its operands, nearest first. Past the files that are loaded
 * already, the search ends at the first. A module that is not familiar is named only on good evidence: many
 * have a notation that takes anything.
 */
export function* findCures(search: LibrarySearch, site: Site, need: Need): Work<Cure[]> {
  const cures: Cure[] = [];
  const guesses: Cure[] = [];
  for (const circle of need.circles ?? CIRCLES) {
    const isNear = NEAR.includes(circle);
    const isEnough = (): boolean => cures.length >= (isNear ? MAX_CURES : 1);
    const visit = (provider: Provider): "enough" | undefined => {
      const cure = cures.some((each) => each.provider.name === provider.name)
        ? undefined
        : cureBy(provider, site, need.at);
      if (!cure || need.accepts?.(cure) === false) return undefined;
      const { use, analysis } = cure;
      if (isFamiliar(provider) || !use || fitsSurely(analysis, use)) cures.push(cure);
      else if (need.isDistinctive || DISTINCTIVE_START.test(use.key)) guesses.push(cure);
      return isEnough() ? "enough" : undefined;
    };
    if (!isEnough()) yield* search.search(site.state, need.query, circle, visit, isNear ? Infinity : MAX_FILES_LOADED);
  }
  const fewest = Math.min(...cures.map(({ faults }) => faults));
  return cures.length > 0 ? cures.filter(({ faults }) => faults === fewest) : guesses.slice(0, 1);
}

/** Links to what each module declares and, for one that is made from a functor in this file, to its making. */
export function cureLinks(cures: readonly Cure[]): Related[] {
  return cures.flatMap(({ provider: { name, declared, circle, state }, use }) => {
    const meant = declared.find((each) => each === use?.choice.meaning?.hit.effect) ?? declared[0];
    const place = meant && placeOfDeclared(meant);
    const made =
      circle === "file" ? state.log.historyOf(Key.module(shortName(name)), "module").at(-1)?.effect.place : undefined;
    const isCopy = made && place && made.sentence.offset > place.sentence.offset;
    return [
      ...(place ? [{ place, message: `${name} declares it here.` }] : []),
      ...(isCopy ? [{ place: made, message: `${name} is made here.` }] : []),
    ];
  });
}
