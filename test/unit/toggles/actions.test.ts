import { expect, test } from "vitest";
import { actionAt, menuAt } from "../../support/toggles";

const Z = "Require Import ZArith.\nOpen Scope Z_scope.\n";
const DISABLE = 'Local Disable Notation "_ + _" (in constr) : Z_scope.';
const ENABLE = DISABLE.replace("Disable", "Enable");

const titlesAt = (marked: string, options = {}) =>
  menuAt(marked, {}, { page: "first", ...options }).map(({ title }) => title);

test("the first page starts with a safe entry, and More… holds the rest", () => {
  const text = `${Z}Check fun x => x ‸+ x.\nCheck fun x => x + x - x.`;
  expect(titlesAt(text)).toEqual([
    "Disable `_ + _` in Z_scope for printing only (goals show `Z.add x x`)",
    "Disable `_ + _` in Z_scope (2 uses become nat_scope)",
    "Unfold notation `_ + _`",
    "Show grouping",
    "More…",
  ]);
  const more = menuAt(text, {}, { page: "more" });
  expect(more.flatMap(({ toggle }) => toggle ?? []).join(" ")).toBe(
    "command parsing symbol scope profile profile-symbol",
  );
  expect(actionAt("command", text).title).toBe(
    "Disable `_ + _` in Z_scope for this command only (1 use becomes nat_scope)",
  );
  expect(actionAt("symbol", text).title).toMatch(/2 uses lose their meaning\)$/);
  expect(titlesAt(text, { only: ["refactor.inline"] })).toEqual(["Unfold notation `_ + _`"]);
  expect(titlesAt(text, { only: ["source"] })).toEqual([]);
});

test.each([
  ["an abbreviation", "Notation two := 2. Check ‸two."],
  ["a notation that is only for parsing", 'Notation "!" := 0 (only parsing). Check ‸!.'],
  ["a numeral", `${Z}Check Z.abs ‸1.`],
  ["a Disable that a use relies on", `${Z}‸${DISABLE} Check fun x : nat => x + x.`],
])("the first entry on %s edits nothing", (_, text) => {
  expect(menuAt(text, {}, { page: "first" })[0]!.changes).toEqual([]);
});

test("a fix comes first, and Disable stays on the page", () => {
  const menu = menuAt('Notation "!" := 0.\nCheck 1.\nNotation "‸!" := 1.', {}, { page: "first" });
  expect(menu[0]!.reports).toHaveLength(1);
  expect(menu.map(({ toggle }) => toggle)).toContain("disable");
  expect(menu.length).toBeLessThanOrEqual(6);
});

test("a title tells of a later toggle that Coq would warn of or refuse", () => {
  expect(actionAt("disable", `${Z}Check ‸1%Z ‸+ 1.\n${DISABLE}`.replace("‸", "")).title).toContain(
    "Coq then warns of line 4",
  );
  const refused = `${Z}Check 1 ‸+ 1.\nDisable Notation "_ + _" : N_scope.\nEnable Notation "_ + _".`;
  expect(actionAt("printing", refused).title).toContain("Coq then refuses line 5");
  expect(menuAt(refused, {}, { page: "first" })[0]!.changes).toEqual([]);
});

test("the first page counts the start of a long file, and the list of uses all of it", () => {
  const action = actionAt("disable", `${Z}Check fun x => x ‸+ x.\n${"Check fun x => x + x.\n".repeat(1000)}`);
  expect(action.title).toContain("at least");
  expect(action.uses()).toHaveLength(1001);
});

test.each([
  ["(** Doc. *)\nDefinition d := 1 ‸+ 1.", "#\n(** Doc. *)\nDefinition"],
  ["Check 0.\n  (** One (* in *). *)\n  (** Two. *)\n  (* why *)\n  Check 1 ‸+ 1.", "0.\n  #\n  (** One"],
  ["(** * Title *)\n\n(** Doc. *)\n\nCheck 1 ‸+ 1.", "Title *)\n\n#\n(** Doc."],
  ["Definition e := 0. (** Of e. *)\nCheck 1 ‸+ 1.", "Of e. *)\n#\nCheck"],
  ["(** Doc. *) Check 1 ‸+ 1.", "#\n(** Doc. *) Check"],
  ['Notation "x ‸+ y" := (Z.add x y) : Z_scope. (** Its doc. *)\nCheck 0.', "Its doc. *)\n#\nCheck"],
])("a command keeps clear of the documentation in %j", (text, expected) => {
  expect(actionAt("disable", Z + text).result).toContain(expected.replace("#", DISABLE));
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
  expect(action.title).toBe(
    "Enable `_ + _` in Z_scope again: remove the Disable on line 3 and the Enable on line 5 (1 use becomes Z_scope)",
  );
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
  expect(menu.flatMap(({ toggle, unavailable }) => (toggle ? [unavailable] : []))).toEqual([
    expect.stringContaining("8.17"),
  ]);
});

test("a profile gets its imports before its toggles, and no Local", () => {
  const first = actionAt("profile", `${Z}Check 1 ‸+ 1.`).profile;
  const others = { "beginner.v": first };
  const second = actionAt("profile", "Require Import List. Import ListNotations. Check ‸[1].", others).profile;
  expect(second.split("\n").filter((line) => /^[A-Z]/.test(line))).toEqual([
    "From Coq Require Import ZArith.",
    "From Coq Require List.",
    "Import Coq.Lists.List.ListNotations.",
    'Disable Notation "_ + _" (in constr) : Z_scope.',
    'Disable Notation "[ _ ]" (in constr) : list_scope.',
  ]);
  expect(menuAt(`${Z}Check 1 ‸+ 1.`, others).map(({ toggle }) => toggle)).not.toContain("profile");
});

test("a profile's title counts what it switches, and names what it loads", () => {
  expect(actionAt("profile-symbol", `${Z}Check 1 ‸+ 1.`).title).toMatch(
    /every notation with `\+` \(\d+ notations; creates the file; lessons then load ZArith\)$/,
  );
});

test("a profile only loads an abbreviation's library, and names it in full", () => {
  const others = { "Lib.v": "Module M. Notation two := 2. End M." };
  expect(actionAt("profile", "Require Lib. Check Lib.M.‸two.", others).profile).toMatch(
    /\nRequire Lib\.\n\nDisable Notation Lib\.M\.two\.\n$/,
  );
});

test("a profile cannot take this file's own notation, nor grow while it is unfinished", () => {
  expect(menuAt('Notation "!" := 0. Check ‸!.').map(({ toggle }) => toggle)).not.toContain("profile");
  for (const text of ["(* open", "(* open.\n", 'Check "open.', "Check tt", "Section S."])
    expect(actionAt("profile", "Check 1 ‸+ 1.", { "beginner.v": text }).unavailable, text).toContain("ends inside");
});
