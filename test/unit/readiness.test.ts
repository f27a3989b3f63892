import { afterEach, expect, test, vi } from "vitest";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver/node";
import { getReady } from "../../server/src/lsp/readiness";
import { Scheduler } from "../../server/src/lsp/scheduler";
import { openDocument } from "../support/engine";

const PARAMS = { textDocument: { uri: "Main.v" }, position: { line: 0, character: 29 } };
const CHAIN = Object.fromEntries(
  Array.from({ length: 150 }, (_, n) => [`F${n}.v`, n === 0 ? "Definition a := 0." : `Require Export F${n - 1}.`]),
);

/** A request in a file that needs a chain of libraries, under a clock that each reading moves on by `tick` milliseconds. */
function request(tick: number) {
  let time = 0;
  vi.spyOn(process, "uptime").mockImplementation(() => (time += tick) / 1000);
  const { document } = openDocument("Require Import F149. Check 1 + 1.", CHAIN);
  const reporter = { token: new CancellationTokenSource().token, begin: vi.fn(), report: vi.fn(), done: vi.fn() };
  const scheduler = new Scheduler(() => Promise.resolve(reporter));
  const version = vi.fn(() => 1);
  const session = { at: () => ({ document, offset: 29 }), version, run: scheduler.run.bind(scheduler) };
  const source = new CancellationTokenSource();
  return { ready: getReady(session as never, PARAMS, source.token), document, reporter, scheduler, source, version };
}

afterEach(() => void vi.restoreAllMocks());

test("a request whose libraries load quickly does not pause", () => {
  const { ready, document } = request(0);
  expect(ready).toBeUndefined();
  expect(document.work.executed).toBe(2);
});

test("one whose libraries take long pauses, and shows its progress", async () => {
  const { ready, document, reporter } = request(3);
  expect(document.work.executed).toBe(0);
  await ready;
  expect(document.work.executed).toBe(2);
  expect(reporter.begin).toHaveBeenCalledWith("Reading libraries", 0, undefined, true);
});

test("it can be cancelled", async () => {
  const { ready, source } = request(3);
  source.cancel();
  await expect(ready).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
});

test("it outlasts an edit in another document, but not one in its own", async () => {
  const elsewhere = request(3);
  elsewhere.scheduler.abandonWork();
  await elsewhere.ready;
  expect(elsewhere.document.work.executed).toBe(2);
  const edited = request(3);
  edited.version.mockReturnValue(2);
  edited.scheduler.abandonWork();
  await expect(edited.ready).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
});
