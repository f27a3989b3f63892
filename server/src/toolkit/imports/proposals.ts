// The ways to write an import: at which place, in whole or for its notations alone, and how to reach its scope.

import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { supports } from "../../syntax/versions";
import type { Document } from "../../workspace/document";
import { identityOfEdits, type Edit } from "../edits";
import { keyFor, openCommand, type Keying } from "../keys";
import { afterCommand, readIn, symbolOf, tryCommand, useAt } from "../reread";
import { code, say, type Line } from "../rich-text";
import { isStandardLibrary, isUsual, type Provider } from "../search/library-search";
import { firstOf, type Proposal } from "../trial/proposal";
import { fitsSurely } from "../types/misfits";
import { quoted } from "../wording/words";
import type { ImportCandidate } from "./candidates";
import { placementAbove, placementsFor, type Placement } from "./placement";

/** A module to import for a sentence, with the scope that it needs and, if there is one, the use that it cures. */
export type WantedImport = Pick<ImportCandidate, "scope"> &
  Partial<Pick<ImportCandidate, "use" | "analysis">> & { readonly provider: Pick<Provider, "commands"> };

export interface ImportProposal extends Proposal {
  readonly commands: readonly string[];
}

function importing(commands: readonly string[], edits: readonly Edit[], more = ""): ImportProposal {
  return { title: `Add ${quoted(commands.join(" "))}${more}`, edits, commands };
}

/** The ways to import at one place, and to reach the scope: by opening it there, by a key, by opening it further down. */
function waysAt(
  place: Placement,
  near: Placement,
  wanted: WantedImport,
  commands: readonly string[],
  keying: Keying | undefined,
): ImportProposal[] {
  const bare = place(commands);
  if (wanted.scope === undefined) return [importing(commands, [bare])];
  const opening = [...commands, openCommand(wanted.scope)];
  const below = near([openCommand(wanted.scope)]);
  const isFurther = below.sentence.offset + below.start >= bare.sentence.offset + bare.end;
  return [
    importing(opening, [place(opening)]),
    ...(keying ? [importing(commands, [bare, ...keying.edits], `, and write ${keying.key}`)] : []),
    ...(wanted.use && isFurther ? [importing(opening, [bare, below])] : []),
    ...(wanted.use ? [] : [importing(commands, [bare])]),
  ];
}

/** The key that reads the use in its scope once the module is imported, with that scope not open. */
function keyingOf({ scope, use, analysis }: WantedImport): Keying | undefined {
  if (scope === undefined || !use || !analysis) return undefined;
  const closed = readIn(afterCommand(analysis.site.state, `Local Close Scope ${scope}.`), analysis);
  const now = useAt(closed, symbolOf(use));
  return now && keyFor(closed, now, scope);
}

/**
 * How to import a module for the sentence at an offset, likeliest first: in whole, then for its notations alone, where
 * Coq can do that.
 */
export function importWays(document: Document, offset: number, wanted: WantedImport): ImportProposal[][] {
  const { commands } = wanted.provider;
  const [first = ""] = commands;
  const isVisible = (state: State): boolean => tryCommand(state, first).problems.length === 0;
  const index = document.indexAt(offset);
  const places = [...placementsFor(document, index, first.startsWith("Import") ? isVisible : undefined)];
  const [near, keying] = [placementAbove(document, index), keyingOf(wanted)];
  const filtered = commands.map((command) => command.replace("Import ", "Import (notations) "));
  return (supports(document.project.installation, "importCategories") ? [commands, filtered] : [commands]).map(
    (each) => {
      const ways = places.flatMap((place) => waysAt(place, near, wanted, each, keying));
      return [...new Map(ways.map((way) => [identityOfEdits(way.edits), way])).values()];
    },
  );
}

/** Which kind of number is meant, which scope if no operand tells, and a module that they may not know, are for the user to say. */
function isGuess({ use, provider, scope, analysis }: ImportCandidate): boolean {
  return (
    use?.kind === "number" ||
    provider.distance === "other" ||
    (isStandardLibrary(provider.name) && !isUsual(provider.name)) ||
    (scope !== undefined && !!use && /^_|_$/.test(use.key) && !fitsSurely(analysis, use))
  );
}

export function importProposals(
  document: Document,
  { sentence }: Site,
  candidates: readonly ImportCandidate[],
): Proposal[] {
  const isObvious = candidates.length === 1 && !candidates.some(isGuess);
  return candidates.flatMap((candidate) =>
    importWays(document, sentence.offset, candidate).flatMap((ways, at) =>
      firstOf(ways).map((proposal) => ({ ...proposal, isObvious, isSpare: at > 0 })),
    ),
  );
}

/** The same in the words of a message. */
export function importHelp([first]: readonly ImportCandidate[]): Line | undefined {
  if (!first) return undefined;
  const commands = [...first.provider.commands, ...(first.scope === undefined ? [] : [openCommand(first.scope)])];
  return say`add ${code(commands.join(" "))}`;
}
