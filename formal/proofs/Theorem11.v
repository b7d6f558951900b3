(** * Theorem 11 as repaired: the type table finds the optimum (findings 9 and 12)

    An entry is the least cost of splitting a count vector among some agents so
    that each share satisfies the constraints. This is Lemma 12, by induction
    on the agents, whose order plays no part.

    If the designated bundle is a poorest one, then the other bundles satisfy
    the constraints if and only if the allocation is EFx. Every allocation has
    a poorest bundle, and the algorithm tries every vector and every owner. *)

From Coq Require Import List Arith Lia Permutation.
From EFx Require Import Definitions Lists Approximations Tables.
From EFx Require Import Elementary Sums Bundles Ordering Moves GreedyBundles Coordinates Minima CountVectors.
Import ListNotations.

(** ** Lemma 12, on vectors *)

Section Table.
  (** The list s has the values of the types. The designated agent is j, and x represents its bundle. *)
  Variables (s alpha : list nat) (j : nat) (x : list nat).

  (** The vectors Z(a) of the served agents satisfy the constraints, and add up to [used]. *)
  Definition shares (served used : list nat) (Z : nat -> list nat) : Prop :=
    (forall a, In a served -> length (Z a) = length used /\ admissible s (counted_worth s x) (Z a) = true) /\
    (forall t, sum (fun a => entry (Z a) t) served = entry used t).

  (** What the served agents and the designated agent pay together. *)
  Definition charge (served : list nat) (Z : nat -> list nat) : nat :=
    sum (fun a => entry alpha a * counted_worth s (Z a)) served + entry alpha j * counted_worth s x.

  Definition shares_cost (served used : list nat) (total : nat) : Prop :=
    exists Z, shares served used Z /\ total = charge served Z.

  (** Z, except that agent a has the vector z. *)
  Definition assign (Z : nat -> list nat) (a : nat) (z : list nat) : nat -> list nat :=
    fun b => if b =? a then z else Z b.

  Lemma sum_assign (f : nat -> list nat -> nat) Z a z earlier : ~ In a earlier ->
    sum (fun b => f b (assign Z a z b)) (a :: earlier) = f a z + sum (fun b => f b (Z b)) earlier.
  Proof.
    intros fresh. unfold assign. rewrite sum_cons, Nat.eqb_refl. f_equal.
    apply sum_ext. intros b there. compare_all; congruence.
  Qed.

  Lemma shares_nil used Z : shares [] used Z <-> is_zero used = true.
  Proof.
    rewrite is_zero_entries. split.
    - intros [_ total] t. now rewrite <- total.
    - intros zero. split; [easy|]. intros t. now rewrite zero.
  Qed.

  Lemma take_agent_out a earlier used Z : shares (a :: earlier) used Z ->
    In (Z a) (vectors used) /\ admissible s (counted_worth s x) (Z a) = true /\
    shares earlier (difference used (Z a)) Z.
  Proof.
    intros [each total]. destruct (each a) as [size test]; [now left|]. split; [|split; [assumption | split]].
    - apply vectors_entries. split; [assumption|]. intros t. rewrite <- total, sum_cons. lia.
    - rewrite difference_length by assumption. auto with datatypes.
    - intros t. rewrite difference_entry, <- total, sum_cons by assumption. lia.
  Qed.

  Lemma put_agent_in a earlier used z Z : ~ In a earlier ->
    In z (vectors used) -> admissible s (counted_worth s x) z = true -> shares earlier (difference used z) Z ->
    shares (a :: earlier) used (assign Z a z).
  Proof.
    intros fresh [size below]%vectors_entries test [each total]. rewrite difference_length in each by assumption. split.
    - intros b there. unfold assign. compare_all; [easy|]. destruct there; [congruence | auto].
    - intros t. rewrite (sum_assign (fun _ z => entry z t)), total, difference_entry by assumption.
      specialize (below t). lia.
  Qed.

  (** An entry is the least cost of such shares. *)
  Lemma lemma_12 served used : NoDup served ->
    is_least (type_table s alpha j x served used) (shares_cost served used).
  Proof.
    intros distinct. revert used. induction distinct as [|a earlier fresh _ IH]; intros used; cbn [type_table].
    - eapply least_of_same; [apply least_of_guarded; intros _; apply least_of_one|].
      intros total. unfold shares_cost. setoid_rewrite shares_nil.
      split; [now exists (fun _ => []) | now intros [Z empty]].
    - eapply least_of_same.
      { apply least_of_union. intros z _. apply least_of_guarded. intros _. apply least_of_plus, IH. }
      intros total. split.
      + intros (z & below & test & rest & (Z & before & ->) & ->). exists (assign Z a z).
        split; [now apply put_agent_in|]. unfold charge.
        rewrite (sum_assign (fun b z => entry alpha b * counted_worth s z)) by assumption. lia.
      + intros (Z & (below & test & before)%take_agent_out & ->). exists (Z a). do 2 (split; [assumption|]).
        exists (charge earlier Z). split; [now exists Z|]. unfold charge. rewrite sum_cons. lia.
  Qed.
End Table.

(** ** The last row, on allocations *)

Section Designated.
  Variables (values alpha : list nat) (j : nat).
  Let n := length alpha.
  Let s := types values.
  Let served := rev (others alpha j).
  Hypothesis designated : j < n.

  Lemma served_distinct : NoDup served.
  Proof. apply NoDup_rev, without_distinct, (reordered_distinct (descending_permutes _ _)). Qed.

  Lemma in_served a : In a served <-> a < n /\ a <> j.
  Proof.
    unfold served. rewrite <- in_rev, <- (reordered_in (descending_permutes (entry alpha) n)).
    split; [apply in_remove | intros []; now apply in_in_remove].
  Qed.

  Lemma sum_served f : sum f (seq 0 n) = f j + sum f served.
  Proof.
    rewrite <- (sum_permuted f _ _ (descending_permutes (entry alpha) n)), (sum_without f j).
    - f_equal. apply sum_permuted, Permutation_rev.
    - apply (reordered_distinct (descending_permutes _ _)).
    - now apply (reordered_in (descending_permutes _ _)).
  Qed.

  (** X is EFx, and no bundle is worth less than X_j. *)
  Definition fair_with_poorest (X : nat -> nat) : Prop :=
    fair values n X /\ forall a, a < n -> worth values X j <= worth values X a.

  (** The other bundles satisfy the constraints exactly if X is EFx and X_j is a poorest bundle. *)
  Lemma constraints_capture_EFx X : partition_into (length values) n X ->
    fair_with_poorest X <-> forall a, In a served -> admissible s (worth values X j) (vector_of values X a) = true.
  Proof.
    intros placed. setoid_rewrite in_served.
    pose proof (fun a => counts_admissible values _ (part_of_items values X a) (worth values X j)) as meaning. split.
    - intros [[_ no_envy] lowest] a [agent _]. apply meaning. split; [now apply lowest|].
      intros x [item <-]%in_part. now apply no_envy.
    - intros constrained.
      assert (lowest : forall a, a < n -> worth values X j <= worth values X a).
      { intros a agent. destruct (Nat.eq_dec a j) as [-> | other]; [easy|]. now apply meaning, constrained. }
      repeat split; [assumption | | assumption]. intros i x agent item.
      transitivity (worth values X j + entry values x); [|now apply Nat.add_le_mono_r, lowest].
      destruct (Nat.eq_dec (X x) j) as [-> | other]; [lia|].
      apply meaning; [apply constrained; auto | now apply in_part].
  Qed.

  Lemma charge_is_cost X Z : (forall a, In a served -> vector_of values X a = Z a) ->
    charge s alpha j (vector_of values X j) served Z = cost (with_factors values alpha) X.
  Proof.
    intros same. unfold charge, s. rewrite cost_with_factors. fold n. rewrite sum_served, vector_worth, Nat.add_comm.
    f_equal. apply sum_ext. intros a there. now rewrite <- same, vector_worth.
  Qed.

  Lemma allocation_gives_shares X (x := vector_of values X j) : fair_with_poorest X ->
    shares s x served (difference (supply values) x) (vector_of values X).
  Proof.
    intros efx. pose proof efx as [[placed _] _]. split.
    - intros a there. rewrite difference_length by apply counts_length. split; [apply counts_length|].
      unfold x, s. rewrite vector_worth. now apply constraints_capture_EFx.
    - intros t. rewrite difference_entry, <- (vectors_add_up values n X), sum_served by (apply counts_length || easy).
      fold x. lia.
  Qed.

  Lemma shares_give_allocation x Z :
    In x (vectors (supply values)) -> shares s x served (difference (supply values) x) Z ->
    exists X, fair_with_poorest X /\ vector_of values X j = x /\ forall a, In a served -> vector_of values X a = Z a.
  Proof.
    intros [size below]%vectors_entries [each total]. rewrite difference_length in each by assumption.
    destruct (allocation_of_vectors values n (assign Z j x)) as (X & placed & represented).
    - intros a agent. unfold assign. compare_all; [assumption | now apply each, in_served].
    - intros t. rewrite sum_served, <- (sum_cons (fun a => entry (assign Z j x a) t)).
      rewrite (sum_assign (fun _ z => entry z t)), total, difference_entry by (rewrite ?in_served; tauto).
      specialize (below t). lia.
    - unfold assign in represented.
      assert (own : vector_of values X j = x) by now rewrite represented, Nat.eqb_refl.
      assert (rest : forall a, In a served -> vector_of values X a = Z a).
      { intros a [agent other]%in_served. rewrite represented by assumption. now compare_all. }
      exists X. split; [|easy]. apply constraints_capture_EFx; [assumption|].
      intros a there. rewrite <- vector_worth, own, rest by assumption. now apply each.
  Qed.

  (** A final entry is the least cost of an EFx allocation in which x represents X_j, a poorest bundle. *)
  Lemma lemma_12_last_row x : In x (vectors (supply values)) ->
    is_least (type_table s alpha j x served (difference (supply values) x)) (fun total =>
      exists X, fair_with_poorest X /\ vector_of values X j = x /\ total = cost (with_factors values alpha) X).
  Proof.
    intros in_supply. eapply least_of_same; [apply lemma_12, served_distinct|]. intros total. split.
    - intros (Z & (X & efx & <- & rest)%(shares_give_allocation x _ in_supply) & ->).
      exists X. now rewrite charge_is_cost.
    - intros (X & efx & <- & ->). exists (vector_of values X).
      split; [now apply allocation_gives_shares | now rewrite charge_is_cost].
  Qed.
End Designated.

(** ** The least final entry *)

Lemma vector_in_supply values n X j : partition_into (length values) n X -> j < n ->
  In (vector_of values X j) (vectors (supply values)).
Proof.
  intros placed agent. apply vectors_entries. split; [apply counts_length|]. intros t.
  rewrite <- (vectors_add_up values n X) by assumption.
  now apply (term_le_sum (fun a => entry (vector_of values X a) t)), in_range.
Qed.

Lemma type_dp_least values alpha : length alpha >= 1 ->
  is_least (type_dp values alpha) (EFx_cost (with_factors values alpha)).
Proof.
  intros somebody. eapply least_of_same.
  { apply least_of_union. intros j agent%in_range. apply least_of_union.
    exact (lemma_12_last_row values alpha j agent). }
  intros total. split.
  - intros (j & _ & x & _ & X & [efx _] & _ & ->). exists X. now rewrite EFx_with_factors.
  - intros (X & efx%EFx_with_factors & ->). set (j := poorest values (length alpha) X).
    assert (agent : j < length alpha) by now apply poorest_lt.
    exists j. split; [now apply in_range|].
    exists (vector_of values X j). split; [exact (vector_in_supply _ _ _ _ (proj1 efx) agent)|].
    exists X. split; [|easy]. split; [assumption | intros a; apply poorest_least].
Qed.

Theorem theorem_11 : forall values alpha,
  length alpha >= 1 ->
  exists result, type_dp values alpha = Some result /\ optimum (with_factors values alpha) result.
Proof.
  intros values alpha somebody. destruct (fair_exists values _ somebody) as [X efx].
  apply (least_is_optimum _ _ X); [now apply EFx_with_factors | now apply type_dp_least].
Qed.
