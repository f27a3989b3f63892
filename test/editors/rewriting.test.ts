import { afterAll, beforeAll, expect, test } from "vitest";
import { scratchProject } from "../support/project";
import { VsCode } from "../support/vscode";

let code;
beforeAll(async () => {
  code = await VsCode.start(
    scratchProject({
      _CoqProject: "-Q . Course\n",
      "Base.v": 'Infix "+++" := plus (at level 50, left associativity).\n',
      "Lesson.v": "From Course Require Import Base.\n\nCheck 1 +++ 2 * 3 = 7.\n",
    }),
  );
  await code.open("Lesson.v");
});
afterAll(() => code?.stop());

async function rename(excerpt, name) {
  await code.placeCursor(excerpt);
  await code.page.keyboard.press("F2");
  await code.page.locator(".rename-input:visible").fill(name);
  await code.page.keyboard.press("Enter");
}

test("Show grouping gives every parenthesis", async () => {
  await code.showActions("1 ‸+++ 2", "Show grouping");
  await code.screenshot("grouping-menu");
  await code.chooseAction("Show grouping");
  await code.page.locator(".notifications-toasts").getByText("(1 +++ (2 * 3)) = 7").waitFor();
  await code.screenshot("grouping");
});

test("F2 refuses a symbol that would regroup a term, and renames another in both files", async () => {
  await rename("1 ‸+++ 2", "*");
  await code.page.locator(".notifications-toasts").getByText("Not renamed").waitFor();
  await code.screenshot("rename-refused");
  await rename("1 ‸+++ 2", "⊕");
  await expect.poll(() => code.visibleText()).toContain("1 ⊕ 2");
  await code.open("Base.v");
  await expect.poll(() => code.visibleText()).toContain('Infix "⊕"');
});
