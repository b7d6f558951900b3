(** * Bundles, their values and their costs

    The proofs use EFx in the form [fair], which speaks of values alone. *)

From Coq Require Import List Arith.
From EFx Require Import Definitions Elementary Sums.
Import ListNotations.

Lemma in_part m X j x : In x (part m X j) <-> x < m /\ X x = j.
Proof. unfold part. now rewrite filter_In, in_range, Nat.eqb_eq. Qed.

Lemma part_distinct m X j : NoDup (part m X j).
Proof. apply NoDup_filter, seq_NoDup. Qed.

(** The part of x is not empty, so its first item exists. *)
Lemma first_of_part m X x (first := hd 0 (part m X (X x))) : x < m -> first < m /\ X first = X x.
Proof.
  intros item. assert (own : In x (part m X (X x))) by now apply in_part.
  apply in_part. unfold first. destruct (part m X (X x)); [easy | now left].
Qed.

Lemma part_ext m X Y j : (forall x, x < m -> X x = Y x) -> part m X j = part m Y j.
Proof. intros same. apply filter_ext_in. intros x item%in_range. now rewrite same. Qed.

Lemma part_of_same_items m X Y j k : (forall x, x < m -> X x = j <-> Y x = k) -> part m X j = part m Y k.
Proof.
  intros same. apply filter_ext_in. intros x item%in_range. apply Bool.eq_true_iff_eq. rewrite !Nat.eqb_eq. auto.
Qed.

Lemma sum_part f m X j : sum f (part m X j) = sum (fun x => if X x =? j then f x else 0) (seq 0 m).
Proof. apply sum_filter. Qed.

(** Summing part by part is summing item by item. *)
Lemma sum_by_parts (f : nat -> nat -> nat) m n X : partition_into m n X ->
  sum (fun j => sum (f j) (part m X j)) (seq 0 n) = sum (fun x => f (X x) x) (seq 0 m).
Proof.
  intros placed. erewrite sum_ext by (intros; apply sum_part). rewrite sum_swap.
  apply sum_ext. intros x item%in_range.
  apply (sum_single (fun j => f j x)); [apply seq_NoDup | apply in_range; auto].
Qed.

Lemma cost_by_items I X : allocation I X -> cost I X = sum (fun x => price I (X x) x) (seq 0 (items I)).
Proof. apply sum_by_parts. Qed.

Lemma cost_with_factors values alpha X :
  cost (with_factors values alpha) X = sum (fun j => entry alpha j * worth values X j) (seq 0 (length alpha)).
Proof. apply sum_ext. intros j _. apply sum_scale. Qed.

Lemma total_worth values n X : partition_into (length values) n X -> sum (worth values X) (seq 0 n) = list_sum values.
Proof. intros placed. rewrite <- sum_entries. now apply (sum_by_parts (fun _ => entry values)). Qed.

Lemma worth_ext values X Y j : (forall x, x < length values -> X x = Y x) -> worth values X j = worth values Y j.
Proof. intros same. unfold worth. now rewrite (part_ext _ X Y). Qed.

Lemma item_le_worth values X x : x < length values -> entry values x <= worth values X (X x).
Proof. intros item. now apply term_le_sum, in_part. Qed.

Lemma two_items_le_worth values X x y : x < length values -> y < length values -> x <> y -> X y = X x ->
  entry values x + entry values y <= worth values X (X x).
Proof.
  intros item_x item_y differ together. unfold worth.
  rewrite (sum_without _ x) by (apply part_distinct || now apply in_part).
  apply Nat.add_le_mono_l, term_le_sum, in_in_remove; [congruence | now apply in_part].
Qed.

(** X is an EFx allocation among n agents who share these values: without any
    one item, its bundle is worth no more than any other. *)
Definition fair (values : list nat) (n : nat) (X : nat -> nat) : Prop :=
  partition_into (length values) n X /\
  forall i x, i < n -> x < length values -> worth values X (X x) <= worth values X i + entry values x.

Lemma EFx_is_fair n values c X : EFx_allocation (with_costs n values c) X <-> fair values n X.
Proof.
  assert (split_off : forall x, x < length values ->
    worth values X (X x) = entry values x + sum (entry values) (without x (part (length values) X (X x)))).
  { intros x item. apply sum_without; [apply part_distinct | now apply in_part]. }
  split; intros [placed no_envy]; (split; [exact placed|]).
  - intros i x agent item. rewrite split_off, Nat.add_comm by assumption.
    apply Nat.add_le_mono_r, (no_envy i (X x) x); [assumption | now apply placed | now apply in_part].
  - intros i j x agent _ [item <-]%in_part. specialize (no_envy i x agent item).
    rewrite split_off, Nat.add_comm in no_envy by assumption. exact (proj2 (Nat.add_le_mono_r _ _ _) no_envy).
Qed.

Lemma EFx_with_factors values alpha X : EFx_allocation (with_factors values alpha) X <-> fair values (length alpha) X.
Proof. apply EFx_is_fair. Qed.

Lemma fair_ext values n X Y : (forall x, x < length values -> X x = Y x) -> fair values n X -> fair values n Y.
Proof.
  intros same [placed no_envy]. split.
  - intros x item. rewrite <- same; auto.
  - intros i x agent item. rewrite <- same, <- !(worth_ext values X Y); auto.
Qed.

Lemma cost_ext I X Y : (forall x, x < items I -> X x = Y x) -> cost I X = cost I Y.
Proof. intros same. apply sum_ext. intros j _. unfold bundle. now rewrite (part_ext _ X Y). Qed.
