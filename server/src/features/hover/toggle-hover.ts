import type { Meaning } from "../../resolve/meanings";
import type { LoadedAbbreviation } from "../../resolve/toggles/loaded";
import { sidesSwitched, toggleOutcome, type ToggleOutcome, type ToggleProblem } from "../../resolve/toggles/outcome";
import { officialRewriting } from "../../resolve/toggles/spelling";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { CONSTR } from "../../syntax/terms/rule";
import type { Cursor } from "../../toolkit/cursor";
import { patternText } from "../../toolkit/notation-facts";
import { printedBody } from "../../toolkit/printing/names";
import { code, link, strong, type Block, type Line } from "../../toolkit/rich-text";
import { counted } from "../../toolkit/wording/words";
import type { Hover } from "./hover";

function lineFor(target: Meaning | LoadedAbbreviation, state: State): Line {
  const body = printedBody(target, state);
  const { place } = target.declaration;
  const from = [", from ", link(place.sentence.source.library, place)];
  if (target.kind === "abbreviation") {
    return ["abbreviation ", code(target.fullName), ...(body ? [" := ", code(body)] : []), ...from];
  }
  const { pattern, syntax } = target.command;
  const entry = syntax.entry === CONSTR ? "" : ` in the entry ${syntax.entry}`;
  const scope = target.scope === undefined ? (entry ? "" : " with no scope") : ` in ${target.scope}`;
  return [code(patternText(pattern)), scope + entry, " := ", code(body ?? ""), ...from];
}

function explanation(problem: ToggleProblem, verb: string, state: State): Block[] {
  const listing = (text: string, targets: readonly (Meaning | LoadedAbbreviation)[]): Block[] => [
    [text],
    { list: targets.map((each) => lineFor(each, state)) },
  ];
  switch (problem.kind) {
    case "old-coq":
      return [["Enable and Disable Notation need Coq 8.17 or later."]];
    case "global-in-section":
      return [["It cannot be Global in a section."]];
    case "export-attribute":
      return [["It does not take the export attribute."]];
    case "nothing-given":
      return [["It needs a string, a name, a term or a scope."]];
    case "underscore-with-term":
      return [["With a term, the string must name its variables: ", code('"x + y"'), ", not ", code('"_ + _"'), "."]];
    case "unknown-entry":
      return [["There is no custom entry ", code(problem.name.name), "."]];
    case "unknown-scope":
      return [["There is no scope ", code(problem.name.name), "."]];
    case "abbreviation-with-entry":
    case "abbreviation-with-scope":
      return [["An abbreviation has neither an entry nor a scope."]];
    case "wrong-only":
      return listing(`It says only ${problem.only}, and this is not for ${problem.only}:`, [problem.meaning]);
    case "several-matches":
      return listing("It matches several notations, and lacks (all):", problem.candidates);
    case "no-match":
      return problem.already.length > 0
        ? listing(`Already ${verb}:`, problem.already)
        : [[problem.reason ?? "No notation matches."]];
  }
}

function reachOf({ header, state: { frame } }: Site): string {
  const end = `It lasts to the end of ${frame ? `${frame.module ? "module" : "section"} ${frame.name}` : "this file"}`;
  if (frame && !frame.module) return `${end}.`;
  return header.locality === "local"
    ? `${end}, and does not reach importers.`
    : `${end}, and acts again at each import.`;
}

function switchedBlocks(site: Site, { command, meanings, abbreviations }: ToggleOutcome): Block[] {
  const what = [
    ...(meanings.length > 0 ? [counted(meanings.length, "notation")] : []),
    ...(abbreviations.length > 0 ? [counted(abbreviations.length, "abbreviation")] : []),
  ];
  const oneSide = (meaning: Meaning): Line => {
    const sides = sidesSwitched(command, meaning);
    return sides.length === 1 && !command.only ? [` (for ${sides.join()})`] : [];
  };
  const blocks: Block[] = [
    [
      strong(
        `${command.enables ? "Enables" : "Disables"} ${what.join(" and ")}${command.only ? ` for ${command.only}` : ""}`,
      ),
    ],
    {
      list: [
        ...meanings.map((each) => [...lineFor(each, site.state), ...oneSide(each)]),
        ...abbreviations.map((each) => lineFor(each, site.state)),
      ],
    },
  ];
  if (abbreviations.length > 0 && command.only === "printing")
    blocks.push(["An abbreviation switched for printing only still parses and prints as before."]);
  return [...blocks, [site.header.undone ? "Fail and Succeed undo the command." : reachOf(site)]];
}

/** On a toggle: exactly what it switches, or why it switches nothing. */
export function toggleHover({ analysis: { site }, target }: Cursor): Hover | undefined {
  const outcome = target ? undefined : toggleOutcome(site);
  if (!outcome) return undefined;
  const { problem, command, doubt } = outcome;
  const rewriting = officialRewriting(site);
  const blocks: Block[] = problem
    ? [
        [strong(`Switches nothing: Coq ${problem.severity === "error" ? "refuses this command" : "gives a warning"}`)],
        ...explanation(problem, command.enables ? "enabled" : "disabled", site.state),
      ]
    : switchedBlocks(site, outcome);
  if (rewriting) blocks.push(["No released Coq accepts this spelling. Write ", code(rewriting.text)]);
  return { span: site.place(), blocks, doubt };
}
