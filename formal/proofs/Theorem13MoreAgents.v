(** * Theorem 13 for any number of agents from three on

    Each added agent has the factor 0, and comes with a huge item, worth more
    than all of the gadget's items together. This does not change the optimum.
    An EFx allocation of the gadget stays EFx beside the huge items. Conversely,
    if agents 1 and 2 do not pay for a huge item, then by EFx each huge item is
    alone in its bundle. Just one agent with the factor 0 is left without one,
    and that agent plays the part of the gadget's agent 0. *)

From Coq Require Import QArith List Arith Lia Lqa.
From EFx Require Import Definitions Gadgets Elementary Sums Fractions Bundles Worths Appended Screening Theorem13.
Import ListNotations.
Open Scope nat_scope.

Section HugeItems.
  Variables (values : list nat) (added : nat).
  Let m := length values.
  Let huge := list_sum values + 1.
  Let huge_items := repeat huge added.
  Let all_values := values ++ huge_items.
  Let three_agents := with_factors values [0; 1; 1].
  Let more_agents := with_factors all_values ([0; 1; 1] ++ repeat 0 added).

  Lemma huge_count : length huge_items = added.
  Proof. apply repeat_length. Qed.

  Lemma huge_item k : k < added -> m + k < length all_values /\ entry all_values (m + k) = huge.
  Proof.
    rewrite <- huge_count at 1. intros inside. split; [now apply added_is_item|].
    unfold all_values, m. rewrite entry_added. apply (repeat_spec added), nth_In, inside.
  Qed.

  Lemma more_agents_EFx X : EFx_allocation more_agents X <-> fair all_values (3 + added) X.
  Proof. unfold more_agents. now rewrite EFx_with_factors, app_length, repeat_length. Qed.

  Lemma more_agents_cost X : cost more_agents X = worth all_values X 1 + worth all_values X 2.
  Proof.
    unfold more_agents. rewrite cost_with_factors, app_length, seq_app, sum_app, (sum_zero _ (seq (0 + _) _)).
    - cbn -[worth]. lia.
    - intros j [later _]%in_seq. unfold entry. now rewrite app_nth2, nth_repeat.
  Qed.

  Lemma worth_without_huge X j : (forall k, k < added -> X (m + k) <> j) -> worth all_values X j = worth values X j.
  Proof. intros none. unfold all_values. rewrite worth_app, (worth_of_empty huge_items); now rewrite ?huge_count. Qed.

  (** ** From three agents to more *)

  Section Extended.
    Variable Y : nat -> nat.
    Hypothesis is_fair : fair values 3 Y.
    Let X := joined m Y (fun k => 3 + k).

    Lemma old_bundles j : j < 3 -> worth all_values X j = worth values Y j.
    Proof.
      intros old. rewrite worth_without_huge by (intros k _; unfold X; rewrite joined_added; lia).
      apply worth_ext, joined_number.
    Qed.

    Lemma new_bundles k : k < added -> worth all_values X (3 + k) = huge.
    Proof.
      intros [item value]%huge_item. rewrite <- value, <- (worth_of_single _ X); unfold X; rewrite ?joined_added; auto.
      intros y _. unfold joined. generalize (proj1 is_fair y). compare_all; lia.
    Qed.

    Lemma extended_fair : fair all_values (3 + added) X.
    Proof.
      destruct is_fair as [placed no_envy]. split.
      - apply joined_placed; [intros x ?%placed | intros k; rewrite huge_count]; lia.
      - intros i x agent [old | (k & new & ->)]%number_or_added.
        + replace (X x) with (Y x) by (symmetry; now apply joined_number).
          rewrite old_bundles, (entry_number values huge_items x old : entry all_values x = _) by auto.
          destruct (lt_dec i 3); [rewrite old_bundles; auto|].
          replace i with (3 + (i - 3)) by lia. rewrite new_bundles, worth_le_total by lia. lia.
        + rewrite huge_count in new. fold m. replace (X (m + k)) with (3 + k) by (symmetry; apply joined_added).
          rewrite new_bundles, (proj2 (huge_item k new)) by assumption. lia.
    Qed.
  End Extended.

  Lemma more_agents_no_dearer budget : affordable three_agents budget -> affordable more_agents budget.
  Proof.
    intros (Y & is_fair%EFx_with_factors & cheap). eexists. split; [now apply more_agents_EFx, (extended_fair Y)|].
    now rewrite more_agents_cost, !old_bundles, <- three_agents_cost by auto.
  Qed.

  (** ** From more agents to three *)

  Section Restricted.
    Variable X : nat -> nat.
    Hypotheses (is_fair : fair all_values (3 + added) X) (cheap : cost more_agents X < huge).

    Lemma huge_items_are_free k : k < added -> X (m + k) <> 1 /\ X (m + k) <> 2.
    Proof.
      intros [item value]%huge_item. generalize cheap (item_le_worth all_values X _ item).
      rewrite more_agents_cost, value. intros low high. split; intros owner; rewrite owner in high; lia.
    Qed.

    Lemma huge_items_are_alone k x : k < added -> x < length all_values -> X x = X (m + k) -> x = m + k.
    Proof.
      intros [huge_k value]%huge_item item together. destruct (Nat.eq_dec x (m + k)) as [|differ]; [assumption|].
      generalize (two_items_le_worth all_values X x (m + k) item huge_k differ (eq_sym together)).
      generalize cheap (proj2 is_fair 1 x). rewrite more_agents_cost, value. lia.
    Qed.

    (** The agents who hold the huge items. *)
    Let owners := map (fun k => X (m + k)) (seq 0 added).

    Lemma in_owners j : In j owners <-> exists k, X (m + k) = j /\ k < added.
    Proof. unfold owners. rewrite in_map_iff. now setoid_rewrite in_range. Qed.

    Lemma owners_distinct : NoDup (1 :: 2 :: owners).
    Proof.
      repeat constructor.
      - intros [same | (k & owner & free%huge_items_are_free)%in_owners]; lia.
      - intros (k & owner & free%huge_items_are_free)%in_owners. lia.
      - apply distinct_images; [apply seq_NoDup|]. intros k l huge_k%in_range huge_l%in_range together.
        apply huge_items_are_alone in together; [lia | assumption | now apply huge_item].
    Qed.

    (** Agents 1 and 2 and the owners of the huge items are all agents but one. *)
    Lemma agent_without_huge_item : exists a,
      a < 3 + added /\ a <> 1 /\ a <> 2 /\ (forall k, k < added -> X (m + k) <> a) /\
      forall x, x < m -> X x = a \/ X x = 1 \/ X x = 2.
    Proof.
      destruct (one_missing (2 + added) (1 :: 2 :: owners)) as (a & agent & missing & unique).
      - exact owners_distinct.
      - cbn. unfold owners. now rewrite map_length, seq_length.
      - intros j [<- | [<- | (k & <- & [?%(proj1 is_fair) _]%huge_item)%in_owners]]; lia.
      - cbn [In] in missing, unique. exists a. repeat split; try lia.
        + intros k huge_k owner. apply missing. right. right. apply in_owners. now exists k.
        + intros x old. pose proof (number_is_item values huge_items x old) as item.
          assert (no_huge : ~ In (X x) owners).
          { intros (k & together & huge_k)%in_owners. generalize (huge_items_are_alone k x huge_k item). lia. }
          destruct (Nat.eq_dec 1 (X x)), (Nat.eq_dec 2 (X x)); try lia.
          left. apply unique; [apply (proj1 is_fair) in item; lia | tauto].
    Qed.

    (** Y gives the bundle of that agent to agent 0, and agent j of Y [plays] an agent of X. *)
    Lemma restricted_to_three : affordable three_agents (cost more_agents X).
    Proof.
      destruct agent_without_huge_item as (a & agent & not_1 & not_2 & no_huge & three_owners).
      set (Y := fun x => if X x =? a then 0 else X x). set (plays := fun j => if j =? 0 then a else j).
      assert (placed : partition_into m 3 Y) by (intros x ?%three_owners; unfold Y; compare_all; lia).
      assert (same_worth : forall j, j < 3 -> worth values Y j = worth all_values X (plays j)).
      { intros j old. unfold plays. rewrite worth_without_huge.
        - apply worth_of_same_items. intros x ?%three_owners. unfold Y. compare_all; lia.
        - intros k huge_k. generalize (no_huge k huge_k) (huge_items_are_free k huge_k). compare_all; lia. }
      exists Y. split.
      - apply EFx_with_factors. split; [exact placed|]. cbn [length]. intros i x old item.
        assert (owner : plays (Y x) = X x).
        { apply three_owners in item. unfold plays, Y. destruct (Nat.eqb_spec (X x) a); compare_all; lia. }
        rewrite !same_worth, owner, <- (entry_number values huge_items) by auto.
        apply is_fair; [unfold plays; compare_all; lia | now apply number_is_item].
      - unfold three_agents. now rewrite three_agents_cost, more_agents_cost, !same_worth by auto.
    Qed.
  End Restricted.

  (** An allocation costs as much as a huge item, or three agents can match it. *)
  Lemma more_agents_no_cheaper X : EFx_allocation more_agents X ->
    huge <= cost more_agents X \/ affordable three_agents (cost more_agents X).
  Proof.
    intros is_fair%more_agents_EFx. destruct (le_gt_dec huge (cost more_agents X)); [now left | right].
    now apply restricted_to_three.
  Qed.

  Lemma same_gap yes low (high : Q) : (high <= huge)%Q -> gap yes three_agents low high -> gap yes more_agents low high.
  Proof.
    intros below_huge [complete sound]. split; [intros ?%complete; now apply more_agents_no_dearer|].
    intros no X [dear%fraction_le | (Y & is_EFx & no_dearer%fraction_le)]%more_agents_no_cheaper.
    - exact (Qle_trans _ _ _ below_huge dear).
    - exact (Qle_trans _ _ _ (sound no Y is_EFx) no_dearer).
  Qed.
End HugeItems.

(** The bound for a no-instance is at most the value of a huge item. *)
Lemma bound_below_huge S epsilon (T := half S) : list_sum S = 2 * T -> (0 < epsilon)%Q ->
  (8 * T / 3 - 2 * T / length S - epsilon <= (list_sum (S ++ [T; T]) + 1)%nat)%Q.
Proof.
  intros total positive.
  replace (list_sum (S ++ [T; T]) + 1) with (4 * T + 1) by (rewrite list_sum_app, total; cbn -[T]; lia).
  assert (T_sign : (0 <= T)%Q) by apply (fraction_le 0), Nat.le_0_l.
  assert (average_sign : (0 <= 2 * T / length S)%Q).
  { apply Qmult_le_0_compat; [lra | apply Qinv_le_0_compat, (fraction_le 0), Nat.le_0_l]. }
  rewrite fraction_add, fraction_mul. change (fraction 4) with 4%Q. change (fraction 1) with 1%Q.
  setoid_replace (8 * T / 3)%Q with ((8 # 3) * T)%Q by field. lra.
Qed.

Theorem theorem_13_more_agents : forall added given epsilon,
  restricted_weight given epsilon -> small_epsilon given epsilon ->
  let S := screen_restricted given in
  let T := half S in
  gap (EqualPartition given) (gadget_13_with added S) (2 * T)
    (8 * T / 3 - 2 * T / length S - screen_epsilon given epsilon)%Q.
Proof.
  intros added given epsilon restricted small S T.
  destruct (screened_restricted given epsilon restricted small) as ((_ & positive & _) & total & _).
  apply same_gap; [now apply bound_below_huge | now apply theorem_13].
Qed.
