import { expect, test, vi } from "vitest";
import { CancellationTokenSource, LSPErrorCodes, ResponseError } from "vscode-languageserver/node";
import { Scheduler } from "../../server/src/lsp/scheduler";

function withProgress() {
  const source = new CancellationTokenSource();
  const reporter = { token: source.token, begin: vi.fn(), report: vi.fn(), done: vi.fn() };
  return { source, reporter, scheduler: new Scheduler(() => Promise.resolve(reporter)) };
}

function* until(isOver: () => boolean) {
  while (!isOver()) yield { done: 1, total: 4 };
  return "result";
}

test("long work shows its title and its progress, and takes them away at its end", async () => {
  const { reporter, scheduler } = withProgress();
  const work = until(() => reporter.report.mock.calls.length > 0);
  expect(await scheduler.run(work, { title: "Searching" })).toBe("result");
  expect(reporter.begin).toHaveBeenCalledWith("Searching", 0, undefined, true);
  expect(reporter.report).toHaveBeenCalledWith(25, "1/4");
  expect(reporter.done).toHaveBeenCalledOnce();
});

test("the progress display's button cancels the work", async () => {
  const { source, reporter, scheduler } = withProgress();
  reporter.begin.mockImplementation(() => source.cancel());
  const running = scheduler.run(
    until(() => false),
    { title: "Searching" },
  );
  await expect(running).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  expect(reporter.done).toHaveBeenCalledOnce();
});

test("work goes on if the editor refuses to show progress", async () => {
  const refuse = vi.fn(() => Promise.reject(new Error("refused")));
  const work = until(() => refuse.mock.calls.length > 0);
  expect(await new Scheduler(refuse).run(work, { title: "Searching" })).toBe("result");
});

test("a question that still stands is asked again after a change, and one that does not fails", async () => {
  const { scheduler } = withProgress();
  let asked = 0;
  const question = () => (asked++, until(() => asked > 1 || (scheduler.abandonWork(), false)));
  expect(await scheduler.runWhile(() => true, question)).toBe("result");
  asked = 0;
  await expect(scheduler.runWhile(() => false, question)).rejects.toMatchObject({
    code: LSPErrorCodes.ContentModified,
  });
});

test("work goes on through the edits that it follows, and through no other", async () => {
  const { scheduler } = withProgress();
  function* edit(uri) {
    scheduler.abandonWork(uri);
    yield { done: 0, total: 0, arrival: Promise.resolve() };
    return "result";
  }
  const options = { follows: (uri) => uri === "other" };
  expect(await scheduler.run(edit("other"), options)).toBe("result");
  for (const uri of ["own", undefined])
    await expect(scheduler.run(edit(uri), options)).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
});

test("a question that itself refuses an older version is not asked again", async () => {
  const refusal = new ResponseError(LSPErrorCodes.ContentModified, "Too old.");
  const question = vi.fn(() =>
    until(() => {
      throw refusal;
    }),
  );
  await expect(withProgress().scheduler.runWhile(() => true, question)).rejects.toBe(refusal);
  expect(question).toHaveBeenCalledOnce();
});

test("urgent work that cannot be cancelled does not wait for itself", async () => {
  const { scheduler } = withProgress();
  const work = until(() => true);
  expect(await scheduler.run(work, { isUrgent: true })).toBe("result");
});
