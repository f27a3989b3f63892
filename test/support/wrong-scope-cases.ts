export const PRELUDE = "Require Rdefinitions. Require Import ZArith List String.";

/** Texts that Coq refuses for a scope, each with what the first fix makes of it. */
export const MISTAKES = [
  ["Definition next (z : Z) := z + 1.", "Definition next (z : Z) := (z + 1)%Z."],
  ["Check forall a b : Z, a + b = b + a.", "Check forall a b : Z, (a + b = b + a)%Z."],
  ["Check fun z : Z => z = 0.", "Check fun z : Z => z = 0%Z."],
  ["Check fun z : Z => 0 = z.", "Check fun z : Z => 0%Z = z."],
  ["Check fun z : Z => Some z = Some 0.", "Check fun z : Z => Some z = Some 0%Z."],
  ["Check forall n, 0 <= n -> Z.abs n = n.", "Check forall n, (0 <= n)%Z -> Z.abs n = n."],
  ["Check cons (nat * bool) nil.", "Check cons (nat * bool)%type nil."],
  [
    "Check fun z : Z => match z with 0 => tt | _ => tt end.",
    "Check fun z : Z => match z with 0%Z => tt | _ => tt end.",
  ],
  ["Record r := { size : Z; large : size > 9 }.", "Record r := { size : Z; large : (size > 9)%Z }."],
  [
    "Open Scope string_scope. Check fun l : list nat => l ++ l.",
    "Open Scope string_scope. Check fun l : list nat => (l ++ l)%list.",
  ],
  [
    "Goal forall z : Z, z = z. Proof. intros z. assert (z + z > z). Abort.",
    "Goal forall z : Z, z = z. Proof. intros z. assert (z + z > z)%Z. Abort.",
  ],
  [
    "Goal True. pose (two := 2%Z). pose (four := two * two). Abort.",
    "Goal True. pose (two := 2%Z). pose (four := (two * two)%Z). Abort.",
  ],
];

/** Texts that Coq accepts, though the declared types seem not to fit. */
export const FITTING = [
  "Coercion Z.to_nat : Z >-> nat. Check fun z : Z => z + 1.",
  "Coercion Z.to_N : Z >-> N. Coercion N.to_nat : N >-> nat. Check fun z : Z => z + 1.",
  "Coercion whole z := Z.to_nat z. Check fun z : Z => z + 1.",
  "Inductive e := Nat :> nat -> e | Int :> Z -> e. Definition f (b : bool) (z : Z) : e := let x := b in if x then 0 else z.",
  "Check fun (b : bool) (z : Z) => match b return if b then nat else Z with true => 0 | false => z end.",
  "Class Size := size : nat. Check fun s : Size => s + 1.",
  "Import Rdefinitions. Local Open Scope R_scope. Check fun n : nat => match n with 0 => 1 | 1 => 2 | _ => 3 end.",
  `Coercion Z.of_nat : nat >-> Z. Notation "f ~~ g" := (@eq (nat -> Z) f g) (at level 70). Check Z.of_nat ~~ (fun n => Z.abs n + Z.of_nat (2 * n))%Z.`,
  `Notation "x %" := (Z.abs x) (at level 35). Local Open Scope Z_scope. Check fun n : nat => (n <= n)%nat.`,
  "Fail Check fun z : Z => z + 1.",
  "Lemma l (z : Z) : True. Proof. try assert (z + 1 = z). assert (0 = 0) || pose (z + 1). Abort.",
  "Goal forall (z : Z) (n : nat), True. Proof. intros n z. assert (z + 1 = z). Abort.",
  "Lemma l (z : Z) : nat -> True. Proof. clear z. intro z. assert (z + 1 = z). Abort.",
  "Lemma g (a : Z) : forall a : nat, a + 0 = a. Proof. intros. assert ((a + 1 > a)%Z). Abort.",
  "Goal forall (a : Z) (a : nat), a = a. Proof. intros. assert ((a + 1 > a)%Z). Abort.",
  "Section S. Variable a : Z. Goal forall a : nat, a = a. Proof. intros. assert ((a + 1 > a)%Z). Abort. End S.",
  "Definition a := 1%Z. Goal forall a : nat, a = a. Proof. intros. assert ((a + 1 > a)%Z). Abort.",
  "Ltac never := assert (Z.abs 1 + 1 = 2). Notation unused := (Z.abs 1 + 1).",
  `Notation "a ?!" := (match a with x => tt end) (at level 1). Check (1%Z ?!, 2 ?!).`,
  `Notation "a ?? b" := (let x := a in (b, x)) (at level 1). Check S (snd (1 ?? (2%Z ?? tt))) + Z.to_nat (snd (1%Z ?? (2 ?? tt))).`,
];
