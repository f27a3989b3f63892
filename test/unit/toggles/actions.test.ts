import { expect, test } from "vitest";
import { listUses } from "../../../server/src/features/uses";
import { openDocument } from "../../support/engine";
import { actionAt, menuAt } from "../../support/toggles";

const Z = "Require Import ZArith.\nOpen Scope Z_scope.\n";
const DISABLE = 'Local Disable Notation "_ + _" (in constr) : Z_scope.';
const ENABLE = DISABLE.replace("Disable", "Enable");

test("the menu on a use has the commonest first", () => {
  const menu = menuAt(`${Z}Check fun x => x ‸+ x.\nCheck fun x => x + x - x.`);
  expect(menu.map(({ id }) => id).join(" ")).toBe(
    "disable command printing parsing symbol scope profile profile-symbol",
  );
  expect(menu[0]!.title).toBe("Disable `_ + _` in Z_scope (2 uses become nat_scope)");
  expect(menu[1]!.title).toBe("Disable `_ + _` in Z_scope for this command only (1 use becomes nat_scope)");
  expect(menu[4]!.title).toMatch(/2 uses lose their meaning\)$/);
});

test("edits keep the indentation and the line ends", () => {
  const text = `${Z}Section S.\n\tCheck fun x => x ‸+ x.\nEnd S.\n`.replaceAll("\n", "\r\n");
  expect(actionAt("command", text).result).toContain(
    `S.\r\n\t${DISABLE}\r\n\tCheck fun x => x + x.\r\n\t${ENABLE}\r\nEnd`,
  );
});

test("a declaration is disabled after itself, and a scope after its notations", () => {
  const text = 'Declare Scope s.\nNotation "!" := 0 : s.\nCheck 0.';
  expect(actionAt("disable", text.replace("!", "‸!")).result).toContain(': s.\nLocal Disable Notation "!" (in constr)');
  expect(actionAt("disable", text.replace("s.", "‸s.")).result).toContain(": s.\nLocal Disable Notation (all) : s.");
});

test("enabling removes this file's Disable, with the Enable that undid it", () => {
  const action = actionAt("enable-0", `${Z}  ${DISABLE}\nCheck fun x => x ‸+ x.\n${ENABLE}\nCheck 1.`);
  expect(action.result).toBe(`${Z}Check fun x => x + x.\nCheck 1.`);
  expect(action.title).toBe("Enable `_ + _` in Z_scope again: remove the Disable on line 3 (1 use becomes Z_scope)");
});

test("enabling inserts Enable when another file disabled it", () => {
  const others = { "Off.v": Z + DISABLE.replace("Local ", "") };
  expect(actionAt("enable-0", `${Z}Require Import Off.\nCheck fun x => x ‸+ x.`, others).result).toContain(ENABLE);
});

test("an abbreviation is disabled and enabled again", () => {
  const text = "Definition d := 0.\nModule M.\nNotation d := 1.\nCheck ‸d.";
  const { title, result } = actionAt("disable", text);
  expect(title).toBe("Disable abbreviation `d` (1 use becomes Main.d)");
  expect(actionAt("enable-0", result.replace("Check d", "Check ‸d")).result).toBe(text.replace("‸", ""));
});

test("an old Coq gets the reason instead of actions", () => {
  const menu = menuAt("Check 1 ‸+ 1.", {}, { coqVersion: "8.16" });
  expect(menu.map(({ unavailable }) => unavailable)).toEqual([expect.stringContaining("8.17")]);
});

test("a profile gets its imports before its toggles, and no Local", () => {
  const first = actionAt("profile", `${Z}Check 1 ‸+ 1.`).profile!;
  const others = { "beginner.v": first };
  const second = actionAt("profile", "Require Import List. Import ListNotations. Check ‸[1].", others).profile!;
  expect(second.split("\n").filter((line) => /^[A-Z]/.test(line))).toEqual([
    "From Coq Require Export ZArith.",
    "From Coq Require List.",
    "Export Coq.Lists.List.ListNotations.",
    'Disable Notation "_ + _" (in constr) : Z_scope.',
    'Disable Notation "[ _ ]" (in constr) : list_scope.',
  ]);
  expect(menuAt(`${Z}Check 1 ‸+ 1.`, others).map(({ id }) => id)).not.toContain("profile");
});

test("a profile only loads an abbreviation's library, and names it in full", () => {
  const others = { "Lib.v": "Module M. Notation two := 2. End M." };
  expect(actionAt("profile", "Require Lib. Check Lib.M.‸two.", others).profile).toMatch(
    /\nRequire Lib\.\n\nDisable Notation Lib\.M\.two\.\n$/,
  );
});

test("a profile cannot take this file's own notation, nor grow while it is unfinished", () => {
  expect(menuAt('Notation "!" := 0. Check ‸!.').map(({ id }) => id)).not.toContain("profile");
  for (const text of ["(* open", "(* open.\n", 'Check "open.', "Check tt", "Section S."])
    expect(actionAt("profile", "Check 1 ‸+ 1.", { "beginner.v": text }).unavailable, text).toContain("ends inside");
});

test.each([
  `${Z}Check 1 ‸+ 2 * 3. Check Z.abs (1 + 2).`,
  `${Z}Definition f x := x ‸+ x. Definition g y := f y. Check g (2 * 3).`,
  `${Z}Section S. Definition f x := x ‸+ x. Check 1 + 1. End S. Check 1 + 1. Check f 2.`,
  `${Z}Notation "x +++ y" := (x ‸+ y) (at level 50). Check 1 +++ 2 * 2.`,
  `${Z}Check 1 ‸+ 1. Require Import ZArith. Check 1 + 1.`,
  `${Z}Check 1 ‸+ 1. ${DISABLE} Check 1 + 1. ${ENABLE} Check 1 + 1.`,
  `${Z}${DISABLE} Definition f x := x ‸+ x. Check f (1 - 1).`,
])("the counts are those of a fresh analysis of %s", (text) => {
  const scopes = (each: string) => [...listUses(openDocument(each).document)].map(({ scope }) => scope);
  const before = scopes(text);
  const compared = menuAt(text).filter(({ changes }) => changes?.every(({ after }) => after !== undefined));
  expect(compared.length).toBeGreaterThan(0);
  for (const { changes, result, title } of compared) {
    const changed = scopes(result).filter((scope, index) => scope !== before[index]);
    expect(
      changes!.map(({ after }) => after),
      title,
    ).toEqual(changed);
  }
});
