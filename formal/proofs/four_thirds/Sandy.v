(** * The words of the proof of 4/3 + epsilon

    The proof compares the algorithm's result with an EFx allocation X whose
    poorest bundle is worth tau. No small item is worth more than s. This file
    says what the need and the demand of a bundle are, and when it is sandy or
    tight. A bundle is here a list of items, so none of these words depends on
    how the bundles are numbered. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Lists Sums Bundles Ordering FactsAC.
Import ListNotations.

Section Words.
  Variables (values smalls : list nat) (tau s : nat).

  Local Notation v := (entry values).

  (** A least valuable item of B. For an empty B, it means nothing. *)
  Definition least_item (B : list nat) : nat := least_by v (hd 0 B) B.

  (** The value of B without its least item. An empty bundle needs 0. *)
  Definition need (B : list nat) : nat := sum v B - v (least_item B).

  (** The small items of B, and its large ones. *)
  Definition sand (B : list nat) : list nat := filter (fun x => member x smalls) B.

  Definition large_items (B : list nat) : list nat := filter (fun x => negb (member x smalls)) B.

  (** A bundle is sandy if it holds a small item. *)
  Definition sandy (B : list nat) : Prop := length (sand B) > 0.

  (** What the large items of B lack to reach tau, or 0 if they reach it. *)
  Definition demand (B : list nat) : nat := tau - sum v (large_items B).

  (** B has no small item, its need is above tau - s, and its least item is worth at least (p - 1) s.
      Here p is the number of sandy bundles. *)
  Definition tight_bundle (p : nat) (B : list nat) : Prop :=
    ~ sandy B /\ tau < need B + s /\ (p - 1) * s <= v (least_item B).

  Lemma least_item_in B : B <> [] -> In (least_item B) B.
  Proof.
    intros nonempty. destruct (least_by_in v (hd 0 B) B) as [first | there]; [|assumption].
    unfold least_item. rewrite <- first. destruct B; [easy | now left].
  Qed.

  Lemma within_need B x : In x B -> sum v B <= need B + v x.
  Proof. intros there. generalize (least_by_least v (hd 0 B) B x (or_intror there)). unfold need, least_item. lia. Qed.

  Lemma in_sand B x : In x (sand B) <-> In x B /\ In x smalls.
  Proof. unfold sand. now rewrite filter_In, member_in. Qed.

  Lemma in_large_items B x : In x (large_items B) <-> In x B /\ ~ In x smalls.
  Proof. unfold large_items. now rewrite filter_In, not_member. Qed.

  Lemma large_and_small B : sum v B = sum v (large_items B) + sum v (sand B).
  Proof.
    unfold large_items, sand. rewrite !sum_filter, <- sum_add. apply sum_ext. intros x _.
    destruct (member x smalls); cbn [negb]; lia.
  Qed.

  Lemma sandy_iff B : sandy B <-> exists x, In x B /\ In x smalls.
  Proof.
    setoid_rewrite <- in_sand. unfold sandy. destruct (sand B) as [|x rest]; cbn [length In].
    - split; [lia | now intros []].
    - split; [eauto | lia].
  Qed.

  Lemma sandy_or_no_sand B : sandy B \/ sand B = [].
  Proof. unfold sandy. destruct (sand B); [now right | left; apply Nat.lt_0_succ]. Qed.

  Lemma sandy_or_not B : sandy B \/ ~ sandy B.
  Proof. unfold sandy. lia. Qed.

  Lemma tight_or_not p B : tight_bundle p B \/ ~ tight_bundle p B.
  Proof. unfold tight_bundle, sandy. lia. Qed.
End Words.

(** What the proof assumes of X, tau, s and the list of small items. *)
Record setting (values smalls : list nat) (n tau s : nat) (X : nat -> nat) : Prop := {
  is_fair : fair values n X;
  tau_least : forall j, j < n -> tau <= worth values X j;
  tau_attained : exists j, j < n /\ worth values X j = tau;
  smalls_distinct : NoDup smalls;
  smalls_are_items : forall x, In x smalls -> x < length values;
  small_le_s : forall x, In x smalls -> entry values x <= s;
  s_le_tau : s <= tau
}.

Arguments is_fair {values smalls n tau s X}.
Arguments tau_least {values smalls n tau s X}.
Arguments tau_attained {values smalls n tau s X}.
Arguments smalls_distinct {values smalls n tau s X}.
Arguments smalls_are_items {values smalls n tau s X}.
Arguments small_le_s {values smalls n tau s X}.
Arguments s_le_tau {values smalls n tau s X}.

(** ** What EFx says of the bundles of X *)
Section Consequences.
  Context {values smalls : list nat} {n tau s : nat} {X : nat -> nat} (given : setting values smalls n tau s X).

  Local Notation v := (entry values).
  Local Notation B := (part (length values) X).

  Lemma has_bundle : n >= 1.
  Proof. destruct (tau_attained given) as (j & real & _). lia. Qed.

  Lemma at_most_tau_without j x : In x (B j) -> worth values X j <= tau + v x.
  Proof.
    intros [item <-]%in_part. destruct (tau_attained given) as (i & real & <-). now apply (is_fair given).
  Qed.

  Lemma need_le_tau j : need values (B j) <= tau.
  Proof.
    unfold need. destruct (list_eq_dec Nat.eq_dec (B j) []) as [-> | nonempty]; [apply Nat.le_0_l|].
    now apply Nat.le_sub_le_add_r, at_most_tau_without, least_item_in.
  Qed.

  Lemma sandy_at_most j : sandy smalls (B j) -> worth values X j <= tau + s.
  Proof.
    intros (x & there%at_most_tau_without & is_small%(small_le_s given))%sandy_iff. lia.
  Qed.

  Lemma sand_covers_demand j : j < n -> demand values smalls tau (B j) <= sum v (sand smalls (B j)).
  Proof.
    intros real%(tau_least given). unfold worth in real. rewrite (large_and_small values smalls) in real.
    unfold demand. lia.
  Qed.

  (** A tight bundle is not empty, so it has a least item to give away. *)
  Lemma tight_has_gift p j : tight_bundle values smalls tau s p (B j) -> In (least_item values (B j)) (B j).
  Proof.
    intros (_ & needy & _). apply least_item_in. intros empty. rewrite empty in needy.
    pose proof (s_le_tau given). cbn in needy. lia.
  Qed.

  (** A tight bundle needs more than 0, so it has a second item, and fact A applies. *)
  Lemma tight_at_most p j : tight_bundle values smalls tau s p (B j) -> worth values X j <= 2 * tau.
  Proof.
    intros is_tight. pose proof (tight_has_gift p j is_tight) as first. set (x := least_item values (B j)) in *.
    destruct is_tight as (_ & needy & _). unfold need in needy. fold x in needy.
    rewrite (sum_without v x) in needy by (apply part_distinct || assumption).
    destruct (without x (B j)) as [|y rest] eqn:others; [generalize (s_le_tau given); rewrite sum_nil in needy; lia|].
    assert (second : In y (without x (B j))) by (rewrite others; now left).
    apply in_remove in second as [[item_y owner_y]%in_part differ]. apply in_part in first as [item_x owner_x].
    destruct (tau_attained given) as (i & real & <-). rewrite <- owner_x.
    apply (fact_A values n X i x y (is_fair given)); congruence || assumption.
  Qed.
End Consequences.
