import { afterEach, expect, test } from "vitest";
import type { CodeAction } from "vscode-languageserver/node";
import { LspClient } from "../support/lsp";
import { scratchProject } from "../support/project";

const TEXT = "Require Import ZArith.\nOpen Scope Z_scope.\nCheck fun x => x + x.\nCheck fun y => y + y.\n";
const CREATES = { workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ["create" as const] } } };

let client: LspClient;
afterEach(() => client.stop());

async function actionsOnPlus(options = {}, files = {}, name = "a.v") {
  client = await LspClient.start(scratchProject({ [name]: TEXT, ...files }), options);
  await client.open(name);
  return client.codeActions(name, "x ‸+ x");
}

test("an action tells its consequences, lists them and then has them", async () => {
  const [disable] = await actionsOnPlus();
  expect(disable!.title).toBe("Disable `_ + _` in Z_scope (2 uses become nat_scope)");
  expect(await client.request("notascope/consequences", disable!.data)).toMatchObject({
    edit: disable!.edit,
    uses: [2, 3].map((line) => ({ location: { range: { start: { line } } }, before: "Z_scope", after: "nat_scope" })),
  });
  await client.applyEdit(disable!.edit!);
  expect((await client.hover("a.v", "y ‸+ y"))!.split("\n")[0]).toContain("nat_scope");
  expect(await client.hover("a.v", "‸Disable")).toContain("Disables 1 notation");
  await expect(client.request("notascope/consequences", disable!.data)).rejects.toThrow("has changed");
  await expect(client.request("notascope/consequences", {})).rejects.toThrow("Expected the data");
});

test("any editor can list the uses through a command", async () => {
  const { command } = (await actionsOnPlus()).find(({ title }) => title.startsWith("List the uses"))!;
  await client.request("workspace/executeCommand", command);
  await expect
    .poll(() => client.received.find(({ method }) => method === "window/showMessageRequest")?.params)
    .toMatchObject({ message: expect.stringContaining("4:18  +  Z_scope → nat_scope") });
});

test("the profile is created where the project can require it", async () => {
  const files = { _CoqProject: "-Q theories Course\n" };
  const actions = await actionsOnPlus({ capabilities: CREATES }, files, "theories/week1/a.v");
  const { edit } = actions.find(({ title }) => title.startsWith("Add to profile"))!;
  expect(edit!.documentChanges![0]).toEqual({ kind: "create", uri: client.uri("theories/beginner.v") });
});

test("commands in the profile itself are not Local", async () => {
  const [disable] = await actionsOnPlus({ settings: { profile: "a.v" } });
  await client.applyEdit(disable!.edit!);
  expect(client.text("a.v")).toContain('\nDisable Notation "_ + _" (in constr) : Z_scope.\n');
});

test("nor are those that a checkbox or Locate puts there", async () => {
  await actionsOnPlus({ settings: { profile: "a.v" } });
  const place = client.at("a.v", "x ‸+ x");
  const { stack } = await client.request<{ stack: { id: string }[] }>("notascope/scopes", place);
  const switched = await client.request("notascope/switch", { ...place, id: stack[0]!.id, enable: false });
  for (const response of [switched, await client.request("notascope/locate", place)]) {
    expect(JSON.stringify(response)).toContain('"newText":"Disable Notation');
    expect(JSON.stringify(response)).not.toContain("Local");
  }
});

test("an editor that cannot create files is told why the profile is unavailable", async () => {
  const reason = "This editor cannot create files: create an empty beginner.v first.";
  const toProfile = async (options = {}) =>
    (await actionsOnPlus(options)).find(({ title }) => title.startsWith("Add to profile"))!;
  const disabled = await toProfile({ capabilities: { textDocument: { codeAction: { disabledSupport: true } } } });
  expect([disabled.disabled, disabled.edit]).toEqual([{ reason }, undefined]);
  await client.stop();
  const { title, command } = await toProfile();
  expect(title).toMatch(/\(unavailable\)$/);
  await client.request("workspace/executeCommand", command);
  expect(client.received).toContainEqual({ method: "window/showMessage", params: { type: 3, message: reason } });
});

test("with a Coq before 8.17, the menu says why there is no toggle", async () => {
  const [{ command }] = (await actionsOnPlus({ settings: { coqVersion: "8.16" } })) as [CodeAction];
  expect(command!.arguments).toEqual([expect.stringContaining("need Coq 8.17 or later")]);
});
