import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { serviceOn } from "../support/service";

const TEXT = `Declare Scope s.
  Reserved Notation "## n" (at level 5).
  Section S. Infix "+++" := Nat.add (at level 50) : s. End S.
  Fixpoint f (n : nat) : nat := n where "## n" := (f n).
  Notation two := (S 1).
  Tactic Notation "finish" := auto.
  Definition ordinary := 1.`;

test("a document's symbols are its notations and scopes, each once", () => {
  const { service, file } = serviceOn(TEXT);
  const symbols = finish(service.symbols(file));
  expect(symbols.map(({ kind, name, detail, scope }) => [kind, name, detail, scope])).toEqual([
    ["scope", "s", "scope", undefined],
    ["notation", "## n", "reserved", undefined],
    ["notation", "x +++ y", "Nat.add x y", "s"],
    ["notation", "## n", "f n", undefined],
    ["abbreviation", "two", "S 1", undefined],
    ["tactic", '"finish"', "Tactic Notation", undefined],
  ]);
});

test.each([
  ["+++", ["x +++ y"]],
  ["_ +++ _", ["x +++ y"]],
  ["x +++ y", ["x +++ y"]],
  ["nat.ADD", ["x +++ y"]],
  ["tw", ["two"]],
  ["ordinary", []],
])("the workspace's symbols for %s", (query, expected) => {
  const { service } = serviceOn("", { "sub/Lib.v": TEXT });
  expect(finish(service.findSymbols(query)).map(({ name }) => name)).toEqual(expected);
});
