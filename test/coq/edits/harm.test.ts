// After an edit that is called safe, Coq accepts all that it accepted before, and prints the same terms.
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { nodeHost } from "../../../server/src/hosts/node";
import { createService, finish, type FileEdit } from "../../../server/src/index";
import { coqc, coqlib } from "../../support/coq";
import { positionOf } from "../../support/marks";
import { picker, sample } from "../../support/picker";
import { scratchProject, writeFiles } from "../../support/project";
import { edited } from "../../support/service";
import { MISTAKE, projectFrom, RENAMINGS } from "./projects";

const SEED = Number(process.env.SEED ?? 1);
const COUNT = Number(process.env.RUNS ?? (process.env.FULL ? 300 : 4));
type Texts = Record<string, string>;

/** The files less their mistakes, but for the one that was cured. */
function withoutMistakes(files: Texts, cured?: string): Texts {
  const isLeft = (line: string) => line.includes(MISTAKE) && !(cured && line.endsWith(cured));
  const without = (text: string) =>
    text
      .split("\n")
      .filter((line) => !isLeft(line))
      .join("\n");
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, without(text)]));
}

/** What Coq prints of each file. The files before the first that differs from an earlier run are not compiled again. */
async function compile(files: Texts, earlier?: { files: Texts; folder: string; printed: Texts }) {
  const folder = scratchProject();
  if (earlier) cpSync(earlier.folder, folder, { recursive: true });
  writeFiles(folder, files);
  const printed: Texts = {};
  let isSame = !!earlier;
  for (const [name, text] of Object.entries(files)) {
    isSame &&= earlier!.files[name] === text;
    const run = isSame
      ? undefined
      : await coqc(folder, "-q", "-noglob", "-w", "none", "-set", "Printing All", "-Q", ".", "P", name);
    // An import changes how much of a name Coq has to print.
    printed[name] = run
      ? run.stderr + run.stdout.replace(/\b(?:[A-Z]\w*\.)+(?=\w)/g, "").replace(/\s+/g, " ")
      : earlier!.printed[name]!;
    expect(run?.status ?? 0, `${name}:\n${text}\n${run?.stderr}`).toBe(0);
  }
  return { files, folder, printed };
}

const tally = { projects: 0, mistakes: 0, cured: 0, fixes: 0, actions: 0, renamed: 0, refused: 0 };
const folder = scratchProject({ _CoqProject: "-Q . P\n" });
const service = createService({ ...nodeHost(), env: {} }, { coqlib: coqlib() });

test.each(Array.from({ length: COUNT }, (_, at) => SEED * 1000 + at))("project %i", async (seed) => {
  const pick = picker(seed * 7919);
  const files = projectFrom(pick);
  const root = join(folder, `p${seed}`);
  writeFiles(root, { ...files, _CoqProject: "-Q . P\n" });
  service.diskChanged([{ path: root }]);
  const before = await compile(withoutMistakes(files));
  const expectHarmless = async (what: string, changes: readonly FileEdit[], cured?: string) => {
    const after = Object.entries(files).map(([name, text]) => [name, edited(text, join(root, name), changes)]);
    const story = `${what}\n${JSON.stringify(files, null, 1)}`;
    expect(Object.keys(files), story).toEqual(expect.arrayContaining(changes.map(({ file }) => basename(file))));
    expect(
      (
        await compile(withoutMistakes(Object.fromEntries(after), cured), before).catch((error) =>
          expect.fail(`${story}\n${error}`),
        )
      ).printed,
      story,
    ).toEqual(before.printed);
  };

  const main = join(root, "Main.v");
  const lines = files["Main.v"]!.split("\n");
  tally.projects++;
  tally.mistakes += lines.filter((line) => line.includes(MISTAKE)).length;
  for (const { range, fixes, message } of finish(service.reportsWithFixes(main))) {
    const line = lines[range.start.line]!;
    expect(line, message).toContain(MISTAKE);
    const safe = fixes.filter((fix) => fix.safe);
    for (const { title, changes } of safe) await expectHarmless(title, changes, line.slice(line.indexOf(MISTAKE)));
    tally.fixes += safe.length;
    tally.cured += Math.sign(safe.length);
  }

  const uses = finish(service.uses(main)).uses.filter(
    ({ symbols }) => !lines[symbols[0]!.start.line]!.includes(MISTAKE),
  );
  for (const { symbols } of sample(uses, 1, pick)) {
    const actions = finish(service.actions(main, symbols[0]!, { only: ["refactor"] }));
    for (const { title, changes } of sample(
      actions.filter(({ title }) => !title.startsWith("Use the")),
      1,
      pick,
    )) {
      await expectHarmless(title, changes);
      tally.actions++;
    }
  }

  const [excerpt, names] = sample(RENAMINGS, 1, pick)[0]!;
  const newName = names[pick(2) * pick(names.length)]!;
  const answer = finish(
    service.rename({ file: join(root, "Base.v"), position: positionOf(files["Base.v"]!, excerpt) }, newName),
  )!;
  if ("changes" in answer) await expectHarmless(`Rename ${excerpt} to ${newName}`, answer.changes);
  tally["changes" in answer ? "renamed" : "refused"]++;
});

test("most mistakes have a safe fix, and most renamings go through", () => {
  console.log(tally);
  expect(tally.cured / tally.mistakes).toBeGreaterThanOrEqual(0.7);
  expect(tally.renamed / tally.projects).toBeGreaterThanOrEqual(0.5);
});
