(** * No statement is vacuous

    Each example applies a theorem of Statements.v to a small input, and so
    shows that its hypotheses can be met. A reduction has a yes-instance and a
    no-instance, and screening replaces neither. [entry [0; 1; 1]] is the
    partition with item 0 in part 0, and the two others in part 1. *)

From Coq Require Import QArith List Arith Lia Permutation Sorted.
From EFx Require Import Definitions Gadgets Approximations Agents Tables Statements Fractions Decided Searching.
Import ListNotations.
Open Scope nat_scope.

(** ** The reductions *)

Example theorem_1_yes : affordable (gadget_1 [3; 1; 2]) 3.
Proof.
  apply (theorem_1 [3; 1; 2]); [now apply are_positive_true|].
  exists (entry [0; 1; 1]). now apply is_even_split_true.
Qed.

Example theorem_1_no : ~ affordable (gadget_1 [2; 2; 2]) 3.
Proof.
  intros cheap. apply (no_partition [2; 2; 2] eq_refl).
  apply (theorem_1 [2; 2; 2]); [now apply are_positive_true | exact cheap].
Qed.

Lemma a_yes : EqualPartition [1; 2; 3; 4].
Proof. exists (entry [0; 1; 1; 0]). now apply is_equal_split_true. Qed.

(** This list splits into equal sums, but not into equal sizes. *)
Lemma a_no : ~ EqualPartition [1; 1; 2; 4].
Proof. now apply no_equal_partition. Qed.

Example theorem_9_yes : affordable (gadget_9 [1; 2; 3; 4]) 115.
Proof. apply (theorem_9 [1; 2; 3; 4]); [now apply are_positive_true | exact a_yes]. Qed.

Example theorem_9_no : ~ affordable (gadget_9 [1; 1; 2; 4]) 94.
Proof. intros cheap. apply a_no, (theorem_9 [1; 1; 2; 4]); [now apply are_positive_true | exact cheap]. Qed.

Definition packable := {| sizes := [3; 1; 2; 2; 4]; bins := 3; capacity := 4 |}.
Definition unpackable := {| sizes := [3; 3; 2; 2; 2]; bins := 3; capacity := 4 |}.

Example theorem_10_yes : affordable (gadget_10 packable) 12.
Proof.
  apply (theorem_10 packable); [unfold tight; cbn; lia|].
  exists (entry [0; 0; 1; 1; 2]). now apply is_packing_true.
Qed.

Example theorem_10_no : ~ affordable (gadget_10 unpackable) 12.
Proof.
  intros cheap. apply (no_packing unpackable eq_refl).
  apply (theorem_10 unpackable); [unfold tight; cbn; lia | exact cheap].
Qed.

(** Lemma 15's two outputs are the inputs of Theorems 8 and 13. *)
Definition yes_list := [21; 22; 23; 24].
Definition no_list := [17; 17; 18; 20].

Example lemma_15_yes : restricted_weight yes_list 5 /\ small_epsilon yes_list 5 /\ EqualPartition yes_list.
Proof.
  destruct (lemma_15 [1; 2; 3; 4]) as (restricted & small & _ & same); [now apply are_positive_true|].
  exact (conj restricted (conj small (proj1 same a_yes))).
Qed.

Example lemma_15_no : restricted_weight no_list 4 /\ small_epsilon no_list 4 /\ ~ EqualPartition no_list.
Proof.
  destruct (lemma_15 [1; 1; 2; 4]) as (restricted & small & _ & same); [now apply are_positive_true|].
  exact (conj restricted (conj small (fun yes => a_no (proj2 same yes)))).
Qed.

Example theorem_8_yes : affordable (gadget_8 (7 / 2) yes_list) 1.
Proof. destruct lemma_15_yes as (restricted & small & yes). now apply (theorem_8 (7 / 2) yes_list 5). Qed.

(** In a gap, a no-instance cannot be afforded for less than the second bound. *)
Lemma beyond_gap {yes I low high} (k : nat) : gap yes I low high -> ~ yes -> (k < high)%Q -> ~ affordable I k.
Proof.
  intros [_ dear] no below (X & fair & cheap%fraction_le).
  exact (Qlt_not_le _ _ below (Qle_trans _ _ _ (dear no X fair) cheap)).
Qed.

Example theorem_8_no : ~ affordable (gadget_8 (7 / 2) no_list) 3.
Proof.
  destruct lemma_15_no as (restricted & small & no).
  now apply (beyond_gap 3 (theorem_8 (7 / 2) no_list 4 eq_refl restricted small)).
Qed.

Example theorem_13_yes : affordable (gadget_13 yes_list) 90.
Proof. destruct lemma_15_yes as (restricted & small & yes). now apply (theorem_13 yes_list 5). Qed.

(** Here 2T is 72. *)
Example theorem_13_no : ~ affordable (gadget_13 no_list) 73.
Proof.
  destruct lemma_15_no as (restricted & small & no). now apply (beyond_gap 73 (theorem_13 no_list 4 restricted small)).
Qed.

(** With delta = 1/5, twelve numbers are enough. *)
Example theorem_13_ratio_example : ((8 * 144 / 3 - 2 * 144 / 12 - 2) / (2 * 144) > 4 / 3 - 1 / 5)%Q.
Proof.
  apply (theorem_13_ratio (1 / 5) (23 :: 25 :: repeat 24 10) 2); [now apply is_restricted_true | | easy..].
  now apply is_small_true.
Qed.

Example theorem_13_more_agents_yes : affordable (gadget_13_with 2 yes_list) 90.
Proof. destruct lemma_15_yes as (restricted & small & yes). now apply (theorem_13_more_agents 2 yes_list 5). Qed.

Example theorem_13_more_agents_no : ~ affordable (gadget_13_with 2 no_list) 73.
Proof.
  destruct lemma_15_no as (restricted & small & no).
  now apply (beyond_gap 73 (theorem_13_more_agents 2 no_list 4 restricted small)).
Qed.

(** ** The observations

    The bundles {2, 2} and {1, 1} are EFx, and both bounds are met exactly. *)

Definition four_items := [2; 2; 1; 1].
Definition uneven := entry [0; 0; 1; 1].

Lemma uneven_is_EFx : EFx_allocation (with_factors four_items [0; 1]) uneven.
Proof. now apply EFx_by_test. Qed.

Example observation_1_example : worth four_items uneven 0 <= worth four_items uneven 1 + 2.
Proof. apply (observation_1 _ _ _ _ 0 1 uneven_is_EFx); cbn; lia. Qed.

Example observation_2_example : (worth four_items uneven 1 >= (6 - 2) / 2)%Q.
Proof.
  apply (observation_2 _ _ _ _ 1 four_items uneven_is_EFx); [cbn; lia | reflexivity | repeat constructor].
Qed.

(** Five agents and two items. Agent j values item x at j * (x + 1), and pays j + x for it. *)
Definition differing := {| agents := 5; items := 2; value := fun j x => j * (x + 1); price := fun j x => j + x |}.

Example observation_3_example : bundle differing (entry [3; 1]) 3 = [0].
Proof. apply (observation_3 differing (entry [3; 1]) 0); [now apply EFx_by_test | |]; cbn; lia. Qed.

(** ** Our ratios *)

(** Greedy pays 3 where [uneven] pays 2, so its ratio is met exactly. *)
Example greedy_ratio_example : let I := with_factors four_items [0; 1] in
  within (2 - 1 / 2) I (greedy four_items [0; 1]) /\ cost I (greedy four_items [0; 1]) = 3 /\ cost I uneven = 2.
Proof. split; [apply (greedy_ratio four_items [0; 1]); cbn; lia | easy]. Qed.

(** In the next three, K is so large that the ratio rules out some EFx allocations. *)
Definition eight_items := [6; 6; 3; 3; 2; 2; 1; 1].

Example four_thirds_ratio_example :
  within (4 / 3 + 54 / 540) (with_factors eight_items [0; 1; 1]) (four_thirds 539 eight_items [0; 1; 1]).
Proof. apply (four_thirds_ratio 539 eight_items [0; 1; 1]); cbn [length]; lia. Qed.

Example four_thirds_two_agents_example :
  within (1 + 16 / 160) (with_factors eight_items [0; 1]) (four_thirds 159 eight_items [0; 1]).
Proof. apply (four_thirds_two_agents 159 eight_items [0; 1]); cbn [length]; lia. Qed.

Example approximate_ratio_example :
  within (2 - 2 / 3 + 2 / 20) (with_factors eight_items [0; 1; 1]) (approximate 19 eight_items [0; 1; 1]).
Proof. apply (approximate_ratio 19 eight_items [0; 1; 1]). cbn [length]. lia. Qed.

(** ** The kernel's agents, and the exact algorithms *)

(** Item 0 is cheap for the first agents, and item 1 for the last. *)
Definition crossed (j x : nat) : nat := if x =? 0 then j else 5 - j.

(** Item 1 is worthless, and still keeps its two cheapest agents. *)
Example lemma_4_example : suffice [0; 1; 4; 5] (with_costs 6 [1; 0] crossed).
Proof. apply (lemma_4 6 [1; 0] crossed). lia. Qed.

(** Agent 2 is kept for its envy alone. *)
Example lemma_4_differing_example : suffice [0; 1; 2] differing.
Proof. apply (lemma_4_differing differing). cbn. lia. Qed.

Example theorem_5_example : optimum (with_costs 2 four_items crossed) 13.
Proof.
  destruct (theorem_5 2 four_items crossed) as (result & computed & optimal); [lia|].
  vm_compute in computed. now injection computed as <-.
Qed.

(** The paper's Example 1, with the values 15 and 10 divided by 5. *)
Definition packages := repeat 3 8 ++ repeat 2 3.

Example theorem_11_example : optimum (with_factors packages [0; 1; 1; 2]) 27.
Proof.
  destruct (theorem_11 packages [0; 1; 1; 2]) as (result & computed & optimal); [cbn; lia|].
  vm_compute in computed. now injection computed as <-.
Qed.

(** Agents 0 and 1 are the cheapest for both items. *)
Example theorem_3_example : EFx_allocation differing (entry [1; 0]).
Proof.
  destruct (theorem_3 differing) as (_ & sound & _); [intros [|[|x]] item; cbn in *; lia|].
  apply sound. split; [intros [|[|x]] | intros [|[|x]] [|[|y]]]; cbn; lia.
Qed.
