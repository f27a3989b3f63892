(* with the installed library *)
Set Warnings "-all".
Require Rdefinitions. Require Import ZArith List String.
Module M0. Coercion Z.to_nat : Z >-> nat. Check fun z : Z => z + 1. End M0.
Module M1. Coercion Z.to_N : Z >-> N. Coercion N.to_nat : N >-> nat. Check fun z : Z => z + 1. End M1.
Module M2. Coercion whole z := Z.to_nat z. Check fun z : Z => z + 1. End M2.
Module M3. Inductive e := Nat :> nat -> e | Int :> Z -> e. Definition f (b : bool) (z : Z) : e := let x := b in if x then 0 else z. End M3.
Module M4. Check fun (b : bool) (z : Z) => match b return if b then nat else Z with true => 0 | false => z end. End M4.
Module M5. Class Size := size : nat. Check fun s : Size => s + 1. End M5.
Module M6. Import Rdefinitions. Local Open Scope R_scope. Check fun n : nat => match n with 0 => 1 | 1 => 2 | _ => 3 end. End M6.
Module M7. Coercion Z.of_nat : nat >-> Z. Notation "f ~~ g" := (@eq (nat -> Z) f g) (at level 70). Check Z.of_nat ~~ (fun n => Z.abs n + Z.of_nat (2 * n))%Z. End M7.
Module M8. Notation "x %" := (Z.abs x) (at level 35). Local Open Scope Z_scope. Check fun n : nat => (n <= n)%nat. End M8.
Module M9. Fail Check fun z : Z => z + 1. End M9.
Module M10. Lemma l (z : Z) : True. Proof. try assert (z + 1 = z). assert (0 = 0) || pose (z + 1). Abort. End M10.
Module M11. Goal forall (z : Z) (n : nat), True. Proof. intros n z. assert (z + 1 = z). Abort. End M11.
Module M12. Lemma l (z : Z) : nat -> True. Proof. clear z. intro z. assert (z + 1 = z). Abort. End M12.
Module M13. Lemma g (a : Z) : forall a : nat, a + 0 = a. Proof. intros. assert ((a + 1 > a)%Z). Abort. End M13.
Module M14. Goal forall (a : Z) (a : nat), a = a. Proof. intros. assert ((a + 1 > a)%Z). Abort. End M14.
Module M15. Section S. Variable a : Z. Goal forall a : nat, a = a. Proof. intros. assert ((a + 1 > a)%Z). Abort. End S. End M15.
Module M16. Definition a := 1%Z. Goal forall a : nat, a = a. Proof. intros. assert ((a + 1 > a)%Z). Abort. End M16.
Module M17. Ltac never := assert (Z.abs 1 + 1 = 2). Notation unused := (Z.abs 1 + 1). End M17.
Module M18. Notation "a ?!" := (match a with x => tt end) (at level 1). Check (1%Z ?!, 2 ?!). End M18.
Module M19. Notation "a ?? b" := (let x := a in (b, x)) (at level 1). Check S (snd (1 ?? (2%Z ?? tt))) + Z.to_nat (snd (1%Z ?? (2 ?? tt))). End M19.
