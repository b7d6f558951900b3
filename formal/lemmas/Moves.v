(** * Moving items, and filling the poorest bundle

    What the building blocks of constructions/Approximations.v do. A move adds
    an item's value to one bundle and takes it from another. An item that is
    not yet placed has the bundle number n, so placing it costs the n real
    bundles nothing. *)

From Coq Require Import List Arith Lia Permutation Sorted.
From EFx Require Import Definitions Lists Approximations Sums Bundles Ordering.
Import ListNotations.

(** ** One move *)

Lemma move_same X x j : move X x j x = j.
Proof. unfold move. now rewrite Nat.eqb_refl. Qed.

Lemma move_other X x j y : y <> x -> move X x j y = X y.
Proof. unfold move. now compare_all. Qed.

(** Bundle i gains the item if it is the new bundle, and loses it if it is the old one. *)
Lemma worth_move values X x j i : x < length values ->
  worth values (move X x j) i + (if X x =? i then entry values x else 0) =
  worth values X i + (if j =? i then entry values x else 0).
Proof.
  intros item%in_range. unfold worth.
  rewrite !sum_part, !(sum_without _ x (seq 0 (length values))), move_same by (apply seq_NoDup || assumption).
  erewrite sum_ext by (intros y [_ other]%in_remove; rewrite move_other by assumption; reflexivity).
  lia.
Qed.

(** The same for any bundle but the old one, such as every real bundle if the item was not yet placed. *)
Lemma worth_place values X x j i : x < length values -> X x <> i ->
  worth values (move X x j) i = worth values X i + (if j =? i then entry values x else 0).
Proof. intros item elsewhere. rewrite <- worth_move by assumption. compare_all; lia. Qed.

(** ** The poorest bundle *)

Lemma poorest_lt values n X : n >= 1 -> poorest values n X < n.
Proof.
  intros some_bundle. unfold poorest.
  destruct (least_by_in (worth values X) 0 (seq 0 n)) as [<- | there%in_range]; assumption.
Qed.

Lemma poorest_least values n X i : i < n -> worth values X (poorest values n X) <= worth values X i.
Proof. intros real. apply least_by_least. right. now apply in_range. Qed.

(** ** Filling *)

Lemma fill_cons values n x some X : fill values n (x :: some) X = fill values n some (move X x (poorest values n X)).
Proof. reflexivity. Qed.

Lemma fill_app values n some more X : fill values n (some ++ more) X = fill values n more (fill values n some X).
Proof. apply fold_left_app. Qed.

Lemma fill_last values n some x X :
  fill values n (some ++ [x]) X = move (fill values n some X) x (poorest values n (fill values n some X)).
Proof. apply fill_app. Qed.

Lemma fill_untouched values n some X x : ~ In x some -> fill values n some X x = X x.
Proof.
  revert X. induction some as [|y some IH]; intros X absent; [reflexivity|].
  rewrite fill_cons, IH, move_other; auto with datatypes. intros ->. auto with datatypes.
Qed.

Lemma fill_places values n some X x : n >= 1 -> In x some -> fill values n some X x < n.
Proof.
  intros some_bundle. induction some as [|y some IH] using rev_ind; [easy|].
  intros there. rewrite fill_last. unfold move. compare_all; [now apply poorest_lt|].
  apply in_app_or in there as [earlier | [-> | []]]; [now apply IH | easy].
Qed.

(** ** Large and small items *)

Lemma largest_first_permutes values : Permutation (largest_first values) (seq 0 (length values)).
Proof. apply descending_permutes. Qed.

Lemma in_largest_first values x : In x (largest_first values) <-> x < length values.
Proof. apply reordered_in, largest_first_permutes. Qed.

Lemma largest_first_distinct values : NoDup (largest_first values).
Proof. apply (reordered_distinct (largest_first_permutes values)). Qed.

Lemma largest_first_sorted values :
  StronglySorted (fun x y => entry values y <= entry values x) (largest_first values).
Proof. apply descending_sorted. Qed.

Lemma large_then_small values K : large values K ++ small values K = largest_first values.
Proof. apply firstn_skipn. Qed.

Lemma large_or_small values K x : x < length values <-> In x (large values K) \/ In x (small values K).
Proof. now rewrite <- in_app_iff, large_then_small, in_largest_first. Qed.

Lemma large_is_item values K x : In x (large values K) -> x < length values.
Proof. rewrite (large_or_small values K). now left. Qed.

Lemma small_is_item values K x : In x (small values K) -> x < length values.
Proof. rewrite (large_or_small values K). now right. Qed.

Lemma distinct_app {A : Type} (xs ys : list A) :
  NoDup (xs ++ ys) -> NoDup xs /\ NoDup ys /\ forall x, In x xs -> ~ In x ys.
Proof.
  induction xs as [|x xs IH]; cbn; [now repeat constructor|].
  rewrite !NoDup_cons_iff, in_app_iff. intros [fresh (front & back & apart)%IH].
  repeat split; auto. intros y [<- | there]; auto.
Qed.

Lemma large_distinct values K : NoDup (large values K).
Proof. apply (distinct_app _ (small values K)). rewrite large_then_small. apply largest_first_distinct. Qed.

Lemma small_distinct values K : NoDup (small values K).
Proof. apply (distinct_app (large values K)). rewrite large_then_small. apply largest_first_distinct. Qed.

Lemma large_not_small values K x : In x (large values K) -> ~ In x (small values K).
Proof. apply distinct_app. rewrite large_then_small. apply largest_first_distinct. Qed.

Lemma small_le_large values K x y : In x (small values K) -> In y (large values K) -> entry values x <= entry values y.
Proof.
  intros is_small is_large. pose proof (largest_first_sorted values) as sorted.
  rewrite <- (large_then_small values K) in sorted. exact (sorted_app _ _ _ y x sorted is_large is_small).
Qed.

(** If some item is small, then there are K large ones. *)
Lemma large_length values K x : In x (small values K) -> length (large values K) = K.
Proof.
  intros is_small. apply firstn_length_le. destruct (Nat.le_ge_cases K (length (largest_first values))); [assumption|].
  unfold small in is_small. now rewrite skipn_all2 in is_small.
Qed.

(** ** Placements *)

(** The placement that lists the bundles that X gives to some items agrees with X on them. *)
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
