import { Key, type EffectOf } from "../../state/effects";
import { cached } from "../../state/lazy";
import type { Hit, Log, Replay } from "../../state/log";
import type { Site } from "../../state/site";
import { inSection, type State } from "../../state/state";
import { Substitution } from "../../state/substitution";
import { hasSuffix, shortName } from "../../syntax/characters";
import type { Side } from "../../syntax/commands/command";
import type { ToggleCommand } from "../../syntax/commands/read-toggle";
import { patternWords } from "../../syntax/notation-pattern";
import { holds } from "../../syntax/outline";
import type { Span } from "../../syntax/source";
import { CONSTR } from "../../syntax/terms/rule";
import type { Name } from "../../syntax/terms/term";
import { supports } from "../../syntax/versions";
import { missingDoubt } from "../analysis";
import { meaningsBefore, type Meaning } from "../meanings";
import { isCoveredBy } from "../printing/comparison";
import { bodyShape } from "../printing/rules";
import { abbreviationSwitches } from "./abbreviations";
import { prints, termShape } from "./interpretation";
import { loadedAbbreviations, scopeExists, type LoadedAbbreviation } from "./loaded";
import { narrowestKey, selects, selectsPattern } from "./query";

export type Toggle = Hit<EffectOf<"toggle">>;

/** Why Coq warns of a toggle or refuses it. Spans are in the toggle's sentence. */
export type ToggleProblem = { readonly severity: "error" | "warning" } & (
  | { readonly kind: "old-coq" | "global-in-section" | "export-attribute" | "nothing-given" }
  /** With `:= term`, the string must name its variables. */
  | { readonly kind: "underscore-with-term"; readonly span: Span }
  /** `already`: what it selects and is already as it asks. `reason`: why nothing could ever match it. */
  | { readonly kind: "no-match"; readonly already: readonly (Meaning | LoadedAbbreviation)[]; readonly reason?: string }
  | { readonly kind: "several-matches"; readonly candidates: readonly (Meaning | LoadedAbbreviation)[] }
  | { readonly kind: "unknown-entry" | "unknown-scope"; readonly name: Name }
  /** It has `only`, and meets a meaning that is only for the other side. */
  | { readonly kind: "wrong-only"; readonly only: Side; readonly meaning: Meaning }
  /** An abbreviation's name comes with an entry or a scope, so that nothing matches. */
  | { readonly kind: "abbreviation-with-entry" | "abbreviation-with-scope"; readonly span: Span }
);

export interface ToggleOutcome {
  readonly site: Site;
  readonly command: ToggleCommand;
  /** The meanings that it switched, as they were before it. None if Coq refuses it. */
  readonly meanings: readonly Meaning[];
  readonly abbreviations: readonly LoadedAbbreviation[];
  readonly problem: ToggleProblem | undefined;
  /** What is unknown, if the above may be incomplete or wrong. */
  readonly doubt: string | undefined;
}

/** Where a toggle runs: at its own sentence, or again at each import of its module. */
interface Occasion {
  readonly site: Site;
  readonly command: ToggleCommand;
  readonly state: State;
  readonly log: Log;
  readonly position: number;
  readonly substitution: Substitution;
  /** What brought it. An `Include` loads all its abbreviations before it runs any toggle. */
  readonly replay?: Replay;
}

export function commandOf({ effect: { site } }: Toggle): ToggleCommand | undefined {
  return site.command.kind === "toggle" ? site.command : undefined;
}

/** What Coq refuses before it looks at any notation. */
function malformed({ state, header, sentence }: Site, command: ToggleCommand): ToggleProblem | undefined {
  const { string, names, term, scope, entries } = command;
  const severity = "error";
  if (!supports(state.file, "toggles")) return { kind: "old-coq", severity };
  if (header.locality === "export") return { kind: "export-attribute", severity };
  if (header.locality === "global" && inSection(state)) return { kind: "global-in-section", severity };
  if (!string && names.length === 0 && !term && !scope) return { kind: "nothing-given", severity };
  if (string && term && patternWords(string.text).includes("_"))
    return { kind: "underscore-with-term", span: string, severity };
  const isRecursive = !!string && patternWords(string.text).includes("..");
  if (isRecursive && term && !holds(sentence.text.slice(term.start, term.end), ".."))
    return { kind: "no-match", already: [], reason: "Its string is recursive, and its term is not.", severity };
  const declared = state.loaded.historyOf(Key.customEntries, "custom-entry").map(({ effect }) => effect.name);
  const entry = entries.find(
    ({ name }) => name !== CONSTR && !declared.includes(name) && !declared.includes(shortName(name)),
  );
  if (entry) return { kind: "unknown-entry", name: entry, severity };
  if (scope && scope !== "no scope" && !scopeExists(state, scope.name))
    return { kind: "unknown-scope", name: scope, severity };
  return undefined;
}

function selectedMeanings({ command, log, position }: Occasion): Meaning[] {
  if (command.names.length > 0) return [];
  const keys = new Set<string>();
  for (const { effect } of log.historyOf(narrowestKey(command), "notation")) {
    const { pattern } = effect.declaration;
    if (pattern && selectsPattern(command, pattern)) keys.add(pattern.key);
  }
  return [...keys].flatMap((key) => meaningsBefore(log, key, position)).filter((each) => selects(command, each));
}

function selectedAbbreviations({ command, state, replay }: Occasion): LoadedAbbreviation[] {
  if (command.string || command.scope || command.entries.length > 0) return [];
  const name = command.names[0]?.name;
  const loaded = loadedAbbreviations(state, name && shortName(name), replay);
  return loaded.filter(({ fullName }) => !name || hasSuffix(fullName, name));
}

const SIDES = ["parsing", "printing"] as const;

function switchesSide({ enables, only }: ToggleCommand, meaning: Meaning, side: Side): boolean {
  return (only ?? side) === side && meaning[side]?.enabled === !enables && (side === "parsing" || prints(meaning));
}

/** The sides of a meaning that a toggle would change. */
export function sidesSwitched(command: ToggleCommand, meaning: Meaning): Side[] {
  return SIDES.filter((side) => switchesSide(command, meaning, side));
}

function noMatch({ command, state }: Occasion, already: readonly (Meaning | LoadedAbbreviation)[]): ToggleProblem {
  const severity = supports(state.file, "idleToggleOnlyWarns") ? "warning" : "error";
  const { names, entries, scope } = command;
  const [name] = names;
  if (name && entries[0]) return { kind: "abbreviation-with-entry", span: entries[0], severity };
  if (name && scope) return { kind: "abbreviation-with-scope", span: scope === "no scope" ? name : scope, severity };
  return { kind: "no-match", already, severity };
}

function run(occasion: Occasion): ToggleOutcome {
  const { site, command, state, log, position } = occasion;
  const { only, enables } = command;
  let doubt = missingDoubt(state);
  const unchanged = (problem: ToggleProblem): ToggleOutcome => ({
    site,
    command,
    meanings: [],
    abbreviations: [],
    problem,
    doubt,
  });
  const term = termShape(site, command, occasion.substitution);
  const hasTerm = (target: Meaning | LoadedAbbreviation): boolean => {
    const verdict = term ? isCoveredBy(bodyShape(target), term) : true;
    if (verdict === undefined) doubt ??= "whether its term matches every notation's body";
    return verdict ?? false;
  };
  const selected = selectedMeanings(occasion);
  const matching = selected.filter(hasTerm);
  // Coq objects to a meaning that is only for printing before it looks at the term.
  const otherSide =
    only && (only === "parsing" ? selected.find(({ parsing }) => !parsing) : matching.find((each) => !prints(each)));
  if (only && otherSide) return unchanged({ kind: "wrong-only", only, meaning: otherSide, severity: "error" });
  const meanings = matching.filter((each) => SIDES.some((side) => switchesSide(command, each, side)));
  const named = selectedAbbreviations(occasion).filter(hasTerm);
  const abbreviations = named.filter(({ declaration, fullName }) => {
    const switches = abbreviationSwitches(log, declaration.name, position).filter(
      (each) => each.abbreviation.declaration === declaration,
    );
    return (switches.findLast((each) => each.abbreviation.fullName === fullName)?.enabled ?? true) !== enables;
  });
  const candidates = [...meanings, ...abbreviations];
  if (candidates.length === 0) return unchanged(noMatch(occasion, [...matching, ...named]));
  if (candidates.length > 1 && !command.all)
    return { ...unchanged({ kind: "several-matches", candidates, severity: "error" }), doubt: missingDoubt(state) };
  return { site, command, meanings, abbreviations, problem: undefined, doubt };
}

const atSites = new WeakMap<Site, ToggleOutcome>();

function outcomeAt(site: Site, command: ToggleCommand): ToggleOutcome {
  return cached(atSites, site, () => {
    const { state } = site;
    const problem = malformed(site, command);
    if (!problem)
      return run({ site, command, state, log: state.scopeLog, position: Infinity, substitution: Substitution.NONE });
    return {
      site,
      command,
      meanings: [],
      abbreviations: [],
      problem,
      doubt: "name" in problem ? missingDoubt(state) : undefined,
    };
  });
}

/** What a sentence switches, or why Coq warns of it or refuses it; undefined if it is no toggle. */
export function toggleOutcome(site: Site): ToggleOutcome | undefined {
  return site.command.kind === "toggle" ? outcomeAt(site, site.command) : undefined;
}

const atImports = new WeakMap<Replay, Map<number, ToggleOutcome>>();

/** What a toggle did where it took effect in a log. One that Coq refuses in its own file is not part of its module. */
export function outcomeOfHit(log: Log, toggle: Toggle): ToggleOutcome {
  const { effect, replay, position, substitution } = toggle;
  const { site } = effect;
  const command = site.command as ToggleCommand;
  const own = outcomeAt(site, command);
  if (!replay?.before || own.problem?.severity === "error") return own;
  const state = replay.before;
  const outcomes = cached(atImports, replay, () => new Map<number, ToggleOutcome>());
  return cached(outcomes, position, () => run({ site, command, state, log, position, substitution, replay }));
}

/** The toggles that a sentence runs again by importing or including their module. Coq reports their problems there. */
export function importedToggles({ state, after }: Site): { toggle: Toggle; outcome: ToggleOutcome }[] {
  if (after.scopeLog === state.scopeLog) return [];
  const own = (toggle: Toggle): boolean => toggleOutcome(toggle.effect.site)?.problem?.severity !== "error";
  const start = after.frame === state.frame?.before.frame && state.frame ? state.frame.before : state;
  // An `Include` that Coq has refused is no part of the module that ends here.
  const isRefusedInside = ({ effect, exports }: Toggle): boolean =>
    start !== state &&
    !exports &&
    state.scopeLog.toggles.some(
      (inner) =>
        inner.effect === effect &&
        Math.floor(inner.position) > start.log.depth &&
        outcomeOfHit(state.scopeLog, inner as Toggle).problem?.severity === "error",
    );
  const log = after.scopeLog;
  const toggles: Toggle[] = [];
  for (let hit = log.lastBefore(Key.toggles); hit && Math.floor(hit.position) > start.log.depth;) {
    if (hit.replay && own(hit as Toggle) && !isRefusedInside(hit as Toggle)) toggles.push(hit as Toggle);
    hit = log.lastBefore(Key.toggles, hit.position);
  }
  return toggles.reverse().map((toggle) => ({ toggle, outcome: outcomeOfHit(log, toggle) }));
}

/** The meanings of one notation after a toggle. Its outcome is worked out only if it concerns one of them. */
export function applyToggle(log: Log, toggle: Toggle, meanings: readonly Meaning[]): readonly Meaning[] {
  const command = commandOf(toggle);
  if (!command || !meanings.some((each) => selects(command, each))) return meanings;
  const switched = outcomeOfHit(log, toggle).meanings;
  return meanings.map((meaning) => {
    if (!switched.some(({ hit }) => hit.position === meaning.hit.position)) return meaning;
    const result = { ...meaning };
    for (const side of SIDES) {
      if ((command.only ?? side) === side && meaning[side]?.enabled === !command.enables)
        result[side] = { enabled: command.enables, toggle };
    }
    return result;
  });
}

/** The outcome of a sentence that is a toggle. Any other sentence is left unparsed. */
export function ownOutcome(site: Site): ToggleOutcome | undefined {
  return site.after !== site.state && site.after.log.effect?.kind === "toggle" ? toggleOutcome(site) : undefined;
}

/** The outcome of a toggle, or those of the toggles that an import brings. */
export function togglesRunBy(site: Site): ToggleOutcome[] {
  const own = ownOutcome(site);
  return own ? [own] : importedToggles(site).map(({ outcome }) => outcome);
}
