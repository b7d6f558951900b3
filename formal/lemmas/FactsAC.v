(** * Facts A and C of reports/our-results.md

    Let tau be the value of any one bundle of an EFx allocation. A bundle of two
    items or more is worth at most 2 tau (fact A). So if each item counts as at
    most tau, all items together count for at most 2n tau. A small item is no
    larger than any of the K large ones, so it has at most the share 1/(K + 1)
    of that (fact C). *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Approximations Elementary Sums Bundles LargeItems.
Import ListNotations.

(** ** Fact A *)

(** A bundle of two items or more is worth at most twice any bundle. *)
Lemma fact_A values n X i x y :
  fair values n X -> i < n -> x < length values -> y < length values -> x <> y -> X y = X x ->
  worth values X (X x) <= 2 * worth values X i.
Proof.
  intros [_ no_envy] real item_x item_y differ together.
  pose proof (two_items_le_worth values X x y item_x item_y differ together) as both.
  pose proof (no_envy i x real item_x) as without_x. pose proof (no_envy i y real item_y) as without_y.
  rewrite together in without_y. lia.
Qed.

(** ** Fact C *)

(** With each item counted as at most tau, the value of some bundle, every bundle counts for at most 2 tau. *)
Lemma capped_bundle values n Y i j : fair values n Y -> i < n ->
  sum (fun x => Nat.min (entry values x) (worth values Y i)) (part (length values) Y j) <= 2 * worth values Y i.
Proof.
  intros is_fair real. pose proof (part_distinct (length values) Y j) as distinct.
  pose proof (fun x => proj1 (in_part (length values) Y j x)) as inside.
  destruct (part (length values) Y j) as [|x [|y rest]] eqn:listed; [cbn; lia .. |].
  destruct (inside x) as [item_x <-], (inside y) as [item_y together]; auto with datatypes.
  rewrite <- listed, <- (fact_A values n Y i x y); try assumption.
  - apply sum_le. lia.
  - intros ->. apply NoDup_cons_iff in distinct as [fresh _]. auto with datatypes.
Qed.

(** For a small item of value s, and a bundle of value tau: min(s / tau, 1) <= 2n / (K + 1). *)
Lemma fact_C values n K Y i x : fair values n Y -> i < n -> In x (small values K) ->
  (K + 1) * Nat.min (entry values x) (worth values Y i) <= 2 * n * worth values Y i.
Proof.
  intros is_fair real is_small. set (capped := fun y => Nat.min (entry values y) (worth values Y i)).
  transitivity (sum capped (x :: large values K)); [|transitivity (sum capped (seq 0 (length values)))].
  - replace (K + 1) with (length (x :: large values K)) by (cbn; rewrite (large_length _ _ x is_small); lia).
    apply sum_at_least. intros y [<- | is_large]; [reflexivity|].
    now apply Nat.min_le_compat_r, (small_le_large values K).
  - apply sum_incl.
    + constructor; [now intros is_large%large_not_small | apply large_distinct].
    + intros y there. apply in_range, (large_or_small values K). destruct there as [<- | is_large]; auto.
  - rewrite <- (sum_by_parts (fun _ => capped) _ n Y) by apply is_fair.
    rewrite (sum_at_most (2 * worth values Y i)), seq_length; [lia|]. intros j _. now apply (capped_bundle values n).
Qed.
