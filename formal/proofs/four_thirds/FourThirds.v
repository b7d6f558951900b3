(** * For a fixed number of agents, 4/3 + epsilon

    This is the theorem of reports/our-results.md, and the files of this folder
    follow its proof. Every candidate is EFx, because it was settled. For any
    EFx allocation X, one candidate starts from an opening of X. By steps 1 to 4,
    its P(k) is at most 4/3 of X's, plus n^2 s. By fact C, s is at most the
    fraction 2n/(K + 1) of tau, and by fact B the ratio carries over to the cost.

    Here P(k) is the total value of the k poorest bundles, tau is the value of the
    poorest bundle of X, and s is that of the largest small item.
    Steps 1 to 4 need only s <= tau, so they also cover tau = 0 once s = 0.

    Read the files in this order: Settling (the result is EFx), Sandy (the words
    of the proof), Opening (the placement that does well), Filling (steps 1 and 2),
    Losses (steps 3 and 4), Placements and Renumbering (the algorithm tries that
    placement), and this one (steps 5 and 6). *)

From Coq Require Import QArith List Arith Lia.
From EFx Require Import Definitions Approximations.
From EFx Require Import Elementary Fractions Bundles Ordering Moves LargeItems Poorest FactsAC FactB.
From EFx Require Import Sandy Opening Placements Renumbering Settling Losses.
Import ListNotations.
Open Scope nat_scope.

(** ** The size of the small items *)
Section SmallItems.
  Variables (values : list nat) (n K : nat) (X : nat -> nat).
  Hypotheses (X_fair : fair values n X) (some_bundle : n >= 1) (many_large : K >= 2 * n).

  Let tau := worth values X (poorest values n X).

  (** Step 6. If tau = 0, no bundle holds two items of positive value, so no small item has any. *)
  Lemma step_6 x : tau = 0 -> In x (small values K) -> entry values x = 0.
  Proof.
    intros nothing is_small. destruct (Nat.eq_dec (entry values x) 0) as [| positive]; [assumption | exfalso].
    assert (valuable : forall y, In y (x :: large values K) -> y < length values /\ entry values y > 0).
    { intros y [<- | is_large]; [split; [now apply (small_is_item _ K) | lia]|].
      split; [now apply (large_is_item _ K) | generalize (small_le_large _ _ x y is_small is_large); lia]. }
    enough (K + 1 <= n) by lia. apply (some_bundles_le _ _ (map X (x :: large values K))). split; [|split].
    - apply distinct_images; [constructor; [now intros is_large%large_not_small | apply large_distinct]|].
      intros y z [item_y worth_y]%valuable [item_z _]%valuable together.
      destruct (Nat.eq_dec y z) as [| differ]; [assumption|].
      pose proof (fact_A values n X _ y z X_fair (poorest_lt values n X some_bundle) item_y item_z differ) as at_most.
      fold tau in at_most. generalize (item_le_worth values X y item_y). lia.
    - rewrite map_length. cbn [length]. rewrite (large_length _ _ x is_small). lia.
    - intros j (y & <- & [item _]%valuable)%in_map_iff. now apply X_fair.
  Qed.

  (** The first half of step 5: s/tau <= 2n/(K + 1). *)
  Lemma step_5_size x : In x (small values K) -> (K + 1) * entry values x <= 2 * n * tau.
  Proof.
    intros is_small. destruct (Nat.eq_dec tau 0) as [nothing | positive]; [rewrite (step_6 x nothing is_small); lia|].
    pose proof (fact_C values n K X _ x X_fair (poorest_lt values n X some_bundle) is_small) as capped.
    fold tau in capped. generalize (Nat.mul_le_mono_r _ _ tau many_large).
    destruct (Nat.min_dec (entry values x) tau) as [least | least]; rewrite least in capped; lia.
  Qed.

  (** Steps 1 to 4 apply to every EFx allocation, with s the value of the largest small item. *)
  Lemma setting_exists : exists tau s, setting values (small values K) n tau s X /\ (K + 1) * s <= 2 * n * tau.
  Proof.
    set (s := list_max (map (entry values) (small values K))).
    assert (size : (K + 1) * s <= 2 * n * tau).
    { unfold s. generalize step_5_size. induction (small values K) as [|x rest IH]; intros each; [cbn; lia|].
      cbn [map list_max fold_right]. apply Nat.max_case; auto with datatypes. }
    exists tau, s. split; [split | assumption].
    - assumption.
    - apply poorest_least.
    - exists (poorest values n X). now split; [apply poorest_lt|].
    - apply small_distinct.
    - apply small_is_item.
    - intros x. apply term_le_max.
    - apply (Nat.mul_le_mono_pos_l _ _ (K + 1)); [lia|]. rewrite size. apply Nat.mul_le_mono_r. lia.
  Qed.
End SmallItems.

(** ** The cheapest candidate *)
Section Candidates.
  Variables (K : nat) (values alpha : list nat).

  Local Notation n := (length alpha).
  Local Notation I := (with_factors values alpha).
  Local Notation tried := (placements (length (large values K)) n).

  Hypotheses (two_agents : n >= 2) (many_large : K >= 2 * n).

  Let some_bundle : n >= 1 := Nat.lt_le_incl _ _ two_agents.

  (** The bundles that a placement leads to, before they go to the agents. *)
  Definition result (placement : list nat) : nat -> nat :=
    settle values n (fill values n (small values K) (placed (large values K) placement n)).

  Lemma result_fair placement : In placement tried -> fair values n (result placement).
  Proof.
    intros [count real]%placements_sound. apply (settling_gives_EFx _ _ some_bundle).
    intros x [is_large | is_small]%(large_or_small values K); [|now apply fill_places].
    rewrite fill_untouched by now apply large_not_small. now apply real, placed_listed.
  Qed.

  Lemma cheapest_candidate Z : In Z (candidates K values alpha) ->
    In (four_thirds K values alpha) (candidates K values alpha) /\ cost I (four_thirds K values alpha) <= cost I Z.
  Proof.
    unfold four_thirds. destruct (candidates K values alpha); [easy|].
    split; [apply least_by_in | now apply least_by_least].
  Qed.

  Lemma is_candidate placement :
    In placement tried -> In (richer_to_cheaper values alpha (result placement)) (candidates K values alpha).
  Proof. apply (in_map (fun placement => richer_to_cheaper values alpha (result placement))). Qed.

  Lemma four_thirds_EFx : EFx_allocation I (four_thirds K values alpha).
  Proof.
    destruct (renumbering_tried n (map (fun _ => 0) (large values K))) as (order & _ & one_tried).
    { now intros j (_ & <- & _)%in_map_iff. }
    rewrite map_length in one_tried.
    destruct (cheapest_candidate _ (is_candidate _ one_tried)) as [(placement & <- & is_tried)%in_map_iff _].
    now apply EFx_with_factors, richer_to_cheaper_fair, result_fair.
  Qed.

  (** The ratio is 1 + [thirds]/3 + epsilon, if that many thirds cover the share of the t opened bundles. *)
  Variable thirds : nat.
  Hypothesis covers_opened : forall p t, 2 * t <= p -> p + t <= n -> 3 * t <= thirds * (p + t).

  (** The second half of step 5, with the denominator 3 (K + 1) cleared. *)
  Lemma step_5_cost X : fair values n X ->
    3 * (K + 1) * cost I (four_thirds K values alpha) <= ((3 + thirds) * (K + 1) + 6 * n * n * n) * cost I X.
  Proof.
    intros X_fair. destruct (setting_exists values n K X X_fair some_bundle many_large) as (tau & s & given & size).
    destruct (opening_tried _ _ _ _ _ _ given) as (placement & X' & r & is_tried & given' & open & no_richer).
    rewrite (proj2 (cheapest_candidate _ (is_candidate _ is_tried))).
    apply fact_B; [now apply result_fair|]. intros k [some few].
    assert (within_thirds : 3 * poorest_total values n (result placement) k <=
                            (3 + thirds) * poorest_total values n X k + 3 * (n * n * s)).
    { rewrite <- (no_richer k few). apply (step_4 given' open two_agents); [|easy].
      apply covers_opened; [apply open | generalize (roles_count (chosen open)); lia]. }
    assert (at_least_tau : tau <= poorest_total values n X k).
    { now rewrite <- (poorest_total_at_least values n X tau k few (tau_least given)), <- some, Nat.mul_1_l. }
    rewrite at_least_tau in size.
    generalize (Nat.mul_le_mono_l _ _ (K + 1) within_thirds) (Nat.mul_le_mono_l _ _ (n * n) size). lia.
  Qed.

  Lemma four_thirds_within ratio :
    (ratio == 1 + thirds / 3 + 2 * n * n * n / (K + 1))%Q -> within ratio I (four_thirds K values alpha).
  Proof.
    intros as_stated. split; [exact four_thirds_EFx|]. intros X X_fair%EFx_with_factors.
    eapply ratio_bound; [| |exact (step_5_cost X X_fair)]; [lia|].
    assert (not_zero : ~ (K + fraction 1 == 0)%Q) by (rewrite <- fraction_add; apply fraction_nonzero; lia).
    rewrite as_stated. repeat (rewrite fraction_add || rewrite fraction_mul).
    change (fraction 1) with 1%Q in *. change (fraction 3) with 3%Q. change (fraction 6) with 6%Q. now field.
  Qed.
End Candidates.

Theorem four_thirds_ratio : forall K values alpha,
  let n := length alpha in
  n >= 2 -> K >= 2 * n ->
  within (4 / 3 + 2 * n * n * n / (K + 1)) (with_factors values alpha) (four_thirds K values alpha).
Proof.
  intros K values alpha n two_agents many_large.
  apply four_thirds_within with (thirds := 1); [assumption | assumption | lia | now apply Qplus_inj_r].
Qed.

(** With two agents no bundle is opened, since two sandy bundles leave none to be tight. *)
Theorem four_thirds_two_agents : forall K values alpha,
  length alpha = 2 -> K >= 4 ->
  within (1 + 16 / (K + 1)) (with_factors values alpha) (four_thirds K values alpha).
Proof.
  intros K values alpha two_agents many_large.
  apply four_thirds_within with (thirds := 0); rewrite two_agents; [lia | lia | lia | now apply Qplus_inj_r].
Qed.
