import { meaningsOf, notationKeys } from "../../resolve/meanings";
import { loadedAbbreviations } from "../../resolve/toggles/loaded";
import type { ToggleOutcome } from "../../resolve/toggles/outcome";
import type { State } from "../../state/state";
import { shortName } from "../../syntax/characters";
import type { ToggleCommand } from "../../syntax/commands/read-toggle";
import { patternWords, unquoteTerminal } from "../../syntax/notation-pattern";
import { quoteString } from "../../syntax/trivia";
import { removeSentence } from "../../toolkit/insertion";
import { say } from "../../toolkit/rich-text";
import { propose, type Proposal } from "../../toolkit/trial/proposal";
import { listing, nearestNames } from "../../toolkit/wording/words";
import type { CodeRule } from "./rule";
import { amended, IDLE_WARNING, notesOnSelected, selectedName, toggleReport } from "./shared/toggles";
import { curedBy } from "./shared/wording";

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

/** What the name or the string may have been meant to be, as it is to be written. */
function nearestSubjects(state: State, { string, names: [name] }: ToggleCommand): string[] {
  if (string) return nearestKeys(state, string.text).map(quoteString);
  const known = loadedAbbreviations(state).map(({ declaration }) => declaration.name);
  return name ? nearestNames(shortName(name.name), known).filter((each) => each !== name.name) : [];
}

function corrections(outcome: ToggleOutcome): Proposal[] {
  const {
    site: { state },
    command,
  } = outcome;
  const meanings = command.string ? meaningsOf(state, command.string.text) : [];
  return amended(outcome, [
    ...nearestSubjects(state, command).flatMap((subject) => [{ subject }, { subject, all: true }]),
    ...meanings.map(({ scope }) => ({ scope: scope ?? "no scope" })),
  ]);
}

export const toggleNoMatch: CodeRule = {
  code: "toggle-no-match",
  severity: "warning",
  explanation:
    "An `Enable` or `Disable` changes nothing. A module's toggles run again at each import, where this is " +
    "reported too. Before Coq 8.19 it is an error.",
  example: ['Disable Notation "_ ++ _" : nat_scope.'],
  cure: "correct the string, the name or the scope, or remove the command.",
  warnings: [IDLE_WARNING],
  on: {
    toggle(context, failed) {
      const { problem, outcome } = failed;
      const { site, command } = outcome;
      const verb = command.enables ? "enable" : "disable";
      if (problem.kind === "abbreviation-with-entry" || problem.kind === "abbreviation-with-scope")
        return toggleReport(context, failed, {
          cause: () =>
            say`An abbreviation has no ${problem.kind === "abbreviation-with-entry" ? "entry" : "scope"}, so there is nothing to ${verb}.`,
          notes: () => notesOnSelected(loadedAbbreviations(site.state, command.names[0]?.name)),
          ...curedBy(() => amended(outcome, [{ entries: [], scope: undefined }])),
        });
      if (problem.kind !== "no-match") return undefined;
      const { already, reason } = problem;
      return toggleReport(context, failed, {
        cause: () =>
          already.length > 0
            ? say`There is nothing to ${verb}: ${listing(already.map(selectedName))} ${already.length > 1 ? "are" : "is"} ${verb}d already.`
            : say`There is no such notation to ${verb}.${reason && ` ${reason}`}`,
        notes: () => notesOnSelected(already),
        ...curedBy(() => [
          ...(already.length > 0 ? [] : corrections(outcome)),
          { ...propose("Remove this command", removeSentence(site.sentence)), isLastResort: true },
        ]),
      });
    },
  },
};
