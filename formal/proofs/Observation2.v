(** * Observation 2: the least that a bundle can be worth

    By EFx, each of the n - 1 other bundles exceeds bundle j by at most one of its
    items. These items differ, so together they are worth at most as much as the
    n - 1 largest. Summing over all bundles gives the bound.

    To compare any k items with the k largest, let t be the next largest value.
    Each item is worth at most t plus its excess over t. The k largest are worth
    exactly that, and no other item has any excess. *)

From Coq Require Import QArith List Arith Lia Lqa Permutation Sorted.
From EFx Require Import Definitions Elementary Sums Fractions Bundles Worths.
Import ListNotations.
Open Scope nat_scope.

(** Subtraction on [nat] stops at 0, so [v - t] is the excess of v over t. *)
Lemma largest_by_excess ranked k : StronglySorted ge ranked ->
  list_sum (firstn k ranked) = k * entry ranked k + sum (fun v => v - entry ranked k) ranked.
Proof.
  intros sorted. revert k. unfold entry.
  induction sorted as [|top rest _ IH largest]; intros k; [destruct k; cbn; lia|].
  rewrite Forall_forall in largest. rewrite sum_cons. destruct k as [|k]; cbn [nth firstn].
  - rewrite sum_zero by (intros v ?%largest; lia). cbn. lia.
  - assert (below : nth k rest 0 <= top) by (destruct (nth_in_or_default k rest 0) as [?%largest | ->]; lia).
    change (list_sum (top :: ?others)) with (top + list_sum others). rewrite IH. lia.
Qed.

Section Threshold.
  Variables (values : list nat) (n : nat) (X : nat -> nat) (j t : nat).
  Hypotheses (is_fair : fair values n X) (agent : j < n).

  Let excess (i : nat) : nat := sum (fun x => entry values x - t) (part (length values) X i).

  Lemma total_excess : sum excess (seq 0 n) = sum (fun v => v - t) values.
  Proof.
    unfold excess. rewrite (sum_by_parts (fun _ x => entry values x - t)) by apply is_fair.
    now rewrite <- (sum_map (fun v => v - t)), entries.
  Qed.

  (** By EFx, a bundle exceeds bundle j by at most one item, which is worth at most t plus its excess. *)
  Lemma other_bundle i : worth values X i <= worth values X j + t + excess i.
  Proof.
    destruct (le_gt_dec (worth values X i) 0) as [nothing | (x & item & <-)%valuable_part_has_item]; [lia|].
    assert (counted : entry values x - t <= excess (X x)) by now apply (term_le_sum (fun x => _ x - t)), in_part.
    generalize (proj2 is_fair j x agent item). lia.
  Qed.

  (** Bundle j itself needs no t, which leaves n - 1 of them. *)
  Lemma summed_bound : list_sum values <= n * worth values X j + ((n - 1) * t + sum (fun v => v - t) values).
  Proof.
    assert (summed : sum (fun i => worth values X i + if j =? i then t else 0) (seq 0 n) <=
                     sum (fun i => worth values X j + t + excess i) (seq 0 n)).
    { apply sum_le. intros i _. generalize (other_bundle i). compare_all; subst; lia. }
    rewrite sum_add, total_worth, (sum_single (fun _ => t)) in summed by
      (apply is_fair || apply seq_NoDup || now apply in_range).
    rewrite sum_add, sum_const, seq_length, total_excess in summed. destruct n; lia.
  Qed.
End Threshold.

Theorem observation_2 : forall n values c X j ranked,
  EFx_allocation (with_costs n values c) X -> j < n ->
  Permutation ranked values -> Sorted ge ranked ->
  (worth values X j >= (list_sum values - list_sum (firstn (n - 1) ranked)) / n)%Q.
Proof.
  intros n values c X j ranked is_fair%EFx_is_fair agent reordered sorted.
  apply Sorted_StronglySorted in sorted; [|intros u v w; lia].
  pose proof (summed_bound values n X j (entry ranked (n - 1)) is_fair agent) as bound.
  rewrite <- (sum_permuted _ _ _ reordered), <- largest_by_excess in bound by assumption.
  rewrite fraction_le, fraction_add, fraction_mul in bound.
  apply Qle_shift_div_r; [apply (fraction_lt 0); lia | lra].
Qed.
