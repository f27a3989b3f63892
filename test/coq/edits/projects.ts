// Small projects with one or two mistakes among correct code. Namesakes differ in their values, so that what Coq prints
// tells them apart.
import { sample, type Pick } from "../../support/picker";

/** The line of a mistake ends with this and its number. Nothing rests on such a line, and it prints nothing. */
export const MISTAKE = "(* mistake";

const BASE = `Declare Scope tree_scope.
Delimit Scope tree_scope with tree.
Inductive tree := leaf | node (l r : tree).
Fixpoint size (t : tree) : nat := match t with leaf => 1 | node l r => size l + size r end.
Notation "a + b" := (node a b) : tree_scope.
Notation "a >< b" := (node b a) (at level 45) : tree_scope.
Notation "a ⊖ b" := (Nat.sub a b) (at level 50, left associativity).
Notation twig := (node leaf leaf).
Record box := { content : nat }.
Notation inside := content.
Class Default (A : Type) := default : A.
#[export] Instance one : Default nat := 1.
Ltac finish := reflexivity.
Definition chosen := 10.`;

/** What a library may bring besides the notation that it is imported for. */
const BAGGAGE = [
  "Definition size (t : tree) := 0.",
  "Definition chosen := 20.",
  "Definition pred (n : nat) := 7.",
  'Ltac finish := fail "another".',
  "#[export] Instance two : Default nat | 0 := 2.",
  "Open Scope tree_scope.",
  'Declare Scope odd_scope. Notation "a * b" := (Nat.add a b) : odd_scope. Open Scope odd_scope.',
  "Notation \"a 'step' b\" := (Nat.add a b) (at level 50).",
  "#[export] Set Implicit Arguments.",
  "#[export] Hint Extern 0 nat => exact 5 : core.",
  "Arguments node {l} r.",
  "Notation twig := leaf.",
  'Declare Scope tree_scope. Notation "a - b" := (node a a) : tree_scope.',
];

const CORRECT = [
  "Compute 2 + 3 * 4.",
  "Compute 7 - 2 - 1.",
  "Check fun n => n + 0 = n.",
  "Compute size twig.",
  "Compute size (leaf + twig)%tree.",
  "Check (leaf >< twig)%tree.",
  "Compute 9 ⊖ 3 ⊖ 1.",
  "Check fun a b => a ⊖ b + 1.",
  "Compute chosen + pred 3.",
  "Compute (default : nat).",
  "Compute inside {| inside := 3 |}.",
  "Check fun step : nat => step.",
  "Compute length (cons 1 nil).",
  "Goal 1 + 1 = 2. Proof. finish. Qed.",
  "Lemma NAME : forall n, n + 0 = n. Proof. induction n as [| n IH]; simpl; congruence. Qed.",
  "Definition NAME (A : Type) (a : A) := a. Check NAME nat 0.",
  "Definition NAME : nat. Proof. auto using O. Defined. Print NAME.",
  "Section NAME. Variable v : nat. Check v * 2. End NAME.",
  "Check node leaf twig.",
];

const MISTAKES = [
  "Definition NAME := 1 <+> 2.",
  "Definition NAME := 1 <+> 2 <+> size leaf.",
  "Definition NAME := 3 <*> 2.",
  "Definition NAME := leaf >< leaf.",
  "Definition NAME (t : tree) := t + t.",
  "Definition NAME (t : tree) := size (t + leaf) + 1.",
  "Definition NAME := [1; 2].",
  'Definition NAME := "a"%string.',
  "Definition NAME := 7 mod 2.",
  "Definition NAME := (leaf + leaf)%tre.",
  "Definition NAME (a b : nat) := a != b.",
  "Definition NAME (n : nat) := match n with m + 1 => m | _ => 0 end.",
  "From P Require Import Clash.",
];

/** The files in the order in which they compile. */
export function projectFrom(pick: Pick): Record<string, string> {
  let count = 0;
  const named = (line: string) => line.replaceAll("NAME", `n${count++}`);
  const correct = (most: number) => sample(CORRECT, 1 + pick(most), pick).map(named);
  const text = (...lines: string[][]) => `${lines.flat().join("\n")}\n`;
  const head = (...modules: string[]) => [`From P Require Import ${modules.join(" ")}.`];
  const mistakes = sample(MISTAKES, 1 + pick(2), pick).map((line, at) => `${named(line)} ${MISTAKE} ${at} *)`);
  const hasClash = mistakes.some((line) => line.includes("Clash"));
  const notations = ['Notation "a <+> b" := (Nat.max a b) (at level 50, left associativity).'];
  const inner = [
    'Module Times. Notation "a <*> b" := (Nat.mul a b) (at level 40).',
    ...sample(BAGGAGE, pick(2), pick),
    "End Times.",
  ];
  const isReexported = pick(2) === 0;
  return {
    "Base.v": text([BASE], correct(2)),
    "Ops.v": text(
      head("Base"),
      notations,
      inner,
      sample(
        BAGGAGE.filter((line) => !inner.includes(line)),
        pick(4),
        pick,
      ),
    ),
    ...(hasClash && {
      "Clash.v": text([
        "Declare Scope clash_scope.",
        'Notation "a ⊖ b" := (Nat.sub a b) (at level 60, right associativity) : clash_scope.',
        "Local Open Scope clash_scope.",
        ...sample(["Compute 9 ⊖ 3 ⊖ 1.", "Compute 9 ⊖ 3 + 1.", "Compute 4 ⊖ 1."], 1 + pick(2), pick),
      ]),
    }),
    "Main.v": text(
      isReexported ? ["From P Require Export Base."] : head("Base"),
      correct(3),
      ...mistakes.map((line) => [line, ...correct(4)]),
    ),
    ...(pick(3) > 0 && {
      "User.v": text(isReexported ? head("Main") : head("Base", "Main"), pick(3) > 0 ? correct(3) : []),
    }),
  };
}

/** Where a name stands in `Base.v`, and new names, of which some are taken. */
export const RENAMINGS = [
  ["⊖ b", ["⊝", "<+>", "step", "*", "-"]],
  [">< b", ["⋈", "<*>", "chosen"]],
  ["twig :=", ["sprig", "pred", "step", "v"]],
  ["inside :=", ["within", "length"]],
  ["tree_scope.", ["wood_scope", "odd_scope", "clash_scope"]],
  ["tree.\nInductive", ["T", "nat", "tre"]],
] as const;
