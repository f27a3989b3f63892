import { afterEach, expect, test } from "vitest";
import type { CodeAction } from "vscode-languageserver/node";
import { LspClient } from "../support/lsp";
import { scratchProject } from "../support/project";

const TEXT = "Require Import ZArith.\nOpen Scope Z_scope.\nCheck fun x => x + x.\nCheck fun y => y + y.\n";
const LITERALS = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };
const EDITOR = {
  textDocument: { codeAction: { ...LITERALS, dataSupport: true } },
  workspace: { applyEdit: true },
  window: { showMessage: {}, showDocument: { support: true } },
};
const CREATES = { ...EDITOR, workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ["create"] } } };

let client: LspClient;
afterEach(() => client.stop());

async function actionsOnPlus(options = {}, files = {}, name = "a.v") {
  client = await LspClient.start(scratchProject({ [name]: TEXT, ...files }), { capabilities: EDITOR, ...options });
  await client.open(name);
  return client.codeActions(name, "x ‸+ x");
}

const named = (actions: CodeAction[], start: string) => actions.find(({ title }) => title.startsWith(start))!;
const execute = <Result>(command: object | undefined) => client.request<Result>("workspace/executeCommand", command);
const behindMore = (actions: CodeAction[]) => execute<CodeAction[]>(named(actions, "More…").command);
const sent = (name: string) => expect.poll(() => client.received.findLast(({ method }) => method === name)?.params);

/** Has the user pick, in each question, the answer that starts so. */
function picks(start: string) {
  client.connection.onRequest("window/showMessageRequest", ({ actions }: { actions: CodeAction[] }) =>
    named(actions, start),
  );
}

test("an action tells its consequences, lists them and then has them", async () => {
  const [, disable] = await actionsOnPlus();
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
  const { command } = named(await behindMore(await actionsOnPlus()), "List the uses");
  await client.request("workspace/executeCommand", command);
  await sent("window/showMessageRequest").toMatchObject({
    message: expect.stringContaining("4:18  +  Z_scope → nat_scope"),
  });
});

test("the profile is created where the project can require it", async () => {
  const files = { _CoqProject: "-Q theories Course\n" };
  const actions = await actionsOnPlus({ capabilities: CREATES }, files, "theories/week1/a.v");
  const { edit } = named(await behindMore(actions), "Add to profile");
  expect(edit!.documentChanges![0]).toEqual({ kind: "create", uri: client.uri("theories/beginner.v") });
});

test("commands in the profile itself are not Local", async () => {
  const [, disable] = await actionsOnPlus({ settings: { profile: "a.v" } });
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

test("More… asks which action, applies it, and shows the profile, in an editor that cannot create files", async () => {
  const actions = await actionsOnPlus();
  await client.open("beginner.v", "");
  picks("Add to profile");
  await behindMore(actions);
  await sent("window/showDocument").toMatchObject({ uri: client.uri("beginner.v") });
  expect(client.text("beginner.v")).toContain('Disable Notation "_ + _" (in constr) : Z_scope.');
});

test("an editor that cannot create files gets the text of a new profile as a plain edit", async () => {
  const { edit } = named(await behindMore(await actionsOnPlus()), "Add to profile");
  expect(Object.keys(edit!.changes!)).toEqual([client.uri("beginner.v")]);
});

test("after More…, an editor that cannot ask gets every action in its next menu", async () => {
  const first = await actionsOnPlus({ capabilities: { textDocument: { codeAction: LITERALS } } });
  expect(first.filter((action) => "data" in action)).toEqual([]);
  client.connection.onRequest("window/showMessageRequest", () => Promise.reject(new Error("Unhandled")));
  const more = await behindMore(first);
  await sent("window/showMessage").toMatchObject({ message: expect.stringContaining("again") });
  expect(await client.codeActions("a.v", "x ‸+ x")).toEqual([...first.slice(0, -1), ...more]);
});

test("a client without literals gets commands, which refuse a text that has changed", async () => {
  const commands = await actionsOnPlus({ capabilities: {} });
  expect(commands.map((each) => Object.keys(each).sort().join())).toEqual(
    commands.map(() => "arguments,command,title"),
  );
  await execute(commands[1]);
  const edited = client.text("a.v");
  expect(edited).toContain("Local Disable");
  await execute(commands[0]);
  expect(client.text("a.v")).toBe(edited);
  await expect(execute({ command: "notascope.applyAction", arguments: [] })).rejects.toThrow("needs");
  await expect(execute({ command: "notascope.moreActions", arguments: [] })).rejects.toThrow("needs");
});

test("with a Coq before 8.17, the menu says why there is no toggle", async () => {
  const settings = { coqVersion: "8.16" };
  const { title, command } = named(await actionsOnPlus({ settings }), "Disable");
  expect(title).toMatch(/\(unavailable\)$/);
  await execute(command);
  await sent("window/showMessage").toMatchObject({ message: expect.stringContaining("need Coq 8.17 or later") });
  await client.stop();
  const capabilities = { textDocument: { codeAction: { ...LITERALS, disabledSupport: true } } };
  expect(named(await actionsOnPlus({ settings, capabilities }), "Disable").disabled?.reason).toContain("8.17");
});
