(** * Settling gives EFx

    Settling goes once through the items, largest first. It moves an item to
    the poorest bundle if its own bundle is richer than that even without it.
    So the poorest value never falls. Right after its turn an item causes no
    envy, and that lasts: its bundle can gain a later item only while it is
    the poorest, and the later item is no larger. *)

From Coq Require Import List Arith Lia Sorted.
From EFx Require Import Definitions Lists Approximations Elementary Sums Bundles Ordering Moves.

Section Settling.
  Variables (values : list nat) (n : nat).
  Hypothesis some_bundle : n >= 1.

  Local Notation m := (length values).
  Local Notation v := (entry values).
  Local Notation worth := (worth values).
  Local Notation settle_item := (settle_item values n).

  (** Every bundle of Z is worth at least [level]. *)
  Definition all_reach (level : nat) (Z : nat -> nat) : Prop := forall i, i < n -> level <= worth Z i.

  (** What no single turn destroys still holds after settling. *)
  Lemma settle_keeps (P : (nat -> nat) -> Prop) Z :
    (forall Z x, x < m -> P Z -> P (settle_item Z x)) -> P Z -> P (settle values n Z).
  Proof.
    intros turn. unfold settle. generalize (fun x => proj1 (in_largest_first values x)). revert Z.
    induction (largest_first values) as [|x later IH]; intros Z are_items holds; [assumption|].
    apply IH; auto with datatypes.
  Qed.

  Lemma settle_partition Z : partition_into m n Z -> partition_into m n (settle values n Z).
  Proof.
    apply settle_keeps. clear Z. intros Z x _ all_placed y item. unfold Approximations.settle_item, move.
    compare_all; auto using poorest_lt.
  Qed.

  (** A bundle gives up an item only if it stays above the poorest value. *)
  Lemma turn_keeps_level level Z x : x < m -> all_reach level Z -> all_reach level (settle_item Z x).
  Proof.
    intros item reached i real. unfold Approximations.settle_item.
    pose proof (reached i real). pose proof (reached _ (poorest_lt values n Z some_bundle)).
    compare_once; [|assumption].
    generalize (worth_move values Z x (poorest values n Z) i item).
    destruct (Nat.eqb_spec (Z x) i) as [<- |]; lia.
  Qed.

  Lemma settle_keeps_level level Z : all_reach level Z -> all_reach level (settle values n Z).
  Proof. apply settle_keeps, turn_keeps_level. Qed.

  (** Without x, its bundle is worth at most the poorest value. *)
  Definition settled (Z : nat -> nat) (x : nat) : Prop := all_reach (worth Z (Z x) - v x) Z.

  (** After the turn of y, it is enough to compare with the poorest value before that turn. *)
  Lemma settled_by_level Z x y : y < m ->
    worth (settle_item Z y) (settle_item Z y x) <= worth Z (poorest values n Z) + v x -> settled (settle_item Z y) x.
  Proof.
    intros item low. apply turn_keeps_level; [assumption|].
    intros i real. pose proof (poorest_least values n Z i real). lia.
  Qed.

  Lemma turn_settles Z x : x < m -> settled (settle_item Z x) x.
  Proof.
    intros item. apply settled_by_level; [assumption|]. unfold Approximations.settle_item.
    compare_once; [|assumption]. rewrite move_same.
    generalize (worth_move values Z x (poorest values n Z) (poorest values n Z) item). compare_all; lia.
  Qed.

  Lemma stays_settled Z x y : y < m -> v y <= v x -> settled Z x -> settled (settle_item Z y) x.
  Proof.
    intros item no_larger before. destruct (Nat.eq_dec x y) as [-> | differ]; [now apply turn_settles|].
    apply settled_by_level; [assumption|]. unfold Approximations.settle_item.
    specialize (before _ (poorest_lt values n Z some_bundle)).
    compare_once; [|lia]. rewrite move_other by assumption.
    generalize (worth_move values Z y (poorest values n Z) (Z x) item).
    destruct (Nat.eqb_spec (poorest values n Z) (Z x)) as [-> |]; lia.
  Qed.

  (** An item ends settled if its turn is to come, or if it is settled and no larger item's turn is to come. *)
  Lemma turns_settle turns Z x : StronglySorted (fun y z => v z <= v y) turns -> Forall (fun y => y < m) turns ->
    In x turns \/ settled Z x /\ Forall (fun y => v y <= v x) turns -> settled (fold_left settle_item turns Z) x.
  Proof.
    intros sorted. revert Z. induction sorted as [|y later _ IH smaller]; intros Z; [now intros _ [[] | []]|].
    rewrite !Forall_cons_iff. intros [item are_items] status. apply IH; [assumption|].
    destruct status as [[-> | waiting] | (before & no_larger & rest)]; auto using turn_settles, stays_settled.
  Qed.

  Theorem settling_gives_EFx Z : partition_into m n Z -> fair values n (settle values n Z).
  Proof.
    intros all_placed. split; [now apply settle_partition|]. intros i x real item.
    apply Nat.le_sub_le_add_r, turns_settle; [apply largest_first_sorted | | | assumption].
    - apply Forall_forall. apply in_largest_first.
    - left. now apply in_largest_first.
  Qed.
End Settling.
