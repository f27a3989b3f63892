import { readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { compiledProject } from "../support/coq";
import { scratchProject } from "../support/project";
import { VsCode } from "../support/vscode";

const LESSON = readFileSync(path.join(import.meta.dirname, "Lesson.v"), "utf8");
const SIZE = { width: 1200, height: 720 };

test("Coq accepts the lesson", async () => {
  await expect(compiledProject({ "Lesson.v": LESSON })).resolves.toBeTypeOf("string");
});

let code;
beforeAll(async () => {
  const settings = { "breadcrumbs.enabled": false, "editor.lightbulb.enabled": "off", "editor.hover.above": false };
  const folder = scratchProject({
    "course/_CoqProject": "-Q . Course\n-arg -w -arg -notation-overridden\n",
    "course/Lesson.v": LESSON,
  });
  code = await VsCode.start(path.join(folder, "course"), { size: SIZE, settings });
  await code.open("Lesson.v");
  await code.status.waitFor();
});
afterAll(() => code?.stop());

const LONGEST_LINE = '.view-line > span:has-text("all_ssreflect")';

test("the hover tells why this + is not the ring's", async () => {
  // At this width the hover covers the lines below it.
  await code.page.setViewportSize({ ...SIZE, width: 1100 });
  onTestFinished(() => code.page.setViewportSize(SIZE));
  await code.placeCursor("ssrint‸.");
  await code.page.keyboard.press("End");
  const hover = await code.hover("nseq (n ‸+ 1)");
  expect(hover).toMatch(/^\S+ \+ \S+ .*nat_scope/);
  expect(hover).toContain("addn");
  await code.picture("hover", LONGEST_LINE, ".monaco-hover:visible");
});

test("the menu tells what disabling will change", async () => {
  await code.showActions("x ‸+ x", /1 use becomes nat_scope/);
  await code.picture("actions", LONGEST_LINE, ".action-widget");
  await code.chooseAction("List the uses");
  await code.picks.filter({ hasText: "1 use becomes nat_scope" }).first().click();
  await expect.poll(() => code.picks.allInnerTexts()).toContainEqual(expect.stringContaining("ring_scope → nat_scope"));
  await code.picture("consequences", LONGEST_LINE, ".quick-input-widget");
});

test("Locate lists the meanings of +, the chosen one first", async () => {
  await code.locate("x ‸+ x");
  await expect.poll(() => code.picks.first().innerText()).toMatch(/ring_scope · chosen here/);
  await code.page.mouse.move(0, 0);
  await code.picture("locate", ".quick-input-widget");
});

test("the Scopes view shows the stack, and a hint marks what is not in the top scope", async () => {
  await code.placeCursor("‸Check nseq");
  await code.showSideBar("Scopes");
  await expect.poll(() => code.rows.first().innerText()).toMatch(/clock_scope.*1 disabled · line 12/s);
  await expect.poll(() => code.visibleText()).toMatch(/nseq \(n \+%N/);
  await code.expand("clock_scope");
  await expect.poll(() => code.rows.nth(1).getAttribute("aria-level")).toBe("2");
  await code.picture("scopes", ".sidebar .title", ".sidebar .customview-tree [data-index='13']", LONGEST_LINE);
});
