import { afterEach, expect, test } from "vitest";
import type { SelectionRange, WorkspaceEdit } from "vscode-languageserver";
import { LspClient } from "../support/lsp";
import { textIn } from "../support/marks";
import { scratchProject } from "../support/project";

let client: LspClient;
afterEach(() => client.stop());

async function onTheSymbol() {
  const files = {
    "Base.v": 'Infix "+++" := plus (at level 50).\n',
    "a.v": "Require Import Base.\nCheck 1 +++ 2 * 3.\n",
  };
  client = await LspClient.start(scratchProject(files));
  await client.open("a.v");
  return client.at("a.v", "‸+++");
}

test("a renaming edits open and closed files, and a refusal names its place", async () => {
  const at = await onTheSymbol();
  expect(await client.request("textDocument/prepareRename", at)).toMatchObject({ placeholder: "+++" });
  await expect(client.request("textDocument/prepareRename", client.at("a.v", "‸*"))).rejects.toThrow(
    "installed library",
  );
  await expect(client.request("textDocument/rename", { ...at, newName: "*" })).rejects.toThrow(
    /^Not renamed\. \w+\.v:\d+:\d+: /,
  );
  await expect(client.request("textDocument/rename", at)).rejects.toThrow("needs a newName");
  await client.applyEdit(await client.request<WorkspaceEdit>("textDocument/rename", { ...at, newName: "⊕" }));
  expect(client.text("Base.v") + client.text("a.v")).toMatch(/Infix "⊕".*1 ⊕ 2/s);
});

test("the selection grows by the notations, and a request gives the grouping", async () => {
  const at = await onTheSymbol();
  expect(await client.request("notascope/grouping", at)).toMatchObject({ newText: "1 +++ (2 * 3)" });
  const positions = [at.position, { line: 2, character: 0 }];
  const [onSymbol, outside] = await client.request<SelectionRange[]>("textDocument/selectionRange", {
    ...at,
    positions,
  });
  expect(textIn(client.text("a.v"), onSymbol!.parent!.range)).toBe("1 +++ 2 * 3");
  expect(outside).toEqual({ range: { start: positions[1], end: positions[1] } });
});

test("prepareRename is offered only to a client that declares it", async () => {
  const offered = async (rename: object) => {
    client = await LspClient.start(scratchProject({}), { capabilities: { textDocument: { rename } } });
    return client.capabilities.renameProvider;
  };
  expect(await offered({ prepareSupport: true })).toEqual({ prepareProvider: true });
  await client.stop();
  expect(await offered({})).toBe(true);
});
