(** * Sorting, choosing and enumerating, for the algorithms

    Ties are broken as in Python, so that both sides return the same allocation. *)

From Coq Require Import List Arith.
From EFx Require Import Definitions.
Import ListNotations.

(** Insertion sort. [before x y] says that x may stand before y. Elements that
    may stand in either order keep the order that they had. *)
Fixpoint insert (before : nat -> nat -> bool) (x : nat) (sorted : list nat) : list nat :=
  match sorted with
  | [] => [x]
  | y :: rest => if before x y then x :: sorted else y :: insert before x rest
  end.

Definition sort (before : nat -> nat -> bool) (xs : list nat) : list nat := fold_right (insert before) [] xs.

(** The numbers 0 to n - 1, ordered by a key. *)
Definition ascending (key : nat -> nat) (n : nat) : list nat := sort (fun x y => key x <=? key y) (seq 0 n).

Definition descending (key : nat -> nat) (n : nat) : list nat := sort (fun x y => key y <=? key x) (seq 0 n).

(** The items, from the most valuable down. *)
Definition largest_first (values : list nat) : list nat := descending (entry values) (length values).

(** Of [first] and the [others], the earliest with the least key. *)
Definition least_by {A : Type} (key : A -> nat) (first : A) (others : list A) : A :=
  fold_left (fun best x => if key x <? key best then x else best) others first.

(** The place of x in a list, or the list's length if x is not there. *)
Fixpoint position (x : nat) (xs : list nat) : nat :=
  match xs with
  | [] => 0
  | y :: rest => if x =? y then 0 else 1 + position x rest
  end.

Definition member (x : nat) (xs : list nat) : bool := existsb (Nat.eqb x) xs.

(** Every list that is at most [most] in each place. *)
Fixpoint vectors (most : list nat) : list (list nat) :=
  match most with
  | [] => [[]]
  | top :: rest => flat_map (fun k => map (cons k) (vectors rest)) (seq 0 (top + 1))
  end.
