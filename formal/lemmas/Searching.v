(** * A small input has no solution if a search finds none

    The search tries every list that names a part for each item. It computes, so
    it refutes the fixed no-instances of Screening.v and those of Examples.v. *)

From Coq Require Import List Arith Bool Lia.
From EFx Require Import Definitions Lists Deciding Elementary Bundles Ordering Decided.
Import ListNotations.

(** No partition of m items into n parts passes the test. *)
Definition none_passes (m n : nat) (test : (nat -> nat) -> bool) : bool :=
  forallb (fun y => negb (test (entry y))) (vectors (map (fun _ => n - 1) (seq 0 m))).

(** The search meets each partition, as a list that gives the same parts. *)
Lemma search_meets m n test P : none_passes m n test = true -> partition_into m n P ->
  exists listed, test listed <> true /\ partition_into m n listed /\ forall j, part m listed j = part m P j.
Proof.
  intros none placed. set (y := map P (seq 0 m)).
  assert (same : forall x, x < m -> entry y x = P x) by apply entry_tabulated.
  exists (entry y). repeat split.
  - apply not_true_iff_false, negb_true_iff, (proj1 (forallb_forall _ _) none), map_in_vectors.
    intros x below%in_range%placed. lia.
  - intros x item. rewrite same; auto.
  - intros j. now apply part_ext.
Qed.

Lemma no_partition S : none_passes (length S) 2 (is_even_split S) = true -> ~ Partition S.
Proof.
  intros none (P & placed & even). destruct (search_meets _ _ _ P none placed) as (listed & fails & valid & same).
  apply fails, is_even_split_true. unfold splits_evenly, worth. now rewrite !same.
Qed.

Lemma no_equal_partition S : none_passes (length S) 2 (is_equal_split S) = true -> ~ EqualPartition S.
Proof.
  intros none (P & [placed even] & equal).
  destruct (search_meets _ _ _ P none placed) as (listed & fails & valid & same).
  apply fails, is_equal_split_true. unfold splits_equally, splits_evenly, worth. now rewrite !same.
Qed.

Lemma no_packing p : none_passes (length (sizes p)) (bins p) (is_packing p) = true -> ~ BinPacking p.
Proof.
  intros none (P & placed & fits). destruct (search_meets _ _ _ P none placed) as (listed & fails & valid & same).
  apply fails, is_packing_true. split; [assumption|]. intros j. unfold worth. rewrite same. apply fits.
Qed.
