import { readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { NOTASCOPE_VSIX, testExtension } from "../support/code-server";
import { scratchProject, writeFiles } from "../support/project";
import { VsCode } from "../support/vscode";

const SCOPES = `Declare Scope pair_scope.
Notation "x + y" := (pair x y) : pair_scope.
Open Scope pair_scope.
`;
const FILES = {
  _CoqProject: "-Q . Demo\n",
  "Scopes.v": SCOPES,
  "Main.v": "From Demo Require Import Scopes.\nCheck 1 + 2.\nCheck 3 * 4.\n",
  "Extra.v": 'Notation "x <+> y" := (Nat.max x y) (at level 50).\n',
  "Fix.v": "Check 1 <+> 2.\n",
  "Uses.v": "From Shelf Require Import Signs.\nCheck 1 + 2.\n",
};
const IN_THE_BROWSER = { "remote.extensionKind": { "notascope.notascope": ["web"] } };

async function expectAnswersAcrossFiles(code) {
  await code.open("Main.v");
  await code.status.waitFor();
  expect(await code.hover("1 ‸+ 2")).toMatch(/^.*pair_scope/);
  await code.goToDefinition("1 ‸+ 2");
  await expect.poll(() => code.cursor()).toMatchObject({ file: "Scopes.v", line: 2 });

  await code.open("Fix.v");
  await code.quickFix("1 ‸<+> 2", /Import.*Extra/);
  await expect.poll(() => code.visibleText()).toMatch(/Require Import (Demo\.)?Extra\.\n+Check/);
}

describe("in the web extension host", () => {
  let code, folder;
  beforeAll(async () => {
    folder = scratchProject(FILES);
    code = await VsCode.start(folder, { settings: IN_THE_BROWSER });
  });
  afterAll(() => code?.stop());

  test("a + follows an Open Scope of another file, leads to its definition, and a fix applies", async () => {
    await expectAnswersAcrossFiles(code);
    // A server under Node would have found the machine's Coq.
    expect(await code.status.innerText()).toContain("No Coq");
  });

  test("a built-in file opens, and answers", async () => {
    await code.open("Main.v");
    await code.goToDefinition("3 ‸* 4");
    await code.page.locator('.monaco-editor[data-uri^="notascope-builtin:"]').waitFor();
    expect(await code.hover(": nat‸_scope")).toContain("nat_scope");
  });

  test("Locate and the Scopes view answer, and follow a change on the disk", async () => {
    await code.open("Main.v");
    await code.locate("1 ‸+ 2");
    await expect.poll(() => code.picks.first().innerText()).toMatch(/pair_scope.*chosen here/s);
    await code.placeCursor("Check ‸1");
    await code.showSideBar("Scopes");
    await code.row("pair_scope").waitFor();
    writeFiles(folder, { "Scopes.v": SCOPES.replaceAll("pair_scope", "couple_scope") });
    await code.row("couple_scope").waitFor();
  });

  test("the settings name a folder of library sources", async () => {
    writeFiles(folder, {
      "vendor/shelf-1.0/Signs.v": SCOPES.replaceAll("pair_scope", "sign_scope"),
      ".vscode/settings.json": JSON.stringify({ "notascope.loadPath": ["-Q", "vendor/shelf-1.0", "Shelf"] }),
    });
    await code.open("Uses.v");
    await expect.poll(() => code.hover("1 ‸+ 2")).toMatch(/^.*sign_scope/);
  });
});

test.each([
  ["in the browser", IN_THE_BROWSER],
  ["under Node", {}],
])("a virtual workspace works %s", async (_, settings) => {
  const provider = await testExtension(
    "virtual",
    { browser: "main.js", activationEvents: ["onFileSystem:course"], capabilities: { virtualWorkspaces: true } },
    {
      "main.js": `const FILES = ${JSON.stringify(FILES)};\n${readFileSync(path.join(import.meta.dirname, "virtual-files.cjs"))}`,
    },
  );
  const code = await VsCode.start("course://school/lessons", { extensions: [NOTASCOPE_VSIX, provider], settings });
  onTestFinished(() => code.stop());
  await expectAnswersAcrossFiles(code);
});
