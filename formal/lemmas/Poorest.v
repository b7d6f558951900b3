(** * The poorest bundles: facts A, B and C of reports/our-results.md

    P(k) is the total value of the k poorest bundles, which is the least total
    that any k bundles have. If richer bundles go to cheaper agents, the cost is
    a sum of the P(k) with weights that are not negative. So a ratio that holds
    for every P(k) holds for the cost (fact B). Facts A and C bound the bundles
    and the small items of an EFx allocation by its poorest bundle. *)

From Coq Require Import QArith List Arith Lia Permutation Sorted.
From EFx Require Import Definitions Lists Approximations Sums Bundles Ordering Moves.
Import ListNotations.
Open Scope nat_scope.

(** ** The k poorest bundles *)

(** P(k). *)
Definition poorest_total (values : list nat) (n : nat) (X : nat -> nat) (k : nat) : nat :=
  sum (worth values X) (firstn k (ascending (worth values X) n)).

(** J lists k different bundles out of n. *)
Definition some_bundles (n k : nat) (J : list nat) : Prop := NoDup J /\ length J = k /\ forall j, In j J -> j < n.

Lemma some_bundles_le n k J : some_bundles n k J -> k <= n.
Proof.
  intros (distinct & <- & real). rewrite <- (seq_length n 0).
  apply NoDup_incl_length; [assumption|]. intros j there. now apply in_range, real.
Qed.

Lemma all_bundles n J : Permutation J (seq 0 n) -> some_bundles n n J.
Proof.
  intros all. split; [exact (reordered_distinct all)|]. split; [exact (reordered_length all)|].
  intros j. apply (reordered_in all).
Qed.

Lemma first_bundles n l k J : some_bundles n l J -> k <= l -> some_bundles n k (firstn k J).
Proof.
  intros (distinct & <- & real) fewer. rewrite <- (firstn_skipn k J) in distinct, real.
  split; [now apply distinct_app in distinct|]. split; [now apply firstn_length_le | auto with datatypes].
Qed.

Lemma other_bundles n l k J : some_bundles n l J -> some_bundles n (l - k) (skipn k J).
Proof.
  intros (distinct & <- & real). rewrite <- (firstn_skipn k J) in distinct, real.
  split; [now apply distinct_app in distinct|]. split; [apply skipn_length | auto with datatypes].
Qed.

(** If no [low] bundle is richer than a [high] one, then no set of as many bundles totals less. The proof counts
    what each bundle lacks to reach the richest low one. *)
Lemma low_bundles_least (w : nat -> nat) n low high J :
  Permutation (low ++ high) (seq 0 n) -> (forall i j, In i low -> In j high -> w i <= w j) ->
  some_bundles n (length low) J -> sum w low <= sum w J.
Proof.
  intros all ordered (distinct & as_many & real).
  set (level := list_max (map w low)). set (lack := fun j => level - w j).
  assert (low_lack : sum w low + sum lack low <= length low * level).
  { rewrite <- sum_add. apply sum_at_most. intros i is_low.
    enough (w i <= level) by (unfold lack; lia).
    apply (proj1 (Forall_forall _ _) (proj1 (list_max_le _ _) (le_n level))). now apply in_map. }
  assert (high_lack : sum lack high = 0).
  { apply sum_zero. intros j is_high. apply Nat.sub_0_le, list_max_le, Forall_map, Forall_forall. auto. }
  assert (less_lack : sum lack J <= sum lack low + sum lack high).
  { rewrite <- sum_app. apply sum_incl; [assumption|]. intros j there. now apply (reordered_in all), real. }
  assert (reached : length low * level <= sum w J + sum lack J).
  { rewrite <- as_many, <- sum_add. apply sum_at_least. unfold lack. lia. }
  lia.
Qed.

Section PoorestTotal.
  Variables (values : list nat) (n : nat) (X : nat -> nat).

  Let ranked := ascending (worth values X) n.

  Lemma poorest_bundles k : k <= n -> some_bundles n k (firstn k (ascending (worth values X) n)).
  Proof. apply first_bundles, all_bundles, ascending_permutes. Qed.

  Lemma poorest_total_attained k :
    k <= n -> exists J, some_bundles n k J /\ sum (worth values X) J = poorest_total values n X k.
  Proof. intros few. exists (firstn k ranked). split; [now apply poorest_bundles | reflexivity]. Qed.

  Lemma poorest_total_least k J : some_bundles n k J -> poorest_total values n X k <= sum (worth values X) J.
  Proof.
    intros chosen. destruct (poorest_bundles k (some_bundles_le _ _ _ chosen)) as (_ & count & _).
    apply (low_bundles_least _ n _ (skipn k ranked)).
    - unfold ranked. rewrite firstn_skipn. apply ascending_permutes.
    - intros i j. apply (sorted_app (fun i j => worth values X i <= worth values X j)).
      unfold ranked. rewrite firstn_skipn. apply ascending_sorted.
    - now rewrite count.
  Qed.

  (** The average of the k poorest bundles does not fall as k grows. *)
  Lemma poorest_total_average k l :
    k <= l -> l <= n -> l * poorest_total values n X k <= k * poorest_total values n X l.
  Proof.
    intros fewer few. unfold poorest_total. fold ranked. set (w := worth values X).
    destruct (other_bundles n l k _ (poorest_bundles l few)) as (_ & count_next & _).
    destruct (poorest_bundles k) as (_ & count_low & _); [lia|]. fold ranked in count_next, count_low.
    rewrite <- (firstn_skipn k (firstn l ranked)), sum_app, firstn_firstn, Nat.min_l by assumption.
    enough ((l - k) * sum w (firstn k ranked) <= k * sum w (skipn k (firstn l ranked))) by nia.
    rewrite <- sum_scale, <- count_next. rewrite <- count_low at 2. apply sum_at_most. intros i is_low.
    apply sum_at_least. intros j is_next.
    apply (sorted_app (fun i j => w i <= w j) (firstn k ranked) (skipn k ranked)); [|assumption|].
    - rewrite firstn_skipn. apply ascending_sorted.
    - rewrite skipn_firstn_comm in is_next. rewrite <- (firstn_skipn (l - k)). auto with datatypes.
  Qed.

  (** The k poorest bundles have at most the share k/l of any l bundles. *)
  Lemma poorest_total_share k l J :
    some_bundles n l J -> k <= l -> l * poorest_total values n X k <= k * sum (worth values X) J.
  Proof.
    intros chosen fewer. rewrite (poorest_total_average k l fewer (some_bundles_le _ _ _ chosen)).
    now apply Nat.mul_le_mono_l, poorest_total_least.
  Qed.

  Lemma poorest_total_at_least tau k :
    k <= n -> (forall j, j < n -> tau <= worth values X j) -> k * tau <= poorest_total values n X k.
  Proof.
    intros (J & (_ & <- & real) & <-)%poorest_total_attained above. apply sum_at_least. auto.
  Qed.
End PoorestTotal.

(** ** Fact A *)

(** A bundle of two items or more is worth at most twice any bundle. *)
Lemma fact_A values n X i x y :
  fair values n X -> i < n -> x < length values -> y < length values -> x <> y -> X y = X x ->
  worth values X (X x) <= 2 * worth values X i.
Proof.
  intros [_ no_envy] real item_x item_y differ together.
  pose proof (two_items_le_worth values X x y item_x item_y differ together) as both.
  pose proof (no_envy i x real item_x) as without_x. pose proof (no_envy i y real item_y) as without_y.
  rewrite together in without_y. lia.
Qed.

(** ** Fact B *)

Section HandingOut.
  Variables (values alpha : list nat) (X : nat -> nat).
  Let n := length alpha.
  Hypothesis all_placed : partition_into (length values) n X.

  Let richest_first := descending (worth values X) n.
  Let cheapest_first := ascending (entry alpha) n.
  Let handed_out := richer_to_cheaper values alpha X.
  Let all_bundles_listed : Permutation richest_first (seq 0 n) := descending_permutes _ _.
  Let all_agents_listed : Permutation cheapest_first (seq 0 n) := ascending_permutes _ _.

  Lemma richness_rank x : x < length values ->
    position (X x) richest_first < n /\ entry richest_first (position (X x) richest_first) = X x.
  Proof.
    intros item%all_placed%(reordered_in all_bundles_listed). split; [|now apply entry_position].
    rewrite <- (reordered_length all_bundles_listed). now apply position_lt.
  Qed.

  (** The k-th cheapest agent has the value of the k-th richest bundle. *)
  Lemma worth_handed_out k :
    k < n -> worth values handed_out (entry cheapest_first k) = worth values X (entry richest_first k).
  Proof.
    intros rank. unfold worth. f_equal. apply filter_ext_in. intros x [ranked found]%in_range%richness_rank.
    apply Bool.eq_true_iff_eq. rewrite !Nat.eqb_eq. split; intros same.
    - apply (NoDup_nth cheapest_first 0) in same; rewrite ?(reordered_length all_agents_listed); try assumption.
      + now rewrite <- same.
      + exact (reordered_distinct all_agents_listed).
    - change (entry cheapest_first (position (X x) richest_first) = entry cheapest_first k).
      rewrite same, position_entry; [reflexivity | exact (reordered_distinct all_bundles_listed) |].
      now rewrite (reordered_length all_bundles_listed).
  Qed.

  Lemma worths_handed_out : map (worth values handed_out) cheapest_first = map (worth values X) richest_first.
  Proof.
    rewrite <- (entries cheapest_first), <- (entries richest_first), !map_map.
    rewrite (reordered_length all_agents_listed), (reordered_length all_bundles_listed).
    apply map_ext_in. intros k rank%in_range. now apply worth_handed_out.
  Qed.

  Lemma handed_out_fair : fair values n X -> fair values n handed_out.
  Proof.
    intros [_ no_envy]. split.
    - intros x [ranked _]%richness_rank. apply (reordered_in all_agents_listed), nth_In.
      now rewrite (reordered_length all_agents_listed).
    - intros i x agent item. destruct (richness_rank x item) as [ranked found].
      change (handed_out x) with (entry cheapest_first (position (X x) richest_first)).
      rewrite worth_handed_out, found by assumption.
      apply (reordered_in all_agents_listed), (in_map (worth values handed_out)) in agent.
      rewrite worths_handed_out in agent. apply in_map_iff in agent as (j & <- & real).
      apply no_envy; [now apply (reordered_in all_bundles_listed) | assumption].
  Qed.

  (** The agents after the k cheapest hold the n - k poorest bundles. *)
  Lemma dearest_hold_poorest k :
    sum (worth values handed_out) (skipn k cheapest_first) <= poorest_total values n X (n - k).
  Proof.
    unfold sum. rewrite <- skipn_map, worths_handed_out, skipn_map.
    apply (low_bundles_least _ n _ (firstn k richest_first)).
    - now rewrite Permutation_app_comm, firstn_skipn.
    - intros i j is_low is_high. revert is_high is_low.
      apply (sorted_app (fun j i => worth values X i <= worth values X j)).
      rewrite firstn_skipn. apply descending_sorted.
    - rewrite skipn_length, (reordered_length all_bundles_listed). apply poorest_bundles, Nat.le_sub_l.
  Qed.
End HandingOut.

Lemma richer_to_cheaper_fair values alpha X :
  fair values (length alpha) X -> fair values (length alpha) (richer_to_cheaper values alpha X).
Proof. intros is_fair. apply handed_out_fair; apply is_fair. Qed.

(** Summation by parts. If the weights rise along a list, and f totals no more than g on every tail, then the
    same holds of the weighted sums. The induction needs it with a common [base] taken off all weights. *)
Lemma weighted_tails (weight f g : nat -> nat) js :
  StronglySorted (fun i j => weight i <= weight j) js -> (forall k, sum f (skipn k js) <= sum g (skipn k js)) ->
  forall base, Forall (fun j => base <= weight j) js ->
  sum (fun j => weight j * f j) js + base * sum g js <= sum (fun j => weight j * g j) js + base * sum f js.
Proof.
  induction 1 as [|j js _ IH lightest]; intros tails base above; [reflexivity|].
  specialize (IH (fun k => tails (S k)) (weight j) lightest).
  apply Forall_inv, Nat.le_exists_sub in above as (rise & split_weight & _).
  pose proof (Nat.mul_le_mono_l _ _ rise (tails 0)) as whole. cbn [skipn] in whole.
  rewrite !sum_cons, split_weight in *. lia.
Qed.

(** If every P(k) of Z is within a/b of that of Y, then so is the cost once Z is handed out. *)
Lemma fact_B values alpha a b Z Y (n := length alpha) :
  partition_into (length values) n Z ->
  (forall k, 1 <= k <= n -> b * poorest_total values n Z k <= a * poorest_total values n Y k) ->
  b * cost (with_factors values alpha) (richer_to_cheaper values alpha Z) <= a * cost (with_factors values alpha) Y.
Proof.
  intros all_placed ratio. set (cheapest_first := ascending (entry alpha) n).
  assert (scaled_cost : forall c X, c * cost (with_factors values alpha) X =
                                    sum (fun j => entry alpha j * (c * worth values X j)) cheapest_first).
  { intros c X. rewrite cost_with_factors, <- sum_scale, (sum_permuted _ cheapest_first _ (ascending_permutes _ n)).
    apply sum_ext. lia. }
  rewrite !scaled_cost. apply (Nat.add_le_mono_r _ _ 0).
  apply weighted_tails with (base := 0); [apply ascending_sorted | | apply Forall_forall; lia].
  intros k. rewrite !sum_scale. etransitivity; [now apply Nat.mul_le_mono_l, dearest_hold_poorest|]. fold n.
  destruct (Nat.eq_dec (n - k) 0) as [-> | some]; [cbn; lia|]. rewrite ratio by lia.
  apply Nat.mul_le_mono_l, poorest_total_least, other_bundles, all_bundles, ascending_permutes.
Qed.

(** ** Fact C *)

(** With each item counted as at most tau, the value of some bundle, every bundle counts for at most 2 tau. *)
Lemma capped_bundle values n Y i j : fair values n Y -> i < n ->
  sum (fun x => Nat.min (entry values x) (worth values Y i)) (part (length values) Y j) <= 2 * worth values Y i.
Proof.
  intros is_fair real. pose proof (part_distinct (length values) Y j) as distinct.
  pose proof (fun x => proj1 (in_part (length values) Y j x)) as inside.
  destruct (part (length values) Y j) as [|x [|y rest]] eqn:listed; [cbn; lia .. |].
  destruct (inside x) as [item_x <-], (inside y) as [item_y together]; auto with datatypes.
  rewrite <- listed, <- (fact_A values n Y i x y); try assumption.
  - apply sum_le. lia.
  - intros ->. apply NoDup_cons_iff in distinct as [fresh _]. auto with datatypes.
Qed.

(** For a small item of value s, and a bundle of value tau: min(s / tau, 1) <= 2n / (K + 1). *)
Lemma fact_C values n K Y i x : fair values n Y -> i < n -> In x (small values K) ->
  (K + 1) * Nat.min (entry values x) (worth values Y i) <= 2 * n * worth values Y i.
Proof.
  intros is_fair real is_small. set (capped := fun y => Nat.min (entry values y) (worth values Y i)).
  transitivity (sum capped (x :: large values K)); [|transitivity (sum capped (seq 0 (length values)))].
  - replace (K + 1) with (length (x :: large values K)) by (cbn; rewrite (large_length _ _ x is_small); lia).
    apply sum_at_least. intros y [<- | is_large]; [reflexivity|].
    now apply Nat.min_le_compat_r, (small_le_large values K).
  - apply sum_incl.
    + constructor; [now intros is_large%large_not_small | apply large_distinct].
    + intros y there. apply in_range, (large_or_small values K). destruct there as [<- | is_large]; auto.
  - rewrite <- (sum_by_parts (fun _ => capped) _ n Y) by apply is_fair.
    rewrite (sum_at_most (2 * worth values Y i)), seq_length; [lia|]. intros j _. now apply (capped_bundle values n).
Qed.

(** ** Ratios *)

(** A bound with its denominator cleared gives the bound on fractions. *)
Lemma ratio_bound (ratio : Q) (a b c d : nat) : b > 0 -> (ratio == a / b)%Q -> b * c <= a * d -> (c <= ratio * d)%Q.
Proof.
  intros positive%fraction_lt -> cleared%fraction_le. rewrite !fraction_mul in cleared.
  setoid_replace (a / b * d)%Q with (a * d / b)%Q by (unfold Qdiv; ring).
  apply Qle_shift_div_l; [exact positive | now rewrite Qmult_comm].
Qed.
