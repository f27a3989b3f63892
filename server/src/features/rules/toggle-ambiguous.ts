import type { Meaning } from "../../resolve/meanings";
import type { LoadedAbbreviation } from "../../resolve/toggles/loaded";
import type { ToggleOutcome } from "../../resolve/toggles/outcome";
import { code, say } from "../../toolkit/rich-text";
import { exactToggle } from "../../toolkit/toggles/toggle-command";
import type { Proposal } from "../../toolkit/trial/proposal";
import { counted, listing } from "../../toolkit/wording/words";
import type { CodeRule } from "./rule";
import { acceptedWith, notesOnSelected, rewritings, selectedName, toggleReport } from "./shared/toggles";

const MAX_SINGLED_OUT = 5;

function narrowings(outcome: ToggleOutcome, candidates: readonly (Meaning | LoadedAbbreviation)[]): Proposal[] {
  const { site, command } = outcome;
  const scopes = new Set(candidates.flatMap((each) => (each.kind === "notation" ? [each.scope ?? "no scope"] : [])));
  const accepted = acceptedWith(outcome, [{ all: true }, ...[...scopes].reverse().map((scope) => ({ scope }))]);
  // A candidate that no scope singles out, such as an abbreviation, gets a command of its own.
  const isSingledOut = ({ declaration }: { declaration: unknown }): boolean =>
    accepted.some((each) => !each.outcome.command.all && each.outcome.meanings[0]?.declaration === declaration);
  const others = command.only ? [] : candidates.filter((each) => !isSingledOut(each)).slice(0, MAX_SINGLED_OUT);
  const exact = others.flatMap((each) => exactToggle(site.state, each, command.enables) ?? []);
  return rewritings(outcome, [...accepted.map(({ text }) => text), ...exact]);
}

export const toggleAmbiguous: CodeRule = {
  code: "toggle-ambiguous",
  severity: "error",
  explanation: "A toggle without `all` matches several notations. The message lists them.",
  example: ['Disable Notation "_ * _".'],
  cure: "add the scope, or `(all)`.",
  on: {
    toggle(context, failed) {
      const { problem, outcome } = failed;
      if (problem.kind !== "several-matches") return undefined;
      const { candidates } = problem;
      return toggleReport(context, failed, {
        cause: () =>
          say`This matches ${counted(candidates.length, "notation")}: ${listing(candidates.map(selectedName), "and", 4)}.`,
        help: () => say`name one by its scope, or add ${code("(all)")}`,
        notes: () => notesOnSelected(candidates),
        proposals: () => narrowings(outcome, candidates),
      });
    },
  },
};
