import { meaningsOf, notationKeys } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import { loadedAbbreviations } from "../../resolve/toggles/loaded";
import type { ToggleProblem } from "../../resolve/toggles/outcome";
import type { ToggleClauses } from "../../resolve/toggles/spelling";
import { Key } from "../../state/effects";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { shortName } from "../../syntax/characters";
import type { ToggleCommand } from "../../syntax/commands/read-toggle";
import { patternWords, unquoteTerminal } from "../../syntax/notation-pattern";
import type { Span } from "../../syntax/source";
import { quoteString } from "../../syntax/trivia";
import type { Action } from "../../toolkit/action";
import { removeSentence } from "../../toolkit/insertion";
import { exactToggle, tryToggle } from "../../toolkit/toggles/toggle-command";
import { nearestNames, quoted } from "../../toolkit/wording";
import { quickFix, replace } from "./finding";
import { nearestScopes } from "./scopes";

const MAX_OFFERED = 5;

/**
 * The keys that a string may have been meant for: those with just its tokens, as `_ mod _` for "x mod y", or else near
 * ones.
 */
function nearestKeys(state: State, text: string): string[] {
  const words = patternWords(text).map(unquoteTerminal);
  const keys = [...notationKeys(state)].filter((key) => meaningsOf(state, key).length > 0);
  const alike = keys.filter((key) => {
    const own = key.split(" ");
    const tokens = own.filter((word) => word !== "_");
    const hasShape =
      own.length === words.length &&
      own.every((word, at) => word === words[at] || (word === "_" && /^\w+$/.test(words[at] ?? "")));
    return hasShape || tokens.join(" ") === words.join(" ");
  });
  return (alike.length > 0 ? alike : nearestNames(text, keys)).filter((key) => key !== text);
}

/** What the name or the string that a toggle gets wrong may have been meant to be, as it is to be written. */
export function nearestSpellings(
  state: State,
  { string, names: [name] }: ToggleCommand,
  problem: ToggleProblem,
): string[] {
  if (problem.kind === "unknown-scope") {
    const keyed = ScopeTable.of(state).scopeOfKey(problem.name.name);
    return keyed === undefined ? nearestScopes(state, problem.name.name) : [keyed];
  }
  if (problem.kind === "unknown-entry") {
    const entries = state.loaded.historyOf(Key.customEntries, "custom-entry").map(({ effect }) => effect.name);
    return nearestNames(problem.name.name, entries);
  }
  if (string) return nearestKeys(state, string.text).map(quoteString);
  const known = loadedAbbreviations(state).map(({ declaration }) => declaration.name);
  return name ? nearestNames(shortName(name.name), known).filter((each) => each !== name.name) : [];
}

function writtenClauses({ sentence }: Site, command: ToggleCommand): ToggleClauses {
  const written = ({ start, end }: Span): string => sentence.text.slice(start, end);
  const { string, names, term, entries, scope } = command;
  return {
    ...command,
    subject: string ? written(string) : names.map(written).join(" "),
    term: term && written(term),
    entries: entries.map(({ name }) => name),
    scope: scope === "no scope" ? scope : scope?.name,
  };
}

/** Changes to a toggle's clauses that may cure a problem. */
function amendments(state: State, command: ToggleCommand, problem: ToggleProblem): Partial<ToggleClauses>[] {
  const spellings = (): string[] => nearestSpellings(state, command, problem);
  switch (problem.kind) {
    case "several-matches": {
      const scopes = problem.candidates.flatMap((each) => (each.kind === "notation" ? [each.scope ?? "no scope"] : []));
      return [{ all: true }, ...[...new Set(scopes)].reverse().map((scope) => ({ scope }))];
    }
    case "unknown-scope":
      return spellings().map((scope) => ({ scope }));
    case "unknown-entry":
      return [...spellings().map((entry) => ({ entries: [entry] })), { entries: [] }];
    case "wrong-only":
      return [{ only: undefined }];
    case "abbreviation-with-entry":
    case "abbreviation-with-scope":
      return [{ entries: [], scope: undefined }];
    case "no-match":
      if (problem.already.length > 0) return [];
      return [
        ...spellings().flatMap((subject) => [{ subject }, { subject, all: true }]),
        ...(command.string ? meaningsOf(state, command.string.text) : []).map(({ scope }) => ({
          scope: scope ?? "no scope",
        })),
      ];
    default:
      return [];
  }
}

/** Rewritings that Coq accepts without a warning. */
export function toggleFixes(site: Site, command: ToggleCommand, problem: ToggleProblem): Action[] {
  const { state, header, sentence } = site;
  if (problem.kind === "global-in-section" || problem.kind === "export-attribute")
    return [quickFix("Remove the locality", replace(site, { start: 0, end: header.start }, ""))];
  const clauses = writtenClauses(site, command);
  const accepted = amendments(state, command, problem).flatMap(
    (change) => tryToggle(state, { ...clauses, ...change }) ?? [],
  );
  // A candidate that no amendment singles out, such as an abbreviation, gets a command of its own.
  const isSingledOut = (candidate: { declaration: unknown }): boolean =>
    accepted.some(({ outcome }) => !outcome.command.all && outcome.meanings[0]?.declaration === candidate.declaration);
  const exact = (problem.kind === "several-matches" && !command.only ? problem.candidates : [])
    .filter((each) => !isSingledOut(each))
    .slice(0, MAX_OFFERED)
    .flatMap((each) => exactToggle(state, each, command.enables) ?? []);
  const needed = accepted.filter(
    ({ outcome }) => command.all || !outcome.command.all || outcome.meanings.length + outcome.abbreviations.length > 1,
  );
  const span = { start: header.start, end: sentence.text.length };
  const rewritings = [...new Set([...needed.map(({ text }) => text), ...exact])]
    .slice(0, MAX_OFFERED)
    .map((text) => quickFix(`Change to ${quoted(text)}`, replace(site, span, text)));
  return problem.kind === "no-match"
    ? [...rewritings, quickFix("Remove this command", removeSentence(sentence))]
    : rewritings;
}
