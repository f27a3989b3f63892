import { expect, test } from "vitest";
import { findSwitchable, meaningId, scopesView } from "../../server/src/features/scopes-view/scopes-view";
import { finish } from "../../server/src/features/work";
import { openDocument } from "../support/engine";

function viewAt(marked: string) {
  const lib = 'Notation "##" := 1. Notation "!!" := 2. Declare Scope s. Open Scope s. Notation "@@" := 3 : closed.';
  const { document, offset } = openDocument(marked, { "Lib.v": lib });
  return finish(scopesView(document.stateAt(offset)));
}

test("the stack goes from the top, with lonely notations and the command that brought each row", () => {
  const { stack } = viewAt('Require Import Lib. Notation "$$" := 0. Open Scope bool_scope. ‸ Close Scope s.');
  const rows = stack.map(({ scope, meanings, openedBy, importedFrom }) => [
    scope ?? meanings.map(({ command }) => command.pattern.key),
    openedBy?.sentence.text,
    importedFrom?.sentence.text,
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
  const view = viewAt("Require Import Lib. ‸");
  const [scope, lonely] = view.stack;
  expect(findSwitchable(view, scope!.id)).toEqual({ kind: "scope", scope: "s" });
  expect(findSwitchable(view, meaningId(lonely!.meanings[1]!))).toBe(lonely!.meanings[1]);
  expect(findSwitchable(view, lonely!.id)).toBeUndefined();
});
