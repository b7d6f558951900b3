(** * Theorem 8: no ratio rho can be reached

    An even split gives three bundles that are worth T each, and costs 1.
    Conversely, an allocation that costs less than rho gives x* alone to agent 2,
    and a worthless item to each of the others. By EFx, neither of those two is
    richer than the other, so the numbers split evenly. With a small epsilon,
    the two parts then have equal size (finding 2). *)

From Coq Require Import QArith Qround List Arith Lia.
From EFx Require Import Definitions Gadgets Elementary Sums Fractions Bundles Worths Appended EvenSplits Screening.
Import ListNotations.
Open Scope nat_scope.

Section Gadget.
  Variables (rho : Q) (S : list nat).
  Let r := Z.to_nat (Qceiling rho).
  Let m := length S.
  Let T := half S.
  Let values := S ++ [0; 0; T].

  Lemma rounded_up : (rho <= r)%Q.
  Proof. apply (Qle_trans _ _ _ (Qle_ceiling rho)). unfold fraction, r. rewrite <- Zle_Qle. lia. Qed.

  Lemma bundle_worth X j : worth values X j = worth S X j + (if X (m + 2) =? j then T else 0).
  Proof. unfold values. rewrite worth_app, !worth_cons, worth_nil. fold m. compare_all; lia. Qed.

  Lemma gadget_cost X : allocation (gadget_8 rho S) X ->
    cost (gadget_8 rho S) X = sum (fun x => entry [0; 0; r] (X x)) (seq 0 m) +
      (entry [0; r; r] (X (m + 0)) + entry [r; 0; r] (X (m + 1)) + entry [r; r; 1] (X (m + 2))).
  Proof.
    intros placed. rewrite cost_by_items by assumption. cbn [gadget_8 with_costs items price]. fold r m.
    rewrite app_length, seq_app, sum_app. fold m. f_equal.
    - apply sum_ext. intros x number%in_range%Nat.ltb_lt. now rewrite number.
    - replace (seq (0 + m) _) with [m + 0; m + 1; m + 2] by (cbn; repeat (f_equal; try lia)).
      rewrite !sum_cons, sum_nil. repeat (compare_once; try lia).
  Qed.

  (** Added item k goes to agent k. *)
  Lemma completeness : Partition S -> affordable (gadget_8 rho S) 1.
  Proof.
    intros (P & even). destruct (even_split_worths S P even) as [_ halves], even as [two_parts _].
    set (X := joined m P (fun k => k)).
    assert (placed : allocation (gadget_8 rho S) X).
    { apply joined_placed; [intros x ?%two_parts; cbn; lia | now intros k]. }
    exists X. split.
    - apply EFx_is_fair, (equal_worths_fair _ _ _ T placed). intros j agent.
      unfold X, m. cbn [gadget_8]. rewrite worth_joined, !worth_cons, worth_nil. destruct (Nat.eq_dec j 2) as [-> | ?].
      + rewrite worth_of_empty by (intros x ?%two_parts; lia). apply Nat.add_0_r.
      + rewrite halves by (cbn in agent; lia). compare_all; lia.
    - rewrite gadget_cost by assumption. unfold X. rewrite !joined_added, sum_zero; [reflexivity|].
      intros x number%in_range. rewrite joined_number by assumption. apply two_parts in number.
      now destruct (P x) as [|[|]]; try lia.
  Qed.

  Section Soundness.
    Variable X : nat -> nat.
    Hypotheses (is_fair : fair values 3 X) (cheap : cost (gadget_8 rho S) X < r).

    (** With any other agent than k, the added item k would cost r, which is rho rounded up. *)
    Lemma worthless_items_stay k : k < 2 -> X (m + k) = k.
    Proof.
      intros worthless. generalize cheap. rewrite gadget_cost by apply is_fair.
      assert (agent : X (m + k) < 3) by (apply is_fair, added_is_item; cbn; lia).
      destruct k as [|[|]]; [| |lia]; revert agent.
      - destruct (X (m + 0)) as [|[|[|]]]; cbn [entry nth]; lia.
      - destruct (X (m + 1)) as [|[|[|]]]; cbn [entry nth]; lia.
    Qed.

    Lemma special_item_stays : X (m + 2) = 2.
    Proof.
      generalize cheap. rewrite gadget_cost by apply is_fair.
      assert (agent : X (m + 2) < 3) by (apply is_fair, added_is_item; cbn; lia).
      destruct (X (m + 2)) as [|[|[|]]]; cbn [entry nth]; lia.
    Qed.

    Lemma numbers_in_two_bundles : partition_into m 2 X.
    Proof.
      intros x number. generalize cheap. rewrite gadget_cost by apply is_fair.
      generalize (term_le_sum (fun x => entry [0; 0; r] (X x)) x _ (proj2 (in_range m x) number)).
      assert (agent : X x < 3) by now apply is_fair, number_is_item.
      destruct (X x) as [|[|[|]]]; cbn [entry nth]; lia.
    Qed.

    (** Taking its worthless item from agent k changes nothing. *)
    Lemma no_richer k i : k < 2 -> i < 2 -> worth S X k <= worth S X i.
    Proof.
      intros worthless agent. destruct is_fair as [_ no_envy].
      assert (item : m + k < length values) by (apply added_is_item; cbn; lia).
      assert (nothing : entry values (m + k) = 0).
      { unfold values, m. rewrite entry_added. destruct k as [|[|]]; (reflexivity || lia). }
      generalize (no_envy i (m + k)). rewrite worthless_items_stay, nothing, !bundle_worth, special_item_stays by easy.
      compare_all; lia.
    Qed.

    Lemma soundness : splits_evenly S X.
    Proof. split; [exact numbers_in_two_bundles | apply Nat.le_antisymm; apply no_richer; auto]. Qed.
  End Soundness.

  (** The construction works straight from Partition. *)
  Lemma gap_from_partition : gap (Partition S) (gadget_8 rho S) 1 rho.
  Proof.
    split; [exact completeness|]. intros no X is_fair%EFx_is_fair.
    apply (Qle_trans _ _ _ rounded_up), fraction_le, Nat.nlt_ge. intros cheap.
    apply no. exists X. now apply soundness.
  Qed.
End Gadget.

Theorem theorem_8 : forall rho given epsilon,
  (rho > 1)%Q -> restricted_weight given epsilon -> small_epsilon given epsilon ->
  gap (EqualPartition given) (gadget_8 rho (screen_restricted given)) 1 rho.
Proof.
  intros rho given epsilon _ restricted small.
  destruct (screened_restricted given epsilon restricted small) as (_ & _ & same_answer).
  unfold gap. rewrite same_answer. apply gap_from_partition.
Qed.
