(** * Sums over lists *)

From Coq Require Import List Arith Lia Permutation.
From EFx Require Import Definitions Elementary.
Import ListNotations.

Section Sums.
  Context {A : Type}.
  Implicit Types (f g : A -> nat) (xs ys : list A).

  Lemma sum_nil f : sum f [] = 0.
  Proof. reflexivity. Qed.

  Lemma sum_cons f x xs : sum f (x :: xs) = f x + sum f xs.
  Proof. reflexivity. Qed.

  Lemma sum_app f xs ys : sum f (xs ++ ys) = sum f xs + sum f ys.
  Proof. unfold sum. now rewrite map_app, list_sum_app. Qed.

  Lemma sum_ext f g xs : (forall x, In x xs -> f x = g x) -> sum f xs = sum g xs.
  Proof. intros same. unfold sum. f_equal. now apply map_ext_in. Qed.

  Lemma sum_le f g xs : (forall x, In x xs -> f x <= g x) -> sum f xs <= sum g xs.
  Proof.
    induction xs as [|x xs IH]; intros below; [reflexivity|].
    rewrite !sum_cons. apply Nat.add_le_mono; auto with datatypes.
  Qed.

  Lemma sum_add f g xs : sum (fun x => f x + g x) xs = sum f xs + sum g xs.
  Proof. induction xs; [reflexivity|]. rewrite !sum_cons. lia. Qed.

  Lemma sum_scale k f xs : sum (fun x => k * f x) xs = k * sum f xs.
  Proof. induction xs; [cbn; lia|]. rewrite !sum_cons. lia. Qed.

  Lemma sum_const k xs : sum (fun _ => k) xs = length xs * k.
  Proof. induction xs; [reflexivity|]. rewrite sum_cons. cbn [length]. lia. Qed.

  Lemma sum_zero f xs : (forall x, In x xs -> f x = 0) -> sum f xs = 0.
  Proof. intros zero. rewrite (sum_ext _ _ _ zero), sum_const. lia. Qed.

  Lemma sum_at_most k f xs : (forall x, In x xs -> f x <= k) -> sum f xs <= length xs * k.
  Proof. rewrite <- sum_const. apply sum_le. Qed.

  Lemma sum_at_least k f xs : (forall x, In x xs -> k <= f x) -> length xs * k <= sum f xs.
  Proof. rewrite <- sum_const. apply sum_le. Qed.

  Lemma sum_permuted f xs ys : Permutation xs ys -> sum f xs = sum f ys.
  Proof. induction 1; rewrite ?sum_cons; lia. Qed.

  Lemma sum_filter f test xs : sum f (filter test xs) = sum (fun x => if test x then f x else 0) xs.
  Proof.
    induction xs as [|x xs IH]; [reflexivity|].
    cbn [filter]. rewrite sum_cons. destruct (test x); rewrite ?sum_cons; lia.
  Qed.

  Lemma term_le_sum f x xs : In x xs -> f x <= sum f xs.
  Proof. intros (before & after & ->)%in_split. rewrite sum_app, sum_cons. lia. Qed.

  (** If f is nowhere above g, then the sums differ by at least as much as any one term does. *)
  Lemma sum_gap f g gap x xs :
    (forall y, In y xs -> f y <= g y) -> In x xs -> f x + gap <= g x -> sum f xs + gap <= sum g xs.
  Proof.
    intros below (before & after & ->)%in_split apart. rewrite !sum_app, !sum_cons.
    rewrite (sum_le f g before), (sum_le f g after) by auto with datatypes. lia.
  Qed.

  Lemma sum_lt f g x xs : (forall y, In y xs -> f y <= g y) -> In x xs -> f x < g x -> sum f xs < sum g xs.
  Proof. intros below there strict. generalize (sum_gap f g 1 x xs below there). lia. Qed.

  (** If no term is above its bound and the sums agree, each term is at its bound. *)
  Lemma sum_tight f g xs x :
    (forall y, In y xs -> f y <= g y) -> sum g xs <= sum f xs -> In x xs -> f x = g x.
  Proof. intros below sums there. generalize (below x there) (sum_lt f g x xs below there). lia. Qed.

  Lemma sum_incl f xs ys : NoDup xs -> incl xs ys -> sum f xs <= sum f ys.
  Proof.
    intros distinct. revert ys. induction distinct as [|x xs fresh _ IH]; intros ys inside; [apply Nat.le_0_l|].
    destruct (in_split x ys) as (before & after & ->); [auto with datatypes|].
    assert (rest : sum f xs <= sum f (before ++ after)).
    { apply IH. intros y there. destruct (in_elt_inv y x before after) as [-> |]; auto with datatypes. tauto. }
    rewrite sum_app in *. rewrite !sum_cons. lia.
  Qed.
End Sums.

Lemma sum_map {A B : Type} (f : B -> nat) (g : A -> B) xs : sum f (map g xs) = sum (fun x => f (g x)) xs.
Proof. unfold sum. now rewrite map_map. Qed.

Lemma sum_swap {A B : Type} (f : A -> B -> nat) xs ys :
  sum (fun x => sum (f x) ys) xs = sum (fun y => sum (fun x => f x y) xs) ys.
Proof.
  induction xs as [|x xs IH]; [symmetry; now apply sum_zero|].
  now rewrite sum_cons, IH, <- sum_add.
Qed.

Lemma sum_without f x xs : NoDup xs -> In x xs -> sum f xs = f x + sum f (without x xs).
Proof.
  intros distinct (before & after & ->)%in_split. apply NoDup_remove_2 in distinct.
  unfold without. rewrite remove_app, remove_cons, <- remove_app, notin_remove by assumption.
  rewrite !sum_app, sum_cons. lia.
Qed.

(** Capping each term at D leaves at least as much as capping the whole sum. *)
Lemma sum_capped (f : nat -> nat) D xs : Nat.min (sum f xs) D <= sum (fun x => Nat.min (f x) D) xs.
Proof. induction xs; [reflexivity|]. rewrite !sum_cons. lia. Qed.

Lemma positive_term (f : nat -> nat) xs : sum f xs > 0 -> exists x, In x xs /\ f x > 0.
Proof.
  induction xs as [|x xs IH]; [easy|]. rewrite sum_cons. intros positive.
  destruct (Nat.eq_0_gt_0_cases (f x)); [|eauto with datatypes].
  destruct IH as (y & there & term); [lia | eauto with datatypes].
Qed.

(** A sum in which only the term for k is not 0. *)
Lemma sum_single (f : nat -> nat) k xs : NoDup xs -> In k xs -> sum (fun j => if k =? j then f j else 0) xs = f k.
Proof.
  intros distinct there. rewrite (sum_without _ k), Nat.eqb_refl, sum_zero by
    (assumption || (intros j [_ other]%in_remove; compare_all; congruence)).
  lia.
Qed.

Lemma sum_entries numbers : sum (entry numbers) (seq 0 (length numbers)) = list_sum numbers.
Proof. unfold sum. now rewrite entries. Qed.
