import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { serviceOn } from "../support/service";

const chain = (length: number, link: (index: number) => string) =>
  Array.from({ length }, (_, index) => link(index + 1)).join("\n");

/** The scope of the last `+` of a text, and whether that is certain. */
function lastAnswer(text: string) {
  const { service, file } = serviceOn(`Require Import ZArith.\nDefinition f0 (z : Z) := z.\n${text}`);
  const { uses, problems } = finish(service.uses(file));
  expect(problems).toEqual([]);
  const { scope, certain } = uses.findLast(({ notation }) => notation === "_ + _")!;
  return { scope, certain };
}

test.each([
  ["definitions", (n: number) => `Definition f${n} := f${n - 1}.`],
  ["abbreviations", (n: number) => `Notation f${n} := f${n - 1}.`],
])("a long chain of %s gives the same answer, whichever link is asked about first", (_, link) => {
  for (const earlier of ["", "Check f35 (1 + 1).", "Check f70 (1 + 1). Check f1 (1 + 1)."])
    expect(lastAnswer(`${chain(200, link)}\n${earlier}\nCheck f200 (1 + 1).`)).toEqual({
      scope: "Z_scope",
      certain: true,
    });
});

test.each([
  ["arguments", `${"f0 (".repeat(5000)}1 + 1${")".repeat(5000)}`],
  ["right operands", `${"1%Z :: ".repeat(5000)}f0 (1 + 1) :: nil`],
  ["left operands", `f0 (1 + 1${" * 2".repeat(5000)})`],
  ["local definitions", `${"let x := 0 in ".repeat(5000)}f0 (1 + 1)`],
])("a scope reaches the end of thousands of nested %s", (_, term) => {
  const definition = `Open Scope list_scope.\nDefinition deep (z : Z) := ${term}.`;
  expect(lastAnswer(definition)).toEqual({ scope: "Z_scope", certain: true });
  expect(lastAnswer(`${definition}\nCheck deep (2 + 2).`)).toEqual({ scope: "Z_scope", certain: true });
});
