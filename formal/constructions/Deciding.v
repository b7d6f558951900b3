(** * The definitions as tests that compute

    lemmas/Decided.v proves that each test says what its definition says. So
    when `make formal` compares these with the Python, it compares the definitions. *)

From Coq Require Import QArith List Arith Bool.
From EFx Require Import Definitions.
Open Scope nat_scope.

Definition all_below (n : nat) (test : nat -> bool) : bool := forallb test (seq 0 n).

Definition is_partition_into (m n : nat) (X : nat -> nat) : bool := all_below m (fun x => X x <? n).

Definition is_EFx (I : instance) (X : nat -> nat) : bool :=
  all_below (agents I) (fun i =>
    all_below (agents I) (fun j =>
      forallb (fun x => sum (value I i) (without x (bundle I X j)) <=? sum (value I i) (bundle I X i))
              (bundle I X j))).

Definition are_positive (S : list nat) : bool := (0 <? length S) && forallb (fun s => 0 <? s) S.

Definition is_below (p q : Q) : bool := negb (Qle_bool q p).

Definition is_restricted (S : list nat) (epsilon : Q) : bool :=
  are_positive S && (is_below 0 epsilon && forallb (fun s : nat => is_below s (list_sum S / length S + epsilon)) S).

Definition is_small (S : list nat) (epsilon : Q) : bool := Qle_bool epsilon (list_sum S / (length S * length S)).

Definition is_even_split (S : list nat) (P : nat -> nat) : bool :=
  is_partition_into (length S) 2 P && (worth S P 0 =? worth S P 1).

Definition is_equal_split (S : list nat) (P : nat -> nat) : bool :=
  is_even_split S P && (length (part (length S) P 0) =? length (part (length S) P 1)).

Definition is_packing (p : packing) (P : nat -> nat) : bool :=
  is_partition_into (length (sizes p)) (bins p) P &&
  all_below (bins p) (fun j => worth (sizes p) P j <=? capacity p).
