(** * Observation 3: an item that m agents value is allocated alone

    If the item shared its bundle with another, one of those m agents would
    have an empty bundle. That agent would envy the shared bundle even without
    the other item. The valuations may differ. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Elementary Sums Bundles EmptyBundles.
Import ListNotations.

Lemma valued_item_alone I X x : EFx_allocation I X -> x < items I -> valued_by I x >= items I -> alone (items I) X x.
Proof.
  intros [placed no_envy] item valued y item_y together.
  destruct (Nat.eq_dec y x) as [same | differ]; [assumption | exfalso].
  destruct (empty_bundle (items I) X (filter (fun j => 0 <? value I j x) (seq 0 (agents I))) x y)
    as (a & [agent%in_range positive%Nat.ltb_lt]%filter_In & empty); auto using NoDup_filter, seq_NoDup.
  assert (envied : value I a x <= sum (value I a) (without y (bundle I X (X x)))).
  { apply term_le_sum, in_in_remove; [congruence | now apply in_part]. }
  assert (content : sum (value I a) (without y (bundle I X (X x))) <= sum (value I a) []).
  { rewrite <- empty. apply no_envy; [assumption | now apply placed | now apply in_part]. }
  rewrite sum_nil in content. lia.
Qed.

Theorem observation_3 : forall I X x,
  EFx_allocation I X -> x < items I -> valued_by I x >= items I ->
  bundle I X (X x) = [x].
Proof. intros I X x efx item valued. now apply alone_bundle, valued_item_alone. Qed.
