import { chmodSync, existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { afterEach, expect, test } from "vitest";
import { CancellationTokenSource, type CodeAction } from "vscode-languageserver/node";
import { LspClient, type ClientOptions } from "../support/lsp";
import { rangeOf } from "../support/marks";
import { scratchProject } from "../support/project";

const TEXT = "Require Import Arith.\nCheck fun a b : nat => if a = b then 0 else 1.\n";
/** As Coq 8.20.1 gives it. */
const error = {
  range: rangeOf(TEXT, "a = b"),
  severity: 1 as const,
  source: "coq",
  message: 'The term "a = b" has type "Prop" which is not a (co-)inductive type.',
};

let client: LspClient;
afterEach(() => client.stop());

async function open(options: (folder: string) => ClientOptions = () => ({})) {
  // A Coq that never answers.
  const folder = scratchProject({
    "Main.v": TEXT,
    "bin/coqtop": "#!/bin/sh\necho $$ > started\nexec /bin/sleep 600\n",
  });
  chmodSync(path.join(folder, "bin/coqtop"), 0o755);
  client = await LspClient.start(folder, { env: { PATH: path.join(folder, "bin") }, ...options(folder) });
  await client.open("Main.v");
  return { textDocument: { uri: client.uri("Main.v") }, started: path.join(folder, "started") };
}

test("the checker's error gets its verdict and its likely cure, and Coq is not started", async () => {
  const { textDocument, started } = await open();
  const [fix, next] = await client.codeActions("Main.v", "a = b", [error]);
  expect([fix, next]).toMatchObject([
    { title: "Write `=?` for `=`", diagnostics: [error] },
    { title: "Ask Coq for a fix" },
  ]);
  const hover = await client.request("notascope/why", { textDocument, error });
  expect(hover).toMatchObject({ contents: { value: expect.stringContaining("write `=?` for `=`") } });
  const other = { ...error, message: "No such goal." };
  expect(await client.request("notascope/why", { textDocument, error: other })).toBeNull();
  await expect(client.request("notascope/why", { textDocument, error: {} })).rejects.toThrow("a range and a message");
  expect(existsSync(started)).toBe(false);
});

test("the editor's checker strikes out cures when the user asks, and only then", async () => {
  const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } };
  const { textDocument } = await open(() => ({
    capabilities: { textDocument: { codeAction }, experimental: { checkerTries: true } },
  }));
  const tried: string[] = [];
  client.connection.onRequest("notascope/tryInChecker", ({ command }: { command: string }) => {
    tried.push(command);
    return command.includes("a =? b") ? { kind: "accepted", output: "" } : { kind: "refused", message: "No." };
  });
  const titles = async (context: object) =>
    (
      await client.request<CodeAction[]>("textDocument/codeAction", {
        textDocument,
        range: error.range,
        context: { diagnostics: [error], ...context },
      })
    ).map(({ title }) => title);
  expect(await titles({ triggerKind: 2 })).toEqual(["Show Notascope's fixes…"]);
  expect(await titles({ triggerKind: 1, only: ["quickfix"] })).toContain("Ask Coq for a fix");
  expect(tried).toEqual([]);
  const asked = await titles({ triggerKind: 1 });
  expect(asked.filter((title) => /^Write|^Ask/.test(title))).toEqual(["Write `=?` for `=` — confirmed by Coq"]);
});

test("asking Coq can be cancelled, which ends it", async () => {
  const { textDocument, started } = await open();
  const cancellation = new CancellationTokenSource();
  const answer = client.connection.sendRequest("notascope/askCoq", { textDocument, error }, cancellation.token);
  await expect.poll(() => existsSync(started) && readFileSync(started, "utf8"), { timeout: 60_000 }).toMatch(/^\d+\n/);
  cancellation.cancel();
  await expect(answer).rejects.toThrow("Cancelled");
  await expect.poll(() => existsSync(`/proc/${readFileSync(started, "utf8").trim()}`), { timeout: 60_000 }).toBe(false);
});

test("Coq is not run in a workspace that is not trusted", async () => {
  const { textDocument, started } = await open(() => ({ trusted: false }));
  expect((await client.codeActions("Main.v", "a = b", [error])).map(({ title }) => title)).not.toContain(
    "Ask Coq for a fix",
  );
  expect(await client.request("notascope/askCoq", { textDocument, error })).toMatchObject({
    message: expect.stringContaining("not trusted"),
    actions: expect.arrayContaining([expect.objectContaining({ title: "Write `=?` for `=`" })]),
  });
  expect(existsSync(started)).toBe(false);
});
