import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { constantsOf } from "../../server/src/state/commands/definitions";
import { possibleNames } from "../../server/src/syntax/outline";
import { listSourceFiles } from "../../server/src/workspace/project/projects";
import { Workspace } from "../../server/src/workspace/workspace";
import { compiledProject, coqlib } from "../support/coq";
import { fixtureFolder } from "../support/fixtures";
import { disk } from "../support/disk";

test("the recorded answers for an installed package are current", async () => {
  const fixture = (name: string) => readFileSync(path.join(fixtureFolder("compiled"), name), "utf8");
  const sources = Object.fromEntries(["Base.v", "Later.v", "Main.v", "Members.v"].map((name) => [name, fixture(name)]));
  const folder = await compiledProject(sources, "-Q", ".", "Pkg");
  for (const name of ["Main.glob", "Members.glob"])
    expect(fixture(name)).toBe(readFileSync(path.join(folder, name), "utf8"));
});

test("the outline of a sentence has every name that the grammar finds declared there", () => {
  const workspace = new Workspace({ coqlib: coqlib() }, disk.host);
  const folders = ["theories", "user-contrib/stdpp", "user-contrib/iris", "user-contrib/mathcomp"];
  const files = listSourceFiles(
    folders.map((folder) => path.join(coqlib(), folder)),
    disk,
  );
  const missed: string[] = [];
  let count = 0;
  for (const file of files.filter((_, index) => process.env.FULL || index % 10 === 0)) {
    const document = workspace.documentOf(file, readFileSync(file, "utf8"));
    for (let index = 0, site = document.site(0); site; site = document.site(++index)) {
      if (!["definitions", "inductive", "assumptions"].includes(site.header.kind)) continue;
      const possible = possibleNames(site.sentence.text, site.header);
      const declared = constantsOf(site).map(({ label }) => label);
      count += declared.length;
      missed.push(...declared.filter((label) => !possible.includes(label)).map((label) => `${file}: ${label}`));
    }
  }
  expect(missed).toEqual([]);
  expect(count).toBeGreaterThan(3000);
});
