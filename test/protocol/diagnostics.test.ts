import { afterEach, expect, test } from "vitest";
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
