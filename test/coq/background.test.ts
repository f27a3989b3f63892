import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { backgroundChange } from "../../server/src/toolkit/trial/background";
import { compiledProject, coqc, coqlib } from "../support/coq";
import { openDocument } from "../support/engine";
import { sample } from "../support/samples";

/** What replacing the text between `«` and `|` by that up to `»` brings to each later sentence, with that sentence. */
function changesIn(marked: string, files: Record<string, string> = {}): string[] {
  const [before, after] = versionsOf(marked);
  const { document } = openDocument(before, files, { coqlib: coqlib() });
  const fork = document.fork(after, document.libraries);
  const later = [...document.allAnalyses()].filter(({ site }) => site.sentence.offset >= marked.indexOf("¦") - 1);
  return later.flatMap((analysis) => {
    const { offset, text } = analysis.site.sentence;
    const change = backgroundChange(analysis, fork.analysisAt(offset + after.length - before.length)!);
    return change ? `${text} ${change.what}` : [];
  });
}

function versionsOf(marked: string): [before: string, after: string] {
  return [marked.replace(/«(.*)¦.*»/, "$1"), marked.replace(/«.*¦(.*)»/, "$1")];
}

const BASE = `Inductive P : nat -> Prop := p0 : P 0. Inductive Q : Prop := q : Q. Lemma from_q : Q -> P 1. Admitted.
  Class C (A : Type) := c : nat. #[export] Instance old : C nat := 1. Class D := d : nat.
  Structure S := { sort : Type; n : nat }. Definition size {s : S} (x : sort s) := n s.
  Definition id' (A : Type) (x : A) := x. Definition two := 2. Ltac hook := idtac. Ltac run := hook.`;
const ADD = "Require Import Base. «¦Require Import Lib.»";
const STEP = "Goal P 0 /\\ True. split. auto. exact p0. exact I. Qed.";
const VALUE = "Definition x := @c nat _. Example e : x = 1 := eq_refl.";

/** The text of Lib.v and of Main.v, and the first change. Coq accepts Main.v after the edit if and only if there is none. */
const CASES: [lib: string, main: string, change?: string][] = [
  ["Hint Resolve p0 : core.", `${ADD} ${STEP}`, "auto. hints for `auto`"],
  ["Hint Constructors P : core.", `${ADD} ${STEP}`, "auto. hints for `auto`"],
  ["Hint Extern 1 (P _) => constructor : core.", `${ADD} ${STEP}`, "auto. hints for `auto`"],
  ["#[local] Hint Resolve p0 : core.", `${ADD} ${STEP}`],
  ["Section A. Hint Resolve p0 : core. End A.", `${ADD} ${STEP}`],
  ["Hint Resolve p0 : core.", `${ADD} Goal P 0 -> P 0 /\\ P 0. split. - auto. - trivial. Qed.`],
  [
    "Hint Resolve p0 : core.",
    `${ADD} Goal P 0 /\\ True. split; auto. - exact p0. Qed.`,
    "split; auto. hints for `auto`",
  ],
  ["Hint Resolve p0 : other.", `${ADD} ${STEP}`],
  ["Hint Resolve q : core.", `${ADD} ${STEP}`],
  ["Inductive N : Prop := new. Hint Resolve new : core.", `${ADD} ${STEP}`],
  ["Hint Resolve p0 : db.", `${ADD} ${STEP.replace("auto", "auto with *")}`, "auto with *. hints for `auto`"],
  ["Hint Resolve p0 : core.", `${ADD} Ltac go := auto. ${STEP.replace("auto", "go")}`, "go. hints for `auto`"],
  [
    "Hint Resolve q : core.",
    `${ADD} Hint Resolve from_q : core. Goal P 1. auto. exact (from_q q). Qed.`,
    "auto. hints for `auto`",
  ],
  ["Hint Resolve p0 : core.", `Require Import Base. «¦Require Import (notations) Lib.» ${STEP}`],
  ["Hint Resolve p0 : core.", `Require Import Base. «¦Require Lib.» ${STEP}`],
  [
    "Module M. #[global] Hint Resolve p0 : core. End M.",
    `Require Import Base. «¦Require Lib.» ${STEP}`,
    "auto. hints for `auto`",
  ],
  [
    "Hint Resolve p0 : core.",
    "Require Import Base. «Require Import Lib.¦Require Import (notations) Lib.» Goal P 0. auto. Qed.",
    "auto. the loss of hints for `auto`",
  ],
  ["Instance new : C nat := 2.", `${ADD} ${VALUE}`, "Definition x := @c nat _. an instance of `C`"],
  ["Instance : C nat := 2.", `${ADD} ${VALUE}`, "Definition x := @c nat _. an instance of `C`"],
  [
    "Definition alias := nat. Instance new : C alias := 2.",
    `${ADD} ${VALUE}`,
    "Definition x := @c nat _. an instance of `C`",
  ],
  [
    "Definition new : C nat := 2. Existing Instance new.",
    `${ADD} ${VALUE}`,
    "Definition x := @c nat _. an instance of `C`",
  ],
  [
    "Class E (A : Type) := { sub :: C A | 0 }. Instance new : E nat := { sub := 2 }.",
    `${ADD} ${VALUE}`,
    "Definition x := @c nat _. an instance of `E`",
  ],
  ["Inductive N := N0. Instance new : C N := 2.", `${ADD} ${VALUE}`],
  ["Instance new : C nat := 2.", `Require Import Base. «¦Require Import -(hints) Lib.» ${VALUE}`],
  ["Instance new : C nat := 2.", `${ADD} Example e : two = 2 := eq_refl.`],
  [
    "Canonical new := Build_S nat 2.",
    `${ADD} Canonical own := Build_S nat 1. Example e : size 0 = 1 := eq_refl.`,
    "Canonical own := Build_S nat 1. a canonical `S`",
  ],
  [
    "Definition f (b : bool) := 2. Coercion f : bool >-> nat.",
    `${ADD} Definition g (b : bool) := 1. Coercion g : bool >-> nat. Example e : 1 = true := eq_refl.`,
    "Definition g (b : bool) := 1. a coercion from `bool`",
  ],
  ["Definition f (b : bool) := 2. Coercion f : bool >-> nat.", `${ADD} Example e : two = 2 := eq_refl.`],
  [
    "Section A. Inductive N := N0. Implicit Type x : N. Coercion f x := 2. End A.",
    `${ADD} Example e : two = 2 := eq_refl.`,
  ],
  ["Arguments id' {A} x.", `${ADD} Check id' nat 0.`, "Check id' nat 0. other `Arguments` for `id'`"],
  [
    "Global Opaque two.",
    `${ADD} Goal two = 2. unfold two. reflexivity. Qed.`,
    "Goal two = 2. another way to unfold `two`",
  ],
  ["Ltac hook ::= fail.", `${ADD} Goal True. run. exact I. Qed.`, "run. another body for `hook`"],
  ["Local Ltac hook ::= fail.", `${ADD} Goal True. run. exact I. Qed.`],
  [
    "#[export] Set Implicit Arguments.",
    `${ADD} Definition i A (x : A) := x. Check i nat 0.`,
    "Definition i A (x : A) := x. another setting of `Implicit Arguments`",
  ],
  ["Global Set Printing All. Set Implicit Arguments.", `${ADD} Definition i A (x : A) := x. Check i nat 0.`],
  [
    "",
    "«¦Require Import Arith.» Goal 1 <= 1. try reflexivity. constructor. Qed.",
    "try reflexivity. an instance of `PreOrder`",
  ],
  [
    "",
    "«¦Require Import ssreflect.» Goal forall n, n = 0 -> n + n = 0. intros n H. rewrite H, <- H. now subst. Qed.",
    "rewrite H, <- H. another `rewrite`",
  ],
];

const COMPILED = new Set(sample(CASES, process.env.FULL ? Infinity : 2).map(String));

test.each(
  CASES.map(
    ([lib, main, change]) =>
      [lib, main, change, COMPILED.has(String(change ? [lib, main, change] : [lib, main]))] as const,
  ),
)("with `%s`, `%s`", async (lib, main, change, isCompiled) => {
  const files = { "Base.v": BASE, "Lib.v": `Require Import Base. ${lib}` };
  expect(changesIn(main, files)[0]).toBe(change);
  if (!isCompiled) return;
  const [before, after] = versionsOf(main);
  const folder = await compiledProject({ ...files, "Main.v": before });
  writeFileSync(join(folder, "Main.v"), after);
  expect((await coqc(folder, "Main.v")).status === 0).toBe(change === undefined);
});

const STUDENT = `
  Inductive tree := Leaf | Node (l : tree) (v : nat) (r : tree).
  Fixpoint size (t : tree) : nat := match t with Leaf => 0 | Node l _ r => S (size l + size r) end.
  Fixpoint mirror t := match t with Leaf => Leaf | Node l v r => Node (mirror r) v (mirror l) end.
  Lemma twice t : mirror (mirror t) = t. Proof. induction t; simpl; auto. rewrite IHt1, IHt2. reflexivity. Qed.
  Lemma plus_0 : forall n, n + 0 = n. Proof. induction n; try reflexivity. simpl. now rewrite IHn. Qed.
  Lemma swap (A B : Prop) : A /\\ B -> B /\\ A. Proof. intros [a b]. split; auto. Qed.
  Lemma negb_twice b : negb (negb b) = b. Proof. destruct b; trivial. Qed.
  Lemma le_more n : n <= S n. Proof. auto. Qed.
  Lemma app_nil (l : list nat) : app l nil = l. Proof. induction l. - easy. - simpl. f_equal. apply IHl. Qed.
  Compute size (Node Leaf 1 Leaf).`;

test.each([
  "«¦Require Import List.»",
  "«¦Require Import String.»",
  "«¦Require Import ZArith.»",
  "Require Import List. «¦Import ListNotations.»",
  "Require Import Arith List Lia. «¦Require Import ZArith.»",
  "Require Import Arith List. «¦Require Import String.»",
])("%s leaves an ordinary file as it is", (edit) => {
  expect(changesIn(edit + STUDENT)).toEqual([]);
});
