import { expect, test } from "vitest";
import { fuzz } from "../fuzz/fuzz";
import { coqlib } from "../support/coq";

test("mutated and truncated sentences of the installed libraries cause no fault", () => {
  const report = fuzz({ coqlib: coqlib(), seed: 2, count: 600, perFile: 150, inFull: 10 });
  expect(report).toMatchObject({ mutants: 600, faults: [] });
  expect(report.answered).toBeGreaterThan(60);
});
