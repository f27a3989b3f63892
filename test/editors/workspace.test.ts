import { chmodSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { coqlib } from "../support/coq";
import { git } from "../support/git";
import { scratchProject, writeFiles } from "../support/project";
import { VsCode } from "../support/vscode";

const SUM = "Check 1 + 2.\n";

describe("with Coq", () => {
  let code, folder;
  beforeAll(async () => {
    coqlib();
    const files = ["Status", "Setting", "Menu", "List", "Profile", "Restart"].map((name) => [`course/${name}.v`, SUM]);
    const root = scratchProject({ "course/_CoqProject": "-Q . Course\n", ...Object.fromEntries(files) });
    folder = path.join(root, "course");
    writeFiles(folder, {
      "Base.v": "Require Export ZArith.\n",
      "User.v": "From Course Require Import Base.\nDefinition double x := x + x.\n",
      "Blank.v": `${SUM}\nCheck true.\n`,
      "Tokens.v":
        'Notation "x +++ y" := (x + y) (at level 50).\nNotation "x *** y" := (x * y) (at level 40).\nDisable Notation "_ +++ _".\n(* remark *)\n',
    });
    code = await VsCode.start(folder);
  });
  afterAll(() => code?.stop());

  test("the status item names the Coq and the project", async () => {
    await code.open("Status.v");
    await expect.poll(() => code.status.innerText()).toMatch(/Coq 8\.20\S* · course/);
    await code.status.click();
    await code.dialog.getByText("Course.Status").waitFor();
    await code.page.keyboard.press("Escape");
    await code.dialog.waitFor({ state: "hidden" });
  });

  test("a disabled declaration is coloured as a comment", async () => {
    await code.open("Tokens.v");
    await expect
      .poll(async () => {
        const [disabled, enabled, comment] = await Promise.all(
          ["x ‸+++ y", "x ‸*** y", "remark"].map((each) => code.colourOf(each)),
        );
        return disabled === comment && enabled !== comment;
      })
      .toBe(true);
  });

  test("a setting applies without a restart", async () => {
    await code.open("Setting.v");
    expect(await code.hover("1 ‸+ 2")).toContain("nat_scope");
    expect(await code.visibleText()).not.toContain("%nat");
    writeFiles(folder, { ".vscode/settings.json": JSON.stringify({ "notascope.inlayHints": "always" }) });
    await expect.poll(() => code.visibleText()).toContain("+%nat");
    writeFiles(folder, { ".vscode/settings.json": "{}" });
    await expect.poll(() => code.visibleText()).not.toContain("%nat");
  });

  /** As a checkout or a formatter does, while a menu is open. */
  async function changeOnDisk(name) {
    writeFileSync(path.join(folder, name), `Check 0.\n${SUM}`);
    await expect.poll(() => code.visibleText()).toContain("Check 0.");
  }

  async function expectRefusal() {
    await code.notifications.filter({ hasText: "The file has changed" }).waitFor();
    expect(await code.visibleText()).not.toContain("Disable");
    await code.runCommand("Notifications: Clear All Notifications");
  }

  test("a code action is not applied to a file that has changed since", async () => {
    await code.open("Menu.v");
    await code.showActions("1 ‸+ 2", /^Disable/);
    await changeOnDisk("Menu.v");
    await code.chooseAction(/^Disable/);
    await expectRefusal();
  });

  test("nor is an edit from Locate", async () => {
    await code.open("List.v");
    await code.locate("1 ‸+ 2");
    await code.picks.first().waitFor();
    await changeOnDisk("List.v");
    await code.pressInPick("nat_scope", /^Disable/);
    await expectRefusal();
  });

  test("a scope's checkbox, cleared between two sentences, leaves the cursor where it is disabled", async () => {
    await code.open("Blank.v");
    await code.showSideBar("Scopes");
    await code.placeCursor("‸Check true");
    await code.page.keyboard.press("ArrowUp");
    await code.page.locator(".sidebar").getByText("Scopes: Line 2").waitFor();
    // VS Code sets a view's title at once and draws its rows later, with nothing to show that it has.
    await code.page.waitForTimeout(1500);
    await code.row("nat_scope").getByRole("checkbox").click();
    await expect.poll(() => code.visibleText()).toMatch(/Local Disable Notation .*nat_scope\.\nCheck true/);
    await expect.poll(() => code.row("nat_scope").innerText()).toMatch(/\d+ disabled/);
    expect(await code.row("nat_scope").getByRole("checkbox").isChecked()).toBe(false);
  });

  test("an action creates the profile", async () => {
    await code.open("Profile.v");
    await code.moreAction("1 ‸+ 2", "Add to profile");
    await code.page.locator(".tab.active.dirty[data-resource-name='beginner.v']").waitFor();
    await code.runCommand("File: Save All Files");
    await expect
      .poll(() => readFileSync(path.join(folder, "beginner.v"), "utf8"))
      .toContain('Disable Notation "_ + _"');
  });

  test("it answers after a restart", async () => {
    await code.open("Restart.v");
    await code.runCommand("Notascope: Restart Server");
    await code.quickFix("1 ‸+ 2", /^Disable/);
    await expect.poll(() => code.visibleText()).toContain("Local Disable Notation");
    expect(await code.notifications.count()).toBe(0);
  });

  // Last, since the list stays in the side bar of the Scopes view.
  test("the list of changed meanings shows each line, and follows an edit", async () => {
    git(folder, "init");
    git(folder, "add", "Base.v", "User.v", "_CoqProject");
    git(folder, "commit", "--allow-empty", "-m", "Start");
    writeFiles(folder, { "Base.v": "Require Export ZArith.\nOpen Scope Z_scope.\n" });
    await code.open("Base.v");
    await code.runCommand("Compare Meanings with HEAD");
    const row = code.page.locator(".monaco-list-row", { hasText: "x := x + x." });
    await expect.poll(() => row.innerText()).toContain("nat_scope → Z_scope");
    await code.placeCursor("‸Open Scope");
    await code.page.keyboard.type("Local ");
    await code.page.getByText("No use has changed its meaning").waitFor();
  });
});

/** An environment in which no Coq can be found. */
function withoutCoq() {
  const hasCoq = (folder) => ["coqc", "rocq"].some((name) => existsSync(path.join(folder, name)));
  const PATH = process.env.PATH.split(path.delimiter).filter((folder) => !hasCoq(folder));
  const unset = ["COQLIB", "ROCQLIB", "OPAMSWITCH", "OPAM_SWITCH_PREFIX"].map((name) => [name, undefined]);
  return { ...Object.fromEntries(unset), PATH: PATH.join(path.delimiter), OPAMROOT: scratchProject() };
}

test("with no Coq, the status item and the hover say so, and a built-in file is read-only and answers", async () => {
  const code = await VsCode.start(scratchProject({ "A.v": SUM }), { env: withoutCoq() });
  onTestFinished(() => code.stop());
  await code.open("A.v");
  await expect.poll(() => code.status.innerText()).toContain("No Coq · no project");
  expect(await code.hover("1 ‸+ 2")).toMatch(/nat_scope.*built-in files/s);
  await code.status.click();
  await code.dialog.getByText("No Coq found").waitFor();
  await code.screenshot("status-no-coq");
  await code.page.keyboard.press("Escape");

  await code.goToDefinition("1 ‸+ 2");
  await expect.poll(async () => (await code.cursor()).file).not.toBe("A.v");
  await code.placeCursor("Infix");
  await code.page.keyboard.type("QQ");
  await code.page
    .locator(".monaco-editor-overlaymessage")
    .getByText(/read-only/)
    .waitFor();
  expect(await code.visibleText()).not.toContain("QQ");
  expect(await code.hover(": nat‸_scope")).toContain("nat_scope");
});

test("the programs that the workspace names run only once it is trusted", async () => {
  const [folder, tools] = [scratchProject({ "A.v": SUM }), scratchProject()];
  const programs = [path.join(folder, "tools/coqc"), path.join(tools, "coqc")];
  const traces = programs.map(() => path.join(scratchProject(), "ran"));
  for (const [index, program] of programs.entries()) {
    writeFiles(path.dirname(program), { coqc: `#!/bin/sh\n: > '${traces[index]}'\n`, "coq-lsp": "" });
    chmodSync(program, 0o755);
  }
  const settings = { "notascope.coqPath": programs[0], "coq-lsp.path": path.join(tools, "coq-lsp") };
  writeFiles(folder, { ".vscode/settings.json": JSON.stringify(settings) });
  const code = await VsCode.start(folder, { trusted: false, env: withoutCoq() });
  onTestFinished(() => code.stop());
  await code.open("A.v");
  await code.status.waitFor();
  expect(await code.hover("1 ‸+ 2")).toContain("nat_scope");
  expect(traces.map(existsSync)).toEqual([false, false]);

  await code.trustWorkspace();
  await expect.poll(() => traces.map(existsSync)).toEqual([true, false]);
  // Only one Coq is ever asked, and Notascope's own setting comes first.
  writeFiles(folder, { ".vscode/settings.json": JSON.stringify({ ...settings, "notascope.coqPath": "" }) });
  await expect.poll(() => traces.map(existsSync)).toEqual([true, true]);
});
