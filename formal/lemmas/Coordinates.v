(** * Vectors, coordinate by coordinate

    The tables are indexed by lists of numbers. These lemmas turn statements
    about whole lists into statements about each [entry]. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Lists Tables Elementary Ordering.
Import ListNotations.

Lemma forallb_entries test y : forallb test y = true <-> forall k, k < length y -> test (entry y k) = true.
Proof.
  rewrite forallb_forall. split.
  - intros all k inside. now apply all, nth_In.
  - intros all s (k & inside & <-)%(In_nth _ _ 0). now apply all.
Qed.

Lemma is_zero_entries y : is_zero y = true <-> forall k, entry y k = 0.
Proof.
  unfold is_zero. rewrite forallb_entries. setoid_rewrite Nat.eqb_eq. split; [|auto].
  intros zero k. destruct (Nat.lt_ge_cases k (length y)); auto using entry_past_end.
Qed.

Lemma vectors_entries y most : In y (vectors most) <-> length y = length most /\ forall k, entry y k <= entry most k.
Proof.
  rewrite in_vectors. split.
  - induction 1 as [|a b y most first _ [same below]]; [easy|].
    split; [cbn; congruence | intros [|k]; [exact first | apply below]].
  - revert most. induction y as [|a y IH]; intros [|b most] [same below]; try discriminate; constructor.
    + exact (below 0).
    + apply IH. split; [now injection same | intros k; exact (below (S k))].
Qed.

Lemma lowered_length y j amount : length (lowered y j amount) = length y.
Proof. unfold lowered. now rewrite map_length, seq_length. Qed.

Lemma lowered_entry y j amount k : k < length y ->
  entry (lowered y j amount) k = if k =? j then entry y k - amount else entry y k.
Proof. apply entry_tabulated. Qed.

Lemma difference_length a b : length b = length a -> length (difference a b) = length a.
Proof. intros same. unfold difference. rewrite map_length, combine_length. lia. Qed.

Lemma difference_entry a b k : length b = length a -> entry (difference a b) k = entry a k - entry b k.
Proof.
  intros same. unfold difference, entry.
  now rewrite (map_nth (fun '(k, l) => k - l) _ (0, 0)), combine_nth.
Qed.
