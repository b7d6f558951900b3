(** * Some renumbering of the opening is tried

    The algorithm may skip the opening of X that Opening.v builds, but it tries
    one that only numbers the bundles differently. If we renumber X in the same
    way, then that placement is an opening of the renumbered X, which has the
    same bundles as X. *)

From Coq Require Import List Arith Lia Permutation.
From EFx Require Import Definitions Lists Approximations.
From EFx Require Import Elementary Sums Bundles Ordering LargeItems Poorest Sandy Opening Placements.
Import ListNotations.

(** ** What renumbering preserves *)
Section Renumbered.
  Context {values smalls order : list nat} {n tau s : nat} (all_listed : Permutation order (seq 0 n)).

  Local Notation m := (length values).
  Local Notation new := (renumber order).

  Lemma renumber_lt j : j < n <-> new j < n.
  Proof. rewrite <- (reordered_in all_listed j), <- (reordered_length all_listed). apply position_lt. Qed.

  Lemma renumber_permutes : Permutation (map new (seq 0 n)) (seq 0 n).
  Proof.
    rewrite <- all_listed at 1. unfold renumber.
    now rewrite (positions _ (reordered_distinct all_listed)), (reordered_length all_listed).
  Qed.

  Lemma renumber_onto k : k < n -> exists j, new j = k /\ j < n.
  Proof. intros (j & same & real%in_range)%(reordered_in renumber_permutes)%in_map_iff. eauto. Qed.

  Lemma renumber_injective i j : j < n -> new i = new j -> i = j.
  Proof.
    intros real same. assert (i < n) by (apply renumber_lt; rewrite same; now apply -> renumber_lt).
    rewrite <- (entry_position i order), <- (entry_position j order) by now apply (reordered_in all_listed).
    f_equal. exact same.
  Qed.

  (** Z' is Z with the new numbers. *)
  Definition renumbered (Z Z' : nat -> nat) : Prop := forall x, x < m -> Z' x = new (Z x).

  Lemma same_bundle {Z Z'} : renumbered Z Z' -> forall j, j < n -> part m Z' (new j) = part m Z j.
  Proof.
    intros numbers j real. apply part_of_same_items. intros x item.
    rewrite numbers by assumption. split; [now apply renumber_injective | congruence].
  Qed.

  Lemma same_worth {Z Z'} : renumbered Z Z' -> forall j, j < n -> worth values Z' (new j) = worth values Z j.
  Proof. intros numbers j real. unfold worth. now rewrite (same_bundle numbers). Qed.

  Context {X X' : nat -> nat} (new_X : renumbered X X').

  Lemma poorest_total_renumbered k : k <= n -> poorest_total values n X' k <= poorest_total values n X k.
  Proof.
    intros few. rewrite (poorest_total_least _ _ _ k (map new (firstn k (ascending (worth values X) n)))).
    - rewrite sum_map. apply Nat.eq_le_incl, sum_ext. intros j there.
      now apply (same_worth new_X), (poorest_bundles values n X k few).
    - rewrite <- firstn_map. apply (first_bundles n n), few. apply all_bundles.
      rewrite ascending_permutes. apply renumber_permutes.
  Qed.

  Lemma setting_renumbered : setting values smalls n tau s X -> setting values smalls n tau s X'.
  Proof.
    intros [[all_placed no_envy] least (i & real & attained)]. split; try assumption.
    - split.
      + intros x item. rewrite new_X, <- renumber_lt; auto.
      + intros k x (j & <- & real_j)%renumber_onto item. rewrite new_X, !(same_worth new_X); auto.
    - intros k (j & <- & real_j)%renumber_onto. rewrite (same_worth new_X); auto.
    - exists (new i). now rewrite <- renumber_lt, (same_worth new_X).
  Qed.

  Definition new_roles (r : roles) : roles :=
    {| gifted := map new (gifted r); passed := map new (passed r);
       opened := map new (opened r); closed := map new (closed r) |}.

  Lemma new_sandy_ones r : sandy_ones (new_roles r) = map new (sandy_ones r).
  Proof. symmetry. apply map_app. Qed.

  Lemma choice_renumbered r :
    well_chosen values smalls n tau s X r -> well_chosen values smalls n tau s X' (new_roles r).
  Proof.
    intros choice. pose proof (fun j role => same_bundle new_X j (proj2 (has_role choice j) role)) as same.
    split; rewrite ?new_sandy_ones; cbn [new_roles gifted passed opened closed]; rewrite ?map_length.
    - rewrite <- !map_app, (one_role_each choice). apply renumber_permutes.
    - intros ? (j & <- & role)%in_map_iff. rewrite same by auto. now apply (are_sandy choice).
    - intros ? (j & <- & role)%in_map_iff. rewrite same by auto. now apply (opened_tight choice).
    - intros ? (j & <- & role)%in_map_iff. rewrite same by auto. now apply (closed_not_sandy choice).
    - apply (one_gift_each choice).
    - apply (at_most_half choice).
    - intros ? (j & <- & role)%in_map_iff. rewrite same by auto. now apply (half_if_tight_left choice).
    - intros ? ? (i & <- & role_i)%in_map_iff (j & <- & role_j)%in_map_iff.
      rewrite !same by auto. now apply (greatest_need choice).
    - intros ? ? (i & <- & role_i)%in_map_iff (j & <- & role_j)%in_map_iff.
      rewrite !same by (left; apply in_or_app; auto). now apply (greatest_demand choice).
  Qed.

  Lemma opening_renumbered r Y Y' : renumbered Y Y' -> (forall x, In x smalls -> Y' x = n) ->
    opening values smalls n tau s X r Y -> opening values smalls n tau s X' (new_roles r) Y'.
  Proof.
    intros new_Y waiting open. pose proof (fun j => proj2 (has_role (chosen open) j)) as real.
    split; rewrite ?new_sandy_ones, ?map_length; [apply choice_renumbered, open | assumption | ..].
    - intros x item is_large. rewrite new_Y, <- renumber_lt by assumption. now apply (large_placed open).
    - intros ? (j & <- & role)%in_map_iff.
      rewrite (same_bundle new_X), (same_worth new_Y) by auto. now apply (sandy_start open).
    - intros ? (j & <- & role)%in_map_iff. assert (In j (sandy_ones r)) by (apply in_or_app; auto).
      rewrite (same_bundle new_X), (same_worth new_Y) by auto. now apply (gifted_start open).
    - intros ? (j & <- & role)%in_map_iff.
      rewrite (same_bundle new_X), (same_worth new_Y) by auto. now apply (opened_start open).
    - intros ? (j & <- & role)%in_map_iff.
      rewrite (same_bundle new_X), (same_bundle new_Y) by auto. now apply (closed_start open).
  Qed.
End Renumbered.

(** One of the placements that the algorithm tries is an opening of an allocation X' whose P(k) are at most X's. *)
Theorem opening_tried values K n tau s X : setting values (small values K) n tau s X ->
  exists placement X' r,
    In placement (placements (length (large values K)) n) /\
    setting values (small values K) n tau s X' /\
    opening values (small values K) n tau s X' r (placed (large values K) placement n) /\
    forall k, k <= n -> poorest_total values n X' k <= poorest_total values n X k.
Proof.
  intros given. destruct (opening_exists _ _ _ _ _ _ given) as (r & Y & open).
  destruct (renumbering_tried n (map Y (large values K))) as (order & all_listed & tried).
  { intros ? (x & <- & is_large)%in_map_iff. apply (large_placed open); eauto using large_is_item, large_not_small. }
  rewrite map_length, map_map in tried. set (placement := map _ (large values K)) in tried.
  set (X' := fun x => renumber order (X x)). assert (new_X : @renumbered values order X X') by easy.
  assert (waiting : forall x, In x (small values K) -> placed (large values K) placement n x = n).
  { intros x is_small. apply placed_otherwise; [apply map_length | now intros is_large%large_not_small]. }
  exists placement, X', (@new_roles order r). split; [assumption|]. split; [|split].
  - exact (setting_renumbered all_listed new_X given).
  - apply (opening_renumbered all_listed new_X r Y); [|assumption..].
    intros x [is_large | is_small]%(large_or_small values K); [now apply (placed_as (fun x => renumber order (Y x)))|].
    rewrite waiting, (small_waits open) by assumption. unfold renumber.
    assert (absent : ~ In n order) by (rewrite (reordered_in all_listed); lia).
    rewrite <- (reordered_length all_listed) at 1. symmetry. now apply position_absent.
  - exact (poorest_total_renumbered all_listed new_X).
Qed.
