(** * Some renumbering of the opening is tried

    The algorithm skips placements that only number the bundles differently.
    It tries the one that numbers the bundles in the order in which the large
    items first use them. If we renumber X in the same way, then that placement
    is an opening of the renumbered X, which has the same bundles as X. *)

From Coq Require Import List Arith Lia Permutation.
From EFx Require Import Definitions Lists Approximations Sums Bundles Ordering Moves Poorest Sandy Opening.
Import ListNotations.

(** ** The placements that the algorithm tries *)

Lemma placements_sound K n placement :
  In placement (placements K n) -> length placement = K /\ forall j, In j placement -> j < n.
Proof.
  revert placement. induction K as [|K IH]; intros placement; [now intros [<- | []]|].
  intros (earlier & [count real]%IH & (j & <- & low%in_range)%in_map_iff)%in_flat_map. split.
  - rewrite app_length. cbn. lia.
  - intros i [there | [<- | []]]%in_app_or; [auto | lia].
Qed.

Lemma position_front x xs ys : In x xs -> position x (xs ++ ys) = position x xs.
Proof.
  induction xs as [|y xs IH]; [easy|]. cbn [position app]. compare_all; [reflexivity|].
  intros [-> | there]; [easy | now rewrite IH].
Qed.

Lemma position_next x xs : ~ In x xs -> position x (xs ++ [x]) = length xs.
Proof.
  induction xs as [|y xs IH]; cbn [position app In length]; [now rewrite Nat.eqb_refl|].
  intros absent. compare_all; [subst | rewrite IH]; tauto.
Qed.

Lemma position_absent x xs : ~ In x xs -> position x xs = length xs.
Proof.
  induction xs as [|y xs IH]; cbn [position In length]; [reflexivity|].
  intros absent. compare_all; [subst | rewrite IH]; tauto.
Qed.

Lemma positions xs : NoDup xs -> map (fun x => position x xs) xs = seq 0 (length xs).
Proof.
  intros distinct. rewrite <- (entries xs) at 1. rewrite map_map. rewrite <- map_id.
  apply map_ext_in. intros k inside%in_range. now apply position_entry.
Qed.

Lemma bundles_in_use bundles used : NoDup used -> (forall j, In j used <-> In j bundles) ->
  length (nodup Nat.eq_dec (map (fun j => position j used) bundles)) = length used.
Proof.
  intros distinct same. apply reordered_length, NoDup_Permutation; [apply NoDup_nodup | apply seq_NoDup |].
  intros k. rewrite nodup_In, <- positions, !in_map_iff by assumption. now setoid_rewrite same.
Qed.

(** [used] lists the bundles in the order of their first use. *)
Lemma first_use_tried n bundles : (forall j, In j bundles -> j < n) ->
  exists used, NoDup used /\ (forall j, In j used <-> In j bundles) /\
    In (map (fun j => position j used) bundles) (placements (length bundles) n).
Proof.
  induction bundles as [|j earlier IH] using rev_ind; intros real;
    [exists []; repeat split; cbn; auto using NoDup_nil|].
  destruct IH as (used & distinct & same & tried); [auto with datatypes|].
  assert (exists more, NoDup (used ++ more) /\ (forall i, In i (used ++ more) <-> In i (earlier ++ [j])) /\
            position j (used ++ more) <= length used) as (more & still_distinct & still_same & next).
  { setoid_rewrite in_app_iff. setoid_rewrite <- same. destruct (in_dec Nat.eq_dec j used) as [old | new].
    - exists []. rewrite app_nil_r. split; [assumption|]. split; [cbn; intuition congruence|].
      now apply Nat.lt_le_incl, position_lt.
    - exists [j]. rewrite position_next, <- Permutation_cons_append by assumption.
      split; [now constructor | easy]. }
  exists (used ++ more). split; [assumption|]. split; [assumption|].
  rewrite app_length, Nat.add_1_r, map_app. apply in_flat_map. eexists. split; [exact tried|].
  rewrite (map_ext_in _ (fun i => position i used) earlier) by (intros i there%same; now apply position_front).
  apply in_map_iff. eexists. split; [reflexivity|]. rewrite in_range, bundles_in_use by assumption.
  assert (position j (used ++ more) < length (used ++ more)) by (apply position_lt, still_same; auto with datatypes).
  enough (length (used ++ more) <= n) by lia.
  apply (some_bundles_le _ _ (used ++ more)). repeat split; [assumption|]. intros i there%still_same. auto.
Qed.

(** Bundle j gets the number of its place in [order]. *)
Definition renumber (order : list nat) (j : nat) : nat := position j order.

Lemma renumbering_tried n bundles : (forall j, In j bundles -> j < n) ->
  exists order, Permutation order (seq 0 n) /\ In (map (renumber order) bundles) (placements (length bundles) n).
Proof.
  intros real. destruct (first_use_tried n bundles real) as (used & distinct & same & tried).
  destruct (split_by (fun j => In j used) (seq 0 n)) as (yes & unused & all & are_used & not_used).
  { intros j. destruct (in_dec Nat.eq_dec j used); auto. }
  exists (used ++ unused). split.
  - rewrite <- all. apply Permutation_app_tail, NoDup_Permutation; [assumption | |].
    + apply (distinct_app _ _ (reordered_distinct all)).
    + intros j. split; [|apply are_used]. intros there.
      assert (In j (yes ++ unused)) as [| absent%not_used]%in_app_or by now apply (reordered_in all), real, same.
      all: tauto.
  - erewrite map_ext_in; [exact tried|]. intros j there%same. now apply position_front.
Qed.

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
    intros numbers j real. apply filter_ext_in. intros x item%in_range. apply Bool.eq_true_iff_eq.
    rewrite !Nat.eqb_eq, numbers by assumption. split; [now apply renumber_injective | congruence].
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
