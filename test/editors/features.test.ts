import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scratchProject } from "../support/project";
import { VsCode } from "../support/vscode";

const SCOPES = `Declare Scope pair_scope.
Delimit Scope pair_scope with pair.
Notation "x + y" := (pair x y) : pair_scope.
`;
const EXTRA = `Notation "x <+> y" := (Nat.max x y) (at level 50).\n`;
const MAIN = `Require Import Demo.Scopes.
Check 0 + 0.
Open Scope pair_scope.
Check 1 + 2.
Check S (3 + 4).
Check 5 + 6.
`;
const DISABLE = 'Local Disable Notation "_ + _" (in constr) : pair_scope.';
// A copy for each test, since they edit it.
const COPIES = ["Hover", "Fix", "List", "Locate", "Options", "View", "Checkbox", "References", "Follow"];

let code, folder;
beforeAll(async () => {
  folder = scratchProject({
    _CoqProject: "-Q . Demo\n",
    "Scopes.v": SCOPES,
    "Extra.v": EXTRA,
    "Rivals.v": MAIN.replace("Demo.Scopes", "ZArith Demo.Scopes"),
    "Report.v": "Check 1 <+> 2.\n",
    ...Object.fromEntries(COPIES.map((name) => [`${name}.v`, MAIN])),
  });
  code = await VsCode.start(folder);
});
afterAll(() => code?.stop());

async function open(name) {
  await code.page.keyboard.press("Escape");
  await code.open(`${name}.v`);
  await code.status.waitFor();
}
const picks = () =>
  expect.poll(async () => (await code.picks.allInnerTexts()).map((text) => text.replace(/\s+/g, " ")));
const text = () => expect.poll(() => code.visibleText());
const like = (pattern) => expect.stringMatching(pattern);

test("a hover explains, a hint marks the surprise, and F12 leads to a scope's declaration", async () => {
  await open("Hover");
  expect(await code.hover("1 ‸+ 2")).toMatch(/^x \+ y .*pair_scope/);
  await text().toMatch(/Check 1 \+ 2\.\nCheck S \(3 \+%nat/);
  await code.goToDefinition("Open Scope pair‸_scope");
  await expect.poll(() => code.cursor()).toMatchObject({ file: "Scopes.v", line: 1 });
});

test("a hover's code is coloured, and its link runs Locate at the hovered place", async () => {
  await open("Rivals");
  await code.placeCursor("‸Require");
  await code.hover("1 ‸+ 2");
  await expect.poll(async () => (await code.hoverColours()).length).toBeGreaterThan(1);
  await code.page.locator(".monaco-hover:visible").getByRole("link", { name: "Locate" }).click();
  await expect.poll(() => code.picks.first().innerText()).toContain("pair_scope · chosen here");
});

test("a report's code leads to its part of the manual", async () => {
  await open("Report");
  await expect.poll(() => code.hover("1 ‸<+> 2")).toContain("missing-import");
  await code.page.locator(".monaco-hover:visible .code-link").click();
  await code.webview.getByRole("heading", { name: "missing-import" }).waitFor();
  await code.runCommand("View: Close All Editors");
});

test("after the quick fix, the hover shows the next meaning", async () => {
  await open("Fix");
  await code.quickFix("1 ‸+ 2", /Disable .?_ \+ _.? in pair_scope \(2 uses become nat_scope/);
  await text().toContain(`${DISABLE}\nCheck 1 + 2.`);
  expect(await code.hover("1 ‸+ 2")).toMatch(/^x \+ y .*nat_scope/);
});

test("the uses that an action changes are listed before it is applied", async () => {
  await open("List");
  await code.quickFix("1 ‸+ 2", "List the uses");
  await code.picker.getByPlaceholder("Pick an action").waitFor();
  await code.picks.filter({ hasText: /^Disable .?_ \+ _.? in pair_scope2 uses/ }).click();
  await picks().toEqual([
    like(/Apply/),
    like(/pair_scope → nat_scope.*line 4/),
    like(/pair_scope → nat_scope.*line 6/),
  ]);
  expect(await code.visibleText()).not.toContain(DISABLE);
  await code.page.keyboard.press("Enter");
  await text().toContain(DISABLE);
});

test("Locate copies, disables, enables and goes to a result", async () => {
  await open("Locate");
  await code.locate("1 ‸+ 2");
  await expect.poll(() => code.picks.first().innerText()).toContain("pair_scope · chosen here");
  await code.pressInPick("pair_scope", /^Copy/);
  await expect.poll(() => code.page.evaluate(() => navigator.clipboard.readText())).toBe(DISABLE.replace("Local ", ""));

  await code.pressInPick("pair_scope", /^Disable/);
  await text().toContain(DISABLE);
  await expect.poll(() => code.picks.first().innerText()).toContain("nat_scope · chosen here");
  await code.picker.getByRole("button", { name: "List Only the Disabled" }).click();
  await picks().toEqual([like(/pair_scope · disabled/)]);
  await code.pressInPick("pair_scope", /^Enable/);
  await picks().toEqual([like(/Nothing that matches is disabled/)]);

  await code.picker.getByRole("button", { name: "List All" }).click();
  await code.pressInPick("pair_scope", /^Go to/);
  await expect.poll(() => code.cursor()).toMatchObject({ file: "Scopes.v", line: 3 });
});

test("Locate takes a typed query, and imports the module that has it", async () => {
  await open("Options");
  await code.placeCursor("‸Check 5");
  await code.runCommand("Notascope: Locate Notation");
  await code.picker.getByText("Locate", { exact: true }).waitFor();
  await code.typeInPicker("Nat.mul");
  await picks().toContainEqual(like(/x \* y.*nat_scope/));
  await code.typeInPicker("<+>");
  await picks().toEqual([like(/nothing imported matches/)]);
  await code.page.keyboard.press("Enter");
  await picks().toContainEqual(like(/x <\+> y.*Require Import.*Extra.*not imported/));
  await code.pressInPick("Extra", /^Import/);
  await text().toMatch(/Require Import (Demo\.)?Extra\./);
  await expect.poll(() => code.picks.first().innerText()).toContain("chosen here");
});

test("the Scopes view follows the cursor, and leads to what opened a scope", async () => {
  await open("View");
  await code.showSideBar("Scopes");
  await code.placeCursor("Check ‸5");
  await expect.poll(() => code.rows.first().innerText()).toMatch(/pair_scope.*%pair · line 3/s);
  await code.row("pair_scope").locator(".label-name").click();
  await expect.poll(() => code.cursor()).toMatchObject({ file: "View.v", line: 3 });
  // The scope is not open yet where the cursor now is, and its row stays.
  await code.expand("pair_scope");
  await code.row("x + y").waitFor();
  await code.placeCursor("Check ‸0");
  await expect.poll(() => code.rows.allInnerTexts()).not.toContainEqual(like(/pair_scope/));
  await code.row("nat_scope").waitFor();
});

test("a checkbox inserts the toggle and removes it", async () => {
  await open("Checkbox");
  await code.showSideBar("Scopes");
  await code.placeCursor("Check ‸5");
  await code.page.locator(".sidebar").getByText("Scopes: Line 6").waitFor();
  await code.expand("pair_scope");
  const checkbox = code.row("x + y").getByRole("checkbox");
  await checkbox.click();
  await picks().toEqual([like(/Apply/), like(/pair_scope → nat_scope.*line 6/)]);
  await code.page.keyboard.press("Escape");
  await expect.poll(() => checkbox.isChecked()).toBe(true);
  expect(await code.visibleText()).not.toContain(DISABLE);

  for (const isDisabled of [true, false]) {
    await checkbox.click();
    if (!isDisabled) await picks().toContainEqual(like(/Removes Local Disable Notation/));
    await code.picks.filter({ hasText: "Apply" }).click();
    await expect.poll(async () => (await code.visibleText()).includes(DISABLE)).toBe(isDisabled);
    await expect.poll(async () => (await code.row("x + y").innerText()).includes("disabled")).toBe(isDisabled);
    expect(await checkbox.isChecked()).toBe(!isDisabled);
  }
});

test("references go by meaning", async () => {
  await open("References");
  await code.placeCursor("1 ‸+ 2");
  await code.page.keyboard.press("Shift+F12");
  const rows = code.page.locator(".reference-zone-widget .ref-tree .monaco-list-row[aria-level='2']");
  await expect.poll(() => rows.allInnerTexts()).toEqual([like(/1 \+ 2/), like(/5 \+ 6/)]);
});

// This comes after the others that open a file, since each imports the one that it changes.
test("the Scopes view follows a change to an imported notation", async () => {
  await open("Follow");
  await code.showSideBar("Scopes");
  await code.placeCursor("Check ‸5");
  await code.page.locator(".sidebar").getByText("Scopes: Line 6").waitFor();
  await code.row("pair_scope").waitFor();
  if ((await code.row("pair_scope").getAttribute("aria-expanded")) !== "true") await code.expand("pair_scope");
  await code.row("x + y").waitFor();
  for (const body of ["pair y x", "pair y y"]) {
    writeFileSync(join(folder, "Scopes.v"), SCOPES.replace("pair x y", body));
    await expect.poll(() => code.row("x + y").innerText()).toContain(body);
  }
});

test("the walkthrough shows its picture, and opens an example that answers", async () => {
  await code.runCommand("Welcome: Open Walkthrough");
  await code.picks.filter({ hasText: "Get started with Notascope" }).click();
  const picture = code.page.locator(".getting-started-media img");
  await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  await code.screenshot("walkthrough");
  await code.page.getByRole("button", { name: "Open an Example" }).click();
  expect(await code.hover("Z ‸+ bool")).toMatch(/^.*type_scope/);
});
