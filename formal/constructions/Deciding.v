(** * The definitions as tests that compute

    lemmas/Decided.v proves that each test says what its definition says. So
    when `make formal` compares these with the Python, it compares the definitions. *)

From Coq Require Import List Arith Bool.
From EFx Require Import Definitions.

Definition all_below (n : nat) (test : nat -> bool) : bool := forallb test (seq 0 n).

Definition is_partition_into (m n : nat) (X : nat -> nat) : bool := all_below m (fun x => X x <? n).

Definition is_EFx (I : instance) (X : nat -> nat) : bool :=
  all_below (agents I) (fun i =>
    all_below (agents I) (fun j =>
      forallb (fun x => sum (value I i) (without x (bundle I X j)) <=? sum (value I i) (bundle I X i))
              (bundle I X j))).

Definition is_even_split (S : list nat) (P : nat -> nat) : bool :=
  is_partition_into (length S) 2 P && (worth S P 0 =? worth S P 1).

Definition is_equal_split (S : list nat) (P : nat -> nat) : bool :=
  is_even_split S P && (length (part (length S) P 0) =? length (part (length S) P 1)).

Definition is_packing (p : packing) (P : nat -> nat) : bool :=
  is_partition_into (length (sizes p)) (bins p) P &&
  all_below (bins p) (fun j => worth (sizes p) P j <=? capacity p).
