(** * Lemma 15: from Equal-cardinality partition to the restricted problem

    Every number is raised by mT. Parts of equal size gain the same amount, so
    the answer is kept. The new total is 2T + m^2 T, so the new average is above
    mT, and no number exceeds it by as much as epsilon = T. The screen makes m
    even and every number at most T (finding 10). *)

From Coq Require Import QArith List Arith Lia Lqa.
From EFx Require Import Definitions Gadgets Sums Fractions Worths EvenSplits Screening.
Import ListNotations.
Open Scope nat_scope.

Lemma shifted_length S : length (shifted S) = length S.
Proof. apply map_length. Qed.

Lemma shifted_total S : list_sum (shifted S) = list_sum S + length S * (length S * half S).
Proof.
  change (list_sum (shifted S)) with (sum (fun s => s + length S * half S) S).
  rewrite sum_add, sum_const. unfold sum. now rewrite map_id.
Qed.

Lemma same_splits S P : splits_equally S P <-> splits_equally (shifted S) P.
Proof.
  unfold splits_equally, splits_evenly. rewrite shifted_length. unfold shifted. rewrite !worth_raised.
  split; intros [[placed even] equal]; rewrite equal in *; repeat split; (assumption || lia).
Qed.

Section Shift.
  Variable S : list nat.
  Hypothesis screened : nontrivial S.
  Let m := length S.
  Let T := half S.

  Lemma m_positive : m > 0.
  Proof. apply length_positive, screened. Qed.

  Lemma T_positive : T > 0.
  Proof. generalize (total_positive S (all_positive S screened)) (even_total S screened). lia. Qed.

  Lemma shifted_positive : positive_numbers (shifted S).
  Proof.
    destruct (all_positive S screened) as [nonempty positive]. split.
    - now intros ?%map_eq_nil.
    - intros raised (s & <- & ?%positive)%in_map_iff. lia.
  Qed.

  Lemma shifted_even_total : odd_total (shifted S) = false.
  Proof.
    unfold odd_total. rewrite shifted_total, (even_total S screened), (even_length S screened) at 1.
    now rewrite <- Nat.mul_assoc, Nat.odd_add_mul_2, Nat.odd_mul.
  Qed.

  Lemma average_above_shift : (m * T < list_sum (shifted S) / m)%Q.
  Proof.
    apply Qlt_shift_div_l; [apply (fraction_lt 0), m_positive|].
    rewrite <- !fraction_mul, <- fraction_lt, shifted_total.
    generalize (total_positive S (all_positive S screened)). fold m T. lia.
  Qed.

  Lemma shifted_restricted : restricted_weight (shifted S) T.
  Proof.
    split; [exact shifted_positive|]. split; [apply (fraction_lt 0), T_positive|].
    intros raised (s & <- & there)%in_map_iff. rewrite shifted_length, fraction_add, fraction_mul. fold m T.
    assert (at_most_T : (s <= T)%Q).
    { apply fraction_le. revert s there. apply Forall_forall, list_max_le, screened. }
    generalize average_above_shift. lra.
  Qed.

  Lemma shifted_small_epsilon : small_epsilon (shifted S) T.
  Proof.
    unfold small_epsilon. rewrite shifted_length. fold m. apply Qle_shift_div_l; rewrite <- !fraction_mul.
    - apply (fraction_lt 0), Nat.mul_pos_pos; exact m_positive.
    - apply fraction_le. rewrite shifted_total. fold m T. lia.
  Qed.
End Shift.

Theorem lemma_15 : forall given,
  positive_numbers given ->
  let S := screen_equal given in
  restricted_weight (shifted S) (half S) /\ small_epsilon (shifted S) (half S) /\ odd_total (shifted S) = false /\
  (EqualPartition given <-> EqualPartition (shifted S)).
Proof.
  intros given positive S. destruct (screened_equal given positive) as [screened same_answer].
  split; [now apply shifted_restricted|]. split; [now apply shifted_small_epsilon|].
  split; [now apply shifted_even_total|].
  rewrite same_answer. split; intros (P & equal); exists P; now apply (same_splits S).
Qed.
