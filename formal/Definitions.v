(** * Definitions

    The problems of Eva Deltl, "Minimizing the Cost of EFx Allocations".
    Statements.v says what is proved about them. A finding is a step of the paper
    that fails as printed, and has its number from reports/findings.md.

    Agents and items are numbered from 0, so the paper's a_1 is agent 0.
    [seq 0 n] is the list 0, ..., n - 1, and [nat] is the paper's N. *)

From Coq Require Import QArith List Arith.
Import ListNotations.
Open Scope nat_scope.

(** Arithmetic inside [( ... )%Q] is on fractions, where - and / are exact.
    A natural number may stand there for the fraction of the same value. *)
Coercion fraction (n : nat) : Q := inject_Z (Z.of_nat n).

(** The sum of f(x) over all x in a list. *)
Definition sum {A : Type} (f : A -> nat) (xs : list A) : nat := list_sum (map f xs).

(** The number at place x of a list, or 0 past its end. *)
Definition entry (numbers : list nat) (x : nat) : nat := nth x numbers 0.

(** ** Instances *)

(** [value j x] is v_j(x), and [price j x] is c_j(x). Both are additive. The
    paper says so of values, and needs it of costs too (finding 5). *)
Record instance := {
  agents : nat;
  items : nat;
  value : nat -> nat -> nat;
  price : nat -> nat -> nat
}.

(** minCost-EFx Allocation: n agents share the valuation that [values] lists. *)
Definition with_costs (n : nat) (values : list nat) (c : nat -> nat -> nat) : instance :=
  {| agents := n; items := length values; value := fun _ x => entry values x; price := c |}.

(** Restricted cost functions: agent j pays alpha_j times the value. *)
Definition with_factors (values alpha : list nat) : instance :=
  with_costs (length alpha) values (fun j x => entry alpha j * entry values x).

(** ** Allocations, EFx and cost *)

(** A partition of m items into n parts, of which some may be empty. It is
    written as the function that names each item's part. *)
Definition partition_into (m n : nat) (X : nat -> nat) : Prop := forall x, x < m -> X x < n.

(** Part j, which is the paper's bundle X_j. *)
Definition part (m : nat) (X : nat -> nat) (j : nat) : list nat := filter (fun x => X x =? j) (seq 0 m).

Definition allocation (I : instance) (X : nat -> nat) : Prop := partition_into (items I) (agents I) X.

Definition bundle (I : instance) (X : nat -> nat) (j : nat) : list nat := part (items I) X j.

Definition without (x : nat) (B : list nat) : list nat := remove Nat.eq_dec x B.

(** For all agents i and j, and every x in X_j, even one that is worth 0:
    v_i(X_i) >= v_i(X_j \ {x}). *)
Definition EFx (I : instance) (X : nat -> nat) : Prop :=
  forall i j x, i < agents I -> j < agents I -> In x (bundle I X j) ->
    sum (value I i) (bundle I X i) >= sum (value I i) (without x (bundle I X j)).

Definition EFx_allocation (I : instance) (X : nat -> nat) : Prop := allocation I X /\ EFx I X.

(** The sum of c_j(X_j) over all agents j. *)
Definition cost (I : instance) (X : nat -> nat) : nat :=
  sum (fun j => sum (price I j) (bundle I X j)) (seq 0 (agents I)).

(** The number of agents to whom item x is worth something. *)
Definition valued_by (I : instance) (x : nat) : nat :=
  length (filter (fun j => 0 <? value I j x) (seq 0 (agents I))).

(** ** What a reduction or an algorithm can promise *)

(** The decision problem: some EFx allocation costs at most k. *)
Definition affordable (I : instance) (k : nat) : Prop := exists X, EFx_allocation I X /\ cost I X <= k.

(** The optimum is at most [low] if the source's answer is yes, and at least
    [high] if it is no. *)
Definition gap (yes : Prop) (I : instance) (low : nat) (high : Q) : Prop :=
  (yes -> affordable I low) /\
  (~ yes -> forall X, EFx_allocation I X -> (high <= cost I X)%Q).

(** X is an EFx allocation that costs at most [ratio] times as much as any other. *)
Definition within (ratio : Q) (I : instance) (X : nat -> nat) : Prop :=
  EFx_allocation I X /\ forall Y, EFx_allocation I Y -> (cost I X <= ratio * cost I Y)%Q.

(** The cheapest EFx allocation costs exactly c. *)
Definition optimum (I : instance) (c : nat) : Prop :=
  affordable I c /\ forall Y, EFx_allocation I Y -> c <= cost I Y.

(** ** The four source problems

    Each has a condition on its inputs, and a question. In the three partition
    problems, the paper's inputs have an even total 2T. We allow an odd total too,
    for which the answer is no. *)

(** The sum of the numbers in part j. For an allocation, this is v(X_j). *)
Definition worth (S : list nat) (X : nat -> nat) (j : nat) : nat := sum (entry S) (part (length S) X j).

(** The paper's T, rounded down. *)
Definition half (S : list nat) : nat := list_sum S / 2.

Definition positive_numbers (S : list nat) : Prop := S <> [] /\ forall s, In s S -> s > 0.

(** Partition, whose inputs are [positive_numbers]. *)
Definition splits_evenly (S : list nat) (P : nat -> nat) : Prop :=
  partition_into (length S) 2 P /\ worth S P 0 = worth S P 1.

Definition Partition (S : list nat) : Prop := exists P, splits_evenly S P.

(** Equal-cardinality partition, with the same inputs. *)
Definition splits_equally (S : list nat) (P : nat -> nat) : Prop :=
  splits_evenly S P /\ length (part (length S) P 0) = length (part (length S) P 1).

Definition EqualPartition (S : list nat) : Prop := exists P, splits_equally S P.

(** Restricted weight equal-cardinality partition asks [EqualPartition] of
    inputs in which every number is below 2T/m + epsilon. *)
Definition restricted_weight (S : list nat) (epsilon : Q) : Prop :=
  positive_numbers S /\ (0 < epsilon)%Q /\
  forall s : nat, In s S -> (s < list_sum S / length S + epsilon)%Q.

(** Our repair of that problem (finding 2): epsilon <= 2T/m^2. *)
Definition small_epsilon (S : list nat) (epsilon : Q) : Prop :=
  (epsilon <= list_sum S / (length S * length S))%Q.

(** Tight bin packing, whose inputs are [tight]. *)
Record packing := { sizes : list nat; bins : nat; capacity : nat }.

Definition tight (p : packing) : Prop :=
  bins p > 0 /\ capacity p > 0 /\ list_sum (sizes p) = bins p * capacity p.

Definition packs (p : packing) (P : nat -> nat) : Prop :=
  partition_into (length (sizes p)) (bins p) P /\
  forall j, j < bins p -> worth (sizes p) P j <= capacity p.

Definition BinPacking (p : packing) : Prop := exists P, packs p P.
