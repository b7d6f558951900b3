(** * Theorem 5 as repaired: the value table finds the optimum (finding 1)

    A partial allocation is tau-bounded if no bundle is worth more than tau
    without any one of its items. The items come largest first, so the newest
    item is a least one of its bundle, and it is enough to test that one. This
    gives Lemma 7, the meaning of an entry.

    An allocation is EFx if and only if, for some tau, it is tau-bounded and
    every bundle is worth at least tau. The algorithm tries every tau. *)

From Coq Require Import List Arith Bool Lia Permutation Sorted.
From EFx Require Import Definitions Lists Approximations Tables.
From EFx Require Import Elementary Sums Bundles Ordering Worths Moves GreedyBundles Coordinates Minima.
Import ListNotations.

Section Table.
  Variables (values : list nat) (c : nat -> nat -> nat).

  (** The value of bundle j, and the cost of X, if only the [given] items count. *)
  Definition load (given : list nat) (X : nat -> nat) (j : nat) : nat :=
    sum (fun x => if X x =? j then entry values x else 0) given.

  Definition paid (given : list nat) (X : nat -> nat) : nat := sum (fun x => c (X x) x) given.

  Lemma load_cons x earlier X j :
    load (x :: earlier) X j = (if X x =? j then entry values x else 0) + load earlier X j.
  Proof. reflexivity. Qed.

  (** X is a tau-bounded allocation of the given items, and y lists the values of its bundles. *)
  Definition bounded (tau : nat) (given y : list nat) (X : nat -> nat) : Prop :=
    (forall j, j < length y -> load given X j = entry y j) /\
    (forall x, In x given -> X x < length y /\ entry y (X x) <= tau + entry values x).

  Definition bounded_cost (tau : nat) (given y : list nat) (total : nat) : Prop :=
    exists X, bounded tau given y X /\ total = paid given X.

  (** ** Lemma 7 *)

  (** Row 0 holds just the empty allocation. *)
  Lemma bounded_nil tau y X : bounded tau [] y X <-> is_zero y = true.
  Proof.
    unfold is_zero. rewrite forallb_entries. setoid_rewrite Nat.eqb_eq. split.
    - intros [loads _] j agent. now rewrite <- loads.
    - intros zero. split; [|easy]. intros j agent. now rewrite zero.
  Qed.

  (** The recurrence's test for giving x to agent j. *)
  Definition may_join (tau : nat) (y : list nat) (x j : nat) : bool :=
    (entry values x <=? entry y j) && (entry y j - entry values x <=? tau).

  Lemma may_join_true tau y x j : may_join tau y x j = true <-> entry values x <= entry y j <= tau + entry values x.
  Proof. unfold may_join. rewrite andb_true_iff, !Nat.leb_le. lia. Qed.

  Lemma take_item_out tau x earlier y X : bounded tau (x :: earlier) y X ->
    X x < length y /\ may_join tau y x (X x) = true /\ bounded tau earlier (lowered y (X x) (entry values x)) X.
  Proof.
    intros [loads capped]. destruct (capped x) as [agent cap]; [now left|]. split; [assumption|]. split.
    - apply may_join_true. specialize (loads _ agent). rewrite load_cons, Nat.eqb_refl in loads. lia.
    - split; rewrite lowered_length.
      + intros j agent_j. rewrite lowered_entry, <- loads, load_cons by assumption. compare_all; lia.
      + intros z there. destruct (capped z) as [agent_z cap_z]; [now right|].
        rewrite lowered_entry by assumption. compare_all; lia.
  Qed.

  (** As x is a least item, the test on x covers the other items of its bundle. *)
  Lemma put_item_in tau x earlier y j X :
    ~ In x earlier -> (forall z, In z earlier -> entry values x <= entry values z) ->
    j < length y -> may_join tau y x j = true -> bounded tau earlier (lowered y j (entry values x)) X ->
    bounded tau (x :: earlier) y (move X x j).
  Proof.
    intros fresh smallest agent test%may_join_true [loads capped]. rewrite lowered_length in loads, capped. split.
    - intros k agent_k. rewrite load_cons, move_same.
      replace (load earlier (move X x j) k) with (load earlier X k)
        by (apply sum_ext; intros z there; now rewrite move_other by congruence).
      rewrite loads, lowered_entry by assumption. compare_all; subst; lia.
    - intros z [<- | there]; [rewrite move_same; lia|]. rewrite move_other by congruence.
      destruct (capped z there) as [agent_z cap]. specialize (smallest z there). rewrite lowered_entry in cap by easy.
      destruct (Nat.eqb_spec (X z) j) as [-> | _]; lia.
  Qed.

  Lemma paid_move x earlier j X : ~ In x earlier -> paid (x :: earlier) (move X x j) = paid earlier X + c j x.
  Proof.
    intros fresh. unfold paid. rewrite sum_cons, move_same, Nat.add_comm. f_equal.
    apply sum_ext. intros z there. now rewrite move_other by congruence.
  Qed.

  (** An entry is the least cost of a tau-bounded allocation of the given items with the values y. *)
  Lemma lemma_7 tau given y : NoDup given -> StronglySorted (fun x z => entry values x <= entry values z) given ->
    is_least (value_table values c tau given y) (bounded_cost tau given y).
  Proof.
    revert y. induction given as [|x earlier IH]; intros y distinct sorted; cbn [value_table].
    - eapply least_of_same; [apply least_of_guarded; intros _; apply least_of_one|].
      intros total. unfold bounded_cost. setoid_rewrite bounded_nil.
      split; [now exists (fun _ => 0) | now intros [X empty]].
    - apply NoDup_cons_iff in distinct as [fresh distinct].
      apply StronglySorted_inv in sorted as [sorted smallest]. rewrite Forall_forall in smallest.
      eapply least_of_same.
      { apply least_of_union. intros j _. apply least_of_guarded. intros _. now apply least_of_plus, IH. }
      intros total. split.
      + intros (j & agent%in_range & test & rest & (X & before & ->) & ->). exists (move X x j).
        split; [now apply put_item_in | now rewrite paid_move].
      + intros (X & (agent & test & before)%take_item_out & ->). exists (X x).
        split; [now apply in_range|]. split; [exact test|].
        exists (paid earlier X). split; [now exists X | apply Nat.add_comm].
  Qed.

  (** ** The last row *)

  Let all := rev (largest_first values).

  Lemma all_items : Permutation all (seq 0 (length values)).
  Proof. unfold all. rewrite <- Permutation_rev. apply largest_first_permutes. Qed.

  Lemma lemma_7_last_row tau y : is_least (value_table values c tau all y) (bounded_cost tau all y).
  Proof.
    apply lemma_7; [apply (reordered_distinct all_items) | exact (sorted_rev _ _ (largest_first_sorted values))].
  Qed.

  Lemma load_all X j : load all X j = worth values X j.
  Proof. unfold worth. rewrite sum_part. apply sum_permuted, all_items. Qed.

  Lemma paid_all n X : fair values n X -> paid all X = cost (with_costs n values c) X.
  Proof. intros [placed _]. rewrite cost_by_items by exact placed. apply sum_permuted, all_items. Qed.

  (** The final test accepts y if every bundle is worth at least tau. A tau-bounded X is then EFx. *)
  Lemma accepted_is_fair tau y X : bounded tau all y X -> forallb (fun v => tau <=? v) y = true ->
    fair values (length y) X.
  Proof.
    intros [loads capped] reached. setoid_rewrite (reordered_in all_items) in capped. split.
    - intros x item. now apply capped.
    - intros i x agent item. destruct (capped x item) as [owner cap]. rewrite <- !load_all, !loads by assumption.
      rewrite forallb_entries in reached. specialize (reached i agent). apply Nat.leb_le in reached. lia.
  Qed.

  (** The guess that finds an EFx allocation is the value of its poorest bundle. *)
  Lemma fair_is_accepted n X (tau := worth values X (poorest values n X)) (y := map (worth values X) (seq 0 n)) :
    n >= 1 -> fair values n X -> bounded tau all y X /\ forallb (fun v => tau <=? v) y = true.
  Proof.
    intros somebody [placed no_envy]. unfold bounded, y. rewrite forallb_entries, map_length, seq_length.
    split; [split|].
    - intros j agent. now rewrite entry_tabulated, load_all.
    - intros x item%(reordered_in all_items). rewrite entry_tabulated by auto.
      split; [auto | now apply no_envy; [apply poorest_lt|]].
    - intros j agent. rewrite entry_tabulated by assumption. now apply Nat.leb_le, poorest_least.
  Qed.

  Lemma worths_in_table X js : In (map (worth values X) js) (vectors (repeat (list_sum values) (length js))).
  Proof. apply in_vectors. induction js; constructor; [apply worth_le_total | assumption]. Qed.

  Lemma value_dp_least n : n >= 1 -> is_least (value_dp n values c) (EFx_cost (with_costs n values c)).
  Proof.
    intros somebody. eapply least_of_same.
    { apply least_of_union. intros tau _. apply least_of_union. intros y _.
      apply least_of_guarded. intros _. apply lemma_7_last_row. }
    intros total. split.
    - intros (tau & _ & y & [size _]%vectors_entries & reached & X & in_table & ->). rewrite repeat_length in size.
      assert (efx : fair values n X) by (rewrite <- size; now apply (accepted_is_fair tau)).
      exists X. split; [now apply EFx_is_fair | now apply paid_all].
    - intros (X & efx%EFx_is_fair & ->). destruct (fair_is_accepted n X somebody efx) as [in_table reached].
      exists (worth values X (poorest values n X)).
      split; [apply in_range; rewrite Nat.add_1_r; apply le_n_S, worth_le_total|].
      exists (map (worth values X) (seq 0 n)). split; [rewrite <- (seq_length n 0) at 2; apply worths_in_table|].
      split; [exact reached|]. exists X. split; [exact in_table | symmetry; now apply paid_all].
  Qed.
End Table.

Theorem theorem_5 : forall n values c,
  n >= 1 ->
  exists result, value_dp n values c = Some result /\ optimum (with_costs n values c) result.
Proof.
  intros n values c somebody. destruct (fair_exists values n somebody) as [X efx].
  apply (least_is_optimum _ _ X); [now apply EFx_is_fair | now apply value_dp_least].
Qed.
