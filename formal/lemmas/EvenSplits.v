(** * Splitting a list of numbers in two

    The main fact is the one that our bound on epsilon is for (finding 2): two
    parts of equal sum then have equal size. *)

From Coq Require Import QArith List Arith Lia Lqa.
From EFx Require Import Definitions Gadgets Elementary Sums Fractions Bundles Worths.
Import ListNotations.
Open Scope nat_scope.

Lemma twice_half S : odd_total S = false <-> list_sum S = 2 * half S.
Proof.
  unfold odd_total, half. rewrite <- Nat.div2_div. pose proof (Nat.div2_odd (list_sum S)) as parity.
  destruct (Nat.odd (list_sum S)); cbn [Nat.b2n] in parity; split; (easy || lia).
Qed.

Lemma length_positive S : positive_numbers S -> length S > 0.
Proof. intros [nonempty _]. destruct S; [easy | cbn; lia]. Qed.

Lemma total_positive S : positive_numbers S -> list_sum S > 0.
Proof. intros [nonempty positive]. destruct S as [|s S]; [easy|]. specialize (positive s (in_eq _ _)). cbn. lia. Qed.

Lemma two_sizes m P : partition_into m 2 P -> length (part m P 0) + length (part m P 1) = m.
Proof.
  intros placed. pose proof (sum_by_parts (fun _ _ => 1) m 2 P placed) as counted.
  cbn [seq] in counted. rewrite !sum_cons, sum_nil, !sum_const, seq_length in counted. lia.
Qed.

(** The total is even, and each part of an even split is worth T. *)
Lemma even_split_worths S P : splits_evenly S P ->
  list_sum S = 2 * half S /\ forall j, j < 2 -> worth S P j = half S.
Proof.
  intros [total%two_worths even].
  assert (halved : half S = worth S P 0) by (symmetry; apply Nat.div_unique_exact; lia).
  split; [|intros [|[|j]]]; lia.
Qed.

(** One part that has half the total is enough: the others together have the rest. *)
Lemma half_in_one_part S X j : list_sum S = 2 * worth S X j -> Partition S.
Proof.
  intros halved. set (P := fun x => if X x =? j then 0 else 1).
  assert (placed : partition_into (length S) 2 P) by (intros x _; unfold P; compare_all; lia).
  assert (same : worth S P 0 = worth S X j) by (apply worth_of_same_items; intros x _; unfold P; compare_all; lia).
  exists P. split; [assumption|]. apply two_worths in placed. lia.
Qed.

Lemma equal_partition_is_partition S : EqualPartition S -> Partition S.
Proof. intros (P & even & _). now exists P. Qed.

Section SmallEpsilon.
  Variables (S : list nat) (epsilon : Q).
  Hypotheses (restricted : restricted_weight S epsilon) (small : small_epsilon S epsilon).
  Let m := length S.

  (** Every number is below 2T/m + 2T/m^2. *)
  Lemma numbers_near_average s : In s S -> m * m * s < list_sum S * (m + 1).
  Proof.
    intros there. destruct restricted as (nonempty%length_positive%fraction_lt & _ & bounded).
    specialize (bounded s there). unfold small_epsilon in small. fold m in nonempty, bounded, small.
    change (0 < m)%Q in nonempty. apply fraction_lt. rewrite !fraction_mul, fraction_add. change (fraction 1) with 1%Q.
    setoid_replace (list_sum S * (m + 1))%Q with (m * m * (list_sum S / m + list_sum S / (m * m)))%Q by (field; lra).
    apply Qmult_lt_l; [nra | lra].
  Qed.

  (** A part that has half the total has at least half of the numbers. *)
  Lemma half_needs_half_the_numbers P j : list_sum S = 2 * worth S P j -> m <= 2 * length (part m P j).
  Proof.
    intros halved. set (k := length (part m P j)).
    assert (bounded : m * m * worth S P j <= k * (list_sum S * (m + 1))).
    { unfold worth. rewrite <- sum_scale. apply sum_at_most. intros x [number _]%in_part.
      now apply Nat.lt_le_incl, numbers_near_average, nth_In. }
    pose proof (total_positive S (proj1 restricted)) as positive. rewrite halved in bounded.
    assert (cancelled : m * m <= 2 * k * (m + 1)) by (apply (Nat.mul_le_mono_pos_r _ _ (worth S P j)); lia).
    clear - cancelled. nia.
  Qed.

  Lemma small_epsilon_equal_sizes : EqualPartition S <-> Partition S.
  Proof.
    split; [apply equal_partition_is_partition|]. intros (P & even). exists P. split; [assumption|].
    destruct (even_split_worths S P even) as [total worths].
    assert (large : forall j, j < 2 -> m <= 2 * length (part m P j)).
    { intros j side. apply half_needs_half_the_numbers. now rewrite worths. }
    generalize (two_sizes m P (proj1 even)) (large 0) (large 1). fold m. lia.
  Qed.
End SmallEpsilon.
