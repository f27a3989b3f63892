import { afterEach, expect, test } from "vitest";
import * as lsp from "vscode-languageserver/node";
import { LspClient, type ClientOptions } from "../support/lsp";
import { textIn } from "../support/marks";
import { scratchProject } from "../support/project";

const FILES = {
  "Lib.v": 'Declare Scope s.\nDelimit Scope s with k.\nBind Scope s with bool.\nInfix "+" := orb : s.\n',
  "Main.v": "Require Import Lib.\nCheck negb (true + false).\nCheck 1 + 2.\n",
  "User.v": "Require Import Lib.\n(* 𝔸 *) Check (true + true)%k.\n",
};
const WHOLE = lsp.Range.create(0, 0, 99, 0);

interface Scopes {
  version: number;
  stack: { id: string; scope: string; disabledCount: number; openedBy: { text: string; location: lsp.Location } }[];
  closed: Scopes["stack"];
}

let client: LspClient;
afterEach(() => client.stop());

async function start(options?: ClientOptions) {
  client = await LspClient.start(scratchProject(FILES), options);
  await client.open("Main.v");
  return { uri: client.uri("Main.v") };
}

const shown = ({ uri, range }: lsp.Location) =>
  `${uri.split("/").at(-1)}:${range.start.line + 1} ${textIn(client.text(uri), range)}`;

test("references follow an unsaved edit of the declaring file", async () => {
  await start();
  const references = async () => {
    const params = { ...client.at("Main.v", "true ‸+"), context: { includeDeclaration: true } };
    return (await client.request<lsp.Location[]>("textDocument/references", params)).map(shown);
  };
  expect(await references()).toEqual(['Lib.v:4 "+"', "Main.v:2 +", "User.v:2 +"]);
  await client.open("Lib.v");
  await client.replace("Lib.v", "‸Declare", "Check 1.\n");
  expect(await references()).toEqual(['Lib.v:5 "+"', "Main.v:2 +", "User.v:2 +"]);
});

test("highlights are null where there is no notation", async () => {
  const { uri } = await start();
  const highlights = (excerpt: string) =>
    client.request<lsp.DocumentHighlight[] | null>("textDocument/documentHighlight", client.at("Main.v", excerpt));
  expect((await highlights("1 ‸+"))!.map(({ range }) => shown({ uri, range }))).toEqual(["Main.v:3 +"]);
  expect(await highlights("ne‸gb")).toBeNull();
});

test("hints follow the setting and the dependencies, and ask for a refresh", async () => {
  const workspace = { inlayHint: { refreshSupport: true }, semanticTokens: { refreshSupport: true } };
  const textDocument = await start({ capabilities: { workspace } });
  const hints = () => client.request<lsp.InlayHint[]>("textDocument/inlayHint", { textDocument, range: WHOLE });
  const labels = async () => (await hints()).map(({ label }) => label);
  const refreshes = (kind: string) => client.received.filter(({ method }) => method === `workspace/${kind}/refresh`);
  const patiently = { timeout: 60_000 };
  expect(await hints()).toMatchObject([{ label: "%k", position: client.at("Main.v", "true +‸").position }]);

  await client.open("Lib.v");
  await client.replace("Lib.v", "with ‸k‸", "key");
  await expect.poll(() => refreshes("inlayHint"), patiently).toHaveLength(1);
  await expect.poll(() => refreshes("semanticTokens"), patiently).toHaveLength(1);
  expect(await labels()).toEqual(["%key"]);

  await client.configure({ inlayHints: "always" });
  await expect.poll(() => refreshes("inlayHint"), patiently).toHaveLength(2);
  expect(await labels()).toEqual(["%key", "%nat", "%nat", "%nat"]);
  await client.configure({ inlayHints: "never" });
  expect(await labels()).toEqual([]);
});

test("semantic tokens, in full and for a range", async () => {
  const textDocument = await start();
  const operator = client.capabilities.semanticTokensProvider!.legend.tokenTypes.indexOf("operator");
  expect(await client.request("textDocument/semanticTokens/full", { textDocument })).toEqual({
    data: [1, 17, 1, operator, 0, 1, 8, 1, operator, 0],
  });
  const range = lsp.Range.create(2, 0, 3, 0);
  expect(await client.request("textDocument/semanticTokens/range", { textDocument, range })).toEqual({
    data: [2, 8, 1, operator, 0],
  });
});

test.each([
  [undefined, "(${1:x} + ${2:y})%k"],
  [{}, "(_ + _)%k"],
])("completion gives a snippet only to a client that takes one", async (capabilities, newText) => {
  await start({ capabilities, settings: { completion: { notationsByName: true } } });
  await client.replace("Main.v", "2.\n‸", "Check orb");
  const { items } = await client.request<lsp.CompletionList>("textDocument/completion", client.at("Main.v", "orb‸"));
  expect(items.find(({ label }) => label === "_ + _")?.textEdit).toEqual({
    newText,
    range: lsp.Range.create(3, 6, 3, 9),
  });
});

test("symbols of a document and of the workspace", async () => {
  await start();
  const found = await client.request<lsp.SymbolInformation[]>("workspace/symbol", { query: "orb" });
  expect(found.map(({ location }) => shown(location))).toEqual(['Lib.v:4 "+"']);
  await client.open("Lib.v");
  expect(
    await client.request("textDocument/documentSymbol", { textDocument: { uri: client.uri("Lib.v") } }),
  ).toMatchObject([
    { name: "s", kind: lsp.SymbolKind.Namespace },
    { name: "x + y", kind: lsp.SymbolKind.Operator, detail: "orb x y : s" },
  ]);
});

test("the unfold action rewrites the use", async () => {
  await start();
  const action = (await client.codeActions("Main.v", "true ‸+")).find(({ kind }) => kind === "refactor.inline");
  await client.applyEdit(action!.edit!);
  expect(client.text("Main.v")).toContain("Check negb (orb true false).");
});

test("the checkbox of the Scopes view inserts a toggle and removes it again", async () => {
  await start({ capabilities: { workspace: { workspaceEdit: { documentChanges: true } } } });
  const here = () => client.at("Main.v", "Check ‸negb");
  const row = async () =>
    (await client.request<Scopes>("notascope/scopes", here())).closed.find(({ scope }) => scope === "s")!;
  const notations = async () =>
    client.request<{ id: string; location: lsp.Location }[]>("notascope/scopeNotations", {
      ...here(),
      id: (await row()).id,
    });
  const flip = async (id: string, enable: boolean) => {
    const { edit, consequences } = await client.request<{ edit: lsp.WorkspaceEdit; consequences: object[] }>(
      "notascope/switch",
      { ...here(), id, enable },
    );
    expect(consequences).toMatchObject([
      enable ? { before: "nat_scope", after: "s" } : { before: "s", after: "nat_scope" },
    ]);
    expect(edit.documentChanges).toMatchObject([{ textDocument: { version: expect.any(Number) } }]);
    await client.applyEdit(edit);
  };
  const [plus] = await notations();
  expect(plus).toMatchObject({ notation: "_ + _", body: "orb x y", state: "scope closed", enabled: true });
  expect(shown(plus!.location)).toBe('Lib.v:4 "+"');
  for (const id of [plus!.id, (await row()).id]) {
    await flip(id, false);
    expect(client.text("Main.v")).toMatch(/Local Disable Notation .*: s\.\nCheck negb/);
    expect(await notations()).toMatchObject([{ state: "disabled", enabled: false }]);
    expect((await row()).disabledCount).toBe(1);
    await flip(id, true);
    expect(client.text("Main.v")).toBe(FILES["Main.v"]);
  }
});

test("the Scopes view follows the cursor, and refuses a checkbox of an older version", async () => {
  const { uri } = await start();
  await client.replace("Main.v", "‸Check 1", "Open Scope s.\n");
  const top = async (excerpt: string) =>
    (await client.request<Scopes>("notascope/scopes", client.at("Main.v", excerpt))).stack[0]!;
  expect((await top("Check ‸negb")).scope).not.toBe("s");
  const { id, openedBy } = await top("Check ‸1");
  expect(shown(openedBy.location)).toBe("Main.v:3 Open Scope s.");

  const params = { ...client.at("Main.v", "Check ‸1"), id, enable: false };
  await expect(
    client.request("notascope/switch", { ...params, textDocument: { uri, version: 1 } }),
  ).rejects.toMatchObject({
    code: lsp.LSPErrorCodes.ContentModified,
  });
  expect(await client.request("notascope/switch", { ...params, id: "gone" })).toHaveProperty("unavailable");
  await expect(client.request("notascope/scopes", {})).rejects.toMatchObject({ code: lsp.ErrorCodes.InvalidParams });
});
