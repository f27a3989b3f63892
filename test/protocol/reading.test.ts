import { expect, test } from "vitest";
import type * as lsp from "vscode-languageserver";
import type { ExplainedText, Levels, SymbolInText } from "../../server/src/protocol/goals";
import { editorOn } from "../support/editor";

const FILE = 'Definition op (a b : nat) := a.\nInfix "##" := op (at level 50).\nCheck 1 ## 2 + 3.\n';
const MARKDOWN = { textDocument: { hover: { contentFormat: ["markdown" as const] } } };

test.each([
  [{ commands: { commands: ["notascope.locate"] } }, "[Locate](command:notascope.locate?%5B%22_%20%2B%20_%22%5D)"],
  [undefined, '`Locate "_ + _".`'],
])("a hover links to Locate only for a client that has the command: %j", async (experimental, expected) => {
  const client = await editorOn({ "a.v": FILE }, { capabilities: { ...MARKDOWN, experimental } });
  expect(await client.hover("a.v", "2 ‸+")).toContain(expected);
});

test("the implementation is the constant, and a name offers no notation", async () => {
  const client = await editorOn({ "a.v": `${FILE}Check op` });
  const found = await client.request<lsp.Location[]>("textDocument/implementation", client.at("a.v", "1 ‸##"));
  expect(found.map(({ range }) => range.start)).toEqual([{ line: 0, character: 11 }]);
  expect(await client.request("textDocument/completion", client.at("a.v", "Check op‸"))).toBeNull();
});

test("a text is explained, grouped and listed by level as at a position", async () => {
  const client = await editorOn({ "a.v": FILE });
  const params = { ...client.at("a.v", "‸Check"), text: "a ## b * c" };
  const { uses } = await client.request<ExplainedText>("notascope/explainText", params);
  expect(uses.map(({ meaning }) => meaning)).toEqual(["op x y", "Nat.mul x y"]);
  const symbol = await client.request<SymbolInText>("notascope/explainTextAt", {
    ...params,
    at: uses[0]!.symbols[0]!.start,
  });
  expect(symbol.definitions).toMatchObject([{ uri: params.textDocument.uri, range: { start: { line: 1 } } }]);
  expect(symbol.unfolded?.map(({ newText }) => newText)).toEqual(["op a (b * c)"]);
  expect(await client.request("notascope/groupText", params)).toMatchObject([{ newText: "(" }, { newText: ")" }]);
  const [terms] = await client.request<Levels>("notascope/levels", params);
  expect(terms!.levels.find(({ level }) => level === 50)!.notations).toContainEqual(
    expect.objectContaining({ pattern: "x ## y", location: symbol.definitions[0] }),
  );
  await expect(client.request("notascope/explainText", { ...params, text: 1 })).rejects.toMatchObject({ code: -32602 });
});
