// What the reports on toggles share.

import type { Meaning } from "../../../resolve/meanings";
import type { LoadedAbbreviation } from "../../../resolve/toggles/loaded";
import type { ToggleOutcome } from "../../../resolve/toggles/outcome";
import type { ToggleClauses } from "../../../resolve/toggles/spelling";
import type { Site } from "../../../state/site";
import type { ToggleCommand } from "../../../syntax/commands/read-toggle";
import type { Span } from "../../../syntax/source";
import { code, say, type Line } from "../../../toolkit/rich-text";
import { switchedBy, tryToggle, type AcceptedToggle } from "../../../toolkit/toggles/toggle-command";
import type { Proposal } from "../../../toolkit/trial/proposal";
import { trail, type Note } from "../../../toolkit/wording/origin";
import { inScope, snippet } from "../../../toolkit/wording/words";
import type { FailedToggle, RuleContext, RuleReport } from "../rule";
import { blame, blameEffect } from "./blame";
import { severityOf, type CoqWarning } from "./warnings";
import { patternOfDeclaration, respellings, whereFrom } from "./wording";

export const IDLE_WARNING: CoqWarning = ["no-notation-to-enable-or-disable", "syntax"];

const MAX_NOTES = 20;
const MAX_OFFERED = 5;

type Selected = Meaning | LoadedAbbreviation;

export function selectedName(selected: Selected): Line {
  if (selected.kind === "abbreviation") return say`the abbreviation ${code(selected.fullName)}`;
  return say`${patternOfDeclaration(selected.declaration)} ${inScope(selected.scope)}`;
}

export function notesOnSelected(selected: readonly Selected[]): Note[] {
  return selected
    .slice(0, MAX_NOTES)
    .flatMap((each) => trail(each.declaration.place, each.hit, say`This declares ${selectedName(each)}.`));
}

/** Places a report, and for a toggle that an import runs again, says so and offers no fix. */
export function toggleReport(
  context: RuleContext,
  { problem, imported }: FailedToggle,
  report: Omit<RuleReport, "span">,
): RuleReport | undefined {
  const { site } = context;
  const severity = problem.severity === "error" ? "error" : severityOf(IDLE_WARNING, context, imported?.position);
  if (!severity) return undefined;
  if (!imported) return { ...report, severity, span: "name" in problem ? blame(site, problem.name) : site.place() };
  const place = imported.effect.site.place();
  return {
    severity,
    span: blameEffect(site, imported, site.place()),
    cause: () =>
      say`This runs ${snippet(place.sentence.text.replace(/\.$/, ""))} (${whereFrom(site, place)}) again. ${report.cause()}`,
    notes: () => [...trail(place, imported, ["This is the command."]), ...(report.notes?.() ?? [])],
  };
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

/** The toggle with other clauses, for each change that Coq then accepts without a warning. */
export function acceptedWith(
  { site, command }: ToggleOutcome,
  changes: readonly Partial<ToggleClauses>[],
): AcceptedToggle[] {
  const clauses = writtenClauses(site, command);
  const isNeeded = ({ outcome }: AcceptedToggle): boolean =>
    command.all || !outcome.command.all || switchedBy(outcome).length > 1;
  return changes.flatMap((change) => tryToggle(site.state, { ...clauses, ...change }) ?? []).filter(isNeeded);
}

/** Other toggles in the place of one. */
export function rewritings({ site }: ToggleOutcome, texts: readonly string[]): Proposal[] {
  return respellings(
    site,
    { start: site.header.start, end: site.sentence.text.length },
    [...new Set(texts)].slice(0, MAX_OFFERED),
  );
}

export function amended(outcome: ToggleOutcome, changes: readonly Partial<ToggleClauses>[]): Proposal[] {
  return rewritings(
    outcome,
    acceptedWith(outcome, changes).map(({ text }) => text),
  );
}
