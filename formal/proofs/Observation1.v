(** * Observation 1: two bundles differ by at most the most valuable item

    A bundle that is worth something has an item. By EFx, it is worth no more
    than any other bundle once that item is taken away. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Elementary Bundles Worths.

Theorem observation_1 : forall n values c X i j,
  EFx_allocation (with_costs n values c) X -> i < n -> j < n ->
  worth values X i <= worth values X j + list_max values.
Proof.
  intros n values c X i j [_ no_envy]%EFx_is_fair _ agent.
  destruct (le_gt_dec (worth values X i) 0) as [nothing | (x & item & <-)%valuable_part_has_item]; [lia|].
  rewrite (no_envy j x agent item). apply Nat.add_le_mono_l, entry_le_max.
Qed.
