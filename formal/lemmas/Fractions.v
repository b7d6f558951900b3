(** * Natural numbers as fractions

    The proofs count in natural numbers, with denominators cleared. These lemmas
    carry the results over to the fractions in which the bounds are stated. *)

From Coq Require Import QArith Arith Lia.
From EFx Require Import Definitions.
Open Scope nat_scope.

Lemma fraction_add (a b : nat) : (fraction (a + b) == a + b)%Q.
Proof. unfold fraction. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma fraction_mul (a b : nat) : (fraction (a * b) == a * b)%Q.
Proof. unfold fraction. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

Lemma fraction_le (a b : nat) : a <= b <-> (a <= b)%Q.
Proof. unfold fraction. rewrite <- Zle_Qle. lia. Qed.

Lemma fraction_lt (a b : nat) : a < b <-> (a < b)%Q.
Proof. unfold fraction. rewrite <- Zlt_Qlt. lia. Qed.

Lemma fraction_sub (a b : nat) : b <= a -> (fraction (a - b) == a - b)%Q.
Proof. intros below. rewrite <- (Nat.sub_add b a below) at 2. rewrite fraction_add. ring. Qed.

Lemma fraction_nonzero (a : nat) : a > 0 -> ~ (a == 0)%Q.
Proof. intros positive. now apply Qnot_eq_sym, Qlt_not_eq, (fraction_lt 0). Qed.

(** A bound with its denominator cleared gives the bound on fractions. *)
Lemma ratio_bound (ratio : Q) (a b c d : nat) : b > 0 -> (ratio == a / b)%Q -> b * c <= a * d -> (c <= ratio * d)%Q.
Proof.
  intros positive%fraction_lt -> cleared%fraction_le. rewrite !fraction_mul in cleared.
  setoid_replace (a / b * d)%Q with (a * d / b)%Q by (unfold Qdiv; ring).
  apply Qle_shift_div_l; [exact positive | now rewrite Qmult_comm].
Qed.
