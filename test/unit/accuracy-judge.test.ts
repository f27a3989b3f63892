import { expect, test } from "vitest";
import { shortfalls, summarize } from "../accuracy/figures.mjs";
import { readGlob } from "../accuracy/glob.mjs";
import { judgeFile } from "../accuracy/judge.mjs";

const source = Buffer.from("(* 🌲é *) Check 1 + 2.\n");
const records = readGlob("R20:22 Coq.Init.Peano <> ::nat_scope:x_'+'_x not\n", source);
const plus = {
  kind: "notation",
  notation: "_ + _",
  entry: "constr",
  scope: "nat_scope",
  library: "Coq.Init.Peano",
  certain: true,
  symbols: [{ start: { line: 0, character: 18 }, end: { line: 0, character: 19 } }],
};
const judge = (uses) => judgeFile({ file: "a.v", source, records, uses });

test.each([
  ["Coq's answer", [plus], "right"],
  ["another scope", [{ ...plus, scope: "Z_scope" }], "wrong"],
  ["another library", [{ ...plus, library: "a" }], "wrong"],
  ["another scope, as a guess", [{ ...plus, scope: "Z_scope", certain: false }], "guessed wrong"],
  ["two answers", [plus, plus], "wrong"],
  ["no answer", [], "missed"],
])("the judge's verdict on %s", (_, uses, verdict) => {
  expect(judge(uses)).toMatchObject([{ verdict }]);
});

test("a failure is placed at its symbol, and takes the figures beyond their limits", () => {
  const results = judge([{ ...plus, scope: "Z_scope" }]);
  expect(results).toMatchObject([{ line: 1, column: 19 }]);
  expect(shortfalls(summarize(results).figures, { min: { right: 99 }, max: { wrong: 1, unsure: 1 } })).toEqual([
    "right 0.000% is below 99%",
    "wrong 100.000% is above 1%",
  ]);
});
