import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { compiledProject, coqlib } from "../support/coq";
import { disagreements, fixture, FIXTURE_NAMES } from "../support/tactic-fixtures";

test("the recorded .glob files are what Coq writes", async () => {
  const sources = Object.fromEntries(FIXTURE_NAMES.map((name) => [`${name}.v`, fixture(`${name}.v`)]));
  const folder = await compiledProject(sources, "-Q", ".", "");
  for (const name of FIXTURE_NAMES) {
    expect(readFileSync(path.join(folder, `${name}.glob`), "utf8")).toBe(fixture(`${name}.glob`).toString());
  }
});

test.each(FIXTURE_NAMES.slice(1))("%s.v agrees with Coq on the installed libraries", (name) => {
  const { compared, failures } = disagreements(name, { coqlib: coqlib() }, /^(?:Base|Coq\.ssr\.ssreflect)$/);
  expect(failures).toEqual([]);
  expect(compared).toBeGreaterThan(10);
});
