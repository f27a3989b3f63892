import { expect, test } from "vitest";
import { inNeovim } from "../support/neovim";
import { ADD_TO_PROFILE, course, DISABLE, DISABLED, expectProfile, GOAL, LIST, SUM } from "./course";

test.each(["current", "old"])("%s Neovim gets a hover, a definition and a code action", async (age) => {
  const [before, definition, edited, after] = await inNeovim(age, course(), "Main.v", [
    { action: "hover", at: SUM },
    { action: "definition", at: SUM },
    { action: "codeAction", at: SUM, choose: DISABLE },
    { action: "hover", at: SUM },
  ]);
  expect(before.split("\n").slice(0, 2).join()).toContain("pair_scope");
  expect(definition).toMatch(/^Scopes\.v:2:/);
  expect(edited).toContain(DISABLED);
  expect(after.split("\n").slice(0, 2).join()).toContain("nat_scope");
});

test("the uses that would change fill Neovim's quickfix list, and a teacher creates the profile", async () => {
  const folder = course();
  const [list] = await inNeovim("current", folder, "Main.v", [
    { action: "quickfixList", at: SUM, choose: LIST },
    { action: "codeAction", at: SUM, choose: ADD_TO_PROFILE },
    { action: "saveAll", at: SUM },
  ]);
  expect(list.split("\n")).toEqual([
    "3:24 + becomes nat_scope: Check (* ∀ 𝔸 *) 1 + 2.",
    "4:35 + becomes nat_scope: Definition doubled (n : nat) := n + n.",
  ]);
  expectProfile(folder);
});

test("Neovim lists the meanings in a selected goal", async () => {
  const [rows] = await inNeovim("current", course(), "Main.v", [{ action: "explain", at: "‸reflexivity", text: GOAL }]);
  expect(rows.split("\n").filter((row) => row.includes("+"))).toEqual([
    "5:8  _ + _  Nat.add x y in nat_scope",
    "5:22  _ + _  pair x y in pair_scope",
  ]);
});
