import { expect, test } from "vitest";
import { diagnose } from "../../server/src/features/rules/driver";
import { listUses } from "../../server/src/toolkit/uses";
import { finish } from "../../server/src/toolkit/work";
import { openDocument } from "../support/engine";

const CHAIN = Object.fromEntries(
  Array.from({ length: 350 }, (_, n) => [
    `F${n}.v`,
    n === 0 ? "Require Export ZArith. Open Scope Z_scope." : `Require Export F${n - 1}.`,
  ]),
);

test("background work pauses before it loads a library, and between the parts of a long chain", () => {
  const { document } = openDocument("Require Import F349. Check 1 + 1.", CHAIN);
  const work = document.runTo(Infinity);
  let pausesBeforeFirstSentence = 0;
  while (!work.next().done) if (document.work.executed === 0) pausesBeforeFirstSentence++;
  expect(pausesBeforeFirstSentence).toBeGreaterThan(3);
  expect([...listUses(document)].map(({ scope, certain }) => [scope, certain])).toEqual(
    Array(3).fill(["Z_scope", true]),
  );
});

test("a request that comes while libraries are half loaded gets the whole answer, and the work still ends", () => {
  const { document } = openDocument("Require Import F349. Check 1 + 1.", CHAIN);
  const work = diagnose(document);
  for (let step = 0; step < 3; step++) work.next();
  expect([...listUses(document)].map(({ scope, certain }) => [scope, certain])).toEqual(
    Array(3).fill(["Z_scope", true]),
  );
  expect(finish(work)).toEqual([]);
});
