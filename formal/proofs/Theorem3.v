(** * Theorem 3: if m agents value each item, a cheapest matching is optimal

    By Observation 3, an EFx allocation gives every item to a different agent,
    and any such allocation is EFx. An item that is not with one of its m
    cheapest agents can move to one of them who has nothing. So it is enough to
    look at the matchings in the graph of the cheapest agents. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Agents Elementary Bundles EmptyBundles CheapestAgents Observation3.

Lemma matching_allocates I M : matching I M -> allocation I M.
Proof. intros [edges _] x item. now apply (cheapest_agent I x), edges. Qed.

Lemma matching_is_EFx I M : matching I M -> EFx I M.
Proof.
  intros [_ one_each] i j x _ _ [item <-]%in_part. unfold bundle.
  rewrite alone_unenvied; [lia | assumption | intros y item_y; now apply one_each].
Qed.

Lemma valued_by_le_agents I x : valued_by I x <= agents I.
Proof.
  rewrite <- (seq_length (agents I) 0).
  apply NoDup_incl_length; [apply NoDup_filter, seq_NoDup | apply incl_filter].
Qed.

Section AllValued.
  Variable I : instance.
  Hypothesis valued : forall x, x < items I -> valued_by I x >= items I.

  Lemma matching_exists : exists M, matching I M.
  Proof.
    destruct (move_to_cheapest I (seq 0 (items I)) (fun _ => 0)) as (M & moved & _).
    - intros x item%in_range. rewrite cheapest_length.
      pose proof (valued x item). pose proof (valued_by_le_agents I x). lia.
    - exists M. split.
      + intros x item. now apply moved, in_range.
      + intros x y item_x item_y%in_range. now apply (moved y item_y).
  Qed.

  Lemma matching_no_dearer X : EFx_allocation I X -> exists M, matching I M /\ weight I M <= cost I X.
  Proof.
    intros efx. pose proof (proj1 efx) as placed.
    destruct (move_strays I (cheapest I) X placed) as (M & saves & fate); [intros; apply incl_refl|].
    exists M. rewrite cost_by_items by assumption. repeat split; [| |assumption].
    - intros x item. now destruct (fate x item) as [[cheap ->] | (_ & cheap & _)].
    - intros x y item_x item_y together.
      destruct (fate y item_y) as [[_ stays_y] | (_ & _ & single)]; [|now apply single].
      destruct (fate x item_x) as [[_ stays_x] | (_ & _ & single)]; [|symmetry; now apply single].
      apply (valued_item_alone I X y); auto. congruence.
  Qed.
End AllValued.

Theorem theorem_3 : forall I,
  (forall x, x < items I -> valued_by I x >= items I) ->
  (exists M, matching I M) /\
  (forall M, matching I M -> EFx_allocation I M /\ cost I M = weight I M) /\
  (forall X, EFx_allocation I X -> exists M, matching I M /\ weight I M <= cost I X).
Proof.
  intros I valued. split; [now apply matching_exists|]. split; [|now apply matching_no_dearer].
  intros M matched. pose proof (matching_allocates I M matched) as placed.
  repeat split; [assumption | now apply matching_is_EFx | now apply cost_by_items].
Qed.
