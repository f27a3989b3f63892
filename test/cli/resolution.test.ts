import { expect, test } from "vitest";
import { compareFolder } from "../accuracy/compare.mjs";
import { productEnvironment } from "../support/cli";
import { fixtureFolder } from "../support/fixtures";

test("with no Coq installed, every use in the fixtures is the one that Coq recorded, and is certain", async () => {
  const { failures, results } = await compareFolder(fixtureFolder("resolve"), { env: productEnvironment() });
  expect(failures).toEqual([]);
  expect(results.filter(({ unsure }) => unsure)).toEqual([]);
  expect(results.length).toBeGreaterThan(400);
});
