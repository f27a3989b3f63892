import { join } from "node:path";
import { expect, test } from "vitest";
import { doubtOf, type Analysis } from "../../../server/src/resolve/analysis";
import { findEnabledName } from "../../../server/src/resolve/toggles/abbreviations";
import { importedToggles, toggleOutcome } from "../../../server/src/resolve/toggles/outcome";
import { abbreviationBodyText, bodyText } from "../../../server/src/toolkit/notation-facts";
import { Workspace } from "../../../server/src/workspace/workspace";
import { compiledProject, coqc, coqlib } from "../../support/coq";
import { disk } from "../../support/disk";
import { writeFiles } from "../../support/project";
import { BASE, generatePrograms } from "./programs";
import { answersToBatch, isRefusal } from "./toplevel";

const SEED = Number(process.env.SEED ?? 1);
const PROGRAMS = Number(process.env.PROGRAMS ?? (process.env.FULL ? 600 : 50));
const LIBRARIES = 8;

const MESSAGES = {
  "several-matches": /More than one interpretation/,
  "wrong-only": /Unexpected only/,
  "global-in-section": /does not support the Global option/,
  "nothing-given": /No notation provided/,
  "underscore-with-term": /_ must be quoted/,
  "unknown-entry": /Unknown custom entry/,
  "unknown-scope": /Scope \w+ is not declared/,
  "abbreviation-with-entry": /does not expect mentioning a grammar entry/,
  "abbreviation-with-scope": /does not expect mentioning a scope/,
  "no-match": /Found no matching notation|part of a recursive pattern/,
};

const isToggle = (line: string) => /(?:En|Dis)able Notation/.test(line);

/** Coq's answer in the words of `productSays`. */
function coqSays(line: string, answer: string): string {
  if (line.startsWith("Check")) {
    if (isRefusal(answer)) return "no meaning";
    return answer.match(/\b[fc]\d\b/g)?.join(" ") ?? "a constant";
  }
  const problem = Object.entries(MESSAGES).find(([, message]) => message.test(answer))?.[0];
  if (line === "Qed.") return "";
  if (problem || !isToggle(line)) return problem ?? "";
  return `switches ${answer.match(/^Notation /gm)?.length}`;
}

function productSays({ site, uses }: Analysis): string {
  const line = site.sentence.text;
  if (line.startsWith("Check")) {
    if (uses.length === 0) return findEnabledName(site.state, line.slice(6, -1)) ? "a constant" : "no meaning";
    const bodies = uses
      .toSorted((a, b) => a.span.start - b.span.start || b.span.end - a.span.end)
      .map((use) =>
        use.kind === "abbreviation"
          ? abbreviationBodyText(use.abbreviation.declaration)
          : use.kind === "notation" && use.choice.meaning && bodyText(use.choice.meaning.declaration),
      );
    return bodies.every(Boolean)
      ? bodies.flatMap((body) => /^[fc]\d/.exec(String(body)) ?? []).join(" ")
      : "no meaning";
  }
  const outcome = toggleOutcome(site);
  if (outcome) return outcome.problem?.kind ?? `switches ${outcome.meanings.length + outcome.abbreviations.length}`;
  const problems = importedToggles(site).flatMap(({ outcome }) => outcome.problem ?? []);
  const error = problems.find(({ severity }) => severity === "error");
  return error?.kind ?? Object.keys(MESSAGES).find((kind) => problems.some((each) => each.kind === kind)) ?? "";
}

interface Tally {
  /** How often Coq gave each kind of answer. */
  seen: Map<string, number>;
  disagreements: string[];
}

/**
 * Compares a program sentence by sentence, and gives it less what Coq refuses, toggles apart. An import that fails
 * for one of its toggles is compared first, and then left out.
 */
function compare(
  workspace: Workspace,
  path: string,
  lines: readonly string[],
  answers: readonly string[],
  { seen, disagreements }: Tally,
) {
  const kept = [...lines];
  const document = workspace.documentOf(path, kept.join("\n"));
  lines.forEach((line, index) => {
    const expected = coqSays(line, answers[index]!);
    const isDropped = isRefusal(answers[index]!) && !isToggle(line) && !line.startsWith("Check");
    if (!isDropped || expected in MESSAGES) {
      const analysis = document.analysis(index)!;
      const given = productSays(analysis);
      const isUncertain = analysis.uses.some((use) => doubtOf(analysis, use));
      if (isUncertain) seen.set("uncertain", (seen.get("uncertain") ?? 0) + 1);
      else if (given !== expected) {
        const commands = kept.slice(0, index).filter((each) => !/^(?:Check|Fail) /.test(each));
        disagreements.push(
          `${[...commands, line].join("\n")}\n(* Coq: ${expected}; given: ${given} *)\n${answers[index]}`,
        );
      }
      const kind = expected.replace(/ \d+$/, "").replace(/^[fc]\d.*/, "a meaning");
      seen.set(kind, (seen.get(kind) ?? 0) + 1);
    }
    if (!isDropped) return;
    kept[index] = `Fail ${line}`;
    document.update(kept.join("\n"));
  });
  return kept;
}

test("generated programs get Coq's answer on every use and every toggle", async () => {
  const folder = await compiledProject({ "Base.v": BASE });
  const tally: Tally = { seen: new Map(), disagreements: [] };
  const newWorkspace = () => new Workspace({ coqlib: coqlib(), roots: [folder] }, disk.host);
  const main = join(folder, "Main.v");

  const libraries = generatePrograms(SEED, LIBRARIES, 12);
  const names = libraries.map((_, index) => `L${index}`);
  const libraryAnswers = await answersToBatch(folder, libraries);
  for (const [index, lines] of libraries.entries()) {
    const answers = libraryAnswers[index]!;
    const kept = compare(newWorkspace(), main, lines, answers, tally);
    const file = `${names[index]}.v`;
    const accepted = lines.map((line, at) => (isRefusal(answers[at]!) ? `Fail ${line}` : line));
    writeFiles(folder, { [file]: accepted.join("\n") });
    expect(await coqc(folder, file)).toMatchObject({ status: 0 });
    // The product reads the refused toggles too, and must leave them out by itself.
    writeFiles(folder, { [file]: kept.join("\n") });
  }

  const programs = generatePrograms(SEED + 1, PROGRAMS, 40, names);
  const answers = (
    await Promise.all(
      [programs.slice(0, PROGRAMS / 2), programs.slice(PROGRAMS / 2)].map((half) => answersToBatch(folder, half)),
    )
  ).flat();
  const workspace = newWorkspace();
  programs.forEach((lines, index) => compare(workspace, main, lines, answers[index]!, tally));
  const shortest = tally.disagreements.toSorted((a, b) => a.length - b.length).slice(0, 4);
  expect(tally.disagreements.length, shortest.join("\n\n")).toBe(0);
  for (const kind of [...Object.keys(MESSAGES), "switches", "a meaning", "no meaning", "a constant"])
    expect(tally.seen.get(kind), kind).toBeGreaterThan(0);
  expect(tally.seen.get("uncertain") ?? 0).toBeLessThan(tally.seen.get("a meaning")! / 25);
});
