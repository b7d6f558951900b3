(** * Fact B of reports/our-results.md

    To hand out the bundles is to give richer ones to cheaper agents, which keeps
    EFx. The k dearest agents then hold P(k), the value of the k poorest bundles,
    and in any other allocation they hold at least its P(k). A cost is a sum of
    such totals, with weights that are not negative. So a ratio that holds for
    every P(k) holds for the cost. *)

From Coq Require Import List Arith Lia Permutation Sorted.
From EFx Require Import Definitions Lists Approximations Elementary Sums Bundles Ordering Worths Poorest.
Import ListNotations.

Section HandingOut.
  Variables (values alpha : list nat) (X : nat -> nat).
  Let n := length alpha.
  Hypothesis all_placed : partition_into (length values) n X.

  Let richest_first := descending (worth values X) n.
  Let cheapest_first := ascending (entry alpha) n.
  Let handed_out := richer_to_cheaper values alpha X.
  Let all_bundles_listed : Permutation richest_first (seq 0 n) := descending_permutes _ _.
  Let all_agents_listed : Permutation cheapest_first (seq 0 n) := ascending_permutes _ _.

  (** The bundle of x has a place in the list of bundles, richest first. *)
  Lemma richness_rank x : x < length values ->
    position (X x) richest_first < n /\ entry richest_first (position (X x) richest_first) = X x.
  Proof.
    intros item%all_placed%(reordered_in all_bundles_listed). split; [|now apply entry_position].
    rewrite <- (reordered_length all_bundles_listed). now apply position_lt.
  Qed.

  (** The k-th cheapest agent has the value of the k-th richest bundle. *)
  Lemma worth_handed_out k :
    k < n -> worth values handed_out (entry cheapest_first k) = worth values X (entry richest_first k).
  Proof.
    intros rank. apply worth_of_same_items. intros x [ranked found]%richness_rank. split; intros same.
    - apply (NoDup_nth cheapest_first 0) in same; rewrite ?(reordered_length all_agents_listed); try assumption.
      + now rewrite <- same.
      + exact (reordered_distinct all_agents_listed).
    - change (entry cheapest_first (position (X x) richest_first) = entry cheapest_first k).
      rewrite same, position_entry; [reflexivity | exact (reordered_distinct all_bundles_listed) |].
      now rewrite (reordered_length all_bundles_listed).
  Qed.

  Lemma worths_handed_out : map (worth values handed_out) cheapest_first = map (worth values X) richest_first.
  Proof.
    rewrite <- (entries cheapest_first), <- (entries richest_first), !map_map.
    rewrite (reordered_length all_agents_listed), (reordered_length all_bundles_listed).
    apply map_ext_in. intros k rank%in_range. now apply worth_handed_out.
  Qed.

  Lemma handed_out_fair : fair values n X -> fair values n handed_out.
  Proof.
    intros [_ no_envy]. split.
    - intros x [ranked _]%richness_rank. apply (reordered_in all_agents_listed), nth_In.
      now rewrite (reordered_length all_agents_listed).
    - intros i x agent item. destruct (richness_rank x item) as [ranked found].
      change (handed_out x) with (entry cheapest_first (position (X x) richest_first)).
      rewrite worth_handed_out, found by assumption.
      apply (reordered_in all_agents_listed), (in_map (worth values handed_out)) in agent.
      rewrite worths_handed_out in agent. apply in_map_iff in agent as (j & <- & real).
      apply no_envy; [now apply (reordered_in all_bundles_listed) | assumption].
  Qed.

  (** The agents after the k cheapest hold the n - k poorest bundles. *)
  Lemma dearest_hold_poorest k :
    sum (worth values handed_out) (skipn k cheapest_first) <= poorest_total values n X (n - k).
  Proof.
    unfold sum. rewrite <- skipn_map, worths_handed_out, skipn_map.
    apply (low_bundles_least _ n _ (firstn k richest_first)).
    - now rewrite Permutation_app_comm, firstn_skipn.
    - intros i j is_low is_high. exact (firstn_before_skipn (descending_sorted _ _) k j i is_high is_low).
    - rewrite skipn_length, (reordered_length all_bundles_listed). apply poorest_bundles, Nat.le_sub_l.
  Qed.
End HandingOut.

Lemma richer_to_cheaper_fair values alpha X :
  fair values (length alpha) X -> fair values (length alpha) (richer_to_cheaper values alpha X).
Proof. intros is_fair. apply handed_out_fair; apply is_fair. Qed.

(** Summation by parts. If the weights rise along a list, and f totals no more than g on every tail, then the
    same holds of the weighted sums. The induction needs it with a common [base] taken off all weights. *)
Lemma weighted_tails (weight f g : nat -> nat) js :
  StronglySorted (fun i j => weight i <= weight j) js -> (forall k, sum f (skipn k js) <= sum g (skipn k js)) ->
  forall base, Forall (fun j => base <= weight j) js ->
  sum (fun j => weight j * f j) js + base * sum g js <= sum (fun j => weight j * g j) js + base * sum f js.
Proof.
  induction 1 as [|j js _ IH lightest]; intros tails base above; [reflexivity|].
  specialize (IH (fun k => tails (S k)) (weight j) lightest).
  apply Forall_inv, Nat.le_exists_sub in above as (rise & split_weight & _).
  pose proof (Nat.mul_le_mono_l _ _ rise (tails 0)) as whole. cbn [skipn] in whole.
  rewrite !sum_cons, split_weight in *. lia.
Qed.

(** If every P(k) of Z is within a/b of that of Y, then so is the cost once Z is handed out. *)
Lemma fact_B values alpha a b Z Y (n := length alpha) :
  partition_into (length values) n Z ->
  (forall k, 1 <= k <= n -> b * poorest_total values n Z k <= a * poorest_total values n Y k) ->
  b * cost (with_factors values alpha) (richer_to_cheaper values alpha Z) <= a * cost (with_factors values alpha) Y.
Proof.
  intros all_placed ratio. set (cheapest_first := ascending (entry alpha) n).
  assert (scaled_cost : forall c X, c * cost (with_factors values alpha) X =
                                    sum (fun j => entry alpha j * (c * worth values X j)) cheapest_first).
  { intros c X. rewrite cost_with_factors, <- sum_scale, (sum_permuted _ cheapest_first _ (ascending_permutes _ n)).
    apply sum_ext. lia. }
  rewrite !scaled_cost. apply (Nat.add_le_mono_r _ _ 0).
  apply weighted_tails with (base := 0); [apply ascending_sorted | | apply Forall_forall; lia].
  intros k. rewrite !sum_scale. etransitivity; [now apply Nat.mul_le_mono_l, dearest_hold_poorest|]. fold n.
  destruct (Nat.eq_dec (n - k) 0) as [-> | some]; [cbn; lia|]. rewrite ratio by lia.
  apply Nat.mul_le_mono_l, poorest_total_least, other_bundles, all_bundles, ascending_permutes.
Qed.
