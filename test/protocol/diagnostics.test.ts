import { afterEach, expect, test } from "vitest";
import type { CodeAction } from "vscode-languageserver";
import { caseNamed } from "../support/cases";
import { LspClient } from "../support/lsp";
import { scratchProject } from "../support/project";

let client: LspClient;
afterEach(() => client.stop());

async function open(text, others = {}) {
  client = await LspClient.start(scratchProject({ ...others, "Main.v": text }));
  await client.open("Main.v");
  return client.diagnostics("Main.v");
}

test("a diagnostic is published with its version, code and links, and its fix removes it", async () => {
  const [diagnostic] = await open(caseNamed("unknown-interpretation/closed-scope").text);
  expect(diagnostic).toMatchObject({
    severity: 1,
    code: "unknown-interpretation",
    source: "notascope",
    codeDescription: { href: expect.stringMatching(/^file:.*\/diagnostics\.md#unknown-interpretation$/) },
    range: { start: { line: 5, character: 23 } },
    relatedInformation: [{ location: { uri: client.uri("Main.v"), range: { start: { line: 3 } } } }],
  });
  expect(client.received.find(({ method }) => method.endsWith("publishDiagnostics"))?.params).toMatchObject({
    version: 1,
  });
  const [fix] = await client.codeActions("Main.v", ":= 3 ‸>< 8");
  expect(fix).toMatchObject({ kind: "quickfix", diagnostics: [diagnostic] });
  await client.applyEdit(fix!.edit!);
  expect(client.text("Main.v")).toContain("broken := (3 >< 8)%gap.");
  expect(await client.diagnostics("Main.v")).toEqual([]);
});

test("a fix in another file updates the diagnostics of those that import it", async () => {
  const { text, others } = caseNamed("level-clash/level-clash-of-two-files");
  expect(await open(text, others)).toMatchObject([{ code: "level-clash" }]);
  const [fix] = await client.codeActions("Main.v", "‸B Bool");
  await client.applyEdit(fix!.edit!);
  expect(client.text("B.v")).not.toContain("level 60");
  expect(await client.diagnostics("Main.v", (list) => list.length === 0)).toEqual([]);
});

test("a disabled use has one way to enable it in the menu", async () => {
  await open(caseNamed("unknown-interpretation/disabled-notation").text);
  const actions = await client.codeActions("Main.v", "1 ‸>< 2");
  expect(actions.filter(({ title }) => title.includes("the Disable on line"))).toMatchObject([
    { diagnostics: [{ code: "unknown-interpretation" }] },
  ]);
});

test("a code can be turned off, with its fixes", async () => {
  expect(await open("Open Scope natt_scope.\nCheck 1%natt.\n")).toHaveLength(2);
  await client.configure({ diagnostics: { disabled: ["unknown-scope"] } });
  expect(await client.diagnostics("Main.v")).toMatchObject([{ code: "unknown-key" }]);
  expect((await client.codeActions("Main.v", "‸natt_scope")).filter(({ diagnostics }) => diagnostics)).toEqual([]);
});

test("after quick edits the last version is checked, and closing clears it", async () => {
  await open("Check 1%nat.\n");
  for (const letter of "xyz") await client.replace("Main.v", "‸.", letter);
  expect(await client.diagnostics("Main.v")).toMatchObject([{ message: expect.stringContaining("natxyz") }]);
  await client.close("Main.v");
  expect(await client.diagnostics("Main.v", (list) => list.length === 0)).toEqual([]);
});

test("a use with rivals offers their scopes, and an import has a hover", async () => {
  await open("Require Import ZArith.\nCheck fun a b => a + b.\n");
  const first = await client.codeActions("Main.v", "‸+");
  const more = await client.request<typeof first>("workspace/executeCommand", first.at(-1)!.command);
  const titles = [...first, ...more].map(({ title }) => title);
  expect(titles).toContain("Use the `+` of Z_scope here, with %Z");
  expect(await client.hover("Main.v", "‸ZArith")).toMatch(/keywords.*mod/);
});

test("the light bulb is one entry, which stands for the whole menu", async () => {
  const [diagnostic] = await open("Check 1 + 2. (* none *)\nCheck [1].\n");
  const bulbAt = (line: number, character: number, diagnostics: unknown[] = []) => {
    const [textDocument, at] = [{ uri: client.uri("Main.v") }, { line, character }];
    const params = { textDocument, range: { start: at, end: at }, context: { diagnostics, triggerKind: 2 } };
    return client.request<CodeAction[]>("textDocument/codeAction", params);
  };
  expect(await bulbAt(0, 17)).toEqual([]);
  expect(await bulbAt(0, 8)).toMatchObject([{ title: "Show the actions on this notation…" }]);
  const [bulb, ...others] = await bulbAt(1, 6, [diagnostic]);
  expect([bulb!.edit, others]).toEqual([undefined, []]);
  const [fix] = await client.request<CodeAction[]>("notascope/moreActions", bulb!.command!.arguments![0]);
  expect(fix!.title).toContain("Import ListNotations");
});

test("a fix is offered on the whole of a symbol that Coq reads as three, and no toggle beside it", async () => {
  await open("Require Ops.\nCheck 1 <*> 2.\n", { "Ops.v": 'Infix "<*>" := Nat.mul (at level 40).' });
  for (const at of ["‸<*>", "<‸*>", "<*‸>", "<*>‸"])
    expect(
      (await client.codeActions("Main.v", at)).map(({ title }) => title),
      at,
    ).toEqual(["Add `Require Import Ops.`"]);
});
