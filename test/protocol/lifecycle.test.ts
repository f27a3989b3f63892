import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { createMessageConnection, ErrorCodes } from "vscode-languageserver/node";
import { BUILT_CLI, productEnvironment } from "../support/cli";

const HOVER = { textDocument: { uri: "untitled:a" }, position: { line: 0, character: 8 } };
const OPEN = { textDocument: { uri: "untitled:a", languageId: "coq", version: 1, text: "Check 1 + 2." } };

function start() {
  const server = spawn(process.execPath, [BUILT_CLI, "lsp", "--stdio"], { env: productEnvironment() });
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  onTestFinished(() => void server.kill());
  const initialize = (processId = null) => connection.sendRequest("initialize", { processId, capabilities: {} });
  return { connection, initialize, exited: once(server, "exit") };
}

test("requests are answered only between initialize and shutdown", async () => {
  const { connection, initialize, exited } = start();
  const expectRefused = async (code) => {
    for (const method of ["textDocument/hover", "notascope/status", "no/suchMethod", "shutdown"])
      await expect(connection.sendRequest(method, HOVER)).rejects.toMatchObject({ code });
  };
  await expectRefused(ErrorCodes.ServerNotInitialized);
  await connection.sendNotification("textDocument/didOpen", OPEN);

  await initialize();
  await expect(initialize()).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  await expect(connection.sendRequest("no/suchMethod")).rejects.toMatchObject({ code: ErrorCodes.MethodNotFound });
  expect(await connection.sendRequest("textDocument/hover", HOVER)).toBeNull();
  await connection.sendNotification("textDocument/didOpen", OPEN);
  expect((await connection.sendRequest("textDocument/hover", HOVER)).contents.value).toContain("nat_scope");

  await connection.sendRequest("shutdown");
  await expectRefused(ErrorCodes.InvalidRequest);
  await connection.sendNotification("exit");
  expect(await exited).toEqual([0, null]);
});

test("the server exits once the client's process is gone, though its input stays open", async () => {
  const editor = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
  const { initialize, exited } = start();
  await initialize(editor.pid);
  editor.stdin.end();
  expect(await exited).toEqual([1, null]);
});
