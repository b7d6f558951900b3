(** * Lemma 4 as repaired: few agents suffice (findings 3 and 6)

    Given an EFx allocation among all agents, move each item of a dropped agent
    to one of its m cheapest agents who has nothing. This costs no more, takes
    nothing from a kept agent, and makes only bundles of a single item.

    Conversely, take an EFx allocation among the kept agents. If a dropped agent
    values an item, then so do m kept agents, and by Observation 3 the item is
    alone. So a dropped agent envies nobody strongly. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Lists Agents.
From EFx Require Import Elementary Sums Bundles Ordering EmptyBundles CheapestAgents Observation3.
Import ListNotations.

(** ** When a list of agents suffices *)

Section Listed.
  Variables (I : instance) (listed : list nat).
  Hypothesis distinct : NoDup listed.
  Hypothesis listed_agents : forall a, In a listed -> a < agents I.

  Lemma entry_is_agent k : k < length listed -> entry listed k < agents I.
  Proof. intros inside. now apply listed_agents, nth_In. Qed.

  Lemma among_all_allocates Y : allocation (only listed I) Y -> allocation I (among_all listed Y).
  Proof. intros placed x item. now apply entry_is_agent, placed. Qed.

  Lemma among_all_bundle Y k : allocation (only listed I) Y -> k < length listed ->
    bundle I (among_all listed Y) (entry listed k) = bundle (only listed I) Y k.
  Proof.
    intros placed inside. apply part_of_same_items. intros x item.
    split; [|now intros <-]. apply NoDup_nth; [assumption | now apply placed | assumption].
  Qed.

  Lemma among_all_cost Y : allocation (only listed I) Y -> cost I (among_all listed Y) = cost (only listed I) Y.
  Proof. intros placed. now rewrite !cost_by_items by auto using among_all_allocates. Qed.

  (** No listed agent envies any bundle strongly. *)
  Definition listed_content (Z : nat -> nat) : Prop :=
    forall i x, In i listed -> x < items I ->
      sum (value I i) (without x (bundle I Z (Z x))) <= sum (value I i) (bundle I Z i).

  (** An allocation to listed agents that leaves them content is an EFx allocation of [only listed I]. *)
  Lemma affordable_among_listed Z : (forall x, x < items I -> In (Z x) listed) -> listed_content Z ->
    affordable (only listed I) (weight I Z).
  Proof.
    intros inside content. set (Y := fun x => position (Z x) listed).
    assert (placed : allocation (only listed I) Y) by (intros x item; now apply position_lt, inside).
    assert (same : forall x, x < items I -> among_all listed Y x = Z x) by (intros; now apply entry_position, inside).
    exists Y. repeat split; [assumption | |].
    - intros k l x agent_k agent_l [item <-]%in_part. rewrite <- !among_all_bundle by assumption.
      unfold bundle. rewrite !(part_ext _ _ Z _ same). fold (among_all listed Y x). rewrite same by assumption.
      apply content; [now apply nth_In | assumption].
    - rewrite cost_by_items by assumption. apply sum_le. intros x item%in_range. now rewrite <- same.
  Qed.

  (** The listed agents stay content if they keep their items, and every other item ends up alone. *)
  Lemma moving_keeps_content X Z : EFx_allocation I X ->
    (forall x, x < items I -> In (X x) listed -> Z x = X x) ->
    (forall x, x < items I -> Z x = X x \/ alone (items I) Z x) ->
    listed_content Z.
  Proof.
    intros [placed no_envy] keeps fate i x listed_i item.
    destruct (fate x item) as [stays | single]; [|unfold bundle; rewrite alone_unenvied by assumption; lia].
    transitivity (sum (value I i) (without x (bundle I X (X x)))); [|transitivity (sum (value I i) (bundle I X i))].
    - apply sum_incl; [apply without_distinct, part_distinct|]. intros y [[item_y together]%in_part other]%in_remove.
      apply in_in_remove, in_part; [assumption|]. split; [assumption|].
      destruct (fate y item_y) as [stays_y | single]; [congruence|]. destruct other. symmetry. now apply single.
    - apply no_envy; [now apply listed_agents | now apply placed | now apply in_part].
    - apply sum_incl; [apply part_distinct|]. intros y [item_y <-]%in_part. apply in_part. auto.
  Qed.

  Hypothesis cheapest_listed : forall x, x < items I -> incl (cheapest I x) listed.

  (** The first half of the proof. *)
  Lemma nothing_lost X : EFx_allocation I X -> affordable (only listed I) (cost I X).
  Proof.
    intros efx. pose proof (proj1 efx) as placed.
    destruct (move_strays I (fun _ => listed) X placed cheapest_listed) as (Z & saves & fate).
    destruct (affordable_among_listed Z) as (Y & efx_Y & cheap).
    - intros x item. destruct (fate x item) as [[there ->] | (_ & cheap & _)]; [easy | now apply (cheapest_listed x)].
    - apply (moving_keeps_content X); [assumption | |]; intros x item; specialize (fate x item); tauto.
    - exists Y. split; [assumption|]. rewrite (cost_by_items I) by assumption. fold (weight I X). lia.
  Qed.

  (** At least m listed agents value item x. *)
  Definition well_valued (x : nat) : Prop :=
    exists some, NoDup some /\ length some = items I /\ forall a, In a some -> In a listed /\ 0 < value I a x.

  Lemma well_valued_count x : well_valued x -> valued_by (only listed I) x >= items I.
  Proof.
    intros (some & distinct_some & <- & valuing). unfold valued_by. rewrite <- (map_length (entry listed)).
    apply NoDup_incl_length; [assumption|]. intros a [there positive]%valuing.
    rewrite <- (entry_position a listed there). apply in_map, filter_In. split; [now apply in_range, position_lt|].
    apply Nat.ltb_lt. cbn. now rewrite entry_position.
  Qed.

  Hypothesis dropped_represented :
    forall b x, b < agents I -> ~ In b listed -> x < items I -> 0 < value I b x -> well_valued x.

  (** To a dropped agent, an item that shares its bundle is worthless. *)
  Lemma dropped_content Y b x : EFx_allocation (only listed I) Y -> b < agents I -> ~ In b listed -> x < items I ->
    sum (value I b) (without x (bundle (only listed I) Y (Y x))) = 0.
  Proof.
    intros efx agent dropped item. apply sum_zero. intros y [[item_y together]%in_part other]%in_remove.
    destruct (Nat.eq_0_gt_0_cases (value I b y)) as [worthless | positive]; [assumption|].
    destruct other. symmetry. apply (valued_item_alone (only listed I) Y y); auto.
    now apply well_valued_count, (dropped_represented b).
  Qed.

  (** The second half, which the paper leaves out. *)
  Lemma nothing_gained Y : EFx_allocation (only listed I) Y -> EFx_allocation I (among_all listed Y).
  Proof.
    intros efx. pose proof efx as [placed no_envy]. split; [now apply among_all_allocates|].
    intros i j x agent _ [item <-]%in_part. unfold among_all at 3. rewrite among_all_bundle by auto.
    destruct (in_dec Nat.eq_dec i listed) as [(k & inside & <-)%(In_nth _ _ 0) | dropped].
    - fold (entry listed k). rewrite among_all_bundle by assumption.
      apply (no_envy k); [assumption | now apply placed | now apply in_part].
    - rewrite dropped_content by assumption. lia.
  Qed.

  Lemma listed_suffice : suffice listed I.
  Proof.
    split; [exact nothing_lost|]. intros Y efx. split; [now apply nothing_gained | apply among_all_cost, efx].
  Qed.
End Listed.

(** ** Rules by which each item keeps some agents *)

Section Rule.
  Variables (I : instance) (keeps : nat -> list nat).

  Lemma kept_distinct : NoDup (kept_by I keeps).
  Proof. unfold kept_by. compare_all; [apply (seq_NoDup 1 0) | apply NoDup_filter, seq_NoDup]. Qed.

  Lemma kept_agent a : agents I >= 1 -> In a (kept_by I keeps) -> a < agents I.
  Proof.
    intros somebody. unfold kept_by. compare_all; [now intros [<- | []] | now intros [agent%in_range _]%filter_In].
  Qed.

  Lemma kept_by_item x a : x < items I -> a < agents I -> In a (keeps x) -> In a (kept_by I keeps).
  Proof.
    intros item agent there. unfold kept_by. compare_all; [lia|].
    apply filter_In. rewrite in_range, member_in, in_flat_map. split; [assumption|]. exists x. now rewrite in_range.
  Qed.

  Lemma kept_count most : (forall x, length (keeps x) <= most) ->
    length (kept_by I keeps) <= Nat.max 1 (items I * most).
  Proof.
    intros few. unfold kept_by. compare_all; [apply Nat.le_max_l|]. rewrite <- Nat.le_max_r.
    transitivity (length (flat_map keeps (seq 0 (items I)))).
    - apply NoDup_incl_length; [apply NoDup_filter, seq_NoDup | now intros a [_ there%member_in]%filter_In].
    - rewrite <- (seq_length (items I) 0) at 2.
      induction (seq 0 (items I)) as [|x rest IH]; [reflexivity|]. cbn. rewrite app_length. specialize (few x). lia.
  Qed.
End Rule.

Lemma cheapest_kept I keeps x : x < items I -> incl (cheapest I x) (keeps x) -> incl (cheapest I x) (kept_by I keeps).
Proof. intros item covers a cheap. apply (kept_by_item I keeps x); eauto using cheapest_agent. Qed.

(** ** Identical valuations *)

Theorem lemma_4 : forall n values c,
  let I := with_costs n values c in
  n >= 1 ->
  suffice (kept I) I /\ length (kept I) <= Nat.max 1 (items I * items I).
Proof.
  intros n values c I somebody. split; [|apply kept_count; intros x; apply firstn_le_length].
  assert (covers : forall x, x < items I -> incl (cheapest I x) (kept I)).
  { intros x item. now apply cheapest_kept, incl_refl. }
  apply listed_suffice; [apply kept_distinct | intros a; now apply kept_agent | assumption |].
  intros b x agent dropped item positive. exists (cheapest I x). split; [apply cheapest_distinct|]. split.
  - apply (cheapest_full I x b agent). now intros there%covers.
  - intros a cheap. split; [now apply (covers x) | exact positive].
Qed.

(** ** Differing valuations *)

Lemma valuers_kept I x a : x < items I -> In a (valuers I x) -> In a (kept_for_differing I) /\ 0 < value I a x.
Proof.
  intros item there. pose proof (first_included _ _ a there) as [agent%in_range positive%Nat.ltb_lt]%filter_In.
  split; [|assumption]. apply (kept_by_item I _ x); auto with datatypes.
Qed.

Theorem lemma_4_differing : forall I,
  agents I >= 1 ->
  suffice (kept_for_differing I) I /\ length (kept_for_differing I) <= Nat.max 1 (2 * items I * items I).
Proof.
  intros I somebody. split.
  - apply listed_suffice; [apply kept_distinct | intros a; now apply kept_agent | |].
    + intros x item. now apply cheapest_kept, incl_appl, incl_refl.
    + intros b x agent dropped item positive. exists (valuers I x).
      split; [apply first_distinct, NoDup_filter, seq_NoDup|]. split; [|intros a; now apply valuers_kept].
      apply (first_full _ _ b); [now rewrite filter_In, in_range, Nat.ltb_lt|].
      intros there. now apply dropped, (valuers_kept I x).
  - rewrite (Nat.mul_comm (2 * items I)). apply kept_count. intros x.
    unfold valuers. rewrite app_length, cheapest_length, firstn_length. lia.
Qed.
