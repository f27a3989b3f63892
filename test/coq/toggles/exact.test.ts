import { join } from "node:path";
import { expect, test } from "vitest";
import { sharesSlot } from "../../../server/src/resolve/meanings";
import { loadedAbbreviations } from "../../../server/src/resolve/toggles/loaded";
import { allMeanings } from "../../../server/src/toolkit/notation-facts";
import { closestToggle, exactToggle } from "../../../server/src/toolkit/toggles/toggle-command";
import { Workspace } from "../../../server/src/workspace/workspace";
import { coqlib } from "../../support/coq";
import { disk } from "../../support/disk";
import { scratchProject } from "../../support/project";
import { answersOf } from "./toplevel";

const IMPORTS = [
  "Require Import ZArith.",
  "From mathcomp Require Import all_ssreflect.",
  "From stdpp Require Import prelude.",
];
const QUIET = ["Set Printing Width 100000."];

/** The notations that Coq says it has switched; undefined if it says anything else. */
function switchedIn(answer: string): string[] | undefined {
  if (!answer.startsWith("The following notations have been") || /^(?:Warning|Error)/m.test(answer)) return undefined;
  return answer
    .split(/^Notation /m)
    .slice(1)
    .map((each) => each.trim());
}

function stateAfter(line: string) {
  const folder = scratchProject();
  const document = new Workspace({ coqlib: coqlib(), roots: [folder] }, disk.host).documentOf(
    join(folder, "Main.v"),
    line,
  );
  return { folder, state: document.stateAt(line.length) };
}

test.each(IMPORTS)("each notation's Disable switches it alone, after %s", async (line) => {
  const { folder, state } = stateAfter(line);
  const meanings = allMeanings(state);
  const commands = meanings.map(
    (meaning) => exactToggle(state, meaning, false) ?? closestToggle(state, meaning, false)?.text,
  );
  const sentences = commands.flatMap((command) => [
    `Local ${command}`,
    `Local ${command?.replace("Disable", "Enable")}`,
  ]);
  const answers = await answersOf(folder, [line, ...QUIET, ...sentences, "Disable Notation := _ (all, in constr)."]);
  const everything = switchedIn(answers.pop()!)!;
  const switched = answers
    .slice(1 + QUIET.length)
    .filter((_, index) => index % 2 === 0)
    .map(switchedIn);

  const together = meanings.filter((meaning) => !exactToggle(state, meaning, false));
  const wrong = meanings.flatMap((meaning, index) => {
    const count = together.includes(meaning) ? meanings.filter((each) => sharesSlot(each, meaning)).length : 1;
    // Coq repeats the string of the declaration, and its scope.
    const { sentence, start, end } = meaning.declaration.place;
    const words = sentence.text
      .slice(start + 1, end - 1)
      .split(/\s+/)
      .filter(Boolean)
      .join(" ");
    const isIt = (printed: string) =>
      meaning.command.infix ||
      printed
        .replace(/\s+/g, " ")
        .replace(/^" | "(?= :=)/g, '"')
        .replaceAll("'", "")
        .includes(words.replaceAll("'", ""));
    return switched[index]?.length === count && switched[index].some(isIt)
      ? []
      : [`${commands[index]} ${answers[1 + QUIET.length + 2 * index]}`];
  });
  expect(wrong).toEqual([]);
  // No notation that Coq has in force is left out.
  const reached = new Set(switched.flat());
  expect(everything.filter((each) => !reached.has(each))).toEqual([]);
  const inseparable = new Set(
    together.map(({ command, scope }) => `"${command.pattern.key}" : ${scope ?? "no scope"}`),
  );
  console.info(`${line} ${meanings.length} notations; ${together.length} not singled out:`, [...inseparable]);
});

test.each(IMPORTS)("each abbreviation's Disable switches it alone, after %s", async (line) => {
  const { folder, state } = stateAfter(line);
  const abbreviations = loadedAbbreviations(state);
  const commands = abbreviations.map((each) => exactToggle(state, each, false));
  const answers = await answersOf(folder, [line, ...QUIET, ...commands.map((command) => `Local ${command}`)]);
  const wrong = answers.slice(1 + QUIET.length).flatMap((answer, index) => {
    const [first, ...others] = switchedIn(answer) ?? [];
    const { fullName, declaration } = abbreviations[index]!;
    // A plugin may put what it makes in a module that no source names.
    const name = declaration.generated ? fullName.split(".").slice(-2).join(".") : fullName;
    return `.${first?.split(" ")[0]}`.endsWith(`.${name}`) && others.length === 0
      ? []
      : [`${fullName}: ${commands[index]} ${answer.slice(-150)}`];
  });
  console.info(`${line} ${abbreviations.length} abbreviations`);
  expect(wrong).toEqual([]);
});
