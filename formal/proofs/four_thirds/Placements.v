(** * Every placement is tried, up to the numbers of its bundles

    The algorithm skips placements that only number the bundles differently.
    It tries the one that numbers the bundles in the order in which the large
    items first use them. The bundles that no large item uses come last. *)

From Coq Require Import List Arith Lia Permutation.
From EFx Require Import Lists Approximations Elementary Ordering Poorest.
Import ListNotations.

Lemma placements_sound K n placement :
  In placement (placements K n) -> length placement = K /\ forall j, In j placement -> j < n.
Proof.
  revert placement. induction K as [|K IH]; intros placement; [now intros [<- | []]|].
  intros (earlier & [count real]%IH & (j & <- & low%in_range)%in_map_iff)%in_flat_map. split.
  - rewrite app_length. cbn. lia.
  - intros i [there | [<- | []]]%in_app_or; [auto | lia].
Qed.

Lemma bundles_in_use bundles used : NoDup used -> (forall j, In j used <-> In j bundles) ->
  length (nodup Nat.eq_dec (map (fun j => position j used) bundles)) = length used.
Proof.
  intros distinct same. apply reordered_length, NoDup_Permutation; [apply NoDup_nodup | apply seq_NoDup |].
  intros k. rewrite nodup_In, <- positions, !in_map_iff by assumption. now setoid_rewrite same.
Qed.

(** The next bundle j is already in use, or is appended to those that are. *)
Lemma use_one_more earlier used j : NoDup used -> (forall i, In i used <-> In i earlier) ->
  exists more, NoDup (used ++ more) /\ (forall i, In i (used ++ more) <-> In i (earlier ++ [j])) /\
    position j (used ++ more) <= length used.
Proof.
  intros distinct same. setoid_rewrite in_app_iff. setoid_rewrite <- same.
  destruct (in_dec Nat.eq_dec j used) as [old | new].
  - exists []. rewrite app_nil_r. split; [assumption|]. split; [cbn; intuition congruence|].
    now apply Nat.lt_le_incl, position_lt.
  - exists [j]. rewrite position_next, <- Permutation_cons_append by assumption. split; [now constructor | easy].
Qed.

(** The algorithm tries the placement that numbers the bundles as [used] lists them, in the order of first use. *)
Lemma first_use_tried n bundles : (forall j, In j bundles -> j < n) ->
  exists used, NoDup used /\ (forall j, In j used <-> In j bundles) /\
    In (map (fun j => position j used) bundles) (placements (length bundles) n).
Proof.
  induction bundles as [|j earlier IH] using rev_ind; intros real;
    [exists []; repeat split; cbn; auto using NoDup_nil|].
  destruct IH as (used & distinct & same & tried); [auto with datatypes|].
  destruct (use_one_more earlier used j distinct same) as (more & still_distinct & still_same & next).
  exists (used ++ more). split; [assumption|]. split; [assumption|].
  rewrite app_length, Nat.add_1_r, map_app. apply in_flat_map. eexists. split; [exact tried|].
  rewrite (map_ext_in _ (fun i => position i used) earlier) by (intros i there%same; now apply position_front).
  apply in_map_iff. eexists. split; [reflexivity|]. rewrite in_range, bundles_in_use by assumption.
  assert (position j (used ++ more) < length (used ++ more)) by (apply position_lt, still_same; auto with datatypes).
  enough (length (used ++ more) <= n) by lia.
  apply (some_bundles_le _ _ (used ++ more)). repeat split; [assumption|]. intros i there%still_same. auto.
Qed.

(** Bundle j gets the number of its place in [order]. *)
Definition renumber (order : list nat) (j : nat) : nat := position j order.

Lemma renumbering_tried n bundles : (forall j, In j bundles -> j < n) ->
  exists order, Permutation order (seq 0 n) /\ In (map (renumber order) bundles) (placements (length bundles) n).
Proof.
  intros real. destruct (first_use_tried n bundles real) as (used & distinct & same & tried).
  destruct (split_by (fun j => In j used) (seq 0 n)) as (yes & unused & all & are_used & not_used).
  { intros j. destruct (in_dec Nat.eq_dec j used); auto. }
  exists (used ++ unused). split.
  - rewrite <- all. apply Permutation_app_tail, NoDup_Permutation; [assumption | |].
    + apply (distinct_app _ _ (reordered_distinct all)).
    + intros j. split; [|apply are_used]. intros there.
      assert (In j (yes ++ unused)) as [| absent%not_used]%in_app_or by now apply (reordered_in all), real, same.
      all: tauto.
  - erewrite map_ext_in; [exact tried|]. intros j there%same. now apply position_front.
Qed.
