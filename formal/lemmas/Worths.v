(** * The value of a part

    How [worth] depends on the items of a part and on the numbering of the parts.
    Raising every value by B adds B for each item of the part, and exchanging two
    items of equal value changes nothing. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Lists Elementary Sums Bundles Ordering.
Import ListNotations.

Lemma worth_nil X j : worth [] X j = 0.
Proof. reflexivity. Qed.

Lemma worth_cons v values X j :
  worth (v :: values) X j = (if X 0 =? j then v else 0) + worth values (fun x => X (S x)) j.
Proof. unfold worth. rewrite !sum_part. cbn [length seq]. now rewrite sum_cons, <- seq_shift, sum_map. Qed.

Lemma worth_le_total values X j : worth values X j <= list_sum values.
Proof. rewrite <- sum_entries. apply sum_incl; [apply part_distinct | apply incl_filter]. Qed.

Lemma worth_of_empty values X j : (forall x, x < length values -> X x <> j) -> worth values X j = 0.
Proof. intros empty. apply sum_zero. intros x [item there]%in_part. now destruct (empty x). Qed.

Lemma worth_of_single values X x : x < length values -> (forall y, y < length values -> X y = X x -> y = x) ->
  worth values X (X x) = entry values x.
Proof.
  intros item alone. unfold worth. rewrite (sum_without _ x) by (apply part_distinct || now apply in_part).
  rewrite sum_zero; [lia|]. intros y [[item_y together]%in_part other]%in_remove. now destruct other; apply alone.
Qed.

Lemma valuable_part_has_item values X j : worth values X j > 0 -> exists x, x < length values /\ X x = j.
Proof. intros (x & there%in_part & _)%positive_term. now exists x. Qed.

(** If part j of X and part k of Y have the same items, they have the same value. *)
Lemma worth_of_same_items values X Y j k : (forall x, x < length values -> X x = j <-> Y x = k) ->
  worth values X j = worth values Y k.
Proof. intros same. unfold worth. now rewrite (part_of_same_items _ X Y j k). Qed.

(** The total value of the bundles in J, item by item. *)
Lemma worth_of_bundles values X J : NoDup J ->
  sum (worth values X) J = sum (fun x => if member (X x) J then entry values x else 0) (seq 0 (length values)).
Proof.
  intros distinct. unfold worth. erewrite sum_ext by (intros; apply sum_part). rewrite sum_swap.
  apply sum_ext. intros x _. destruct (member (X x) J) eqn:listed.
  - apply (sum_single (fun _ => entry values x)); [assumption | now apply member_in].
  - apply sum_zero. intros j there%member_in. compare_all; congruence.
Qed.

Lemma two_worths values X : partition_into (length values) 2 X ->
  worth values X 0 + worth values X 1 = list_sum values.
Proof. intros placed. rewrite <- (total_worth values 2 X placed). cbn [seq]. rewrite !sum_cons, sum_nil. lia. Qed.

Lemma three_worths values X : partition_into (length values) 3 X ->
  worth values X 0 + worth values X 1 + worth values X 2 = list_sum values.
Proof. intros placed. rewrite <- (total_worth values 3 X placed). cbn [seq]. rewrite !sum_cons, sum_nil. lia. Qed.

(** An allocation without envy is EFx. *)
Lemma equal_worths_fair values n X level : partition_into (length values) n X ->
  (forall j, j < n -> worth values X j = level) -> fair values n X.
Proof. intros placed equal. split; [assumption|]. intros i x agent item. rewrite !equal by auto. lia. Qed.

(** ** Raising every value by B *)

Lemma entry_raised B values x : x < length values -> entry (map (fun v => v + B) values) x = entry values x + B.
Proof. apply (entry_of_map (fun v => v + B)). Qed.

Lemma worth_raised B values X j :
  worth (map (fun v => v + B) values) X j = worth values X j + length (part (length values) X j) * B.
Proof.
  unfold worth. rewrite map_length, <- sum_const, <- sum_add.
  apply sum_ext. intros x [item _]%in_part. now apply entry_raised.
Qed.

(** ** Exchanging two items *)

(** X, with the items x and y each in the part of the other. *)
Definition exchanged (X : nat -> nat) (x y : nat) : nat -> nat :=
  fun z => if z =? x then X y else if z =? y then X x else X z.

Lemma worth_exchanged values X x y j : x < length values -> y < length values -> x <> y ->
  entry values x = entry values y -> worth values (exchanged X x y) j = worth values X j.
Proof.
  intros item_x item_y differ equal. unfold worth. rewrite !sum_part.
  set (items := seq 0 (length values)).
  assert (split_off : forall f, sum f items = f x + f y + sum f (without y (without x items))).
  { intros f. rewrite (sum_without f x items), (sum_without f y (without x items)); [lia | ..].
    - apply without_distinct, seq_NoDup.
    - apply in_in_remove; [congruence | now apply in_range].
    - apply seq_NoDup.
    - now apply in_range. }
  rewrite !split_off. f_equal.
  - unfold exchanged. rewrite !Nat.eqb_refl, equal. destruct (Nat.eqb_spec y x); lia.
  - apply sum_ext. intros z [[_ not_x]%in_remove not_y]%in_remove. unfold exchanged.
    now rewrite (proj2 (Nat.eqb_neq z x)), (proj2 (Nat.eqb_neq z y)).
Qed.
