(** * Our three approximation algorithms for cost factors

    They are not the paper's. reports/our-results.md describes them, and `make
    formal` compares them with the solvers greedy, four-thirds and approximate.
    The written proofs allow any ties and any order of the fill. These functions
    make one choice, which for the first two is that of the solver.

    Each works on n bundles that belong to no agent yet, and hands them out at
    the end. An item that is not yet placed has the bundle number n. *)

From Coq Require Import List Arith.
From EFx Require Import Definitions Lists Deciding.
Import ListNotations.

(** X with item x moved to bundle j. *)
Definition move (X : nat -> nat) (x j : nat) : nat -> nat := fun y => if y =? x then j else X y.

(** The first of n bundles that has the least value. *)
Definition poorest (values : list nat) (n : nat) (X : nat -> nat) : nat := least_by (worth values X) 0 (seq 0 n).

(** Give each of some items, in turn, to the poorest bundle. *)
Definition fill (values : list nat) (n : nat) (some : list nat) (X : nat -> nat) : nat -> nat :=
  fold_left (fun X x => move X x (poorest values n X)) some X.

(** The k-th richest bundle goes to the k-th cheapest agent. *)
Definition richer_to_cheaper (values alpha : list nat) (X : nat -> nat) : nat -> nat :=
  let richest_first := descending (worth values X) (length alpha) in
  let cheapest_first := ascending (entry alpha) (length alpha) in
  fun x => entry cheapest_first (position (X x) richest_first).

(** ** Greedy *)

Definition greedy (values alpha : list nat) : nat -> nat :=
  let n := length alpha in
  richer_to_cheaper values alpha (fill values n (largest_first values) (fun _ => n)).

(** ** Fill and settle, for 4/3 + epsilon *)

(** The K largest items are large, and the others are small. *)
Definition large (values : list nat) (K : nat) : list nat := firstn K (largest_first values).

Definition small (values : list nat) (K : nat) : list nat := skipn K (largest_first values).

(** Move x to the poorest bundle if its own is richer even without it. *)
Definition settle_item (values : list nat) (n : nat) (X : nat -> nat) (x : nat) : nat -> nat :=
  let j := poorest values n X in
  if worth values X j + entry values x <? worth values X (X x) then move X x j else X.

Definition settle (values : list nat) (n : nat) (X : nat -> nat) : nat -> nat :=
  fold_left (settle_item values n) (largest_first values) X.

(** The ways to put K items into n bundles, without those that only number the
    bundles differently: an item joins a bundle in use, or the first empty one. *)
Fixpoint placements (K n : nat) : list (list nat) :=
  match K with
  | 0 => [[]]
  | S fewer =>
      flat_map (fun earlier =>
        let in_use := length (nodup Nat.eq_dec earlier) in
        map (fun j => earlier ++ [j]) (seq 0 (Nat.min (in_use + 1) n)))
      (placements fewer n)
  end.

(** The k-th of [some] items is in the k-th bundle that [placement] lists, and
    every other item has the bundle number [otherwise]. *)
Definition placed (some placement : list nat) (otherwise : nat) : nat -> nat :=
  fun x => nth (position x some) placement otherwise.

Definition candidates (K : nat) (values alpha : list nat) : list (nat -> nat) :=
  let n := length alpha in
  map (fun placement =>
        let filled := fill values n (small values K) (placed (large values K) placement n) in
        richer_to_cheaper values alpha (settle values n filled))
      (placements (length (large values K)) n).

(** The cheapest candidate. There is none only if there is no agent. *)
Definition four_thirds (K : nat) (values alpha : list nat) : nat -> nat :=
  match candidates K values alpha with
  | first :: others => least_by (cost (with_factors values alpha)) first others
  | [] => fun _ => 0
  end.

(** ** All small items in one bundle, for 2 - 2/n + epsilon *)

(** The allocations, at most n^(K + 1), in which one agent holds all small items. *)
Definition small_together (K : nat) (values : list nat) (n : nat) : list (nat -> nat) :=
  flat_map (fun placement => map (placed (large values K) placement) (seq 0 n))
           (vectors (map (fun _ => n - 1) (large values K))).

(** The cheapest of greedy's allocation and those of them that are EFx. *)
Definition approximate (K : nat) (values alpha : list nat) : nat -> nat :=
  let I := with_factors values alpha in
  least_by (cost I) (greedy values alpha) (filter (is_EFx I) (small_together K values (length alpha))).
