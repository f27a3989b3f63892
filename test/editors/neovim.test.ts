import { expect, test } from "vitest";
import { inNeovim } from "../support/neovim";
import { scratchProject } from "../support/project";

test("Neovim gets a hover, a definition and a code action", async () => {
  const folder = scratchProject({
    _CoqProject: "-Q . Demo\n",
    "Scopes.v": 'Declare Scope pair_scope.\nNotation "x + y" := (pair x y) : pair_scope.\n',
    "Main.v": "Require Import Demo.Scopes.\nOpen Scope pair_scope.\nCheck (* ∀ 𝔸 *) 1 + 2.\n",
  });
  const at = "1 ‸+ 2";
  const [before, definition, edited, after] = await inNeovim(folder, "Main.v", [
    { action: "hover", at },
    { action: "definition", at },
    { action: "codeAction", at, title: "Disable `_ + _` in pair_scope (" },
    { action: "hover", at },
  ]);
  expect(before.split("\n")[0]).toContain("pair_scope");
  expect(definition).toMatch(/^Scopes\.v:2:/);
  expect(edited).toContain('Local Disable Notation "_ + _" (in constr) : pair_scope.\nCheck');
  expect(after.split("\n")[0]).toContain("nat_scope");
});
