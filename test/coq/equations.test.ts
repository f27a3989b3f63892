import { expect, test } from "vitest";
import { compareFolder } from "../accuracy/compare.mjs";
import { compiledProject } from "../support/coq";
import { fixtureSources } from "../support/fixtures";

test("the clauses of Equations, and the uses of what they define, agree with real Coq", async () => {
  const folder = await compiledProject(fixtureSources("equations"));
  expect((await compareFolder(folder)).failures).toEqual([]);
});
