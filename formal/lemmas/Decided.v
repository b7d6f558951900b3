(** * The tests of constructions/Deciding.v say what the definitions say *)

From Coq Require Import QArith List Arith Bool.
From EFx Require Import Definitions Deciding Elementary.
Open Scope nat_scope.

Lemma all_below_true n test : all_below n test = true <-> forall x, x < n -> test x = true.
Proof. unfold all_below. rewrite forallb_forall. now setoid_rewrite in_range. Qed.

Lemma is_partition_into_true m n X : is_partition_into m n X = true <-> partition_into m n X.
Proof. unfold is_partition_into. rewrite all_below_true. now setoid_rewrite Nat.ltb_lt. Qed.

Lemma is_EFx_true I X : is_EFx I X = true <-> EFx I X.
Proof.
  unfold is_EFx, EFx. do 2 setoid_rewrite all_below_true.
  setoid_rewrite forallb_forall. setoid_rewrite Nat.leb_le. unfold ge. split; auto.
Qed.

Lemma are_positive_true S : are_positive S = true <-> positive_numbers S.
Proof.
  unfold are_positive, positive_numbers. rewrite andb_true_iff, forallb_forall, <- length_zero_iff_nil, Nat.neq_0_lt_0.
  now setoid_rewrite Nat.ltb_lt.
Qed.

Lemma is_below_true p q : is_below p q = true <-> (p < q)%Q.
Proof.
  unfold is_below. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff.
  split; [apply Qnot_le_lt | apply Qlt_not_le].
Qed.

Lemma is_restricted_true S epsilon : is_restricted S epsilon = true <-> restricted_weight S epsilon.
Proof.
  unfold is_restricted, restricted_weight. rewrite !andb_true_iff, are_positive_true, forallb_forall.
  now setoid_rewrite is_below_true.
Qed.

Lemma is_small_true S epsilon : is_small S epsilon = true <-> small_epsilon S epsilon.
Proof. apply Qle_bool_iff. Qed.

Lemma is_even_split_true S P : is_even_split S P = true <-> splits_evenly S P.
Proof. unfold is_even_split. now rewrite andb_true_iff, is_partition_into_true, Nat.eqb_eq. Qed.

Lemma is_equal_split_true S P : is_equal_split S P = true <-> splits_equally S P.
Proof. unfold is_equal_split. now rewrite andb_true_iff, is_even_split_true, Nat.eqb_eq. Qed.

Lemma is_packing_true p P : is_packing p P = true <-> packs p P.
Proof.
  unfold is_packing. rewrite andb_true_iff, is_partition_into_true, all_below_true. now setoid_rewrite Nat.leb_le.
Qed.

Lemma EFx_by_test I X : is_partition_into (items I) (agents I) X && is_EFx I X = true -> EFx_allocation I X.
Proof. now rewrite andb_true_iff, is_partition_into_true, is_EFx_true. Qed.
