import type { Meaning } from "../../resolve/meanings";
import { loadedAbbreviations, type LoadedAbbreviation } from "../../resolve/toggles/loaded";
import { importedToggles, toggleOutcome, type ToggleOutcome, type ToggleProblem } from "../../resolve/toggles/outcome";
import { officialRewriting } from "../../resolve/toggles/spelling";
import type { Site } from "../../state/site";
import type { Span } from "../../syntax/source";
import { counted, didYouMean, inScope, listed, originOf, quoted, trail, type Related } from "../../toolkit/wording";
import type { Document } from "../../workspace/document";
import { blameEffect } from "./brought";
import type { Code } from "./codes";
import { blame, quickFix, replace, type Explanation, type Finding, type Severity } from "./finding";
import { scopeLinks } from "./scopes";
import { nearestSpellings, toggleFixes } from "./toggle-fixes";
import { severityOf, Warning } from "./warnings";

const MAX_LINKS = 20;

type Candidate = Meaning | LoadedAbbreviation;

function nameOf(candidate: Candidate): string {
  if (candidate.kind === "abbreviation") return `the abbreviation ${candidate.fullName}`;
  return `"${candidate.command.pattern.key}" ${inScope(candidate.scope)}`;
}

function links(candidates: readonly Candidate[]): Related[] {
  return candidates
    .slice(0, MAX_LINKS)
    .flatMap((each) => trail(each.declaration.place, each.hit, `This declares ${nameOf(each)}.`));
}

function explain(site: Site, { command }: ToggleOutcome, problem: ToggleProblem): Explanation {
  const verb = command.enables ? "enable" : "disable";
  const nearest = (): string[] => nearestSpellings(site.state, command, problem);
  switch (problem.kind) {
    case "no-match": {
      const { already } = problem;
      const reason =
        already.length > 0
          ? `: ${listed(already.map(nameOf))} ${already.length > 1 ? "are" : "is"} ${verb}d already.`
          : `.${problem.reason ? ` ${problem.reason}` : didYouMean(nearest())}`;
      return { message: `There is no notation to ${verb}${reason}`, related: links(already) };
    }
    case "several-matches": {
      const { candidates } = problem;
      const message = `This matches ${counted(candidates.length, "notation")}: ${listed(candidates.map(nameOf))}. Name one, or confirm with (all).`;
      return { message, related: links(candidates) };
    }
    case "unknown-entry":
      return { message: `There is no custom entry ${problem.name.name}.${didYouMean(nearest())}` };
    case "unknown-scope":
      return {
        message: `Scope ${problem.name.name} is not declared.${didYouMean(nearest())}`,
        related: scopeLinks(site.state, nearest()),
      };
    case "wrong-only": {
      const other = problem.only === "parsing" ? "printing" : "parsing";
      const message = `\`only ${problem.only}\` does not apply to ${nameOf(problem.meaning)}, which is only for ${other}.`;
      return { message, related: links([problem.meaning]) };
    }
    case "abbreviation-with-entry":
    case "abbreviation-with-scope": {
      const part = problem.kind === "abbreviation-with-entry" ? "entry" : "scope";
      const related = links(loadedAbbreviations(site.state, command.names[0]?.name));
      return { message: `An abbreviation has no ${part}, so there is nothing to ${verb}.`, related };
    }
    case "underscore-with-term":
      return { message: 'With a term, the string must name its variables: "x + y", not "_ + _".' };
    case "old-coq":
      return { message: "Enable Notation and Disable Notation need Coq 8.17 or later." };
    case "global-in-section":
      return { message: "A toggle cannot be Global inside a section." };
    case "export-attribute":
      return { message: "A toggle does not take #[export]: it travels with Import unless it is Local." };
    case "nothing-given":
      return { message: `Say what to ${verb}: a notation, a name, a term or a scope.` };
  }
}

const CODES: Partial<Record<ToggleProblem["kind"], Code>> = {
  "no-match": "toggle-no-match",
  "abbreviation-with-entry": "toggle-no-match",
  "abbreviation-with-scope": "toggle-no-match",
  "several-matches": "toggle-ambiguous",
  "unknown-scope": "unknown-scope",
};

function spanOf(site: Site, problem: ToggleProblem): Span {
  return "name" in problem ? blame(site, problem.name) : site.place();
}

function severityAt(
  document: Document,
  site: Site,
  { problem, doubt }: ToggleOutcome,
  position?: number,
): Severity | undefined {
  if (!problem || doubt !== undefined) return undefined;
  return problem.severity === "error" ? "error" : severityOf(Warning.nothingToToggle, document, site, position);
}

function spellingFindings(site: Site): Finding[] {
  const rewriting = officialRewriting(site);
  if (!rewriting) return [];
  const { span, text } = rewriting;
  return [
    {
      code: "toggle-spelling",
      severity: "warning",
      span,
      explain: () => ({ message: `No released Coq accepts this spelling. Coq writes it ${quoted(text)}` }),
      fixes: () => [{ ...quickFix(`Rewrite as ${quoted(text)}`, replace(site, span, text)), preferred: true }],
    },
  ];
}

/** An `Enable` or `Disable` that Coq warns of or refuses. */
export function toggleFindings(document: Document, site: Site): Finding[] {
  const outcome = toggleOutcome(site);
  const problem = outcome?.problem;
  const severity = outcome && severityAt(document, site, outcome);
  if (!problem || !severity) return spellingFindings(site);
  const finding: Finding = {
    code: CODES[problem.kind] ?? "toggle-invalid",
    severity,
    span: spanOf(site, problem),
    explain: () => explain(site, outcome, problem),
    fixes: () => toggleFixes(site, outcome.command, problem),
  };
  return [...spellingFindings(site), finding];
}

/** A module's toggles run again at each import, where they may match nothing or too much. */
export function importedToggleFindings(document: Document, site: Site): Finding[] {
  return importedToggles(site).flatMap(({ toggle, outcome }): Finding[] => {
    const { problem } = outcome;
    const severity = severityAt(document, site, outcome, toggle.position);
    if (!problem || !severity) return [];
    const place = toggle.effect.site.place();
    const explainImported = (): Explanation => {
      const { message, related = [] } = explain(site, outcome, problem);
      return {
        message: `This runs ${quoted(place.sentence.text)} (written ${originOf(place, undefined, site)}) again. ${message}`,
        related: [...trail(place, toggle, "This is the command."), ...related],
      };
    };
    const span = blameEffect(site, toggle, site.place());
    return [{ code: CODES[problem.kind] ?? "toggle-invalid", severity, span, explain: explainImported }];
  });
}
