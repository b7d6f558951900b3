(** * Theorem 9: from Equal-cardinality partition, with the factors 0 and 1

    Every number is raised by B, which outweighs all the numbers and x_min
    together. So the budget allows agent 1 at most half of the numbers, and EFx
    allows it no fewer. What is left of the budget is T, which is too little for
    x_min. Then EFx, with x_min taken away, keeps agent 0's numbers from
    outweighing agent 1's. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Gadgets Elementary Sums Bundles Worths Appended EvenSplits Screening.
Import ListNotations.

Section Gadget.
  Variable S : list nat.
  Hypothesis screened : nontrivial S.
  Let m := length S.
  Let T := half S.
  Let B := offset S.
  Let raised := map (fun s => s + B) S.
  Let values := raised ++ [T + 1].
  Let budget := m / 2 * B + T.

  (** The paper's t_j, which counts the numbers in bundle j. *)
  Let count (X : nat -> nat) (j : nat) : nat := length (part m X j).

  Lemma raised_length : length raised = m.
  Proof. apply map_length. Qed.

  Lemma offset_large : 4 * T + 2 <= B.
  Proof. pose proof (length_positive S (all_positive S screened)) as nonempty. unfold B, offset. fold T. nia. Qed.

  Lemma x_min_value : m < length values /\ entry values m = T + 1.
  Proof.
    rewrite <- raised_length, <- (Nat.add_0_r (length raised)).
    split; [apply added_is_item; auto | apply entry_added].
  Qed.

  Lemma item_values x : x < length values -> T + 1 <= entry values x <= T + B.
  Proof.
    pose proof offset_large as large. unfold values. intros [number | (k & inside & ->)]%number_or_added.
    - rewrite entry_number by assumption. rewrite raised_length in number. unfold raised.
      rewrite entry_raised by assumption. generalize (entry_le_max S x) (none_above_half S screened). lia.
    - rewrite entry_added. destruct k; cbn in *; lia.
  Qed.

  (** The paper's equation (3). *)
  Lemma bundle_worth X j : worth values X j = worth S X j + count X j * B + (if X m =? j then T + 1 else 0).
  Proof.
    unfold values. rewrite worth_app, worth_cons, worth_nil, raised_length, !Nat.add_0_r.
    f_equal. apply worth_raised.
  Qed.

  Lemma gadget_cost X : cost (gadget_9 S) X = worth values X 1.
  Proof.
    change (gadget_9 S) with (with_factors values [0; 1]). rewrite cost_with_factors. cbn -[worth values]. lia.
  Qed.

  Lemma completeness : EqualPartition S -> affordable (gadget_9 S) budget.
  Proof.
    intros (P & even & equal). destruct (even_split_worths S P even) as [_ halves].
    set (X := joined (length raised) P (fun _ => 0)).
    assert (placed : partition_into (length values) 2 X).
    { apply joined_placed; [rewrite raised_length; apply even | intros k _; lia]. }
    assert (counts : forall j, j < 2 -> count P j = m / 2).
    { generalize (two_sizes m P (proj1 even)) (even_length S screened). unfold count, m.
      intros sizes halved [|[|j]]; lia. }
    assert (worths : forall j, j < 2 -> worth values X j = budget + (if 0 =? j then T + 1 else 0)).
    { intros j agent. unfold values, X. rewrite worth_joined, worth_cons, worth_nil. unfold raised, budget.
      rewrite worth_raised, halves, <- (counts j) by assumption. unfold count, m. lia. }
    exists X. split.
    - apply EFx_with_factors. change (fair values 2 X). split; [assumption|]. intros i x agent item.
      rewrite !worths by auto. apply item_values in item. compare_all; lia.
    - rewrite gadget_cost, worths by auto. cbn [Nat.eqb]. lia.
  Qed.

  Section Soundness.
    Variable X : nat -> nat.
    Hypotheses (is_fair : fair values 2 X) (cheap : worth values X 1 <= budget).

    Lemma numbers_split : partition_into m 2 X.
    Proof. rewrite <- raised_length. apply (numbers_placed raised [T + 1]), is_fair. Qed.

    Lemma at_most_half_the_numbers : count X 1 <= m / 2.
    Proof.
      apply Nat.lt_succ_r, (Nat.mul_lt_mono_pos_r B); generalize offset_large cheap; [lia|].
      rewrite bundle_worth. unfold budget. lia.
    Qed.

    (** With two numbers more, agent 0 would be richer even without one of them. *)
    Lemma at_most_one_number_more : count X 0 < count X 1 + 2.
    Proof.
      assert (near : worth values X 0 <= worth values X 1 + T + B).
      { destruct (le_gt_dec (worth values X 0) 0) as [nothing | (x & item & owner)%valuable_part_has_item]; [lia|].
        generalize (proj2 is_fair 1 x Nat.lt_1_2 item) (item_values x item). rewrite owner. lia. }
      apply (Nat.mul_lt_mono_pos_r B); generalize offset_large near; [lia|]. rewrite !bundle_worth.
      generalize (worth_le_total S X 1) (even_total S screened). compare_all; lia.
    Qed.

    Lemma equal_counts : count X 0 = m / 2 /\ count X 1 = m / 2.
    Proof.
      generalize at_most_half_the_numbers at_most_one_number_more (two_sizes m X numbers_split).
      generalize (even_length S screened). unfold count, m. lia.
    Qed.

    (** With m/2 numbers, agent 1 has only T left to spend. So x_min is with agent 0. *)
    Lemma rest_of_budget : X m = 0 /\ worth S X 1 <= T.
    Proof.
      generalize cheap (proj1 is_fair m (proj1 x_min_value)).
      rewrite bundle_worth, (proj2 equal_counts). unfold budget. compare_all; lia.
    Qed.

    Lemma soundness : splits_equally S X.
    Proof.
      destruct equal_counts as [count_0 count_1], rest_of_budget as [x_min_free at_most_T], x_min_value as [item value].
      pose proof (proj2 is_fair 1 m Nat.lt_1_2 item) as no_envy.
      rewrite !bundle_worth, value, x_min_free, count_0, count_1 in no_envy. cbn [Nat.eqb] in no_envy.
      repeat split; [exact numbers_split | | exact (eq_trans count_0 (eq_sym count_1))].
      generalize (two_worths S X numbers_split) (even_total S screened). lia.
    Qed.
  End Soundness.
End Gadget.

Theorem theorem_9 : forall given,
  positive_numbers given ->
  let S := screen_equal given in
  EqualPartition given <-> affordable (gadget_9 S) (length S / 2 * offset S + half S).
Proof.
  intros given positive S. destruct (screened_equal given positive) as [screened ->].
  split; [now apply completeness|]. intros (X & is_fair%EFx_with_factors & cheap).
  rewrite gadget_cost in cheap by assumption. exists X. now apply soundness.
Qed.
