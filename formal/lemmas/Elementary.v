(** * What the standard library lacks

    Two aids for arithmetic, and facts on lists that have nothing to do with allocations. *)

From Coq Require Import List Arith Lia Morphisms Permutation.
From EFx Require Import Definitions.
Import ListNotations.

(** Split on the first comparison of natural numbers in the goal. *)
Ltac compare_once :=
  match goal with
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b)
  | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b)
  | |- context [?a <=? ?b] => destruct (Nat.leb_spec a b)
  end.

Ltac compare_all := repeat compare_once.

(** Sums and products are monotone, so a proof may rewrite with an inequality inside them. *)
#[export] Instance add_monotone : Proper (le ==> le ==> le) Nat.add.
Proof. intros a b first c d second. now apply Nat.add_le_mono. Qed.

#[export] Instance mul_monotone : Proper (le ==> le ==> le) Nat.mul.
Proof. intros a b first c d second. now apply Nat.mul_le_mono. Qed.

Lemma in_range n x : In x (seq 0 n) <-> x < n.
Proof. rewrite in_seq. lia. Qed.

Lemma term_le_max (f : nat -> nat) x xs : In x xs -> f x <= list_max (map f xs).
Proof. intros there%(in_map f). revert there. generalize (f x). now apply Forall_forall, list_max_le. Qed.

(** A list splits into the elements that satisfy P and those that do not. *)
Lemma split_by (P : nat -> Prop) xs : (forall x, P x \/ ~ P x) ->
  exists yes no, Permutation (yes ++ no) xs /\ (forall x, In x yes -> P x) /\ (forall x, In x no -> ~ P x).
Proof.
  intros decided. induction xs as [|x xs (yes & no & all & hold & fail)]; [now exists [], []|].
  destruct (decided x); [exists (x :: yes), no | exists yes, (x :: no)].
  - repeat split; [now constructor | intros y [<- | there]; auto | assumption].
  - repeat split; [now rewrite <- Permutation_middle, all | assumption | intros y [<- | there]; auto].
Qed.

(** ** Entries *)

Lemma entry_past_end y k : length y <= k -> entry y k = 0.
Proof. apply nth_overflow. Qed.

Lemma entry_of_map (f : nat -> nat) xs k : k < length xs -> entry (map f xs) k = f (entry xs k).
Proof. intros inside. unfold entry. rewrite (nth_indep _ 0 (f 0)) by now rewrite map_length. apply map_nth. Qed.

Lemma entry_tabulated (f : nat -> nat) n k : k < n -> entry (map f (seq 0 n)) k = f k.
Proof. intros inside. rewrite entry_of_map by now rewrite seq_length. unfold entry. now rewrite seq_nth. Qed.

Lemma entries numbers : map (entry numbers) (seq 0 (length numbers)) = numbers.
Proof.
  induction numbers as [|s numbers IH]; [reflexivity|].
  cbn [length seq map]. rewrite <- seq_shift, map_map. f_equal. exact IH.
Qed.

Lemma entry_le_max values x : entry values x <= list_max values.
Proof.
  revert x. induction values as [|v values IH]; intros [|x]; cbn; try lia.
  apply Nat.max_le_iff. right. apply IH.
Qed.

(** ** Lists without repeats *)

Lemma distinct_app {A : Type} (xs ys : list A) :
  NoDup (xs ++ ys) -> NoDup xs /\ NoDup ys /\ forall x, In x xs -> ~ In x ys.
Proof.
  induction xs as [|x xs IH]; cbn; [now repeat constructor|].
  rewrite !NoDup_cons_iff, in_app_iff. intros [fresh (front & back & apart)%IH].
  repeat split; auto. intros y [<- | there]; auto.
Qed.

Lemma without_distinct x B : NoDup B -> NoDup (without x B).
Proof. unfold without. rewrite <- remove_alt. apply NoDup_filter. Qed.

Lemma distinct_images (f : nat -> nat) xs :
  NoDup xs -> (forall x y, In x xs -> In y xs -> f x = f y -> x = y) -> NoDup (map f xs).
Proof.
  induction 1 as [|x xs fresh _ IH]; intros injective; constructor; [|auto with datatypes].
  intros (y & same & there)%in_map_iff. apply fresh. rewrite <- (injective y x); auto with datatypes.
Qed.

Lemma pigeonhole (listed taken : list nat) : NoDup listed -> length taken < length listed ->
  exists a, In a listed /\ ~ In a taken.
Proof.
  intros distinct fewer. apply Exists_exists, neg_Forall_Exists_neg; [intros a; apply in_dec, Nat.eq_dec|].
  rewrite Forall_forall. intros all_taken. pose proof (NoDup_incl_length distinct all_taken). lia.
Qed.

(** A list of n different numbers from 0 to n misses exactly one of them. *)
Lemma one_missing n taken : NoDup taken -> length taken = n -> (forall j, In j taken -> j <= n) ->
  exists a, a <= n /\ ~ In a taken /\ forall j, j <= n -> ~ In j taken -> j = a.
Proof.
  intros distinct counted inside.
  destruct (pigeonhole (seq 0 (S n)) taken (seq_NoDup _ _)) as (a & low%in_range & missing).
  { rewrite seq_length. lia. }
  exists a. repeat split; [lia | assumption|]. intros j low_j missing_j.
  assert (covered : incl (seq 0 (S n)) (a :: taken)).
  { apply NoDup_length_incl; [now constructor | rewrite seq_length; cbn; lia|].
    intros i [<- | ?%inside]; apply in_range; lia. }
  destruct (covered j); [apply in_range; lia | easy ..].
Qed.

(** ** The first m of a list *)

Lemma first_included m (xs : list nat) : incl (firstn m xs) xs.
Proof. intros x there. rewrite <- (firstn_skipn m xs). apply in_or_app. now left. Qed.

Lemma first_distinct m (xs : list nat) : NoDup xs -> NoDup (firstn m xs).
Proof.
  intros distinct. revert m. induction distinct as [|x xs fresh _ IH]; intros [|m]; constructor; [|apply IH].
  now intros there%first_included.
Qed.

(** If the first m leave something out, then there are m of them. *)
Lemma first_full m (xs : list nat) x : In x xs -> ~ In x (firstn m xs) -> length (firstn m xs) = m.
Proof.
  intros there left_out. apply firstn_length_le.
  destruct (Nat.le_ge_cases m (length xs)); [assumption|]. now rewrite firstn_all2 in left_out.
Qed.
