(** * Greedy, or all small items together, is within 2 - 2/n + 2/(K + 1)

    Steps 4 and 5 of "For any number of agents" in reports/our-results.md. Let Y
    be an EFx allocation. If its poorest bundle holds all small items, then the
    algorithm tries Y itself. Otherwise a second bundle holds a small item, and
    so is hardly richer than the poorest. That improves greedy's bound on P(1),
    the only one that is above 2 - 2/n. *)

From Coq Require Import QArith List Arith Lia.
From EFx Require Import Definitions Lists Approximations Elementary Sums Fractions Bundles Ordering Decided.
From EFx Require Import Moves LargeItems Poorest FactsAC FactB GreedyBundles AnyAllocation.
Import ListNotations.
Open Scope nat_scope.

(** ** The allocations that are tried *)

Lemma small_together_places K values n X : In X (small_together K values n) -> partition_into (length values) n X.
Proof.
  intros (placement & bounded%in_vectors & (j & <- & real%in_range)%in_map_iff)%in_flat_map x _. unfold placed.
  revert placement bounded. generalize (position x (large values K)).
  induction (large values K) as [|y others IH]; intros [|k] placement bounded; inversion bounded; cbn; auto. lia.
Qed.

(** Every allocation that has all small items in one bundle is tried. *)
Lemma small_together_complete K values n Y j :
  partition_into (length values) n Y -> j < n -> (forall x, In x (small values K) -> Y x = j) ->
  exists X, In X (small_together K values n) /\ forall x, x < length values -> Y x = X x.
Proof.
  intros all_placed real together. exists (placed (large values K) (map Y (large values K)) j). split.
  - apply in_flat_map. exists (map Y (large values K)). split; [|now apply in_map, in_range].
    apply map_in_vectors. intros x below%large_is_item%all_placed. lia.
  - intros x [is_large | is_small]%(large_or_small values K); [now rewrite placed_as|].
    rewrite placed_otherwise; [now apply together | apply map_length | now intros is_large%large_not_small].
Qed.

Lemma approximate_EFx K values alpha :
  length alpha >= 1 -> EFx_allocation (with_factors values alpha) (approximate K values alpha).
Proof.
  intros some_agent. unfold approximate.
  edestruct (least_by_in (cost (with_factors values alpha))) as [<- | [tried passes]%filter_In].
  - now apply greedy_EFx.
  - split; [exact (small_together_places _ _ _ _ tried) | now apply is_EFx_true].
Qed.

Lemma beats_greedy K values alpha :
  cost (with_factors values alpha) (approximate K values alpha) <=
  cost (with_factors values alpha) (greedy values alpha).
Proof. apply least_by_least. now left. Qed.

Lemma beats_small_together K values alpha Y j :
  fair values (length alpha) Y -> j < length alpha -> (forall x, In x (small values K) -> Y x = j) ->
  cost (with_factors values alpha) (approximate K values alpha) <= cost (with_factors values alpha) Y.
Proof.
  intros is_fair real together.
  destruct (small_together_complete K values _ Y j (proj1 is_fair) real together) as (X & tried & same).
  rewrite (cost_ext _ Y X) by exact same. apply least_by_least. right. apply filter_In. split; [assumption|].
  now apply is_EFx_true, EFx_with_factors, (fair_ext _ _ Y).
Qed.

(** ** If a small item lies outside the poorest bundle *)

Section SmallItemOutside.
  Variables (values : list nat) (n K : nat) (Y Z : nat -> nat) (x : nat).
  Hypotheses (some_bundle : n >= 1) (is_fair : fair values n Y).
  Hypotheses (is_small : In x (small values K)) (outside : Y x <> poorest values n Y).

  Let tau := worth values Y (poorest values n Y).

  (** Fact C's sigma is min(s/tau, 1). This is sigma times tau, with the value of x in place of s. *)
  Let capped := Nat.min (entry values x) tau.

  (** The poorest bundle lacks tau to reach 2 tau, and the bundle of x lacks at least tau - [capped]. *)
  Lemma modest_total_improved :
    sum (worth values Y) (modest values n Y) + (2 * tau - capped) <= length (modest values n Y) * (2 * tau).
  Proof.
    pose proof (poorest_lt values n Y some_bundle) as real. pose proof (small_is_item _ _ _ is_small) as item.
    assert (one : some_bundles n 1 [poorest values n Y]).
    { repeat constructor; [easy | now intros j [<- | []]]. }
    assert (two : some_bundles n 2 [Y x; poorest values n Y]).
    { repeat constructor; [now intros [same%eq_sym | []] | easy |].
      intros j [<- | [<- | []]]; [now apply is_fair | assumption]. }
    apply (modest_total values n Y) in one, two; try assumption.
    rewrite !sum_cons, sum_nil in one. rewrite !sum_cons, sum_nil in two.
    pose proof (proj2 is_fair _ x real item) as no_envy. unfold capped, tau. lia.
  Qed.

  (** The P(1) of any allocation is at most (2 - (2 - sigma)/n) tau. *)
  Lemma step_4 : n * poorest_total values n Z 1 + (2 * tau - capped) <= n * (2 * tau).
  Proof.
    assert (some_modest : 0 < length (modest values n Y)).
    { pose proof (poorest_is_modest values n Y some_bundle) as there%position_lt. lia. }
    apply (bound_with_more_bundles (length (modest values n Y))).
    - split; [assumption | apply (some_bundles_le _ _ _ (modest_bundles values n Y))].
    - pose proof (share_of_modest values n Y Z some_bundle is_fair 1 some_modest) as share.
      pose proof modest_total_improved as total. lia.
  Qed.

  (** Every P(k) is within 2 - 2/n + 2/(K + 1). *)
  Lemma step_5 k : 1 <= k <= n ->
    n * (K + 1) * poorest_total values n Z k <= ((2 * n - 2) * (K + 1) + 2 * n) * poorest_total values n Y k.
  Proof.
    intros range. destruct (Nat.eq_dec k 1) as [-> | several].
    - transitivity (((2 * n - 2) * (K + 1) + 2 * n) * (1 * tau)).
      + assert (first : n * poorest_total values n Z 1 <= (2 * n - 2) * tau + capped) by (pose proof step_4; nia).
        apply (Nat.mul_le_mono_l _ _ (K + 1)) in first.
        pose proof (fact_C values n K Y _ x is_fair (poorest_lt values n Y some_bundle) is_small) as tiny.
        fold tau capped in tiny. lia.
      + apply Nat.mul_le_mono_l, poorest_total_at_least; [assumption | apply poorest_least].
    - assert (later : n * poorest_total values n Z k <= (2 * n - 2) * poorest_total values n Y k).
      { rewrite (step_2 values n Y) by easy. apply Nat.mul_le_mono_r. lia. }
      apply (Nat.mul_le_mono_l _ _ (K + 1)) in later. lia.
  Qed.
End SmallItemOutside.

(** ** The cost *)

(** The ratio, with the denominator n (K + 1) cleared. *)
Lemma approximate_cost K values alpha Y : let n := length alpha in n >= 2 -> fair values n Y ->
  n * (K + 1) * cost (with_factors values alpha) (approximate K values alpha) <=
  ((2 * n - 2) * (K + 1) + 2 * n) * cost (with_factors values alpha) Y.
Proof.
  intros n two_agents is_fair. assert (some_agent : n >= 1) by lia.
  destruct (Forall_Exists_dec _ (fun x => Nat.eq_dec (Y x) (poorest values n Y)) (small values K))
    as [together | (x & is_small & outside)%Exists_exists].
  - apply Nat.mul_le_mono; [nia|]. rewrite Forall_forall in together.
    apply (beats_small_together _ _ _ _ (poorest values n Y)); auto using poorest_lt.
  - etransitivity; [apply Nat.mul_le_mono_l, beats_greedy|].
    apply fact_B; [now apply greedy_bundles_fair|].
    now apply step_5 with (x := x).
Qed.

Theorem approximate_ratio : forall (K : nat) values alpha,
  let n := length alpha in
  n >= 2 ->
  within (2 - 2 / n + 2 / (K + 1)) (with_factors values alpha) (approximate K values alpha).
Proof.
  intros K values alpha n two_agents. split; [apply approximate_EFx; lia|]. intros Y is_fair%EFx_with_factors.
  apply (ratio_bound _ ((2 * n - 2) * (K + 1) + 2 * n) (n * (K + 1))); [lia | | now apply approximate_cost].
  rewrite fraction_add, !fraction_mul, fraction_sub, fraction_mul, fraction_add by lia.
  change (fraction 1) with 1%Q. change (fraction 2) with 2%Q.
  field. split; [rewrite <- (fraction_add K 1)|]; apply fraction_nonzero; lia.
Qed.
