import type { Site } from "../../../state/site";
import type { State } from "../../../state/state";
import { supports } from "../../../syntax/versions";
import type { Action, Edit } from "../../../toolkit/action";
import { isStandard, isUsual, tryCommand, type Provider } from "../../../toolkit/search/library-search";
import { listed, quoted } from "../../../toolkit/wording";
import type { Work } from "../../../toolkit/work";
import type { Document } from "../../../workspace/document";
import { faultsIn, fitsSurely } from "../faults";
import { quickFix } from "../finding";
import { keyFix } from "../scope-fixes";
import { changesBy, harmlessFirst, sideEffects, type Weighed } from "../side-effects";
import { tryEdits } from "../trial";
import { openCommand, useAt, type Cure } from "./cures";
import { placementNear, placementsFor, type Placement } from "./placement";

/** A way to import a module. */
export interface Import extends Weighed {
  readonly commands: readonly string[];
}

/** A module to import for a sentence, with the scope that it needs and, if there is one, the trouble that it cures. */
export type Wish = Pick<Cure, "scope"> &
  Partial<Pick<Cure, "faults" | "use">> & { readonly provider: Pick<Provider, "commands"> };

function importOf(commands: readonly string[], edits: readonly Edit[], changes: readonly string[], more = ""): Import {
  return {
    fix: quickFix(`Add ${listed(commands.map(quoted))}${more}${sideEffects(changes)}`, ...edits),
    commands,
    changes,
  };
}

/** The ways to import at one place, and to reach the scope: by opening it there, by a key, by opening it further down. */
function* waysAt(
  document: Document,
  index: number,
  wish: Wish,
  commands: readonly string[],
  place: Placement,
): Work<Import[]> {
  const { scope, use, faults } = wish;
  const site = document.site(index);
  const cures = (edits: readonly Edit[]): boolean =>
    !site || faults === undefined || faultsIn(tryEdits(document, site, edits)?.analysis) <= faults;
  function* attempt(written: readonly string[], ...edits: Edit[]): Work<Import[]> {
    const changes = cures(edits) ? yield* changesBy(document, edits) : undefined;
    return changes ? [importOf(written, edits, changes)] : [];
  }
  const bare = place(commands);
  if (scope === undefined) return yield* attempt(commands, bare);
  const opening = [...commands, openCommand(scope)];
  const ways = yield* attempt(opening, place(opening));
  if (ways[0]?.changes.length === 0) return ways;
  if (!use || !site) return [...ways, ...(yield* attempt(commands, bare))];
  const trial = tryEdits(document, site, [bare]);
  const now = trial && use.symbols[0] && useAt(trial.analysis, use.symbols[0]);
  const key = now && keyFix(trial.document, trial.analysis, now, scope);
  const changes = key && key.faults <= (faults ?? 0) ? yield* changesBy(document, [bare]) : undefined;
  if (trial && key && changes) {
    const back = site.sentence.offset - trial.analysis.site.sentence.offset;
    const edits = key.fix.edits.map(({ start, end, text }) => ({ start: start + back, end: end + back, text }));
    ways.push(importOf(commands, [bare, ...edits], changes, `, and write ${key.delimiter}`));
  }
  const near = placementNear(document, index)([openCommand(scope)]);
  return ways.length > 1 || near.start < bare.end ? ways : [...ways, ...(yield* attempt(opening, bare, near))];
}

/** The first placement that changes nothing else in the file, or else the one that changes least. */
function* safestImport(
  document: Document,
  index: number,
  wish: Wish,
  commands: readonly string[],
): Work<Import | undefined> {
  const [first = ""] = commands;
  const isVisible = (state: State): boolean => tryCommand(state, first).problems.length === 0;
  let best: Import | undefined;
  for (const place of placementsFor(document, index, first.startsWith("Import") ? isVisible : undefined)) {
    for (const way of yield* waysAt(document, index, wish, commands, place))
      if (way.changes.length < (best?.changes.length ?? Infinity)) best = way;
    if (best?.changes.length === 0) break;
  }
  return best;
}

/** How to import a module for the sentence with an index. If its names hide some in use, its notations alone come first. */
export function* importsFor(document: Document, index: number, wish: Wish): Work<Import[]> {
  const { commands } = wish.provider;
  const whole = yield* safestImport(document, index, wish, commands);
  if (!whole) return [];
  if (whole.changes.length === 0 || !supports(document.project.installation, "importCategories")) return [whole];
  const filtered = commands.map((command) => command.replace("Import ", "Import (notations) "));
  const part = yield* safestImport(document, index, wish, filtered);
  return part && part.changes.length < whole.changes.length ? [part, whole] : [whole];
}

export function* weighedImports(document: Document, site: Site, cures: readonly Cure[]): Work<Weighed[]> {
  const fixes: Weighed[] = [];
  for (const cure of cures) fixes.push(...(yield* importsFor(document, document.indexAt(site.sentence.offset), cure)));
  return fixes;
}

/** The fixes for a sentence that only an import can cure. */
export function* importFixes(document: Document, site: Site, cures: readonly Cure[]): Work<Action[]> {
  const fixes = yield* weighedImports(document, site, cures);
  const [sole] = fixes;
  // Which kind of number is meant, which scope if no operand tells, and a module that they may not know, are for the user to say.
  const isGuess = cures.some(
    ({ use, provider, scope, analysis }) =>
      use?.kind === "number" ||
      provider.circle === "other" ||
      (isStandard(provider.name) && !isUsual(provider.name)) ||
      (scope !== undefined && !!use && /^_|_$/.test(use.key) && !fitsSurely(analysis, use)),
  );
  const isSole = sole?.changes.length === 0 && fixes.length === 1 && !isGuess;
  return isSole ? [{ ...sole.fix, preferred: true }] : harmlessFirst(fixes);
}
