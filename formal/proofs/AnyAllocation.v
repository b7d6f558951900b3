(** * Any allocation is within 2 - k/n on P(k)

    Steps 1 and 2 of "For any number of agents" in reports/our-results.md, where
    P(k) is the total value of the k poorest bundles. Let Y be an EFx allocation
    whose poorest bundle is worth tau. Its bundles above 2 tau are single items,
    which no allocation can split, and the others lie between tau and 2 tau. So
    the P(k) of any allocation Z, EFx or not, is within 2 - k/n of that of Y. *)

From Coq Require Import List Arith Lia Permutation.
From EFx Require Import Definitions Lists Approximations Elementary Sums Bundles Ordering Worths Moves Poorest FactsAC.
Import ListNotations.

(** Suppose that the bundles of Y outside J are single items. Then any Z has k bundles that hold none of these items,
    and so are worth no more than J. *)
Lemma single_items_stay_whole values n Y Z k J rest :
  partition_into (length values) n Y -> some_bundles n k J -> Permutation (J ++ rest) (seq 0 n) ->
  (forall x y, x < length values -> y < length values -> In (Y x) rest -> Y y = Y x -> x = y) ->
  poorest_total values n Z k <= sum (worth values Y) J.
Proof.
  intros all_placed (distinct & count & _) all single.
  set (holder := fun j => Z (hd 0 (part (length values) Y j))).
  destruct (bundles_avoiding n k (map holder rest)) as (free & chosen & avoids).
  { now rewrite map_length, <- count, <- app_length, (reordered_length all). }
  rewrite (poorest_total_least _ _ _ _ _ chosen), !worth_of_bundles by (assumption || apply chosen).
  apply sum_le. intros x item%in_range. destruct (member (Z x) free) eqn:in_free; [|lia].
  pose proof (all_placed x item) as [inside%member_in | outside]%(reordered_in all)%in_app_or; [now rewrite inside|].
  apply member_in, avoids in in_free. contradict in_free. apply in_map_iff. exists (Y x). split; [|assumption].
  unfold holder. f_equal. symmetry.
  destruct (first_of_part _ Y x item) as [first_item together]. now apply single.
Qed.

(** A bound P <= c - d/n' gives P <= c - d/n for n' <= n. *)
Lemma bound_with_more_bundles n' n P c d : 0 < n' <= n -> n' * P + d <= n' * c -> n * P + d <= n * c.
Proof. intros more bound. assert (P <= c) by nia. nia. Qed.

Section AnyAllocation.
  Variables (values : list nat) (n : nat) (Y Z : nat -> nat).
  Hypotheses (some_bundle : n >= 1) (is_fair : fair values n Y).

  Let tau := worth values Y (poorest values n Y).

  (** A bundle of Y is modest if it is worth at most 2 tau. The written proof calls their number n'. *)
  Definition modest : list nat := filter (fun j => worth values Y j <=? 2 * tau) (seq 0 n).

  Lemma in_modest j : In j modest <-> j < n /\ worth values Y j <= 2 * tau.
  Proof. unfold modest. now rewrite filter_In, in_range, Nat.leb_le. Qed.

  Lemma modest_bundles : some_bundles n (length modest) modest.
  Proof. repeat split; [apply NoDup_filter, seq_NoDup | now intros j [real _]%in_modest]. Qed.

  Lemma poorest_is_modest : In (poorest values n Y) modest.
  Proof. apply in_modest. split; [now apply poorest_lt | lia]. Qed.

  (** For k >= n', every modest bundle is among the k poorest. *)
  Lemma modest_are_poorest k j : length modest <= k <= n -> In j (skipn k (ascending (worth values Y) n)) ->
    ~ In j modest.
  Proof.
    intros [many few] richer is_modest. set (ranked := ascending (worth values Y) n) in *.
    destruct (poorest_bundles values n Y k few) as (distinct & count & real). fold ranked in distinct, count, real.
    enough (too_many : length (j :: firstn k ranked) <= length modest) by (cbn [length] in too_many; lia).
    apply NoDup_incl_length.
    - constructor; [|assumption]. intros poorer. revert poorer richer. apply distinct_app.
      rewrite firstn_skipn. exact (reordered_distinct (ascending_permutes _ _)).
    - intros i [<- | poorer]; [assumption|]. apply in_modest in is_modest as [_ low]. apply in_modest.
      split; [now apply real|]. rewrite <- low. exact (firstn_before_skipn (ascending_sorted _ _) k i j poorer richer).
  Qed.

  (** For k >= n', no allocation has a greater P(k) than Y. *)
  Lemma step_1 k : length modest <= k <= n -> poorest_total values n Z k <= poorest_total values n Y k.
  Proof.
    intros many. apply single_items_stay_whole with (rest := skipn k (ascending (worth values Y) n)).
    - apply is_fair.
    - apply poorest_bundles, many.
    - rewrite firstn_skipn. apply ascending_permutes.
    - intros x y item_x item_y rich%(modest_are_poorest _ _ many) together.
      destruct (Nat.eq_dec x y) as [| differ]; [assumption|]. contradict rich. apply in_modest.
      split; [now apply is_fair|]. apply (fact_A values n Y _ x y); auto using poorest_lt.
  Qed.

  (** The modest bundles total at most as much as any l bundles, plus 2 tau (n' - l). *)
  Lemma modest_total l J : some_bundles n l J ->
    sum (worth values Y) modest + l * (2 * tau) <= sum (worth values Y) J + length modest * (2 * tau).
  Proof.
    intros (distinct & <- & real). set (lack := fun j => 2 * tau - worth values Y j).
    assert (modest_lack : sum (worth values Y) modest + sum lack modest <= length modest * (2 * tau)).
    { rewrite <- sum_add. apply sum_at_most. intros j [_ low]%in_modest. unfold lack. lia. }
    assert (less_lack : sum lack J <= sum lack modest).
    { rewrite (sum_incl lack J (seq 0 n) distinct) by (intros j there; now apply in_range, real).
      unfold modest. rewrite sum_filter. apply sum_le. intros j _. unfold lack. compare_all; lia. }
    assert (reached : length J * (2 * tau) <= sum (worth values Y) J + sum lack J).
    { rewrite <- sum_add. apply sum_at_least. unfold lack. lia. }
    lia.
  Qed.

  (** For k <= n', the k poorest bundles of any allocation have at most the share k/n' of the modest ones. *)
  Lemma share_of_modest k :
    k <= length modest -> length modest * poorest_total values n Z k <= k * sum (worth values Y) modest.
  Proof.
    intros fewer. pose proof (some_bundles_le _ _ _ modest_bundles) as few.
    rewrite (poorest_total_average values n Z k _ fewer few).
    apply Nat.mul_le_mono_l. rewrite step_1 by lia. apply poorest_total_least, modest_bundles.
  Qed.

  (** The P(k) of any allocation is within 2 - k/n of that of Y. *)
  Lemma step_2 k : k <= n -> n * poorest_total values n Z k <= (2 * n - k) * poorest_total values n Y k.
  Proof.
    intros few. destruct (Nat.le_gt_cases (length modest) k) as [many | fewer].
    - apply Nat.mul_le_mono; [lia | now apply step_1].
    - pose proof (share_of_modest k (Nat.lt_le_incl _ _ fewer)) as share.
      pose proof (modest_total _ _ (poorest_bundles values n Y k few)) as total.
      pose proof (poorest_total_at_least values n Y tau k few (poorest_least values n Y)) as above.
      fold (poorest_total values n Y k) in total.
      set (q := poorest_total values n Y k) in *. set (P := poorest_total values n Z k) in *.
      enough (n * P + k * q <= n * (2 * q)) by (rewrite Nat.mul_sub_distr_r; lia).
      apply (bound_with_more_bundles (length modest)); [pose proof (some_bundles_le _ _ _ modest_bundles); lia|].
      apply Nat.lt_le_incl, Nat.le_exists_sub in fewer as (others & count & _). rewrite count in *.
      apply (Nat.mul_le_mono_l _ _ k) in total. apply (Nat.mul_le_mono_l _ _ others) in above. lia.
  Qed.
End AnyAllocation.
