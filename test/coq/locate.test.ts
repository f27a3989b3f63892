import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/features/action";
import { importEdit } from "../../server/src/features/library-search";
import { locate } from "../../server/src/features/locate/locate";
import { finish } from "../../server/src/features/work";
import { coqcOnText, coqlib } from "../support/coq";
import { openDocument } from "../support/engine";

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
  const { document } = openDocument(imports, {}, { coqlib: coqlib() });
  QUERIES.forEach((query, index) => {
    const coq = (answers[index]!.replace(/\s*\n(?!Notation )\s*/g, " ").match(/^Notation .*/gm) ?? []).map((line) => {
      const scope = / : (\w+_scope)(?: \(| ?$)/.exec(line)?.[1] ?? null;
      return `${scope}${line.includes("(default interpretation)") && !line.includes("(only printing)") ? " chosen" : ""}`;
    });
    const ours = finish(locate(document, imports.length, `"${query}"`)).map(
      ({ description: { scope, state } }) => `${scope}${state === "chosen" ? " chosen" : ""}`,
    );
    expect.soft(ours.sort(), query).toEqual(coq.sort());
  });
});

test("Coq accepts the import that Locate gives", async () => {
  const text = "Require Import Bool.\nSection S.\nCheck fun a b => [a; b].\nEnd S.\n";
  const { document } = openDocument(text, {}, { coqlib: coqlib() });
  const offset = text.indexOf("Check");
  const [first] = finish(locate(document, offset, "[ _ ; _ ]", { includeUnimported: true }));
  const edited = applyEdits(text, [importEdit(document, offset, first!.provider!)]);
  expect(await coqcOnText(edited)).toMatchObject({ status: 0, stderr: "" });
});
