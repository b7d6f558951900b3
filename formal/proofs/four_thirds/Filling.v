(** * Steps 1 and 2: what the fill reaches

    The fill gives each small item to a bundle that is then the poorest. So a
    bundle that takes a small item ends at most its last item above the poorest
    one. If some bundle ended too low, all bundles together would therefore take
    less than the small items that X has. But the fill gives out all of them. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Lists Approximations Elementary Sums Bundles Ordering Moves Sandy Opening Settling.
Import ListNotations.

Section Filling.
  Context {values smalls : list nat} {n tau s : nat} {X Y : nat -> nat} {r : roles}.
  Context (given : setting values smalls n tau s X) (open : opening values smalls n tau s X r Y).

  Local Notation m := (length values).
  Local Notation v := (entry values).
  Local Notation worth := (worth values).
  Local Notation B := (part m X).
  Local Notation p := (length (sandy_ones r)).
  Local Notation need j := (need values (B j)).
  Local Notation demand j := (demand values smalls tau (B j)).
  (** The bundles after the fill. *)
  Local Notation F := (fill values n smalls Y).

  (** The small items that bundle j has in X, and those that it takes in the fill. *)
  Local Notation had j := (sand smalls (B j)).
  Local Notation took j := (sand smalls (part m F j)).

  Let choice := chosen open.

  Lemma smalls_unplaced x : In x smalls -> x < m /\ Y x = n.
  Proof. split; [now apply (smalls_are_items given) | now apply (small_waits open)]. Qed.

  Lemma filled_partition : partition_into m n F.
  Proof.
    intros x item. destruct (in_dec Nat.eq_dec x smalls); [now apply fill_places; [apply (has_bundle given)|]|].
    rewrite fill_untouched by assumption. now apply (large_placed open).
  Qed.

  Lemma filled_worth j : j < n -> worth F j = worth Y j + sum v (took j).
  Proof.
    intros real. unfold Definitions.worth, sand. rewrite sum_filter, !sum_part, <- sum_add. apply sum_ext. intros x _.
    destruct (member x smalls) eqn:is_small.
    - rewrite (small_waits open x) by now apply member_in. compare_all; lia.
    - rewrite fill_untouched by (rewrite <- member_in; congruence). compare_all; lia.
  Qed.

  Lemma took_split f j last : In last (took j) -> sum f (took j) = f last + sum f (without last (took j)).
  Proof. apply sum_without, NoDup_filter, part_distinct. Qed.

  (** A bundle takes nothing, or before its last item it was worth no more than any bundle i is in the end. *)
  Lemma last_taken i j : i < n -> j < n ->
    took j = [] \/
    exists last, In last (took j) /\ v last <= s /\ worth Y j + sum v (without last (took j)) <= worth F i.
  Proof.
    intros real_i real_j.
    destruct (sandy_or_no_sand smalls (part m F j)) as [(x & [_ owner]%in_part & is_small)%sandy_iff | none]; [|auto].
    destruct (fill_last_item values n smalls Y x (has_bundle given) (smalls_distinct given) smalls_unplaced is_small)
      as (last & small_too & together & low).
    assert (taken : In last (took j)).
    { rewrite in_sand, in_part. repeat split; [now apply smalls_unplaced | congruence | assumption]. }
    right. exists last. repeat split; [assumption | now apply (small_le_s given) |].
    specialize (low i real_i). rewrite owner, (filled_worth j), (took_split v j last) in low by assumption. lia.
  Qed.

  Lemma took_nothing i j : i < n -> j < n -> worth F i < worth Y j -> took j = [].
  Proof.
    intros real_i real_j richer. destruct (last_taken i j real_i real_j) as [| (last & _ & _ & low)]; [easy | lia].
  Qed.

  Lemma took_little i j : i < n -> j < n -> sum v (took j) <= worth F i + s - worth Y j.
  Proof.
    intros real_i real_j. destruct (last_taken i j real_i real_j) as [-> | (last & taken & at_most_s & low)].
    - apply Nat.le_0_l.
    - rewrite (took_split v j last taken). lia.
  Qed.

  Lemma sandy_real j : In j (sandy_ones r) -> j < n.
  Proof. intros role. apply (has_role choice). now left. Qed.

  Lemma closed_start_worth j : In j (closed r) -> worth Y j = worth X j.
  Proof. intros role. unfold Definitions.worth. now rewrite (closed_start open). Qed.

  (** If the other bundles of Z hold no small item, then those that are sandy in X hold them all. *)
  Lemma all_sand count Z : partition_into m n Z ->
    (forall j, In j (opened r) \/ In j (closed r) -> sand smalls (part m Z j) = []) ->
    sum (fun j => sum count (sand smalls (part m Z j))) (sandy_ones r) = sum count (sand smalls (seq 0 m)).
  Proof.
    intros all_placed no_sand. unfold sand at 2.
    rewrite sum_filter, <- (sum_by_parts (fun _ x => if member x smalls then count x else 0) m n Z all_placed).
    rewrite (sum_ext _ (fun j => sum count (sand smalls (part m Z j))) (seq 0 n)) by (symmetry; apply sum_filter).
    rewrite (sum_by_roles choice), (sum_zero _ (opened r)), (sum_zero _ (closed r)); [lia | ..].
    all: intros j role; rewrite no_sand; auto.
  Qed.

  (** Suppose that bundle i ends below a level at which all bundles start that are not sandy. Then i is sandy, and
      the sandy bundles take all the small items, however these are counted. *)
  Lemma only_sandy_take level i : i < n -> worth F i < level -> level <= tau ->
    (forall j, In j (opened r) -> level <= need j) ->
    In i (sandy_ones r) /\
    forall count, sum (fun j => sum count (took j)) (sandy_ones r) = sum (fun j => sum count (had j)) (sandy_ones r).
  Proof.
    intros real short below_tau below_needs.
    assert (others : forall j, In j (opened r) \/ In j (closed r) ->
      worth F i < worth Y j /\ took j = [] /\ had j = []).
    { intros j role. assert (real_j : j < n) by (apply (has_role choice); auto).
      assert (worth F i < worth Y j /\ ~ sandy smalls (B j)) as [richer not_sandy].
      { destruct role as [role | role].
        - split; [|now apply (opened_tight choice)]. generalize (below_needs j role) (opened_start open j role). lia.
        - split; [|now apply (closed_not_sandy choice)].
          generalize (closed_start_worth j role) (tau_least given j real_j). lia. }
      repeat split; [assumption | now apply (took_nothing i) | now destruct (sandy_or_no_sand smalls (B j))]. }
    split.
    - destruct (proj1 (has_role choice i) real) as [| [richer _]%others]; [assumption|].
      rewrite (filled_worth i real) in richer. lia.
    - intros count. rewrite (all_sand count F filled_partition), (all_sand count X (proj1 (is_fair given))).
      all: reflexivity || apply others.
  Qed.

  (** What a sandy bundle lacks to reach tau after the gifts. *)
  Local Notation remaining_demand j := (tau - worth Y j).

  Lemma remaining_le_demand j : In j (sandy_ones r) -> remaining_demand j <= demand j.
  Proof. intros role%(sandy_start open). unfold Sandy.demand. lia. Qed.

  Lemma X_covers_demands : sum (fun j => demand j) (sandy_ones r) <= sum (fun j => sum v (had j)) (sandy_ones r).
  Proof. apply sum_le. intros j role. now apply (sand_covers_demand given), sandy_real. Qed.

  (** Step 1. After the fill, every bundle is worth at least tau - s. *)
  Theorem step_1 : all_reach values n (tau - s) F.
  Proof.
    intros i real. apply Nat.nlt_ge. intros short.
    destruct (only_sandy_take (tau - s) i real short) as [is_sandy same_items]; [lia | |].
    { intros j (_ & needy & _)%(opened_tight choice). lia. }
    enough (sum (fun j => sum v (took j)) (sandy_ones r) < sum (fun j => demand j) (sandy_ones r))
      by (generalize (same_items v) X_covers_demands; lia).
    apply (sum_lt _ _ i); [|assumption|].
    - intros j role. generalize (took_little i j real (sandy_real j role)) (remaining_le_demand j role). lia.
    - generalize (filled_worth i real) (remaining_le_demand i is_sandy). lia.
  Qed.

  (** The two cases of step 2, in each of which a sandy bundle i ends below tau. *)
  Section Short.
    Variable i : nat.
    Hypotheses (is_sandy : In i (sandy_ones r)) (short : worth F i < tau).

    Let real : i < n := sandy_real i is_sandy.

    (** If some gift is less than its bundle's demand, the sandy bundles take less than their demands. *)
    Lemma some_gift_too_little k : In k (gifted r) -> worth Y k < tau ->
      sum (fun j => sum v (took j)) (sandy_ones r) < sum (fun j => demand j) (sandy_ones r).
    Proof.
      intros is_gifted uncovered.
      assert (in_fill : sum (fun j => sum v (took j)) (sandy_ones r) + (s + 1) <=
                        sum (fun j => remaining_demand j + s) (sandy_ones r)).
      { apply (sum_gap _ _ _ i); [|assumption|].
        - intros j role. generalize (took_little i j real (sandy_real j role)). lia.
        - generalize (filled_worth i real). lia. }
      assert (lowered : sum (fun j => remaining_demand j) (sandy_ones r) + (p - 1) * s <=
                        sum (fun j => demand j) (sandy_ones r)).
      { apply (sum_gap _ _ _ k); [apply remaining_le_demand | apply in_or_app; now left |].
        generalize (gifted_start open k is_gifted). unfold Sandy.demand. lia. }
      rewrite sum_add, sum_const in in_fill. rewrite Nat.mul_sub_distr_r in lowered. lia.
    Qed.

    (** Each small item counts as its value or as D, whichever is less. *)
    Local Notation counted D := (sum (fun x => Nat.min (v x) D)).

    Lemma counted_le D xs : counted D xs <= sum v xs.
    Proof. apply sum_le. lia. Qed.

    (** Each bundle was short of its demand before its last item, and bundle i is still short. *)
    Lemma counted_in_fill D : In i (passed r) ->
      sum (fun j => counted D (took j)) (passed r) + D < sum (fun j => demand j) (passed r) + length (passed r) * D.
    Proof.
      intros is_passed. rewrite <- sum_const, <- sum_add. unfold lt. rewrite <- Nat.add_succ_r.
      apply (sum_gap _ _ _ i); [|assumption|].
      - intros j role. assert (sandy_too : In j (sandy_ones r)) by (apply in_or_app; now right).
        destruct (last_taken i j real (sandy_real j sandy_too)) as [-> | (last & taken & _ & low)]; [apply Nat.le_0_l|].
        rewrite (took_split _ j last taken).
        generalize (counted_le D (without last (took j))) (remaining_le_demand j sandy_too). lia.
      - generalize (counted_le D (took i)) (filled_worth i real) (remaining_le_demand i is_sandy). lia.
    Qed.

    (** In X, a bundle's small items still cover its demand up to D. *)
    Lemma counted_in_X D j : In j (sandy_ones r) -> Nat.min (demand j) D <= counted D (had j).
    Proof.
      intros role. rewrite <- sum_capped. now apply Nat.min_le_compat_r, (sand_covers_demand given), sandy_real.
    Qed.

    (** If every gift covers its bundle's demand, the small items count for less in the fill than in X. *)
    Lemma every_gift_enough : p <= 2 * length (opened r) + 1 -> (forall k, In k (gifted r) -> tau <= worth Y k) ->
      exists D, sum (fun j => counted D (took j)) (sandy_ones r) < sum (fun j => counted D (had j)) (sandy_ones r).
    Proof.
      intros half covered. set (D := list_max (map (fun j => demand j) (passed r))). exists D.
      assert (is_passed : In i (passed r)).
      { destruct (in_app_or _ _ _ is_sandy) as [high%covered |]; [|assumption]. generalize (filled_worth i real). lia. }
      assert (gifted_take_none : sum (fun j => counted D (took j)) (gifted r) = 0).
      { apply sum_zero. intros j role. rewrite (took_nothing i j); [reflexivity | exact real | |].
        - apply sandy_real, in_or_app. now left.
        - specialize (covered j role). lia. }
      assert (gifted_in_X : length (gifted r) * D <= sum (fun j => counted D (had j)) (gifted r)).
      { apply sum_at_least. intros j role. rewrite <- counted_in_X by (apply in_or_app; now left).
        apply Nat.min_glb; [|reflexivity]. apply list_max_le, Forall_map, Forall_forall.
        intros k. now apply (greatest_demand choice). }
      assert (passed_in_X : sum (fun j => demand j) (passed r) <= sum (fun j => counted D (had j)) (passed r)).
      { apply sum_le. intros j role. rewrite <- counted_in_X by (apply in_or_app; now right).
        apply Nat.min_glb; [reflexivity|]. now apply (term_le_max (fun j => demand j)). }
      assert (few_passed : length (passed r) * D <= (length (gifted r) + 1) * D).
      { apply Nat.mul_le_mono_r. unfold sandy_ones in half.
        rewrite app_length, <- (one_gift_each choice) in half. lia. }
      pose proof (counted_in_fill D is_passed) as passed_in_fill. unfold sandy_ones. rewrite !sum_app. lia.
    Qed.
  End Short.

  (** Step 2. After the fill, every bundle reaches the need of each tight bundle that was not opened. *)
  Theorem step_2 j : In j (closed r) -> tight_bundle values smalls tau s p (B j) -> all_reach values n (need j) F.
  Proof.
    intros is_closed is_tight i real. apply Nat.nlt_ge. intros short. pose proof (need_le_tau given j) as by_EFx.
    destruct (only_sandy_take (need j) i real short by_EFx) as [is_sandy same_items].
    { intros k is_opened. now apply (greatest_need choice). }
    assert (below_tau : worth F i < tau) by lia.
    destruct (Forall_Exists_dec _ (fun k => le_dec tau (worth Y k)) (gifted r)) as [covered | uncovered].
    - rewrite Forall_forall in covered. pose proof (half_if_tight_left choice j is_closed is_tight) as half.
      destruct (every_gift_enough i is_sandy below_tau half covered) as [D less]. rewrite same_items in less. lia.
    - apply Exists_exists in uncovered as (k & is_gifted & uncovered%Nat.nle_gt).
      generalize (some_gift_too_little i is_sandy below_tau k is_gifted uncovered) (same_items v) X_covers_demands. lia.
  Qed.
End Filling.
