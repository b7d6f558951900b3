(** * Moving items, and filling the poorest bundle

    What [move], [poorest] and [fill] of constructions/Approximations.v do. A move
    adds an item's value to one bundle and takes it from another. The bundles 0 to
    n - 1 are the real ones. An item that is not yet placed has the bundle number
    n, so placing it takes nothing from a real bundle. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Approximations Elementary Sums Bundles Ordering.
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

(** If the fill gives x to a bundle, then that bundle without its last item is worth no more than any other. *)
Lemma fill_last_item values n some Y x :
  n >= 1 -> NoDup some -> (forall y, In y some -> y < length values /\ Y y = n) -> In x some ->
  let F := fill values n some Y in
  exists last, In last some /\ F last = F x /\
    forall i, i < n -> worth values F (F x) <= worth values F i + entry values last.
Proof.
  intros some_bundle. induction some as [|y earlier IH] using rev_ind; [easy|].
  intros [distinct fresh]%NoDup_remove unplaced there. rewrite app_nil_r in distinct, fresh. rewrite fill_last.
  set (F := fill values n earlier Y) in *. set (j := poorest values n F). cbv zeta.
  assert (gains : forall i, i < n ->
    worth values (move F y j) i = worth values F i + (if j =? i then entry values y else 0)).
  { intros i real. destruct (unplaced y); [auto with datatypes|].
    apply worth_place; [assumption|]. unfold F. rewrite fill_untouched by assumption. lia. }
  destruct (Nat.eq_dec (move F y j x) j) as [-> | elsewhere].
  - exists y. split; [auto with datatypes|]. split; [apply move_same|]. intros i real.
    rewrite !gains, Nat.eqb_refl by (assumption || now apply poorest_lt).
    pose proof (poorest_least values n F i real : worth values F j <= _). lia.
  - apply in_app_or in there as [there | [-> | []]]; [|now rewrite move_same in elsewhere].
    destruct IH as (last & given_out & together & low); auto with datatypes.
    exists last. rewrite !move_other in * by congruence. split; [auto with datatypes|]. split; [assumption|].
    intros i real. specialize (low i real). rewrite !gains by (assumption || now apply fill_places).
    destruct (Nat.eqb_spec j (F x)); lia.
Qed.
