(** * Theorem 10: from Tight bin packing

    A packing leaves the two added items to agent 0, and gives each other agent
    a full bin. Conversely, a cost of at most nB leaves at least 2B with agent 0.
    No item is worth more than B, so by EFx every other agent has at least B,
    and there is only enough for exactly B each. Then every item of agent 0 is
    worth B, and can be exchanged for an added item that lies elsewhere. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Gadgets Elementary Sums Bundles Worths Appended Screening.
Import ListNotations.

Section Gadget.
  Variable p : packing.
  Let m := length (sizes p).
  Let n := bins p.
  Let B := capacity p.
  Let values := sizes p ++ [B; B].
  Hypotheses (is_tight : tight p) (none_oversized : list_max (sizes p) <= B).

  (** The value that the agents 1 to n hold. *)
  Let paid (X : nat -> nat) : nat := sum (fun j => worth values X (S j)) (seq 0 n).

  Lemma gadget_EFx X : EFx_allocation (gadget_10 p) X <-> fair values (S n) X.
  Proof. unfold gadget_10. rewrite EFx_with_factors. cbn [length]. now rewrite repeat_length. Qed.

  Lemma gadget_cost X : cost (gadget_10 p) X = paid X.
  Proof.
    unfold gadget_10. rewrite cost_with_factors. cbn [length seq].
    rewrite repeat_length, sum_cons, <- seq_shift, sum_map.
    apply sum_ext. intros j bin%in_range. unfold entry. cbn [nth].
    rewrite (nth_indep _ 0 1), nth_repeat by now rewrite repeat_length. apply Nat.mul_1_l.
  Qed.

  Lemma total_value X : partition_into (length values) (S n) X -> worth values X 0 + paid X = n * B + 2 * B.
  Proof.
    intros total%total_worth. cbn [seq] in total. rewrite sum_cons, <- seq_shift, sum_map in total.
    unfold paid. rewrite total. unfold values. rewrite list_sum_app, (proj2 (proj2 is_tight)). cbn. lia.
  Qed.

  Lemma added_items y : m <= y < m + 2 -> y < length values /\ entry values y = B.
  Proof.
    intros added. assert (y = m + 0 \/ y = m + 1) as [-> | ->] by lia.
    all: split; [apply added_is_item; cbn; lia | apply entry_added].
  Qed.

  Lemma values_length : length values = m + 2.
  Proof. apply app_length. Qed.

  Lemma item_at_most_B x : entry values x <= B.
  Proof. rewrite entry_le_max. unfold values. rewrite list_max_app. cbn. lia. Qed.

  Lemma bundle_worth X j :
    worth values X j = worth (sizes p) X j + (if X m =? j then B else 0) + (if X (m + 1) =? j then B else 0).
  Proof. unfold values. rewrite worth_app, !worth_cons, worth_nil, !Nat.add_0_r. apply Nat.add_assoc. Qed.

  (** The shape of every solution. Agent 0 has two items that are worth B each,
      and the other bundles are worth B. *)
  Record balanced (X : nat -> nat) : Prop := {
    balanced_placed : partition_into (length values) (S n) X;
    first_worth : worth values X 0 = 2 * B;
    first_items : forall x, x < length values -> X x = 0 -> entry values x = B;
    other_worths : forall j, j < n -> worth values X (S j) = B
  }.

  Lemma balanced_affordable X : balanced X -> affordable (gadget_10 p) (n * B).
  Proof.
    intros [placed first large others]. exists X. split.
    - apply gadget_EFx. split; [assumption|]. intros i x agent item.
      assert (at_least_B : B <= worth values X i) by (destruct i; rewrite ?first, ?others; lia).
      specialize (placed x item). specialize (large x item). destruct (X x); rewrite ?first, ?others; lia.
    - rewrite gadget_cost. apply total_value in placed. lia.
  Qed.

  Lemma bins_are_full P j : packs p P -> j < n -> worth (sizes p) P j = B.
  Proof.
    intros [placed fits] bin. apply (sum_tight _ (fun _ => B) (seq 0 n)); [| |now apply in_range].
    - intros i ?%in_range. now apply fits.
    - now rewrite sum_const, seq_length, total_worth, (proj2 (proj2 is_tight)).
  Qed.

  Lemma completeness P : packs p P -> balanced (joined m (fun x => S (P x)) (fun _ => 0)).
  Proof.
    intros packed. split.
    - apply joined_placed; [intros x ?%(proj1 packed) | intros k _]; lia.
    - unfold values, m. rewrite worth_joined, worth_of_empty by discriminate. reflexivity.
    - intros x. rewrite values_length. unfold joined. compare_all; [discriminate|].
      intros item _. apply added_items. lia.
    - intros j bin. unfold values, m. rewrite worth_joined, (worth_of_empty [B; B]), Nat.add_0_r by discriminate.
      rewrite <- (bins_are_full P j) by assumption. apply worth_of_same_items. lia.
  Qed.

  Lemma cheap_is_balanced X : fair values (S n) X -> paid X <= n * B -> balanced X.
  Proof.
    intros [placed no_envy] cheap. pose proof (total_value X placed) as total.
    destruct is_tight as (some_bin & some_capacity & _).
    assert (at_least_B : forall j, In j (seq 0 n) -> B <= worth values X (S j)).
    { intros j bin%in_range. destruct (valuable_part_has_item values X 0) as (x & item & owner); [lia|].
      generalize (no_envy (S j) x) (item_at_most_B x). rewrite owner. lia. }
    assert (others : forall j, j < n -> worth values X (S j) = B).
    { intros j bin%in_range. symmetry. apply (sum_tight _ _ _ j at_least_B); [|assumption].
      now rewrite sum_const, seq_length. }
    assert (first : worth values X 0 = 2 * B).
    { apply sum_at_least in at_least_B. rewrite seq_length in at_least_B. fold (paid X) in at_least_B. lia. }
    split; try assumption. intros x item owner.
    generalize (no_envy 1 x) (item_at_most_B x). rewrite owner, first, others by assumption. lia.
  Qed.

  (** The exchange step. If agent 0 lacks the added item y, it has a number of size B to give for it. *)
  Lemma exchange X y : balanced X -> m <= y < m + 2 ->
    exists Y, balanced Y /\ Y y = 0 /\ forall z, m <= z -> z <> y -> Y z = X z.
  Proof.
    intros is_balanced added. destruct (Nat.eq_dec (X y) 0) as [already | elsewhere]; [now exists X|].
    destruct is_balanced as [placed first large others], (added_items y added) as [item_y value_y].
    destruct (valuable_part_has_item (sizes p) X 0) as (x & number & owner).
    { generalize first (proj1 (proj2 is_tight)). rewrite bundle_worth.
      assert (y = m \/ y = m + 1) as [-> | ->] by lia; compare_all; lia. }
    pose proof (number_is_item _ [B; B] x number) as item_x.
    assert (same_worth : forall j, worth values (exchanged X x y) j = worth values X j).
    { intros j. apply worth_exchanged; try assumption; [lia|]. now rewrite value_y, large. }
    exists (exchanged X x y). split; [split | split].
    - intros z item. unfold exchanged. compare_all; auto.
    - now rewrite same_worth.
    - intros z item. unfold exchanged. compare_all; [easy | congruence | auto].
    - intros j. rewrite same_worth. apply others.
    - unfold exchanged. compare_all; lia.
    - intros z not_number other. unfold exchanged. compare_all; lia.
  Qed.

  (** Once agent 0 has both added items, the other bundles are the bins. *)
  Lemma bundles_are_bins X : balanced X -> X m = 0 -> X (m + 1) = 0 -> packs p (fun x => X x - 1).
  Proof.
    intros [placed first large others] owner_1 owner_2. destruct is_tight as (some_bin & some_capacity & _).
    assert (no_number : forall x, x < m -> X x <> 0).
    { intros x number owner. specialize (large x (number_is_item _ _ x number) owner).
      unfold values in large. rewrite entry_number in large by assumption.
      generalize first (item_le_worth (sizes p) X x number). rewrite bundle_worth, owner, owner_1, owner_2.
      cbn [Nat.eqb]. lia. }
    split.
    - intros x ?%(numbers_placed _ _ _ _ placed). lia.
    - intros j bin. rewrite (worth_of_same_items _ _ X j (S j)) by (intros x ?%no_number; lia).
      generalize (others j bin). rewrite bundle_worth. lia.
  Qed.

  Lemma soundness : affordable (gadget_10 p) (n * B) -> BinPacking p.
  Proof.
    intros (X & is_fair%gadget_EFx & cheap). rewrite gadget_cost in cheap.
    destruct (exchange X m) as (Y & balanced_Y & owner_1 & _); [now apply cheap_is_balanced | lia|].
    destruct (exchange Y (m + 1)) as (Z & balanced_Z & owner_2 & kept); [assumption | lia|].
    eexists. apply (bundles_are_bins Z); try assumption. rewrite kept; lia.
  Qed.
End Gadget.

Theorem theorem_10 : forall given,
  tight given ->
  let p := screen_packing given in
  BinPacking given <-> affordable (gadget_10 p) (bins p * capacity p).
Proof.
  intros given given_tight p. destruct (screened_packing given given_tight) as (is_tight & none_oversized & ->).
  split; [|now apply soundness].
  intros (P & packed). eapply balanced_affordable, completeness; eassumption.
Qed.
