(** * Theorem 1: from Partition, with two agents

    An even split is an allocation without envy that costs T. Conversely, a cost
    of at most T leaves x_min and at least half the value with agent 0. Taking
    x_min away changes nothing, so by EFx agent 0 has no more than agent 1. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Gadgets Elementary Sums Bundles Worths Appended EvenSplits Screening.
Import ListNotations.

Section Gadget.
  Variable S : list nat.
  Let m := length S.
  Let T := half S.
  Hypothesis total : list_sum S = 2 * T.

  Lemma bundle_worth X j : worth (S ++ [0]) X j = worth S X j.
  Proof. rewrite worth_app, worth_cons, worth_nil. compare_all; lia. Qed.

  (** Agent 1 pays for its numbers, and for x_min unless agent 0 has it. *)
  Lemma gadget_cost X : allocation (gadget_1 S) X ->
    cost (gadget_1 S) X = worth S X 1 + (if X m =? 0 then 0 else T + 1).
  Proof.
    intros placed. rewrite cost_by_items by assumption. cbn [gadget_1 with_costs items price].
    rewrite app_length, seq_app, sum_app. f_equal.
    - unfold worth. rewrite sum_part. apply sum_ext. intros x number%in_range.
      assert (agent : X x < 2) by now apply placed, number_is_item. compare_all; lia.
    - cbn [length seq Nat.add]. rewrite sum_cons, sum_nil, Nat.ltb_irrefl. apply Nat.add_0_r.
  Qed.

  Lemma completeness : Partition S -> affordable (gadget_1 S) T.
  Proof.
    intros (P & even). destruct (even_split_worths S P even) as [_ worths].
    set (X := joined m P (fun _ => 0)).
    assert (placed : allocation (gadget_1 S) X) by (apply joined_placed; [apply even | intros k _; cbn; lia]).
    assert (halves : forall j, j < 2 -> worth S X j = T).
    { intros j agent. rewrite (worth_ext S X P) by apply joined_number. now apply worths. }
    exists X. split.
    - apply EFx_is_fair, (equal_worths_fair _ _ _ T placed). intros j. rewrite bundle_worth. apply halves.
    - rewrite gadget_cost, halves by auto. unfold X, joined. rewrite Nat.ltb_irrefl. cbn. lia.
  Qed.

  Lemma soundness : affordable (gadget_1 S) T -> Partition S.
  Proof.
    intros (X & [placed no_envy]%EFx_is_fair & cheap). rewrite gadget_cost in cheap by exact placed.
    assert (x_min_free : X m = 0) by (revert cheap; compare_all; lia).
    assert (no_richer : worth S X 0 <= worth S X 1).
    { specialize (no_envy 1 (m + 0) Nat.lt_1_2 (added_is_item S [0] 0 Nat.lt_0_1)).
      rewrite !bundle_worth, (entry_added S), Nat.add_0_r, x_min_free in no_envy. cbn in no_envy. lia. }
    apply (half_in_one_part S X 0). apply numbers_placed, two_worths in placed. lia.
  Qed.
End Gadget.

Theorem theorem_1 : forall given,
  positive_numbers given ->
  let S := screen_partition given in
  Partition given <-> affordable (gadget_1 S) (half S).
Proof.
  intros given _ S. destruct (screened_partition given) as [total ->].
  split; [now apply completeness | now apply soundness].
Qed.
