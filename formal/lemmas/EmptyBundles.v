(** * Empty bundles, and items that are alone

    Of m items, all but one lie in at most m - 1 bundles. So among any m agents,
    one holds none of those items. If the last item shares its bundle, then that
    agent holds nothing at all. If it does not, we call it alone. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Elementary Bundles.
Import ListNotations.

(** Of m agents, one holds no item other than x. *)
Lemma spare_agent m (X : nat -> nat) listed x : NoDup listed -> m <= length listed -> x < m ->
  exists a, In a listed /\ forall y, y < m -> y <> x -> X y <> a.
Proof.
  intros distinct enough item.
  destruct (pigeonhole listed (map X (without x (seq 0 m))) distinct) as (a & there & free).
  - rewrite map_length. apply in_range, (remove_length_lt Nat.eq_dec) in item.
    rewrite seq_length in item. unfold without. lia.
  - exists a. split; [assumption|]. intros y item_y other <-.
    now apply free, in_map, in_in_remove, in_range.
Qed.

(** If two items share a bundle, then one of any m agents has an empty bundle. *)
Lemma empty_bundle m X listed x y : NoDup listed -> m <= length listed -> x < m -> y < m -> y <> x -> X y = X x ->
  exists a, In a listed /\ part m X a = [].
Proof.
  intros distinct enough item_x item_y differ together.
  destruct (spare_agent m X listed x) as (a & there & free); [assumption..|].
  exists a. split; [assumption|]. apply incl_l_nil. intros z [item_z held]%in_part.
  destruct (Nat.eq_dec z x) as [-> | other]; [apply (free y) | apply (free z)]; congruence.
Qed.

(** No other item is in the bundle of x. *)
Definition alone (m : nat) (X : nat -> nat) (x : nat) : Prop := forall y, y < m -> X y = X x -> y = x.

Lemma alone_bundle m X x : x < m -> alone m X x -> part m X (X x) = [x].
Proof.
  intros item single. pose proof (part_distinct m X (X x)) as distinct.
  assert (members : forall y, In y (part m X (X x)) <-> y = x).
  { intros y. rewrite in_part. split; [intros []; auto | now intros ->]. }
  destruct (part m X (X x)) as [|y [|z rest]].
  - now destruct (proj2 (members x)).
  - f_equal. apply members. now left.
  - apply NoDup_cons_iff in distinct as [[] _]. left.
    transitivity x; [|symmetry]; apply members; auto with datatypes.
Qed.

(** Nobody envies a single item strongly. *)
Lemma alone_unenvied f m X x : x < m -> alone m X x -> sum f (without x (part m X (X x))) = 0.
Proof. intros item single. rewrite alone_bundle by assumption. unfold without. now rewrite remove_cons. Qed.
