import { expect, test } from "vitest";
import { findTactic } from "../../server/src/state/tactic-names";
import { compiledProject, coqc, coqlib } from "../support/coq";
import { openDocument } from "../support/engine";
import { sample } from "../support/samples";

const FUNCTOR = "Module Type T. End T. Module E. End E. Module F (X : T). Ltac t := idtac. End F.";
const LTAC2 = "Require Import Ltac2.Init.";

/** The text of Lib.v and of Main.v, a name, and the tactic that it stands for at the end of Main.v. */
const CASES: [lib: string, main: string, name: string, path: string | undefined][] = [
  ["", "Ltac t := idtac.", "t", "Main.t"],
  ["", "Ltac s := t with t := match goal with _ => s end.", "t", "Main.t"],
  ["", "Ltac s := auto with core.", "core", undefined],
  ["", "Ltac s x := idtac.", "x", undefined],
  ["", "Fail Ltac t := nothing_of_this_name.", "t", undefined],
  ["", "Section S. Ltac t := idtac. End S.", "t", undefined],
  ["", "Module M. Ltac t := idtac. End M.", "t", undefined],
  ["", "Module M. Ltac t := idtac. End M.", "M.t", "Main.M.t"],
  ["", "Module M. Local Ltac t := idtac. End M.", "M.t", undefined],
  ["", "Module Type M. Ltac t := idtac. End M.", "M.t", undefined],
  ["", "Module Type T. End T. Module M : T. Ltac t := idtac. End M.", "M.t", undefined],
  ["Ltac t := idtac.", "Require Lib.", "t", undefined],
  ["Ltac t := idtac.", "Require Lib.", "Lib.t", "Lib.t"],
  ["Ltac t := idtac.", "Ltac t := fail. Require Import Lib.", "t", "Lib.t"],
  ["Ltac t := idtac.", "Require Import Lib. Ltac t := fail.", "t", "Main.t"],
  ["Ltac t := idtac.", "Require Import Lib. Ltac t ::= fail.", "t", "Lib.t"],
  ["#[local] Ltac t := idtac.", "Require Import Lib.", "t", undefined],
  ["Ltac t := idtac.", "Require Import (notations) Lib.", "t", undefined],
  ["Ltac t := idtac.", "Require Import -(notations) Lib.", "t", "Lib.t"],
  ["Definition t := 0. Ltac t := idtac.", "Require Import Lib(t).", "t", undefined],
  [FUNCTOR, "Require Import Lib. Module Import A := F E.", "t", "Main.A.t"],
  [FUNCTOR, "Require Import Lib. Module A. Include F E. End A.", "A.t", "Main.A.t"],
  [FUNCTOR, "Require Import Lib.", "F.t", undefined],
  [`${LTAC2} Ltac2 rec s () := t () with t () := s ().`, "Require Import Lib.", "t", "Lib.t"],
  [`${LTAC2} Ltac2 mutable t () := ().`, "Require Import Lib. Ltac2 Set t := fun () => ().", "t", "Lib.t"],
  [`${LTAC2} Ltac2 Type t := unit.`, "Require Import Lib.", "t", undefined],
];

const COMPILED = new Set(sample(CASES, process.env.FULL ? Infinity : 4).map(String));

test.each(CASES)("after `%s` and `%s`, %s is %s", async (lib, main, name, path) => {
  const { document } = openDocument(main, { "Lib.v": lib }, { coqlib: coqlib() });
  expect(findTactic(document.stateAt(main.length), name)?.path).toBe(path);
  if (!COMPILED.has(String([lib, main, name, path]))) return;
  const locate = `Locate ${lib.includes(LTAC2) ? "Ltac2" : "Ltac"} ${name}.`;
  const folder = await compiledProject({ "Lib.v": lib, "Main.v": `${main} ${locate}` });
  const { stdout } = await coqc(folder, "Main.v");
  // Coq goes on to list the tactics that need a longer name.
  expect(/^Ltac2? (\S+)\n(?!\s+\(shorter)/.exec(stdout)?.[1]).toBe(path);
});
