(** * What the functions of constructions/Lists.v compute *)

From Coq Require Import List Arith Lia Permutation Sorted.
From EFx Require Import Definitions Lists Elementary Sums.
Import ListNotations.

(** ** Sorting *)

Lemma insert_permutes before x xs : Permutation (insert before x xs) (x :: xs).
Proof.
  induction xs as [|y xs IH]; [reflexivity|]. cbn. destruct (before x y); [reflexivity|].
  rewrite IH. apply perm_swap.
Qed.

Lemma sort_permutes before xs : Permutation (sort before xs) xs.
Proof. induction xs; [reflexivity|]. cbn. rewrite insert_permutes. now constructor. Qed.

Lemma sort_sorts (R : nat -> nat -> Prop) (before : nat -> nat -> bool) xs :
  Relations_1.Transitive R -> (forall x y, if before x y then R x y else R y x) -> StronglySorted R (sort before xs).
Proof.
  intros transitive decides. apply Sorted_StronglySorted; [assumption|].
  induction xs as [|x xs IH]; [constructor|]. change (Sorted R (insert before x (sort before xs))).
  induction IH as [|y ys rest IH next]; [repeat constructor|].
  cbn. pose proof (decides x y) as order. destruct (before x y); repeat constructor; try assumption.
  destruct next as [|z zs]; cbn; [|destruct (before x z)]; now constructor.
Qed.

Lemma ascending_permutes key n : Permutation (ascending key n) (seq 0 n).
Proof. apply sort_permutes. Qed.

Lemma descending_permutes key n : Permutation (descending key n) (seq 0 n).
Proof. apply sort_permutes. Qed.

Lemma ascending_sorted key n : StronglySorted (fun x y => key x <= key y) (ascending key n).
Proof. apply sort_sorts; [intros x y z | intros x y; compare_all]; lia. Qed.

Lemma descending_sorted key n : StronglySorted (fun x y => key y <= key x) (descending key n).
Proof. apply sort_sorts; [intros x y z | intros x y; compare_all]; lia. Qed.

(** In a sorted list, every element of a front part comes before every element of the rest. *)
Lemma sorted_app {A : Type} (R : A -> A -> Prop) xs ys x y : StronglySorted R (xs ++ ys) -> In x xs -> In y ys -> R x y.
Proof.
  induction xs as [|z xs IH]; [easy|]. intros [rest head]%StronglySorted_inv [-> | there] later; [|auto].
  rewrite Forall_forall in head. apply head, in_or_app. now right.
Qed.

Lemma firstn_before_skipn {R : nat -> nat -> Prop} {xs} (sorted : StronglySorted R xs) k x y :
  In x (firstn k xs) -> In y (skipn k xs) -> R x y.
Proof. apply sorted_app. now rewrite firstn_skipn. Qed.

Lemma sorted_rev {A : Type} (R : A -> A -> Prop) xs : StronglySorted R xs -> StronglySorted (fun x y => R y x) (rev xs).
Proof.
  induction 1 as [|x xs _ IH first]; [constructor|]. apply Forall_rev in first. cbn.
  induction IH as [|y ys _ IH next]; [repeat constructor|].
  apply Forall_cons_iff in first as [before rest]. constructor; [now apply IH | apply Forall_app; auto].
Qed.

(** The t elements of greatest key can be split off. *)
Lemma split_greatest (key : nat -> nat) t xs : t <= length xs ->
  exists top rest, Permutation (top ++ rest) xs /\ length top = t /\
    forall x y, In x top -> In y rest -> key y <= key x.
Proof.
  intros enough. set (sorted := sort (fun x y => key y <=? key x) xs).
  exists (firstn t sorted), (skipn t sorted). repeat split.
  - rewrite firstn_skipn. apply sort_permutes.
  - apply firstn_length_le. unfold sorted. now rewrite sort_permutes.
  - apply (firstn_before_skipn (R := fun x y => key y <= key x)), sort_sorts;
      [intros a b c | intros a b; compare_all]; lia.
Qed.

(** A list of the numbers below n, in any order. *)
Section Reordered.
  Context {xs : list nat} {n : nat} (reordered : Permutation xs (seq 0 n)).

  Lemma reordered_in x : In x xs <-> x < n.
  Proof. rewrite <- in_range. now rewrite reordered. Qed.

  Lemma reordered_distinct : NoDup xs.
  Proof. rewrite reordered. apply seq_NoDup. Qed.

  Lemma reordered_length : length xs = n.
  Proof. rewrite reordered. apply seq_length. Qed.
End Reordered.

Lemma largest_first_permutes values : Permutation (largest_first values) (seq 0 (length values)).
Proof. apply descending_permutes. Qed.

Lemma in_largest_first values x : In x (largest_first values) <-> x < length values.
Proof. apply reordered_in, largest_first_permutes. Qed.

Lemma largest_first_distinct values : NoDup (largest_first values).
Proof. apply (reordered_distinct (largest_first_permutes values)). Qed.

Lemma largest_first_sorted values :
  StronglySorted (fun x y => entry values y <= entry values x) (largest_first values).
Proof. apply descending_sorted. Qed.

(** ** Choosing *)

Lemma least_by_in {A : Type} (key : A -> nat) first others : In (least_by key first others) (first :: others).
Proof.
  revert first. induction others as [|x others IH]; intros first; [now left|].
  specialize (IH (if key x <? key first then x else first)).
  change (In (least_by key (if key x <? key first then x else first) others) (first :: x :: others)).
  revert IH. compare_all; cbn [In]; tauto.
Qed.

Lemma least_by_least {A : Type} (key : A -> nat) first others x :
  In x (first :: others) -> key (least_by key first others) <= key x.
Proof.
  revert first x. induction others as [|y others IH]; intros first x there; [now destruct there as [-> | []]|].
  change (key (least_by key (if key y <? key first then y else first) others) <= key x).
  destruct there as [<- | [<- | there]]; [| |apply IH; now right].
  all: rewrite IH by (now left); compare_all; lia.
Qed.

Lemma member_in x xs : member x xs = true <-> In x xs.
Proof.
  unfold member. rewrite existsb_exists. split.
  - now intros (y & there & ->%Nat.eqb_eq).
  - intros there. exists x. now rewrite Nat.eqb_refl.
Qed.

Lemma not_member x xs : negb (member x xs) = true <-> ~ In x xs.
Proof. now rewrite <- member_in, Bool.negb_true_iff, Bool.not_true_iff_false. Qed.

Lemma position_lt x xs : In x xs <-> position x xs < length xs.
Proof. induction xs as [|y xs IH]; cbn [In position length]; [lia|]. rewrite IH. compare_all; lia. Qed.

Lemma entry_position x xs : In x xs -> entry xs (position x xs) = x.
Proof.
  induction xs as [|y xs IH]; [easy|]. cbn [position]. compare_all; [now subst|].
  intros [-> | there]; [easy | now apply IH].
Qed.

Lemma position_entry k xs : NoDup xs -> k < length xs -> position (entry xs k) xs = k.
Proof.
  intros distinct inside. assert (there : In (entry xs k) xs) by now apply nth_In.
  apply (NoDup_nth xs 0); [assumption | now apply position_lt | assumption | now apply entry_position].
Qed.

Lemma position_front x xs ys : In x xs -> position x (xs ++ ys) = position x xs.
Proof.
  induction xs as [|y xs IH]; [easy|]. cbn [position app]. compare_all; [reflexivity|].
  intros [-> | there]; [easy | now rewrite IH].
Qed.

Lemma position_next x xs : ~ In x xs -> position x (xs ++ [x]) = length xs.
Proof.
  induction xs as [|y xs IH]; cbn [position app In length]; [now rewrite Nat.eqb_refl|].
  intros absent. compare_all; [subst | rewrite IH]; tauto.
Qed.

Lemma position_absent x xs : ~ In x xs -> position x xs = length xs.
Proof.
  induction xs as [|y xs IH]; cbn [position In length]; [reflexivity|].
  intros absent. compare_all; [subst | rewrite IH]; tauto.
Qed.

Lemma positions xs : NoDup xs -> map (fun x => position x xs) xs = seq 0 (length xs).
Proof.
  intros distinct. rewrite <- (entries xs) at 1. rewrite map_map. rewrite <- map_id.
  apply map_ext_in. intros k inside%in_range. now apply position_entry.
Qed.

(** ** Enumerating *)

Lemma in_vectors y most : In y (vectors most) <-> Forall2 le y most.
Proof.
  revert y. induction most as [|top most IH]; intros y; cbn [vectors].
  - split; [intros [<- | []]; constructor | inversion 1; now left].
  - rewrite in_flat_map. split.
    + intros (k & low%in_range & (z & <- & there%IH)%in_map_iff). constructor; [lia | assumption].
    + inversion 1 as [|k ? z]; subst. exists k. split; [apply in_range; lia | now apply in_map, IH].
Qed.

Lemma map_in_vectors (f most : nat -> nat) xs :
  (forall x, In x xs -> f x <= most x) -> In (map f xs) (vectors (map most xs)).
Proof. intros below. apply in_vectors. induction xs; constructor; auto with datatypes. Qed.
