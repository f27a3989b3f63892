import { expect, test } from "vitest";
import { diagnosed } from "../../support/diagnostics";

const PRELUDE = "Require Import ZArith List String.";
const reportsOn = (text: string) => diagnosed(`${PRELUDE}\n${text}`).diagnostics;

test("a plain type error, which no other scope cures, is left to Coq", () => {
  expect(reportsOn("Check fun (z : Z) (n : nat) => z + n. Check fun z : Z => S (z + 1). Check true + 1.")).toEqual([]);
});

test("an alias means silence", () => {
  expect(reportsOn("Definition money := Z. Check fun m : money => m + 1.")).toEqual([]);
});

test("a note traces the scope to the command that opened it", () => {
  const [report] = reportsOn("Open Scope Z_scope.\nCheck fun n : nat => n * 2 < 3.");
  expect(report!.related[0]).toMatchObject({
    message: "This opens Z_scope.",
    location: { range: { start: { line: 1 } } },
  });
});

test("opening the scope comes first where it cures more, and is not offered where it breaks a later sentence", () => {
  const titles = (later: string) =>
    reportsOn(`Check fun z : Z => z + 1.\n${later}`)[0]!
      .fixes()
      .map(({ title }) => title);
  expect(titles("Check fun z : Z => z * 2.")[0]).toMatch(/^Add `Local Open Scope Z_scope.`/);
  expect(titles("Check fun n : nat => n * 2.")).toEqual([expect.stringMatching(/^Read it in Z_scope, with %Z/)]);
});
