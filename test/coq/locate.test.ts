import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { coqcOnText, coqlib } from "../support/coq";
import { edited, serviceOn } from "../support/service";

const QUERIES = [
  "+",
  "_ + _",
  "x + y",
  "mod",
  "x mod y",
  "_ 'mod' _",
  "x 'mod' y",
  "exists",
  "exists _ , _",
  ";",
  ",",
].concat([
  "[",
  "[ _ ; _ ; _ ]",
  "[ _ ]",
  "[ x ; y ; .. ; z ]",
  "( _ , _ )",
  "{",
  "{ _ } + { _ }",
  "- _",
  "_",
  "<",
  "_ < _ < _",
  "=?",
  "nothing",
]);

test.each([
  "Require Import ZArith List. Import ListNotations. Open Scope Z_scope.",
  "From mathcomp Require Import ssreflect ssrbool ssrnat seq div.",
])("Locate finds what Coq's does after %s", async (imports) => {
  const script = QUERIES.map((query) => `Locate "${query}". Check tt.`).join("\n");
  const { stdout } = await coqcOnText(`${imports} Set Printing Width 10000.\n${script}`);
  const answers = stdout.split(/^tt\n\s+: unit\n/m);
  const { service, at } = serviceOn(`${imports}‸`, {}, { coqlib: coqlib() });
  QUERIES.forEach((query, index) => {
    const coq = (answers[index]!.replace(/\s*\n(?!Notation )\s*/g, " ").match(/^Notation .*/gm) ?? []).map((line) => {
      const scope = / : (\w+_scope)(?: \(| ?$)/.exec(line)?.[1] ?? null;
      return `${scope}${line.includes("(default interpretation)") && !line.includes("(only printing)") ? " chosen" : ""}`;
    });
    const ours = finish(service.locate(at, { query: `"${query}"` })).results.map(
      ({ scope, state }) => `${scope}${state === "chosen" ? " chosen" : ""}`,
    );
    expect.soft(ours.sort(), query).toEqual(coq.sort());
  });
});

test.each([
  ["Require Import Bool.\nSection S.\n‸Check fun a b => [a; b].\nEnd S.\n", "[ _ ; _ ]"],
  ["Require Import Arith.\nSection S.\nCheck [1; 2].\n‸End S.\n", "[1; 2]"],
])("Coq accepts the import that Locate gives in %j", async (marked, query) => {
  const { service, at, text, file } = serviceOn(marked, {}, { coqlib: coqlib() });
  const [first] = finish(service.locate(at, { query, includeUnimported: true })).results;
  expect(await coqcOnText(edited(text, file, first!.changes))).toMatchObject({ status: 0, stderr: "" });
});
