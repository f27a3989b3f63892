import { expect, test } from "vitest";
import { finish } from "../../../server/src/index";
import { serviceOn } from "../../support/service";

const OTHERS = {
  "Loud.v": `Declare Scope loud_scope. Delimit Scope loud_scope with nat. Open Scope loud_scope.
    Notation "a + b" := (a, b) : loud_scope. Notation "a 'step' b" := (a, b) (at level 50).`,
  "Quiet.v": `Close Scope nat_scope. Disable Notation "_ /\\ _".`,
};

function hover(marked) {
  const { service, at } = serviceOn(marked, OTHERS);
  const plain = (line) =>
    line.map((part) => (typeof part === "string" ? part : (part.code ?? part.strong ?? part.link))).join("");
  return finish(service.hover(at))?.blocks.flatMap((block) => ("list" in block ? block.list : [block]).map(plain));
}

test("a module's name shows the scopes it opens, the meanings it hides and the keywords it takes", () => {
  expect(hover("Require Import ‸Loud Quiet.")).toEqual([
    "Importing Loud brings 2 notations.",
    "Opens loud_scope",
    "Binds the keys %nat (was nat_scope)",
    "Hides _ + _ of nat_scope (now loud_scope)",
    "Takes as keywords step",
  ]);
});

test("the command shows what all its modules do", () => {
  const lines = hover("‸Require Import Loud Quiet.");
  expect(lines).toEqual(
    expect.arrayContaining(["Opens loud_scope", "Closes nat_scope", `Runs Disable Notation "_ /\\ _".`]),
  );
  expect(lines?.find((line) => line.startsWith("Hides"))).toContain("_ /\\ _ of type_scope (now no meaning)");
});

test("a filtered import and a bare Require bring nothing", () => {
  expect(hover("Require Import -(notations) ‸Loud.")).toEqual(["Importing Loud brings no new notation."]);
  expect(hover("Require ‸Loud.")?.[0]).toContain("Require alone brings no notation");
});

test("a library that is not found says so, and other commands have no such hover", () => {
  expect(hover("Require Import ‸Nowhere.")?.[0]).toContain("Cannot find");
  expect(hover("‸Check 1.")).toBeUndefined();
});
