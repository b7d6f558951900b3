(** * Greedy is EFx, so an EFx allocation exists

    Greedy gives each item, largest first, to the poorest bundle. So a bundle's
    last item is its least, and without that item the bundle was the poorest.
    The other bundles have only gained since. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Lists Approximations Bundles Ordering Moves FactB.
Import ListNotations.

(** Greedy's bundles, before they go to the agents. *)
Definition greedy_bundles (values : list nat) (n : nat) : nat -> nat :=
  fill values n (largest_first values) (fun _ => n).

(** No item given out so far causes strong envy. The next one goes to the poorest bundle, and is its least item. *)
Lemma no_envy_so_far values n given : forall waiting, given ++ waiting = largest_first values ->
  let X := fill values n given (fun _ => n) in
  forall i x, i < n -> In x given -> worth values X (X x) <= worth values X i + entry values x.
Proof.
  induction given as [|y given IH] using rev_ind; [easy|]. intros waiting order. cbn zeta. intros i x real there.
  rewrite <- app_assoc in order. specialize (IH _ order). rewrite fill_last.
  set (X := fill values n given (fun _ => n)) in *. cbn zeta in IH.
  assert (item : y < length values) by (apply in_largest_first; rewrite <- order; apply in_elt).
  assert (fresh : ~ In y given).
  { pose proof (largest_first_distinct values) as distinct. rewrite <- order in distinct.
    apply NoDup_remove_2 in distinct. auto with datatypes. }
  assert (unplaced : X y = n) by now apply fill_untouched.
  pose proof (poorest_least values n X i real) as least. pose proof (poorest_lt values n X) as poorest_real.
  apply in_app_or in there as [earlier | [<- | []]].
  - assert (placed : X x < n) by (apply fill_places; [lia | assumption]).
    assert (smaller : entry values y <= entry values x).
    { pose proof (largest_first_sorted values) as sorted. rewrite <- order in sorted.
      apply (sorted_app _ _ _ x y sorted); [assumption | now left]. }
    specialize (IH i x real earlier). rewrite move_other, !worth_place by (congruence || lia).
    destruct (Nat.eqb_spec (poorest values n X) (X x)) as [<- | elsewhere]; lia.
  - rewrite move_same, !worth_place, Nat.eqb_refl by lia. lia.
Qed.

Lemma greedy_bundles_fair values n : n >= 1 -> fair values n (greedy_bundles values n).
Proof.
  intros some_bundle. split.
  - intros x item. now apply fill_places, in_largest_first.
  - intros i x real item%in_largest_first. now apply (no_envy_so_far _ _ _ [] (app_nil_r _)).
Qed.

Theorem fair_exists : forall values n, n >= 1 -> exists X, fair values n X.
Proof. intros values n some_bundle. exists (greedy_bundles values n). now apply greedy_bundles_fair. Qed.

Lemma greedy_EFx values alpha : length alpha >= 1 -> EFx_allocation (with_factors values alpha) (greedy values alpha).
Proof. intros some_agent. now apply EFx_with_factors, richer_to_cheaper_fair, greedy_bundles_fair. Qed.
