import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { nodeHost } from "../../server/src/hosts/node";
import { createService, finish } from "../../server/src/index";
import { coqc, coqcOnText, coqlib } from "../support/coq";
import { scratchProject } from "../support/project";
import { RENAME_CASES } from "../support/rename-cases";
import { sample } from "../support/samples";
import { edited } from "../support/service";

const COUNT = process.env.FULL ? 120 : 30;
/** In the order in which they compile. */
const PART = [
  "options.v",
  "base.v",
  "proof_irrel.v",
  "well_founded.v",
  "decidable.v",
  ...(process.env.FULL ? ["tactics.v", "option.v"] : []),
];

test.each(RENAME_CASES)("Coq accepts %s, before and after", async (_, __, marked, expected) => {
  const text = `${marked.replace("‸", "")}\nReset Initial.\n${expected}`;
  expect(await coqcOnText(text, "-w", "-all")).toMatchObject({ status: 0, stderr: "" });
});

/** What Coq's `.glob` files say of every reference, in order, less the places, and with the old symbols. */
async function meanings(files: Record<string, string>) {
  const folder = scratchProject(files);
  const records = [];
  for (const name of PART) {
    expect(await coqc(folder, "-w", "-all", "-Q", ".", "Part", name), name).toMatchObject({ status: 0, stderr: "" });
    const glob = readFileSync(join(folder, name.replace(/v$/, "glob")), "utf8");
    records.push(...[...glob.matchAll(/^R\d+:\d+ (.*)$/gm)].map(([, record]) => record!));
  }
  return records;
}

// Each renaming meets the files that those before it have left, so that Coq compiles them once for all.
test(`${COUNT} seeded notations of a copy of part of std++ are renamed, with the same meanings`, async () => {
  const read = (name: string) => readFileSync(join(coqlib(), "user-contrib/stdpp", name), "utf8");
  const original = Object.fromEntries(PART.map((name) => [name, read(name).replaceAll("From stdpp", "From Part")]));
  const folder = scratchProject({ ...original, _CoqProject: "-Q . Part\n" });
  const service = createService({ ...nodeHost(), env: {} }, { coqlib: coqlib(), roots: [folder] });
  const files = { ...original };
  for (const name of PART) service.open(join(folder, name), files[name]!);
  const declarations = () =>
    PART.flatMap((name) =>
      files[name]!.split("\n").flatMap((text, line) => {
        const character = /^(?:Global )?(?:Notation|Infix) "/.exec(text)?.[0].length;
        return character ? [{ file: join(folder, name), position: { line, character } }] : [];
      }),
    );
  const oldNames = new Map<string, string>();
  const refusals: string[] = [];
  for (const index of sample([...declarations().keys()], COUNT)) {
    const at = declarations()[index]!;
    const { name } = finish(service.renamable(at)) as { name: string };
    const newName = `⨳${String.fromCodePoint(0x2980 + oldNames.size)}`;
    const answer = finish(service.rename(at, newName))!;
    if ("reason" in answer)
      refusals.push(
        `${name}: ${basename(answer.location.file)}:${answer.location.range.start.line + 1}: ${answer.reason}`,
      );
    else oldNames.set(newName, name);
    for (const { file } of "changes" in answer ? answer.changes : [])
      service.change(
        file,
        (files[basename(file)] = edited(files[basename(file)]!, file, "changes" in answer ? answer.changes : [])),
      );
  }
  console.log([`${oldNames.size} of ${COUNT} went through.`, ...refusals].join("\n"));
  const [before, after] = await Promise.all([meanings(original), meanings(files)]);
  expect(after.filter((record) => record.includes("⨳")).length).toBeGreaterThan(COUNT);
  expect(after.map((record) => record.replace(/⨳./g, (symbol) => oldNames.get(symbol)!))).toEqual(before);
  expect(oldNames.size / COUNT).toBeGreaterThanOrEqual(0.8);
});
