import { plainTokens, subjectOf, unknownDeclarationStart } from "../../syntax/outline";
import { LTAC } from "../../syntax/tactics/ltac";
import { withAutomation } from "../automation";
import type { Constant } from "../constants";
import type { Site } from "../site";
import type { State } from "../state";
import { constantsOf, declare, declareUntyped } from "./definitions";
import { declareTactics, executeTacticNotation } from "./tactics";

/** The token before each name that these commands give to what Coq generates. */
const NAMED_AFTER: Readonly<Record<string, readonly string[] | undefined>> = {
  Scheme: ["Scheme", "with"],
  Functional: ["Scheme", "with"],
  Combined: ["Scheme"],
  Derive: ["Inversion", "Inversion_clear"],
  Declare: [":"],
  Add: ["as"],
};

function generatedNames({ sentence, header }: Site, marks: readonly string[]): string[] {
  const tokens = plainTokens(sentence.text, header.start).map(({ text }) => text);
  const isScheme = marks.includes("with");
  return tokens.filter((_, at) => marks.includes(tokens[at - 1] ?? "") && (!isScheme || tokens[at + 1] === ":="));
}

/** A plugin may give the names of the declaration in its command any type. */
function untypedConstants(site: Site): Constant[] {
  return constantsOf(site).map((constant) => ({ ...constant, declaration: { role: "generated", site } }));
}

/** A sentence that is no command of the grammar. Most are tactics, which change nothing. */
export function executeScript(site: Site): State {
  const { state, header, sentence } = site;
  const { word } = header;
  if (word === "Tactic") return executeTacticNotation(site, LTAC);
  if (word === "Ltac") return declareTactics(site, LTAC);
  if (word === "Obligation" && subjectOf(sentence.text, header).text === "Tactic") return withAutomation(state, site);
  // An obligation is a statement with no name.
  if (word === "Next" || word === "Final" || word === "Obligation") return declareUntyped(site, []);
  const marks = Object.hasOwn(NAMED_AFTER, word) ? NAMED_AFTER[word] : undefined;
  const names = marks ? generatedNames(site, marks) : [];
  if (names.length > 0) return declareUntyped(site, names);
  const mayDeclare =
    !marks &&
    state.grammar.tactics.rulesAt("command", word).length === 0 &&
    unknownDeclarationStart(sentence.text, header);
  return mayDeclare && site.command.kind !== "script"
    ? declare(site, undefined, untypedConstants)
    : withAutomation(state, site);
}
