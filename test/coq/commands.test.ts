import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { compiledProject, coqlib, globOf } from "../support/coq";
import { serviceOn } from "../support/service";

// Each program shows by the scope of a `#` what its commands have done. Coq gives the answers.
const BASE = `Declare Scope a_scope. Declare Scope b_scope. Delimit Scope a_scope with a.
Notation "#" := 0 : a_scope. Notation "#" := 0 : b_scope. Notation "#" := 0 : nat_scope.
Definition box := nat. Bind Scope a_scope with box.
Module Old. Definition f (x : box) := x. Definition t_ind (x : box) := x. End Old. Import Old.
Open Scope b_scope.
`;

/** The programs whose answers are all certain, and then those in which the last may be a guess. */
const FOLLOWED: Record<string, string> = {
  abort: `Definition f (n : nat) : nat. Open Scope a_scope. Definition g (n : nat) := n. Abort. Check (f #, g #, #).`,
  abort_goal: `Definition f (n : nat) : nat. exact n. Defined. Goal True. Abort. Check f #.`,
  saved: `Lemma f (n : nat) : True. exact I. Save other. Check f #.`,
  restart: `Goal True. Open Scope a_scope. Check #. Restart. Check #. Abort.`,
  undo: `Goal True. idtac. Undo. Check #. Abort.`,
  reset: `Definition f (n : nat) := n. Open Scope a_scope. Reset f. Check (f #, #).`,
  reset_module: `Module M. Definition x := tt. End M. Open Scope a_scope. Reset M. Check #.`,
  reset_initial: `Reset Initial. Notation "#" := 0 : nat_scope. Check #.`,
  load: `Module M. Load header. Check (g #, #). End M. Check (M.g #, #). Load "./header.v". Check #.`,
  mutual: `Fixpoint rematch (n : nat) : nat := match n with O => O | S m => f m end with (* with *) f (n : nat) : nat :=
    match n with O => O | S m => rematch m end. Check f #.`,
  commented: `Local (* a *) Definition (* b. *) g (x : box) := x. Arguments (* c *) g (* d *) x%_nat. Check g #.`,
  where: `Reserved Notation "a ^^ b" (at level 30).
    Record r := { op : nat -> nat -> nat where "a ^^ b" := (op a b); law : 0 ^^ 0 = 0 }.
    Notation "a ^^ b" := (f a, f b) : b_scope. Check # ^^ #.`,
  coercion: `Record r := { ty : Type }. Coercion carrier (x : r) (* a comment *) : Type := ty x. Bind Scope a_scope with carrier.
    Definition h (x : r) (y : x) := y. Check h (Build_r nat) #.`,
  prenex: `Require Import ssreflect. Import Prenex Implicits. Check #.`,
  global_flag: `Require Flags. Definition g A (a : A) (x : box) := x. Check g tt #.
    Unset Implicit Arguments. Require Flags. Definition h A (a : A) (x : box) := x. Check h _ tt #.`,
  closed_bullet: `Goal (nat -> nat) * nat. split. - intros f. exact f. - exact (f #). Defined.`,
  closed_brace: `Goal (nat -> nat) * nat. split. { intros f. exact f. } exact (f #). Defined.`,
  eliminator: `Inductive t := c. Fail Check t_ind #.`,
  derive: `Require Import Derive. Derive g SuchThat (forall x : box, g x = x) As law. intros x. subst g. reflexivity. Qed. Check law #.`,
  module_alias: `Module M. Arguments f _%_nat. End M. Arguments f _%_a. Check f #. Module N := M. Check f #.`,
  uniform_bar: `Inductive t (x : box) | : nat -> Prop := c : t #.`,
  applied_pattern: `Notation "'if?' e 'fits' p 'then' a" := (match e with p => a | _ => # end) (at level 0, p pattern).
    Check (if? O fits S _ then #).`,
  equation_head: `From Equations Require Import Equations. Reserved Notation "a +++ b" (at level 60).
    Equations glue (a b : nat) : nat := { O +++ b := b; S a +++ b := a +++ b } where "a +++ b" := (glue a b). Check f #.`,
  locked: `From elpi.apps Require Import locker. lock Definition g (n : nat) := n. mlock Definition h (x : box) := x. Check (g #, h #).`,
};
const DOUBTED: Record<string, string> = {
  undo_scope: `Goal True. idtac. idtac. Open Scope a_scope. idtac. Undo. Check #. Abort.`,
  scheme: `Scheme f := Induction for bool Sort Prop. Fail Check f #.`,
  built_by_tactics: `Set Implicit Arguments. Record space := { point : Set }.
    Definition lists (A : Set) : space. exact {| point := list A |}. Defined.
    Definition g (A : Set) (p : point (lists A)) (x : box) := x. Check fun p : point (lists nat) => g p #.`,
  derived_in_section: `Require Import Derive. Section S. Variable x : box.
    Derive g SuchThat (g = x) As law. subst g. reflexivity. Qed. End S. Check g #.`,
  renamed_proof: `Goal nat -> nat. exact S. Defined f. Check f #.`,
};
const OTHERS = {
  "Flags.v": "Global Set Implicit Arguments.",
  "header.v": "Definition g (n : nat) := n. Declare Scope a_scope. Open Scope a_scope.",
};

test.each(Object.entries({ ...FOLLOWED, ...DOUBTED }))("%s gives Coq's answers", async (name, program) => {
  const text = `${BASE}${program}\n`;
  const needed = Object.entries(OTHERS).filter(([file]) => program.includes(file.slice(0, -2)));
  const folder = await compiledProject({ ...Object.fromEntries(needed), "Main.v": text });
  const recorded = globOf(folder, "Main.v")
    .filter((record) => record.notation === "#" && text[record.start] === "#")
    .sort((a, b) => a.start - b.start)
    .map(({ scope }) => scope);
  const { service, file } = serviceOn(text, OTHERS, { coqlib: coqlib() });
  const uses = finish(service.uses(file)).uses.filter(({ notation }) => notation === "#");
  const answers = uses.map(({ scope, certain }) => (certain ? scope : "uncertain"));
  expect(recorded.length).toBeGreaterThan(0);
  expect(finish(service.reports(file)).filter(({ severity }) => severity === "error")).toEqual([]);
  expect(answers).toEqual(name in DOUBTED ? [...recorded.slice(0, -1), "uncertain"] : recorded);
});
