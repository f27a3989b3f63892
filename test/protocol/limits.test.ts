import { rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { hostileText, MEMORY_CAP, REFUSED, SURVIVED } from "../support/hostile";
import { LspClient } from "../support/lsp";
import { scratchProject } from "../support/project";

let client: LspClient;
beforeAll(async () => {
  const folder = scratchProject({ "Gone.v": "", "Binary.v": new Uint8Array(8) });
  client = await LspClient.start(folder, { env: MEMORY_CAP, settings: { inlayHints: "always" } });
});
afterAll(() => client.stop());

/** Sends every request about a file, at its start and in its last two sentences. A fault rejects. */
async function askEverything(name: string): Promise<void> {
  const textDocument = { uri: client.uri(name) };
  const lines = client.text(name).split("\n");
  const before = Math.max(0, lines.length - 3);
  const positions = [
    { line: 0, character: 6 },
    { line: before, character: Math.max(0, lines[before]!.lastIndexOf("+")) },
    { line: lines.length - 2, character: 9 },
  ];
  for (const position of positions) {
    for (const method of ["hover", "definition", "completion", "documentHighlight"])
      await client.request(`textDocument/${method}`, { textDocument, position });
    const range = { start: position, end: position };
    await client.request("textDocument/codeAction", { textDocument, range, context: { diagnostics: [] } });
  }
  const range = { start: { line: 0, character: 0 }, end: { line: lines.length, character: 0 } };
  await client.request("textDocument/inlayHint", { textDocument, range });
  await client.request("textDocument/semanticTokens/full", { textDocument });
  await client.request("textDocument/documentSymbol", { textDocument });
}

const loggedFaults = () =>
  client.received
    .splice(0)
    .filter(({ method, params }) => method === "window/logMessage" && (params as { type: number }).type === 1);

test.each(Object.keys({ ...REFUSED, ...SURVIVED }))("every request is answered on: %s", async (name) => {
  const file = `${name.replaceAll(" ", "_")}.v`;
  await client.open(file, hostileText(name));
  await askEverything(file);
  const codes = (await client.diagnostics(file)).map(({ code }) => code);
  if (name in REFUSED) {
    expect(codes).toContain("limit-exceeded");
    expect(await client.hover(file, "tt ‸= tt")).toContain("type_scope");
  }
  await client.close(file);
  expect(loggedFaults()).toEqual([]);
});

test("a text past the limit is refused in the editor too, until it shrinks", async () => {
  await client.open("big.v", `Check 1 + 2.\n${`(* ${"x".repeat(1_000)} *)\n`.repeat(17_000)}`);
  await askEverything("big.v");
  expect(await client.diagnostics("big.v")).toMatchObject([{ message: expect.stringContaining("the limit is 16 MB") }]);
  await client.change("big.v", { text: "Check 1 + 2." });
  expect(await client.hover("big.v", "‸+")).toContain("nat_scope");
});

test("a library that is unreadable or has vanished is a diagnostic", async () => {
  await client.open("first.v", "Require Binary.");
  expect(await client.diagnostics("first.v")).toMatchObject([{ message: expect.stringContaining("is not text") }]);
  rmSync(join(client.folder, "Gone.v"));
  await client.open("second.v", "Require Gone.");
  expect(await client.diagnostics("second.v")).toMatchObject([{ code: "library-not-found" }]);
});

test("half-typed text keeps its hovers, and those above and below it", async () => {
  await client.open(
    "typed.v",
    "Require Import ZArith.\nCheck 1 - 2.\nCheck Z.abs (1 + 2 (* why\nCheck Z.abs (3 * 4).\n",
  );
  expect(await client.hover("typed.v", "‸-")).not.toContain("Uncertain");
  expect(await client.hover("typed.v", "‸+")).toMatch(/^[^\n]*Z.?_scope[^]*Uncertain/);
  expect(await client.hover("typed.v", "3 ‸*")).toMatch(/^[^\n]*Z.?_scope[^]*unfinished comment/);
});
