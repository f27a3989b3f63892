import { expect, test } from "vitest";
import { diagnosed } from "../../support/diagnostics";
import { FITTING, MISTAKES, PRELUDE } from "../../support/wrong-scope-cases";

const reportsOn = (text: string) => diagnosed(`${PRELUDE}\n${text}`).diagnostics;

test.each(MISTAKES)("%s is reported once, and the first fix gives %s", (text, fixed) => {
  const reports = reportsOn(text);
  expect(reports.map(({ code, severity }) => `${severity} ${code}`)).toEqual(["warning wrong-scope"]);
  expect(reports[0]!.fixes()[0]?.text).toBe(`${PRELUDE}\n${fixed}`);
});

test.each(FITTING)("%s is not reported", (text) => {
  expect(reportsOn(text)).toEqual([]);
});

test("a plain type error, which no other scope cures, is left to Coq", () => {
  expect(reportsOn("Check fun (z : Z) (n : nat) => z + n. Check fun z : Z => S (z + 1). Check true + 1.")).toEqual([]);
});

test("an alias means silence", () => {
  expect(reportsOn("Definition money := Z. Check fun m : money => m + 1.")).toEqual([]);
});

test("the report names both scopes, and traces the cause to the command that opened the one that won", () => {
  const [report] = reportsOn("Open Scope Z_scope.\nCheck fun n : nat => n * 2 < 3.");
  expect(report!.message).toBe(
    "This `*` is read in Z_scope, where `n` must be of type `Z`, but it is of type `nat`. Its meaning in nat_scope " +
      "fits. It takes that scope from the `<` around it, which is read so because Z_scope was opened on line 2, " +
      "after nat_scope was opened.",
  );
  expect(report!.related[0]!.location.range.start.line).toBe(1);
});

test("opening the scope comes first where it cures more, and is not offered where it breaks a later sentence", () => {
  const titles = (later: string) =>
    reportsOn(`Check fun z : Z => z + 1.\n${later}`)[0]!
      .fixes()
      .map(({ title }) => title);
  expect(titles("Check fun z : Z => z * 2.")[0]).toMatch(/^Add `Local Open Scope Z_scope.`/);
  expect(titles("Check fun n : nat => n * 2.")).toEqual([expect.stringMatching(/^Read it in Z_scope, with %Z/)]);
});
