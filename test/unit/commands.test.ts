import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { serviceOn } from "../support/service";

const BASE = `Declare Scope a_scope. Notation "#" := 0 : a_scope. Notation "#" := 0 : nat_scope.
Definition f (n : nat) := n. Open Scope a_scope.\n`;

/** The scope of each `#`, with a `?` if it is uncertain. */
function hashesIn(text: string, others = {}) {
  const { service, file } = serviceOn(BASE + text, others);
  const { uses } = finish(service.uses(file));
  return uses.filter(({ notation }) => notation === "#").map(({ scope, certain }) => (certain ? scope : `${scope}?`));
}

test.each([
  ["Some Command g (n : nat) := S #.", ["nat_scope?"]],
  ["Some Command f (b : bool) := b. Check f #.", ["a_scope?"]],
  ["derive Inductive t := f : S # = 0 -> t. Check f #.", ["nat_scope", "a_scope?"]],
  ["Quote Recursively Definition f := S #. Check f #.", ["nat_scope", "a_scope?"]],
  ["Generate Printer for f. Check f #.", ["nat_scope"]],
  ["Existing Instance f. Check f #.", ["nat_scope"]],
])("the command of an unknown plugin: %s", (text, expected) => {
  expect(hashesIn(text)).toEqual(expected);
});

test("a file that is not found, or that loads itself, leaves all below uncertain", () => {
  expect(hashesIn("Check #. Load nowhere. Check #.")).toEqual(["a_scope", "a_scope?"]);
  expect(hashesIn("Load loop. Check #.", { "loop.v": "Load loop." })).toEqual(["a_scope?"]);
});

test("a name and a scope arrive through a long chain of exports", () => {
  const link = (n: number) => `Module M${n + 1}. Export M${n}. Definition d${n} (n : nat) := n. End M${n + 1}.\n`;
  const chain = Array.from({ length: 120 }, (_, n) => link(n)).join("");
  const text = `Module M0. Close Scope a_scope. End M0.\n${chain}Import M100. Check #. Open Scope a_scope. Check (d3 #, d99 #, d110 #).`;
  expect(hashesIn(text)).toEqual(["nat_scope", "nat_scope", "nat_scope", "a_scope"]);
});

test("a proof may start at a closing brace", () => {
  expect(hashesIn("Goal True. { Definition g := 0. } Qed. } Restart. exact (f #).")).toEqual(["nat_scope"]);
});
