(** * Bundles as count vectors

    A bundle is represented by the number of items of each type that it has.
    The vector tells the bundle's value and its least item. The vectors of an
    allocation add up to the supply, and any vectors that add up to the supply
    come from an allocation. *)

From Coq Require Import List Arith Bool Lia Permutation Sorted.
From EFx Require Import Definitions Lists Approximations Tables Elementary Sums Bundles Ordering Moves.
Import ListNotations.

(** ** Handing out items by type *)

Section Demands.
  Variable type_of : nat -> nat.

  (** The number of items of type t in B. *)
  Definition of_type (B : list nat) (t : nat) : nat := sum (fun x => if type_of x =? t then 1 else 0) B.

  Lemma of_type_cons x B t : of_type (x :: B) t = (if type_of x =? t then 1 else 0) + of_type B t.
  Proof. reflexivity. Qed.

  (** If agent a asks for [demand a t] items of type t, and the demands add up
      to what there is, then all can be met. Each item in turn goes to an agent
      who still asks for its type. *)
  Lemma meet_demands n B (demand : nat -> nat -> nat) : NoDup B ->
    (forall t, sum (fun a => demand a t) (seq 0 n) = of_type B t) ->
    exists X, (forall x, In x B -> X x < n) /\
              forall a t, a < n -> of_type (filter (fun x => X x =? a) B) t = demand a t.
  Proof.
    intros distinct. revert demand. induction distinct as [|x B fresh _ IH]; intros demand total.
    - exists (fun _ => 0). split; [easy|]. intros a t agent%in_range.
      apply (term_le_sum (fun a => demand a t)) in agent. rewrite total in agent. cbn in *. lia.
    - destruct (positive_term (fun a => demand a (type_of x)) (seq 0 n)) as (b & taker & asks).
      { rewrite total, of_type_cons, Nat.eqb_refl. lia. }
      set (received := fun a t => if b =? a then if type_of x =? t then 1 else 0 else 0).
      assert (asked : forall a t, demand a t = received a t + (demand a t - received a t)).
      { intros a t. unfold received. compare_all; subst; lia. }
      destruct (IH (fun a t => demand a t - received a t)) as (X & placed & met).
      { intros t. specialize (total t). rewrite (sum_ext _ _ _ (fun a _ => asked a t)), sum_add, of_type_cons in total.
        unfold received at 1 in total. rewrite sum_single in total by auto using seq_NoDup. lia. }
      exists (move X x b). split.
      + intros y [<- | there]; [rewrite move_same; now apply in_range | rewrite move_other by congruence; auto].
      + intros a t agent. cbn [filter]. rewrite move_same, asked, <- met by assumption.
        rewrite (filter_ext_in _ (fun y => X y =? a)) by (intros y there; now rewrite move_other by congruence).
        unfold received. now destruct (b =? a).
  Qed.
End Demands.

(** ** The value and the least item of a vector *)

Lemma counted_worth_map s f : counted_worth s (map f s) = sum (fun size => f size * size) s.
Proof.
  unfold counted_worth. induction s as [|size s IH]; [reflexivity|]. cbn [map combine]. now rewrite !sum_cons, IH.
Qed.

(** The types are sorted, so the first that occurs is the least. *)
Lemma counted_least_map s f size (smallest := counted_least s (map f s)) :
  StronglySorted le s -> In size s -> f size > 0 -> f smallest > 0 /\ smallest <= size.
Proof.
  unfold smallest, counted_least. clear smallest. induction 1 as [|first s _ IH below]; [easy|].
  intros there occurs. cbn [map combine find]. rewrite Forall_forall in below.
  destruct (Nat.ltb_spec 0 (f first)), there as [<- | there]; auto. lia.
Qed.

Section Counts.
  Variable values : list nat.

  Lemma types_distinct : NoDup (types values).
  Proof. unfold types. rewrite sort_permutes. apply NoDup_nodup. Qed.

  Lemma types_sorted : StronglySorted le (types values).
  Proof. apply sort_sorts; [intros x y z | intros x y; compare_all]; lia. Qed.

  Lemma item_has_type x : x < length values -> In (entry values x) (types values).
  Proof. intros item. unfold types. rewrite sort_permutes. now apply nodup_In, nth_In. Qed.

  (** The vector that represents bundle B. *)
  Definition counts (B : list nat) : list nat := map (count_occ Nat.eq_dec (map (entry values) B)) (types values).

  Lemma counts_length B : length (counts B) = length (supply values).
  Proof. unfold counts, supply. now rewrite !map_length. Qed.

  Lemma counts_all : counts (seq 0 (length values)) = supply values.
  Proof. unfold counts. now rewrite entries. Qed.

  Lemma occurrences B size : count_occ Nat.eq_dec (map (entry values) B) size = of_type (entry values) B size.
  Proof.
    induction B as [|x B IH]; [reflexivity|]. rewrite of_type_cons, <- IH. cbn [map count_occ].
    destruct (Nat.eq_dec (entry values x) size); compare_all; lia.
  Qed.

  (** The coordinate that counts item x. *)
  Let coordinate (x : nat) : nat := position (entry values x) (types values).

  Section Bundle.
    Variable B : list nat.
    Hypothesis of_items : forall x, In x B -> x < length values.

    Lemma counts_entry t : entry (counts B) t = of_type coordinate B t.
    Proof.
      unfold counts, coordinate. destruct (Nat.lt_ge_cases t (length (types values))) as [inside | outside].
      - rewrite entry_of_map, occurrences by assumption. apply sum_ext. intros x typed%of_items%item_has_type.
        pose proof (entry_position _ _ typed). pose proof (position_entry t _ types_distinct inside).
        compare_all; congruence.
      - rewrite entry_past_end by now rewrite map_length. symmetry. apply sum_zero.
        intros x typed%of_items%item_has_type%position_lt. compare_all; lia.
    Qed.

    Lemma counts_worth : counted_worth (types values) (counts B) = sum (entry values) B.
    Proof.
      unfold counts. rewrite counted_worth_map.
      transitivity (sum (fun size => sum (fun x => if entry values x =? size then size else 0) B) (types values)).
      - apply sum_ext. intros size _. rewrite occurrences, Nat.mul_comm. unfold of_type. rewrite <- sum_scale.
        apply sum_ext. intros x _. compare_all; lia.
      - rewrite sum_swap. apply sum_ext. intros x typed%of_items%item_has_type.
        now apply (sum_single (fun size => size)); [apply types_distinct|].
    Qed.

    Lemma counts_least x (smallest := counted_least (types values) (counts B)) : In x B ->
      In smallest (map (entry values) B) /\ smallest <= entry values x.
    Proof.
      intros there. rewrite (count_occ_In Nat.eq_dec).
      apply counted_least_map; [apply types_sorted | auto using item_has_type | now apply count_occ_In, in_map].
    Qed.

    (** What the paper's constraints say of the bundle itself. *)
    Lemma counts_admissible bound : admissible (types values) bound (counts B) = true <->
      bound <= sum (entry values) B /\ forall x, In x B -> sum (entry values) B <= bound + entry values x.
    Proof.
      unfold admissible. rewrite andb_true_iff, !Nat.leb_le, counts_worth. apply and_iff_compat_l. split.
      - intros capped x [_ smallest]%counts_least. lia.
      - intros capped. destruct (Nat.eq_0_gt_0_cases (sum (entry values) B)) as [-> | positive]; [lia|].
        apply positive_term in positive as (x & [(y & <- & there)%in_map_iff _]%counts_least & _). now apply capped.
    Qed.
  End Bundle.

  (** ** Allocations as lists of vectors *)

  (** The vector that represents X_a. *)
  Definition vector_of (X : nat -> nat) (a : nat) : list nat := counts (part (length values) X a).

  Lemma part_of_items X a x : In x (part (length values) X a) -> x < length values.
  Proof. now intros [item _]%in_part. Qed.

  Lemma vector_worth X a : counted_worth (types values) (vector_of X a) = worth values X a.
  Proof. apply counts_worth, part_of_items. Qed.

  Lemma supply_entry t : entry (supply values) t = of_type coordinate (seq 0 (length values)) t.
  Proof. rewrite <- counts_all. apply counts_entry. intros x. apply in_range. Qed.

  Lemma vectors_add_up n X t : partition_into (length values) n X ->
    sum (fun a => entry (vector_of X a) t) (seq 0 n) = entry (supply values) t.
  Proof.
    intros placed. rewrite supply_entry. erewrite sum_ext by (intros a _; apply counts_entry, part_of_items).
    now apply (sum_by_parts (fun _ x => if coordinate x =? t then 1 else 0)).
  Qed.

  Lemma allocation_of_vectors n (Z : nat -> list nat) : (forall a, a < n -> length (Z a) = length (supply values)) ->
    (forall t, sum (fun a => entry (Z a) t) (seq 0 n) = entry (supply values) t) ->
    exists X, partition_into (length values) n X /\ forall a, a < n -> vector_of X a = Z a.
  Proof.
    intros sizes total.
    destruct (meet_demands coordinate n (seq 0 (length values)) (fun a => entry (Z a))) as (X & placed & met).
    - apply seq_NoDup.
    - intros t. now rewrite <- supply_entry.
    - exists X. split; [intros x item; now apply placed, in_range|]. intros a agent.
      apply (nth_ext _ _ 0 0); [rewrite sizes by assumption; apply counts_length|]. intros t _.
      etransitivity; [apply counts_entry, part_of_items | now apply met].
  Qed.
End Counts.
