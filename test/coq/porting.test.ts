import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { nodeHost } from "../../server/src/hosts/node";
import { CODES, createService, finish } from "../../server/src/index";
import { coqc, coqlib } from "../support/coq";
import { scratchProject } from "../support/project";
import { libraryFiles } from "../support/samples";
import { allFixed } from "../support/service";

/** Such places are rare, so the small sample is of a folder that has some. */
const SOURCES = process.env.FULL
  ? ["Coq", "stdpp", "iris", "mathcomp"].flatMap((library) => libraryFiles(library, Infinity, 48_000))
  : libraryFiles("Coq", Infinity, 48_000).filter(({ prefix }) => prefix === "Coq.QArith");

/** Coq prints the tree of each sentence, tactics included. A parenthesis that groups nothing anew leaves no trace. */
async function treesOf(name: string, prefix: string, text: string): Promise<string | undefined> {
  const folder = scratchProject({ [name]: text });
  const { status } = await coqc(folder, "-w", "-all", "-Q", ".", prefix, "-vos", "-beautify", name);
  return status === 0 ? readFileSync(path.join(folder, `${name}.beautified`), "utf8") : undefined;
}

test("Coq 8.20 reads the same terms with the parentheses that Rocq 9.2 asks for", async () => {
  const disabledCodes = CODES.filter((code) => code !== "level-tolerance");
  const service = createService({ ...nodeHost(), env: {} }, { coqlib: coqlib(), coqVersion: "9.2", disabledCodes });
  let count = 0;
  for (const { file: installed, prefix, text } of SOURCES) {
    // An installed file gets no fixes.
    const name = path.basename(installed);
    const file = path.join(scratchProject({ _CoqProject: `-Q . ${prefix}` }), name);
    service.open(file, text);
    const found = finish(service.reports(file)).length;
    const fixed = found > 0 ? allFixed(service, file) : text;
    const cured = found - finish(service.reports(file)).length;
    service.close(file);
    if (cured === 0) continue;
    expect(fixed.replace(/[() ]/g, "")).toBe(text.replace(/[() ]/g, ""));
    const [before, after] = await Promise.all([treesOf(name, prefix, text), treesOf(name, prefix, fixed)]);
    // Coq's printer of sentences fails on some files as they are.
    if (before === undefined) continue;
    expect(before.length).toBeGreaterThan(text.length / 2);
    expect(after, name).toBe(before);
    count += cured;
  }
  console.log(`Coq reads the same terms with parentheses at ${count} places.`);
  expect(count).toBeGreaterThanOrEqual(8);
});
