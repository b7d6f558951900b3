(** * What the standard library lacks

    A tactic that splits on comparisons, and facts on lists that have nothing to
    do with allocations. *)

From Coq Require Import List Arith Lia Permutation.
From EFx Require Import Definitions.
Import ListNotations.

(** Split on the first comparison of natural numbers in the goal. *)
Ltac compare_once :=
  match goal with
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b)
  | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b)
  | |- context [?a <=? ?b] => destruct (Nat.leb_spec a b)
  end.

Ltac compare_all := repeat compare_once.

Lemma in_range n x : In x (seq 0 n) <-> x < n.
Proof. rewrite in_seq. lia. Qed.

Lemma distinct_app {A : Type} (xs ys : list A) :
  NoDup (xs ++ ys) -> NoDup xs /\ NoDup ys /\ forall x, In x xs -> ~ In x ys.
Proof.
  induction xs as [|x xs IH]; cbn; [now repeat constructor|].
  rewrite !NoDup_cons_iff, in_app_iff. intros [fresh (front & back & apart)%IH].
  repeat split; auto. intros y [<- | there]; auto.
Qed.

Lemma split_by (P : nat -> Prop) xs : (forall x, P x \/ ~ P x) ->
  exists yes no, Permutation (yes ++ no) xs /\ (forall x, In x yes -> P x) /\ (forall x, In x no -> ~ P x).
Proof.
  intros decided. induction xs as [|x xs (yes & no & all & hold & fail)]; [now exists [], []|].
  destruct (decided x); [exists (x :: yes), no | exists yes, (x :: no)].
  - repeat split; [now constructor | intros y [<- | there]; auto | assumption].
  - repeat split; [now rewrite <- Permutation_middle, all | assumption | intros y [<- | there]; auto].
Qed.
