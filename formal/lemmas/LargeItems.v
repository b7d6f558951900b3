(** * Large and small items

    The K largest items are large and the others are small, so each item is
    exactly one of the two. A placement lists a bundle for each large item. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Lists Approximations Elementary Ordering.

Lemma large_then_small values K : large values K ++ small values K = largest_first values.
Proof. apply firstn_skipn. Qed.

Lemma large_or_small values K x : x < length values <-> In x (large values K) \/ In x (small values K).
Proof. now rewrite <- in_app_iff, large_then_small, in_largest_first. Qed.

Lemma large_is_item values K x : In x (large values K) -> x < length values.
Proof. rewrite (large_or_small values K). now left. Qed.

Lemma small_is_item values K x : In x (small values K) -> x < length values.
Proof. rewrite (large_or_small values K). now right. Qed.

Lemma large_distinct values K : NoDup (large values K).
Proof. apply first_distinct, largest_first_distinct. Qed.

Lemma small_distinct values K : NoDup (small values K).
Proof. apply (distinct_app (large values K)). rewrite large_then_small. apply largest_first_distinct. Qed.

Lemma large_not_small values K x : In x (large values K) -> ~ In x (small values K).
Proof. apply distinct_app. rewrite large_then_small. apply largest_first_distinct. Qed.

Lemma small_le_large values K x y : In x (small values K) -> In y (large values K) -> entry values x <= entry values y.
Proof. intros is_small is_large. exact (firstn_before_skipn (largest_first_sorted values) K y x is_large is_small). Qed.

(** If some item is small, then there are K large ones. *)
Lemma large_length values K x : In x (small values K) -> length (large values K) = K.
Proof.
  intros is_small. apply (first_full _ _ x); [|now intros is_large%large_not_small].
  now apply in_largest_first, (small_is_item _ K).
Qed.

(** ** Placements *)

(** A placement that is read off X agrees with X on the items that it places. *)
Lemma placed_as X some otherwise x : In x some -> placed some (map X some) otherwise x = X x.
Proof.
  intros there. unfold placed.
  rewrite (nth_indep _ _ (X 0)), map_nth by (rewrite map_length; now apply position_lt).
  f_equal. now apply entry_position.
Qed.

Lemma placed_otherwise some placement otherwise x :
  length placement = length some -> ~ In x some -> placed some placement otherwise x = otherwise.
Proof. rewrite position_lt. intros same_length absent. apply nth_overflow. lia. Qed.

Lemma placed_listed some placement otherwise x :
  length placement = length some -> In x some -> In (placed some placement otherwise x) placement.
Proof. rewrite position_lt. intros same_length there. apply nth_In. lia. Qed.
