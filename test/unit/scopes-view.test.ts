import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { serviceOn } from "../support/service";

function viewAt(marked: string) {
  const lib = 'Notation "##" := 1. Notation "!!" := 2. Declare Scope s. Open Scope s. Notation "@@" := 3 : closed.';
  const { service, at } = serviceOn(marked, { "Lib.v": lib });
  return {
    ...finish(service.scopes(at)),
    notationsOf: (id: string) => finish(service.scopeNotations(at, id)),
    disable: (id: string) => finish(service.switch(at, id, false)),
  };
}

test("the stack goes from the top, with lonely notations and the command that brought each row", () => {
  const { stack, notationsOf } = viewAt(
    'Require Import Lib. Notation "$$" := 0. Open Scope bool_scope. ‸ Close Scope s.',
  );
  const rows = stack.map(({ id, scope, openedBy, importedFrom }) => [
    scope ?? notationsOf(id).map(({ notation }) => notation),
    openedBy?.text,
    importedFrom?.text,
  ]);
  expect(rows.slice(0, 4)).toEqual([
    ["bool_scope", "Open Scope bool_scope.", undefined],
    [["$$"], 'Notation "$$" := 0.', undefined],
    ["s", "Require Import Lib.", "Open Scope s."],
    [["!!", "##"], "Require Import Lib.", undefined],
  ]);
  expect(rows).toContainEqual(["nat_scope", undefined, "Open Scope nat_scope."]);
});

test("closed scopes come apart", () => {
  const { stack, closed } = viewAt("Require Import Lib. Close Scope nat_scope. ‸");
  expect(stack.map(({ scope }) => scope)).not.toContain("nat_scope");
  expect(closed.map(({ scope }) => scope)).toEqual(expect.arrayContaining(["closed", "nat_scope"]));
});

test("a scope and a notation can be switched, and a group of lonely notations cannot", () => {
  const { stack, closed, notationsOf, disable } = viewAt("Require Import Lib. ‸");
  const lonely = stack[1]!;
  expect(disable(closed.find(({ scope }) => scope === "closed")!.id).title).toMatch(/^Disable all of closed/);
  expect(disable(notationsOf(lonely.id)[1]!.id)).toMatchObject({ title: "Disable `##` (no use changes)" });
  expect(disable(lonely.id)).toHaveProperty("unavailable");
});

test("the view says what it may lack", () => {
  expect(viewAt("‸").doubt).toBeNull();
  expect(viewAt("Require Import Missing. ‸").doubt).toContain("Missing");
});

test("what is off for printing is shown, and ticking a box names the commands that it removes", () => {
  const disable = 'Disable Notation "_ - _" : nat_scope.';
  const { service, at } = serviceOn(`Disable Notation "_ + _" (only printing) : nat_scope.\n${disable}\n‸Check 0.`);
  const scope = finish(service.scopes(at)).stack.find((row) => row.scope === "nat_scope")!;
  expect(scope).toMatchObject({ disabledCount: 1, unprintedCount: 1 });
  const rows = finish(service.scopeNotations(at, scope.id));
  expect(rows.filter(({ unprinted }) => unprinted)).toMatchObject([{ notation: "_ + _", enabled: true }]);
  const { id } = rows.find(({ enabled }) => !enabled)!;
  expect(finish(service.switch(at, id, true))).toMatchObject({ removes: [{ text: disable }] });
});
