import { expect, test } from "vitest";
import { openDocument, scopesIn } from "../support/engine";

// No other Coq than 8.20 can be run here: these follow the manual and the source of each version.

const TWO_SCOPES = `Declare Scope a_scope. Declare Scope b_scope. Parameters (T : Set) (a b : T).
Notation "#" := a : a_scope. Notation "#" := b : b_scope. Bind Scope a_scope with T. Open Scope b_scope. `;
const at = (coqVersion: string, text: string) => scopesIn(text, {}, { coqVersion });

test("a cast gives its type's scope from 8.19 on", () => {
  expect(at("8.18", `${TWO_SCOPES}Check (# : T).`)).toEqual(["#: b_scope"]);
  expect(at("8.19", `${TWO_SCOPES}Check (# : T).`)).toEqual(["#: a_scope"]);
});

test("from 9.1 on, importing a module no longer fires the toggles of the modules inside it", () => {
  const text = `${TWO_SCOPES}Open Scope a_scope.
    Module Outer. Module Inner. Disable Notation "#" : a_scope. End Inner. End Outer. Import Outer. Check #.`;
  expect(at("9.0", text)).toEqual(["#: b_scope"]);
  expect(at("9.1", text)).toEqual(["#: a_scope"]);
});

test("Abbreviation declares an abbreviation", () => {
  expect(at("9.2", `${TWO_SCOPES}Parameter f : T -> T. Abbreviation g x := (f x). Check g #.`).slice(-2)).toEqual([
    "g: null",
    "#: a_scope",
  ]);
});

test("from 9.2 on, a custom entry has a qualified name", () => {
  const text = `Module M. Declare Custom Entry calc. End M.
    Notation "<{ e }>" := e (e custom M.calc). Import M.
    Notation "!" := O (in custom calc at level 0) : nat_scope. Check <{ ! }>.`;
  expect(at("9.2", text)).toEqual(["<{: null", "!: nat_scope"]);
});

test("Numeral Notation, with its options after the scope, gives a scope its numerals", () => {
  const text = `Declare Scope t_scope. Parameters (t : Set) (read : Decimal.uint -> t) (write : t -> Decimal.uint).
    Numeral Notation t read write : t_scope (warning after 5000). Open Scope t_scope. Check 5.`;
  expect(at("8.12", text).at(-1)).toBe("5: t_scope");
});

test("a name in the standard library may start with Coq, Stdlib or Corelib", () => {
  for (const root of ["Coq", "Stdlib", "Corelib"]) {
    const { document } = openDocument(
      `Require ZArith. Import ${root}.ZArith.BinInt. Check ${root}.ZArith.BinInt.Z.abs (1 + 1).`,
    );
    const { uses, doubt } = document.analysis(2)!;
    expect(doubt).toBeUndefined();
    expect(uses[1]).toMatchObject({ key: "_ + _", choice: { meaning: { scope: "Z_scope" }, doubt: undefined } });
  }
});
