(** * The m cheapest agents of an item

    One of them holds none of the other items. So any items can be moved, one
    at a time, each to a bundle of its own with one of its cheapest agents.
    Lemma 4 and Theorem 3 both rest on this. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Lists Agents Elementary Sums Ordering EmptyBundles.
Import ListNotations.

Section Cheapest.
  Variable I : instance.

  Lemma cheapest_agent x a : In a (cheapest I x) -> a < agents I.
  Proof. intros there%first_included. now apply (reordered_in (ascending_permutes _ _)) in there. Qed.

  Lemma cheapest_distinct x : NoDup (cheapest I x).
  Proof. apply first_distinct, (reordered_distinct (ascending_permutes _ _)). Qed.

  Lemma cheapest_length x : length (cheapest I x) = Nat.min (items I) (agents I).
  Proof. unfold cheapest. now rewrite firstn_length, (reordered_length (ascending_permutes _ _)). Qed.

  Lemma cheapest_full x b : b < agents I -> ~ In b (cheapest I x) -> length (cheapest I x) = items I.
  Proof. intros agent. now apply first_full, (reordered_in (ascending_permutes _ _)). Qed.

  Lemma cheapest_pays_less x a b : In a (cheapest I x) -> b < agents I -> ~ In b (cheapest I x) ->
    price I a x <= price I b x.
  Proof.
    intros cheap agent left_out. set (key := fun j => price I j x).
    pose proof (ascending_sorted key (agents I)) as sorted.
    apply (reordered_in (ascending_permutes key _)) in agent.
    rewrite <- (firstn_skipn (items I) (ascending key _)) in sorted, agent.
    apply in_app_or in agent as [early | late]; [contradiction|].
    exact (sorted_app _ _ _ a b sorted cheap late).
  Qed.

  (** Y is X, except that each of [some] items is alone with one of its cheapest agents. *)
  Definition moved_to_cheapest (some : list nat) (X Y : nat -> nat) : Prop :=
    (forall x, In x some -> In (Y x) (cheapest I x) /\ alone (items I) Y x) /\
    (forall x, ~ In x some -> Y x = X x).

  Lemma move_to_cheapest some X : (forall x, In x some -> x < items I /\ length (cheapest I x) = items I) ->
    exists Y, moved_to_cheapest some X Y.
  Proof.
    induction some as [|x some IH]; intros movable; [now exists X|].
    destruct IH as (Y & moved & stayed); [auto with datatypes|].
    destruct (movable x) as [item full]; [now left|].
    destruct (spare_agent (items I) Y (cheapest I x) x) as (a & cheap & free); [apply cheapest_distinct | lia..|].
    exists (fun y => if y =? x then a else Y y). split.
    - intros z there. unfold alone. destruct (Nat.eqb_spec z x) as [-> | other].
      + split; [assumption|]. intros y item_y. compare_all; [easy|]. intros held. now destruct (free y).
      + destruct (movable z there) as [item_z _]. destruct there as [-> | earlier]; [easy|].
        destruct (moved z earlier) as [cheap_z single]. split; [assumption|].
        intros y item_y. compare_all; [|now apply single]. intros held. now destruct (free z).
    - intros z [other later]%not_in_cons. compare_all; [easy | now apply stayed].
  Qed.

  (** The cost does not rise if no moved item was with one of its cheapest agents before. *)
  Lemma moving_saves some X Y : allocation I X -> (forall x, In x some -> ~ In (X x) (cheapest I x)) ->
    moved_to_cheapest some X Y -> weight I Y <= weight I X.
  Proof.
    intros placed dear [moved stayed]. apply sum_le. intros x item%in_range.
    destruct (in_dec Nat.eq_dec x some) as [there | absent]; [|now rewrite stayed].
    apply cheapest_pays_less; [now apply moved | now apply placed | now apply dear].
  Qed.

  (** Call x a stray if its owner is not in [stays x], a list that has all of its
      cheapest agents. Moving just the strays does not raise the cost. *)
  Lemma move_strays (stays : nat -> list nat) X :
    allocation I X -> (forall x, x < items I -> incl (cheapest I x) (stays x)) ->
    exists Y, weight I Y <= weight I X /\ forall x, x < items I ->
      In (X x) (stays x) /\ Y x = X x \/ ~ In (X x) (stays x) /\ In (Y x) (cheapest I x) /\ alone (items I) Y x.
  Proof.
    intros placed covers. set (strays := filter (fun x => negb (member (X x) (stays x))) (seq 0 (items I))).
    assert (in_strays : forall x, In x strays <-> x < items I /\ ~ In (X x) (stays x)).
    { intros x. unfold strays. now rewrite filter_In, in_range, not_member. }
    assert (dear : forall x, In x strays -> ~ In (X x) (cheapest I x)).
    { intros x [item stray]%in_strays cheap. now apply stray, covers. }
    destruct (move_to_cheapest strays X) as (Y & result).
    { intros x there. pose proof (proj1 (in_strays x) there) as [item _]. eauto using cheapest_full. }
    exists Y. split; [now apply (moving_saves strays)|]. destruct result as [moved stayed]. intros x item.
    destruct (in_dec Nat.eq_dec (X x) (stays x)); [left | right]; (split; [assumption|]).
    - apply stayed. now rewrite in_strays.
    - now apply moved, in_strays.
  Qed.
End Cheapest.
