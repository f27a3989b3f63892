import { readFileSync } from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { constantIn } from "../../server/src/state/effects";
import { closeLibrary } from "../../server/src/state/frames";
import { readPlainCommand } from "../../server/src/syntax/commands/plain-commands";
import { listSourceFiles } from "../../server/src/workspace/project/projects";
import { Workspace } from "../../server/src/workspace/workspace";
import { compiledProject, coqlib } from "../support/coq";
import { fixtureFolder } from "../support/fixtures";

test("the recorded answers for an installed package are current", async () => {
  const fixture = (name: string) => readFileSync(path.join(fixtureFolder("compiled"), name), "utf8");
  const sources = Object.fromEntries(["Base.v", "Later.v", "Main.v", "Members.v"].map((name) => [name, fixture(name)]));
  const folder = await compiledProject(sources, "-Q", ".", "Pkg");
  for (const name of ["Main.glob", "Members.glob"])
    expect(fixture(name)).toBe(readFileSync(path.join(folder, name), "utf8"));
});

/** One line for each thing that a module holds. Its own submodules are listed whole. */
function inventory(module, library: string): string[] {
  const { items, loaded } = module.contents();
  const lines = [...items, ...loaded].flatMap((item) => {
    if (!("block" in item)) return `export ${item.module.path}`;
    return item.block.effects.flatMap((effect) => {
      if (effect.kind === "module") {
        const inner = item.substitution.module(effect.module);
        const isOwn =
          item.substitution.path(effect.module.path) === effect.module.path && inner.path.startsWith(library);
        return [
          `module ${inner.path} ${inner.isType} ${inner.parameters}`,
          ...(isOwn ? inventory(inner, library) : []),
        ];
      }
      if (effect.kind !== "constant" && effect.kind !== "constants") return `${effect.kind} ${effect.keys}`;
      return effect.keys.flatMap((label) => {
        const constant = constantIn(effect, label);
        return constant ? `${constant.declaration.role} ${item.substitution.constant(constant).path}` : [];
      });
    });
  });
  return [...new Set<string>(lines)].sort();
}

test("each installed library holds the same when it is skimmed as when every sentence is run", () => {
  const workspace = new Workspace({ coqlib: coqlib() });
  const folders = ["theories", "user-contrib/stdpp", "user-contrib/iris", "user-contrib/mathcomp"];
  const misread: string[] = [];
  let plainCount = 0;
  for (const file of listSourceFiles(folders.map((folder) => path.join(coqlib(), folder)))) {
    const document = workspace.documentOf(file, readFileSync(file, "utf8"));
    const name = document.source.library;
    const skimmed = document.libraries.load({ path: document.path!, name, builtin: false });
    if ("problem" in skimmed) throw new Error(skimmed.problem);
    const whole = closeLibrary(document.stateAt(document.text.length));
    expect(inventory(skimmed.module, name), name).toEqual(inventory(whole.module, name));
    for (let index = 0, site = document.site(0); site; site = document.site(++index)) {
      const plain = readPlainCommand(site.sentence.text, site.header.start);
      if (plain) plainCount++;
      if (plain && !isDeepStrictEqual(plain, site.command)) misread.push(site.sentence.text);
    }
  }
  expect(misread).toEqual([]);
  expect(plainCount).toBeGreaterThan(3000);
});
