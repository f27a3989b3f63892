import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ScopeTable } from "../../server/src/resolve/scope-table";
import { applyEdits } from "../../server/src/toolkit/edits";
import { listUses } from "../../server/src/toolkit/uses";
import { listSourceFiles } from "../../server/src/workspace/project/projects";
import { Workspace } from "../../server/src/workspace/workspace";
import { compareFolder } from "../accuracy/compare.mjs";
import { compiledProject, coqcOnText, coqlib } from "../support/coq";
import { disk } from "../support/disk";
import { openDocument } from "../support/engine";
import { fixtureFolder, fixtureSources } from "../support/fixtures";
import { sample } from "../support/samples";

test("the fixtures agree with real Coq on its own libraries, and their recorded answers are current", async () => {
  const folder = await compiledProject(fixtureSources("resolve", "installed"));
  expect((await compareFolder(folder)).failures).toEqual([]);
  for (const name of Object.keys(fixtureSources("resolve"))) {
    const globIn = (where: string) => readFileSync(path.join(where, name.replace(/v$/, "glob")), "utf8");
    expect(globIn(fixtureFolder("resolve")), name).toBe(globIn(folder));
  }
});

test("where only Coq's checker decides, no answer is wrong and certain, and the others stay certain", async () => {
  const sources = fixtureSources("doubt");
  const { results } = await compareFolder(await compiledProject(sources));
  expect(results.filter(({ verdict }) => verdict === "wrong")).toEqual([]);
  expect(results.filter(({ verdict }) => verdict === "guessed wrong").length).toBeGreaterThan(5);
  for (const text of [sources["bound_twice.v"]!, sources["section_variables.v"]!]) {
    const uses = [...listUses(openDocument(text, {}, { coqlib: coqlib() }).document)];
    const marked = uses.filter(({ symbols }) => text.split("\n")[symbols[0]!.start.line]!.endsWith("(* certain *)"));
    expect(new Set(marked.map(({ certain }) => certain))).toEqual(new Set([true]));
  }
});

test("once Ltac2 is loaded, its antiquotations are terms outside its quotations too", async () => {
  const text = "From Ltac2 Require Ltac2. Fail Check $x. Fail Check &x. Fail Check $constr:x + 1.";
  expect((await coqcOnText(text)).status).toBe(0);
  const { document } = openDocument(text, {}, { coqlib: coqlib() });
  expect([...document.allAnalyses()].flatMap(({ failure }) => failure ?? [])).toEqual([]);
  expect([...openDocument("Fail Check $x.").document.allAnalyses()][0]?.failure).toBeDefined();
});

// A .glob file says nothing of literals. If the product names the wrong scope, forcing that scope changes the term.
test("forcing each literal into the scope that the product names leaves every term as it was", async () => {
  const text = readFileSync(path.join(fixtureFolder("literals"), "literals.v"), "utf8");
  const { document } = openDocument(text, {}, { coqlib: coqlib() });
  const edits = [...document.allAnalyses()].flatMap(({ uses, state, site: { sentence } }) =>
    uses.flatMap((use) => {
      if ((use.kind !== "number" && use.kind !== "string") || !sentence.text.startsWith("Check")) return [];
      expect(use.choice.doubt, sentence.text).toBeUndefined();
      const [key] = ScopeTable.of(state).keysOf(use.choice.meaning!.scope!);
      return {
        start: sentence.offset + use.span.start,
        end: sentence.offset + use.span.end,
        text: `((${use.key})%${key})`,
      };
    }),
  );
  expect(edits.length).toBeGreaterThan(50);
  const [written, forced] = await Promise.all([coqcOnText(text), coqcOnText(applyEdits(text, edits))]);
  expect(written.status, written.stderr).toBe(0);
  expect(forced.stdout, forced.stderr).toBe(written.stdout);
});

// Forcing a scope would not show this: Coq passes over a key in a pattern too.
test.each(["R", "uint63", "float", "N"])("with %s_scope open, a numeral in a pattern has Coq's type", async (open) => {
  const text = `Require Import ZArith Reals Uint63 Floats. Open Scope Z_scope. Open Scope ${open}_scope.
Check fun n => match n with 1 => true | _ => false end.`;
  const [, type] = /: (\w+) -> bool/.exec((await coqcOnText(text)).stdout)!;
  const { uses } = [...openDocument(text, {}, { coqlib: coqlib() }).document.allAnalyses()].at(-1)!;
  expect(uses).toMatchObject([{ key: "1", choice: { meaning: { scope: `${type}_scope` }, doubt: undefined } }]);
});

test("every command of the installed libraries parses", () => {
  const workspace = new Workspace({ coqlib: coqlib() }, disk.host);
  const folders = ["theories", "user-contrib/stdpp", "user-contrib/iris", "user-contrib/mathcomp"];
  const faults: string[] = [];
  const files = listSourceFiles(
    folders.map((folder) => path.join(coqlib(), folder)),
    disk,
  );
  for (const file of sample(files, process.env.FULL ? Infinity : 100)) {
    const document = workspace.documentOf(file, readFileSync(file, "utf8"));
    for (let index = 0, site = document.site(0); site; site = document.site(++index)) {
      if (site.after === site.state) continue;
      const { command, sentence } = site;
      if (command.kind === "broken" || command.kind === "refused" || site.problems.length > 0)
        faults.push(sentence.text);
    }
  }
  expect(faults).toEqual([]);
});
