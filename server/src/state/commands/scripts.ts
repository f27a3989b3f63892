import { plainTokens, possibleGeneratedNames, subjectOf, unknownDeclarationStart } from "../../syntax/outline";
import { LTAC } from "../../syntax/tactics/ltac";
import { supports } from "../../syntax/versions";
import { withAutomation } from "../automation";
import type { Constant } from "../constants";
import type { Site } from "../site";
import { withGap, type State } from "../state";
import { constantsOf, declare, declareUntyped, makeConstant } from "./definitions";
import { declareTactics, executeTacticNotation } from "./tactics";

/** A plugin may give the names of the declaration in its command any type. */
function untypedConstants(site: Site): Constant[] {
  return constantsOf(site).map((constant) => ({ ...constant, declaration: { role: "generated", site } }));
}

function generatedConstants(site: Site): Constant[] {
  return site.parts("declared").map(({ name }) => makeConstant(site.state, name, { role: "generated", site }));
}

/** An obligation is a statement with no name. */
function openObligation(site: Site): State {
  const isTactic = subjectOf(site.sentence.text, site.header).text === "Tactic";
  return isTactic ? withAutomation(site.state, site) : declareUntyped(site, []);
}

const EXECUTORS: ReadonlyMap<string, (site: Site) => State> = new Map([
  ["Tactic", (site) => executeTacticNotation(site, LTAC)],
  ["Ltac", (site) => declareTactics(site, LTAC)],
  ["Next", openObligation],
  ["Final", openObligation],
  ["Obligation", openObligation],
]);

function changesLoadPath({ state, header, sentence }: Site): boolean {
  if ((header.word !== "Add" && header.word !== "Remove") || supports(state.file, "fixedLoadPath")) return false;
  return plainTokens(sentence.text, header.start)
    .slice(1, 3)
    .some(({ text }) => text === "LoadPath");
}

/** A sentence that is no command of the grammar. Most are tactics, which change nothing. */
export function executeScript(site: Site): State {
  const { state, header, sentence } = site;
  const executor = EXECUTORS.get(header.word);
  if (executor) return executor(site);
  if (changesLoadPath(site)) return withGap(state, site.place(), "load-path", `${header.word} LoadPath`);
  const names = possibleGeneratedNames(sentence.text, header);
  if (names.length > 0) return declare(site, names, generatedConstants);
  const isKnown = state.grammar.tactics.rulesAt("command", header.word).length > 0;
  const mayDeclare = !isKnown && unknownDeclarationStart(sentence.text, header) && site.command.kind !== "script";
  return mayDeclare ? declare(site, undefined, untypedConstants) : withAutomation(state, site);
}
