(** * A list of values with items appended

    Every gadget has values of the form S ++ added. We call the items of S the
    numbers. An allocation X of all items is at once a partition of S, so a bundle
    is worth its numbers plus its added items. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Elementary Sums Bundles Worths.
Import ListNotations.

Lemma entry_number S added x : x < length S -> entry (S ++ added) x = entry S x.
Proof. apply app_nth1. Qed.

Lemma entry_added S added k : entry (S ++ added) (length S + k) = entry added k.
Proof. apply app_nth2_plus. Qed.

Lemma number_or_added (S added : list nat) x : x < length (S ++ added) ->
  x < length S \/ exists k, k < length added /\ x = length S + k.
Proof.
  rewrite app_length. intros item. destruct (lt_dec x (length S)); [now left | right].
  exists (x - length S). lia.
Qed.

Lemma number_is_item (S added : list nat) x : x < length S -> x < length (S ++ added).
Proof. rewrite app_length. lia. Qed.

Lemma added_is_item (S added : list nat) k : k < length added -> length S + k < length (S ++ added).
Proof. rewrite app_length. lia. Qed.

Lemma numbers_placed (S added : list nat) n X :
  partition_into (length (S ++ added)) n X -> partition_into (length S) n X.
Proof. intros placed x number. now apply placed, number_is_item. Qed.

Lemma worth_app S added X j : worth (S ++ added) X j = worth S X j + worth added (fun k => X (length S + k)) j.
Proof.
  revert X. induction S as [|s S IH]; intros X; [reflexivity|].
  cbn [app]. rewrite !worth_cons, IH. apply Nat.add_assoc.
Qed.

(** ** Building an allocation *)

(** The first m items go where P says, and added item k goes to [owner k]. *)
Definition joined (m : nat) (P owner : nat -> nat) : nat -> nat := fun x => if x <? m then P x else owner (x - m).

Lemma joined_number m P owner x : x < m -> joined m P owner x = P x.
Proof. unfold joined. compare_all; lia. Qed.

Lemma joined_added m P owner k : joined m P owner (m + k) = owner k.
Proof. unfold joined. compare_all; [|f_equal]; lia. Qed.

Lemma joined_placed (S added : list nat) n P owner :
  partition_into (length S) n P -> partition_into (length added) n owner ->
  partition_into (length (S ++ added)) n (joined (length S) P owner).
Proof.
  intros numbers others x [number | (k & inside & ->)]%number_or_added.
  - rewrite joined_number; auto.
  - rewrite joined_added; auto.
Qed.

Lemma worth_joined S added P owner j :
  worth (S ++ added) (joined (length S) P owner) j = worth S P j + worth added owner j.
Proof. rewrite worth_app. f_equal; apply worth_ext; auto using joined_number, joined_added. Qed.
