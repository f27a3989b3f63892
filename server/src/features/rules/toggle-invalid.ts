import { customEntries } from "../../resolve/declarations";
import { firstWith } from "../../syntax/versions";
import { replace } from "../../toolkit/edits";
import { code, say } from "../../toolkit/rich-text";
import { propose, type Proposal } from "../../toolkit/trial/proposal";
import { nearestNames, quoted, textAt } from "../../toolkit/wording/words";
import type { CodeRule, FailedToggle, RuleReport } from "./rule";
import { amended, notesOnSelected, selectedName, toggleReport } from "./shared/toggles";
import { curedBy } from "./shared/wording";

function invalid({ outcome, problem }: FailedToggle): Omit<RuleReport, "span"> | undefined {
  const { site, command } = outcome;
  const withoutLocality = (): Proposal[] => {
    const locality = { start: 0, end: site.header.start };
    return [propose(`Remove ${quoted(textAt(site.place(locality)))}`, replace(site, locality, ""))];
  };
  switch (problem.kind) {
    case "unknown-entry": {
      const nearest = (): string[] =>
        nearestNames(
          problem.name.name,
          customEntries(site.state).map(({ name }) => name),
        );
      return {
        cause: () => say`There is no custom entry ${code(problem.name.name)}.`,
        ...curedBy(() => amended(outcome, [...nearest().map((entry) => ({ entries: [entry] })), { entries: [] }])),
      };
    }
    case "wrong-only":
      return {
        cause: () =>
          say`${code(`only ${problem.only}`)} does not apply to ${selectedName(problem.meaning)}, which is only for ${problem.only === "parsing" ? "printing" : "parsing"}.`,
        notes: () => notesOnSelected([problem.meaning]),
        ...curedBy(() => amended(outcome, [{ only: undefined }])),
      };
    case "underscore-with-term":
      return {
        cause: () => ["With a term, the string must name its variables."],
        help: () => say`write them as in ${code('"x + y"')}`,
      };
    case "old-coq":
      return {
        cause: () =>
          say`${code("Enable Notation")} and ${code("Disable Notation")} need ${firstWith("toggles")} or later.`,
      };
    case "global-in-section":
      return { cause: () => say`A toggle cannot be ${code("Global")} inside a section.`, ...curedBy(withoutLocality) };
    case "export-attribute":
      return {
        cause: () =>
          say`A toggle does not take ${code("#[export]")}: it travels with an import unless it is ${code("Local")}.`,
        ...curedBy(withoutLocality),
      };
    case "nothing-given":
      return {
        cause: () => say`This does not say what to ${command.enables ? "enable" : "disable"}.`,
        help: () => ["give a notation, a name, a term or a scope"],
      };
    default:
      return undefined;
  }
}

export const toggleInvalid: CodeRule = {
  code: "toggle-invalid",
  severity: "error",
  explanation:
    "A toggle names an unknown custom entry, has `only` for a side that the notation lacks, selects by nothing, " +
    "is `Global` in a section or `#[export]`, has `_` in its string beside a term, or is used before Coq 8.17.",
  example: ['Notation "!!" := 0 (only parsing).', 'Disable Notation "!!" (only printing).'],
  cure: "correct the entry, or remove the `only` or the locality.",
  on: {
    toggle(context, failed) {
      const report = invalid(failed);
      return report && toggleReport(context, failed, report);
    },
  },
};
