(** * Screening keeps the answer

    An input that is screened out is a no-instance, and so is the fixed input
    that replaces it. Each lemma also says what holds of the screened input. *)

From Coq Require Import QArith List Arith Bool Lia.
From EFx Require Import Definitions Gadgets Bundles EvenSplits Searching.
Import ListNotations.
Open Scope nat_scope.

(** ** The trivial cases *)

Lemma partition_even_total S : Partition S -> odd_total S = false.
Proof. intros (P & [total _]%even_split_worths). now apply twice_half. Qed.

Lemma equal_partition_even_length S : EqualPartition S -> Nat.odd (length S) = false.
Proof.
  intros (P & [sizes%two_sizes _] & equal).
  replace (length S) with (0 + 2 * length (part (length S) P 0)) by lia. apply Nat.odd_add_mul_2.
Qed.

(** No number is above the value of the richest part. *)
Lemma max_le_worths S n P bound : partition_into (length S) n P -> (forall j, j < n -> worth S P j <= bound) ->
  list_max S <= bound.
Proof.
  intros placed bounded. apply list_max_le, Forall_nth. intros x default number.
  rewrite (nth_indep _ _ 0), <- (bounded (P x)) by auto. now apply item_le_worth.
Qed.

Lemma partition_small_numbers S : Partition S -> list_max S <= half S.
Proof.
  intros (P & even). apply (max_le_worths S 2 P); [apply even|].
  intros j side. now rewrite (proj2 (even_split_worths S P even)).
Qed.

(** ** The fixed no-instances *)

Lemma no_partition_1_3 : ~ Partition [1; 3].
Proof. now apply no_partition. Qed.

Lemma no_partition_13_13_13_15 : ~ Partition [13; 13; 13; 15].
Proof. now apply no_partition. Qed.

(** This list splits evenly, but only into parts of the sizes 3 and 1. *)
Lemma no_equal_partition_1_1_1_3 : ~ EqualPartition [1; 1; 1; 3].
Proof. now apply no_equal_partition. Qed.

Lemma no_packing_2_2_2 : ~ BinPacking {| sizes := [2; 2; 2]; bins := 2; capacity := 3 |}.
Proof. now apply no_packing. Qed.

(** ** The four screens *)

Lemma screened_partition given (S := screen_partition given) :
  list_sum S = 2 * half S /\ (Partition given <-> Partition S).
Proof.
  subst S. unfold screen_partition. destruct (odd_total given) eqn:parity.
  - split; [reflexivity|]. split; [intros ?%partition_even_total; congruence | now intros ?%no_partition_1_3].
  - now apply twice_half in parity.
Qed.

(** What the proofs of Theorem 9 and Lemma 15 assume of their input. *)
Record nontrivial (S : list nat) : Prop := {
  all_positive : positive_numbers S;
  even_total : list_sum S = 2 * half S;
  even_length : length S = 2 * (length S / 2);
  none_above_half : list_max S <= half S
}.

Lemma screened_equal given (S := screen_equal given) : positive_numbers given ->
  nontrivial S /\ (EqualPartition given <-> EqualPartition S).
Proof.
  intros positive. subst S. unfold screen_equal. destruct (_ || _) eqn:trivial; split.
  - split; [split; [discriminate | cbn; lia] | reflexivity ..].
  - split; [intros yes | now intros ?%no_equal_partition_1_1_1_3].
    pose proof (equal_partition_is_partition _ yes) as even.
    rewrite partition_even_total, equal_partition_even_length in trivial by assumption.
    apply Nat.ltb_lt in trivial. apply partition_small_numbers in even. lia.
  - apply orb_false_elim in trivial as [[total%twice_half parity]%orb_false_elim small%Nat.ltb_ge].
    split; try assumption. rewrite (Nat.div2_odd (length given)) at 1. now rewrite parity, Nat.div2_div.
  - reflexivity.
Qed.

(** With a small epsilon, the question is only whether S splits evenly. *)
Lemma screened_restricted given epsilon (S := screen_restricted given) :
  restricted_weight given epsilon -> small_epsilon given epsilon ->
  restricted_weight S (screen_epsilon given epsilon) /\ list_sum S = 2 * half S /\
  (EqualPartition given <-> Partition S).
Proof.
  intros restricted small. rewrite (small_epsilon_equal_sizes given epsilon) by assumption.
  subst S. unfold screen_restricted, screen_epsilon. destruct (odd_total given) eqn:parity.
  - split; [|split; [reflexivity|]].
    + repeat split; [discriminate | cbn; lia | now intros s [<- | [<- | [<- | [<- | []]]]]].
    + split; [intros ?%partition_even_total; congruence | now intros ?%no_partition_13_13_13_15].
  - now apply twice_half in parity.
Qed.

Lemma screened_packing given (p := screen_packing given) : tight given ->
  tight p /\ list_max (sizes p) <= capacity p /\ (BinPacking given <-> BinPacking p).
Proof.
  intros is_tight. subst p. unfold screen_packing.
  destruct (Nat.ltb_spec (capacity given) (list_max (sizes given))) as [oversized | fit]; [|easy].
  split; [unfold tight; cbn; lia|]. split; [cbn; lia|].
  split; [intros (P & placed & fits) | now intros ?%no_packing_2_2_2].
  pose proof (max_le_worths _ _ _ _ placed fits). lia.
Qed.
