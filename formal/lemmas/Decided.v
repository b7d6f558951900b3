(** * The tests of constructions/Deciding.v say what the definitions say *)

From Coq Require Import List Arith Bool.
From EFx Require Import Definitions Deciding Sums.

Lemma all_below_true n test : all_below n test = true <-> forall x, x < n -> test x = true.
Proof. unfold all_below. rewrite forallb_forall. now setoid_rewrite in_range. Qed.

Lemma is_partition_into_true m n X : is_partition_into m n X = true <-> partition_into m n X.
Proof. unfold is_partition_into. rewrite all_below_true. now setoid_rewrite Nat.ltb_lt. Qed.

Lemma is_EFx_true I X : is_EFx I X = true <-> EFx I X.
Proof.
  unfold is_EFx, EFx. do 2 setoid_rewrite all_below_true.
  setoid_rewrite forallb_forall. setoid_rewrite Nat.leb_le. unfold ge. split; auto.
Qed.

Lemma is_even_split_true S P : is_even_split S P = true <-> splits_evenly S P.
Proof. unfold is_even_split. now rewrite andb_true_iff, is_partition_into_true, Nat.eqb_eq. Qed.

Lemma is_equal_split_true S P : is_equal_split S P = true <-> splits_equally S P.
Proof. unfold is_equal_split. now rewrite andb_true_iff, is_even_split_true, Nat.eqb_eq. Qed.

Lemma is_packing_true p P : is_packing p P = true <-> packs p P.
Proof.
  unfold is_packing. rewrite andb_true_iff, is_partition_into_true, all_below_true. now setoid_rewrite Nat.leb_le.
Qed.
