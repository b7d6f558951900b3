(** * Every statement that is proved

    Read Definitions.v first. The gadgets and algorithms are in constructions/,
    and Examples.v applies each theorem to small inputs.

    Each theorem is for any number of items and, unless a gadget fixes it, of
    agents. Running times, and the hardness of the source problems, are left out.
    So are Theorems 2 and 14, Lemma 6 and the corollaries. Of Lemmas 7 and 12, we
    state only what they add up to in Theorems 5 and 11.

    A [Proof] line only points to a file in proofs/. Those files are loaded but
    not imported, so that no name in them can change what a statement means. *)

From Coq Require Import QArith List Arith Permutation Sorted.
From EFx Require Import Definitions Gadgets Approximations Agents Tables.
From EFx Require Theorem1 Theorem9 Theorem10 Lemma15 Theorem8 Theorem13 Theorem13MoreAgents.
From EFx Require Observation1 Observation2 Observation3.
From EFx Require Greedy FourThirds Approximate.
From EFx Require Lemma4 Theorem5 Theorem11 Theorem3.
Import ListNotations.
Open Scope nat_scope.

(** ** The reductions

    [given] is any input of the source problem. Screening leaves it as it is,
    unless it is a trivial no-instance. *)

(** Theorem 1. Partition has a solution exactly if the cost can be kept to T.
    Costs are whole numbers, so here and in Theorems 9 and 10 a no-instance
    costs at least 1 more than the threshold. *)
Theorem theorem_1 : forall given,
  positive_numbers given ->
  let S := screen_partition given in
  Partition given <-> affordable (gadget_1 S) (half S).
Proof. exact Theorem1.theorem_1. Qed.

(** Theorem 9. With cost factors, the threshold is (m/2)B + T, where B is [offset]. *)
Theorem theorem_9 : forall given,
  positive_numbers given ->
  let S := screen_equal given in
  EqualPartition given <-> affordable (gadget_9 S) (length S / 2 * offset S + half S).
Proof. exact Theorem9.theorem_9. Qed.

(** Theorem 10. For n bins of capacity B, the threshold is nB. *)
Theorem theorem_10 : forall given,
  tight given ->
  let p := screen_packing given in
  BinPacking given <-> affordable (gadget_10 p) (bins p * capacity p).
Proof. exact Theorem10.theorem_10. Qed.

(** Lemma 15, repaired. Take for epsilon the T of the list before the shift. The
    shifted numbers are an input of the repaired restricted problem, have an even
    total, and have the same answer. *)
Theorem lemma_15 : forall given,
  positive_numbers given ->
  let S := screen_equal given in
  restricted_weight (shifted S) (half S) /\ small_epsilon (shifted S) (half S) /\ odd_total (shifted S) = false /\
  (EqualPartition given <-> EqualPartition (shifted S)).
Proof. exact Lemma15.lemma_15. Qed.

(** Theorem 8, repaired. A yes-instance costs at most 1, and a no-instance at least rho. *)
Theorem theorem_8 : forall rho given epsilon,
  (rho > 1)%Q -> restricted_weight given epsilon -> small_epsilon given epsilon ->
  gap (EqualPartition given) (gadget_8 rho (screen_restricted given)) 1 rho.
Proof. exact Theorem8.theorem_8. Qed.

(** Theorem 13, repaired. A yes-instance costs at most 2T, and a no-instance at
    least 8T/3 - 2T/m - epsilon'. T, m and epsilon' are those of the screened input. *)
Theorem theorem_13 : forall given epsilon,
  restricted_weight given epsilon -> small_epsilon given epsilon ->
  let S := screen_restricted given in
  let T := half S in
  gap (EqualPartition given) (gadget_13 S) (2 * T) (8 * T / 3 - 2 * T / length S - screen_epsilon given epsilon).
Proof. exact Theorem13.theorem_13. Qed.

(** Those bounds need not be apart for the shortest lists, which the repaired proof
    decides directly (finding 7). For more than 2/delta numbers with an even total,
    as Lemma 15 gives, their ratio is above 4/3 - delta. *)
Theorem theorem_13_ratio : forall delta S epsilon,
  restricted_weight S epsilon -> small_epsilon S epsilon -> odd_total S = false ->
  (delta > 0)%Q -> (length S > 2 / delta)%Q ->
  let T := half S in
  ((8 * T / 3 - 2 * T / length S - epsilon) / (2 * T) > 4 / 3 - delta)%Q.
Proof. exact Theorem13.theorem_13_ratio. Qed.

(** Our extension: the same gap with any number of agents added. *)
Theorem theorem_13_more_agents : forall added given epsilon,
  restricted_weight given epsilon -> small_epsilon given epsilon ->
  let S := screen_restricted given in
  let T := half S in
  gap (EqualPartition given) (gadget_13_with added S)
      (2 * T) (8 * T / 3 - 2 * T / length S - screen_epsilon given epsilon).
Proof. exact Theorem13MoreAgents.theorem_13_more_agents. Qed.

(** ** The observations *)

(** Observation 1. Two bundles differ by at most the most valuable item. *)
Theorem observation_1 : forall n values c X i j,
  EFx_allocation (with_costs n values c) X -> i < n -> j < n ->
  worth values X i <= worth values X j + list_max values.
Proof. exact Observation1.observation_1. Qed.

(** Observation 2. Each bundle has at least 1/n of what is left without the
    n - 1 most valuable items. [ranked] lists the values in decreasing order. *)
Theorem observation_2 : forall n values c X j ranked,
  EFx_allocation (with_costs n values c) X -> j < n ->
  Permutation ranked values -> Sorted ge ranked ->
  (worth values X j >= (list_sum values - list_sum (firstn (n - 1) ranked)) / n)%Q.
Proof. exact Observation2.observation_2. Qed.

(** Observation 3. An item that m or more agents value is alone in its bundle.
    The valuations may differ. Here and in Theorem 3, the paper also assumes
    n >= m, which the hypothesis implies. *)
Theorem observation_3 : forall I X x,
  EFx_allocation I X -> x < items I -> valued_by I x >= items I ->
  bundle I X (X x) = [x].
Proof. exact Observation3.observation_3. Qed.

(** ** Our ratios for cost factors

    These are not in the paper. [alpha] lists the factors of the n agents. *)

(** Greedy is within 2 - 1/n. In particular, an EFx allocation exists. *)
Theorem greedy_ratio : forall values alpha,
  let n := length alpha in
  n >= 1 ->
  within (2 - 1 / n) (with_factors values alpha) (greedy values alpha).
Proof. exact Greedy.greedy_ratio. Qed.

(** Filling and settling each placement of the K largest items is within 4/3 + 2n^3/(K + 1). *)
Theorem four_thirds_ratio : forall K values alpha,
  let n := length alpha in
  n >= 2 -> K >= 2 * n ->
  within (4 / 3 + 2 * n * n * n / (K + 1)) (with_factors values alpha) (four_thirds K values alpha).
Proof. exact FourThirds.four_thirds_ratio. Qed.

(** With two agents, 1 stands in place of 4/3. *)
Theorem four_thirds_two_agents : forall K values alpha,
  length alpha = 2 -> K >= 4 ->
  within (1 + 16 / (K + 1)) (with_factors values alpha) (four_thirds K values alpha).
Proof. exact FourThirds.four_thirds_two_agents. Qed.

(** Greedy, or keeping all but the K largest items together, is within 2 - 2/n + 2/(K + 1). *)
Theorem approximate_ratio : forall (K : nat) values alpha,
  let n := length alpha in
  n >= 2 ->
  within (2 - 2 / n + 2 / (K + 1)) (with_factors values alpha) (approximate K values alpha).
Proof. exact Approximate.approximate_ratio. Qed.

(** ** The kernel's agents, and the exact algorithms *)

(** Lemma 4, repaired. At most m^2 agents are kept, or one if there is no item.
    For each EFx allocation, the kept agents have one that costs no more. Each of
    theirs stays EFx, at the same cost, when the others return with empty bundles. *)
Theorem lemma_4 : forall n values c,
  let I := with_costs n values c in
  n >= 1 ->
  suffice (kept I) I /\ length (kept I) <= Nat.max 1 (items I * items I).
Proof. exact Lemma4.lemma_4. Qed.

(** The remark after Lemma 4, repaired. With differing valuations, 2m^2 takes the place of m^2. *)
Theorem lemma_4_differing : forall I,
  agents I >= 1 ->
  suffice (kept_for_differing I) I /\ length (kept_for_differing I) <= Nat.max 1 (2 * items I * items I).
Proof. exact Lemma4.lemma_4_differing. Qed.

(** Theorem 5, repaired. The recurrence over the bundles' values gives the least cost. *)
Theorem theorem_5 : forall n values c,
  n >= 1 ->
  exists result, value_dp n values c = Some result /\ optimum (with_costs n values c) result.
Proof. exact Theorem5.theorem_5. Qed.

(** Theorem 11, repaired. The recurrence over the item types gives the least cost. *)
Theorem theorem_11 : forall values alpha,
  length alpha >= 1 ->
  exists result, type_dp values alpha = Some result /\ optimum (with_factors values alpha) result.
Proof. exact Theorem11.theorem_11. Qed.

(** Theorem 3. If m or more agents value each item, then the items have a [matching]
    to their cheapest agents. Each is an EFx allocation whose cost is its weight, and
    no EFx allocation is cheaper than the lightest. The valuations may differ. *)
Theorem theorem_3 : forall I,
  (forall x, x < items I -> valued_by I x >= items I) ->
  (exists M, matching I M) /\
  (forall M, matching I M -> EFx_allocation I M /\ cost I M = weight I M) /\
  (forall X, EFx_allocation I X -> exists M, matching I M /\ weight I M <= cost I X).
Proof. exact Theorem3.theorem_3. Qed.
