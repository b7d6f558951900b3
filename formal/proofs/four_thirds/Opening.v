(** * The placement that does well

    Let p be the number of sandy bundles of X, and t the lesser of p/2, rounded
    down, and the number of tight bundles. Place the large items as X does. Then
    open the t tight bundles of greatest need: move their least items, the gifts,
    to the t sandy bundles of greatest demand. We call the result an opening of X.

    [opening] lists what the later steps use of this placement, and
    [opening_exists] builds it. *)

From Coq Require Import List Arith Lia Permutation.
From EFx Require Import Definitions Lists Elementary Sums Bundles Ordering Sandy.
Import ListNotations.

(** The numbers of the bundles, in four lists. The sandy bundles are [gifted]
    or [passed] over. The others are [opened] or stay [closed]. *)
Record roles := { gifted : list nat; passed : list nat; opened : list nat; closed : list nat }.

Definition sandy_ones (r : roles) : list nat := gifted r ++ passed r.

Section Description.
  Variables (values smalls : list nat) (n tau s : nat) (X : nat -> nat) (r : roles).

  Local Notation m := (length values).
  Local Notation B := (part m X).
  Local Notation p := (length (sandy_ones r)).
  Local Notation t := (length (opened r)).
  Local Notation need := (need values).
  Local Notation demand := (demand values smalls tau).
  Local Notation tight_bundle := (tight_bundle values smalls tau s p).

  (** Which bundles are opened, and which get the gifts. *)
  Record well_chosen : Prop := {
    one_role_each : Permutation (sandy_ones r ++ opened r ++ closed r) (seq 0 n);
    are_sandy : forall j, In j (sandy_ones r) -> sandy smalls (B j);
    opened_tight : forall j, In j (opened r) -> tight_bundle (B j);
    closed_not_sandy : forall j, In j (closed r) -> ~ sandy smalls (B j);
    one_gift_each : length (gifted r) = t;
    at_most_half : 2 * t <= p;
    half_if_tight_left : forall j, In j (closed r) -> tight_bundle (B j) -> p <= 2 * t + 1;
    greatest_need : forall i j, In i (opened r) -> In j (closed r) -> tight_bundle (B j) -> need (B j) <= need (B i);
    greatest_demand : forall i j, In i (gifted r) -> In j (passed r) -> demand (B j) <= demand (B i)
  }.

  (** The placement Y from which the fill starts. Each gift is worth at least (p - 1) s. *)
  Record opening (Y : nat -> nat) : Prop := {
    chosen : well_chosen;
    small_waits : forall x, In x smalls -> Y x = n;
    large_placed : forall x, x < m -> ~ In x smalls -> Y x < n;
    sandy_start : forall j, In j (sandy_ones r) -> sum (entry values) (large_items smalls (B j)) <= worth values Y j;
    gifted_start : forall j, In j (gifted r) ->
      sum (entry values) (large_items smalls (B j)) + (p - 1) * s <= worth values Y j;
    opened_start : forall j, In j (opened r) -> need (B j) <= worth values Y j;
    closed_start : forall j, In j (closed r) -> part m Y j = B j
  }.
End Description.

Arguments one_role_each {values smalls n tau s X r}.
Arguments are_sandy {values smalls n tau s X r}.
Arguments opened_tight {values smalls n tau s X r}.
Arguments closed_not_sandy {values smalls n tau s X r}.
Arguments one_gift_each {values smalls n tau s X r}.
Arguments at_most_half {values smalls n tau s X r}.
Arguments half_if_tight_left {values smalls n tau s X r}.
Arguments greatest_need {values smalls n tau s X r}.
Arguments greatest_demand {values smalls n tau s X r}.
Arguments chosen {values smalls n tau s X r Y}.
Arguments small_waits {values smalls n tau s X r Y}.
Arguments large_placed {values smalls n tau s X r Y}.
Arguments sandy_start {values smalls n tau s X r Y}.
Arguments gifted_start {values smalls n tau s X r Y}.
Arguments opened_start {values smalls n tau s X r Y}.
Arguments closed_start {values smalls n tau s X r Y}.

(** ** Choosing the roles *)

Lemma roles_exist values smalls n tau s X : exists r, well_chosen values smalls n tau s X r.
Proof.
  set (B := part (length values) X).
  destruct (split_by (fun j => sandy smalls (B j)) (seq 0 n)) as (sandies & rest & all & all_sandy & none_sandy);
    [intros; apply sandy_or_not|].
  set (p := length sandies).
  destruct (split_by (fun j => tight_bundle values smalls tau s p (B j)) rest)
    as (tights & loose & all_rest & all_tight & none_tight); [intros; apply tight_or_not|].
  assert (exists t, 2 * t <= p /\ t <= length tights /\ (p <= 2 * t + 1 \/ t = length tights))
    as (t & half & enough & greatest).
  { exists (Nat.min (p / 2) (length tights)). generalize (Nat.div_mod_eq p 2) (Nat.mod_upper_bound p 2). lia. }
  destruct (split_greatest (fun j => demand values smalls tau (B j)) t sandies)
    as (gifted & passed & all_sandies & gifts & by_demand); [lia|].
  destruct (split_greatest (fun j => need values (B j)) t tights enough)
    as (opened & unopened & all_tights & openings & by_need).
  assert (tight_left : forall j, In j (unopened ++ loose) -> tight_bundle values smalls tau s p (B j) -> In j unopened).
  { intros j [there | not_tight%none_tight]%in_app_or; tauto. }
  exists {| gifted := gifted; passed := passed; opened := opened; closed := unopened ++ loose |}.
  split; cbn; rewrite ?(Permutation_length all_sandies), ?openings; auto.
  - now rewrite all_sandies, (app_assoc opened), all_tights, all_rest.
  - intros j. rewrite all_sandies. apply all_sandy.
  - intros j there. apply all_tight. rewrite <- all_tights. auto with datatypes.
  - intros j there. apply none_sandy. rewrite <- all_rest, <- all_tights, <- app_assoc. auto with datatypes.
  - intros j there is_tight. specialize (tight_left j there is_tight).
    apply Permutation_length in all_tights. rewrite app_length in all_tights.
    destruct unopened; [easy | cbn [length] in all_tights; lia].
Qed.

(** ** Every bundle has one role *)
Section Roles.
  Context {values smalls : list nat} {n tau s : nat} {X : nat -> nat} {r : roles}.
  Context (choice : well_chosen values smalls n tau s X r).

  Lemma has_role j : j < n <-> In j (sandy_ones r) \/ In j (opened r) \/ In j (closed r).
  Proof. now rewrite <- !in_app_iff, (reordered_in (one_role_each choice)). Qed.

  Lemma roles_count : length (sandy_ones r) + length (opened r) + length (closed r) = n.
  Proof.
    rewrite <- (reordered_length (one_role_each choice)), !(app_length _ (_ ++ _)), (app_length (opened r)). lia.
  Qed.

  Lemma sum_by_roles f : sum f (seq 0 n) = sum f (sandy_ones r) + sum f (opened r) + sum f (closed r).
  Proof.
    rewrite <- (sum_permuted f _ _ (one_role_each choice)), (sum_app f (sandy_ones r)), (sum_app f (opened r)). lia.
  Qed.

  Lemma roles_distinct : NoDup (gifted r) /\ NoDup (opened r) /\ forall j, In j (opened r) -> ~ In j (closed r).
  Proof.
    pose proof (reordered_distinct (one_role_each choice)) as (front%distinct_app & back%distinct_app & _)%distinct_app.
    tauto.
  Qed.
End Roles.

(** ** Moving the gifts *)
Section Gifts.
  Context {values smalls : list nat} {n tau s : nat} {X : nat -> nat} {r : roles}.
  Context (given : setting values smalls n tau s X) (choice : well_chosen values smalls n tau s X r).

  Local Notation m := (length values).
  Local Notation v := (entry values).
  Local Notation B := (part m X).

  Definition gift (j : nat) : nat := least_item values (B j).

  (** The k-th opened bundle gives to the k-th gifted one. *)
  Definition receiver (j : nat) : nat := entry (gifted r) (position j (opened r)).

  (** The opening itself. The small items wait, the gifts move, and all other items are as in X. *)
  Definition start (x : nat) : nat :=
    if member x smalls then n
    else if (member (X x) (opened r) && (x =? gift (X x)))%bool then receiver (X x)
    else X x.

  Lemma receiver_gifted j : In j (opened r) -> In (receiver j) (gifted r).
  Proof. intros there. apply nth_In. rewrite (one_gift_each choice). now apply position_lt. Qed.

  Lemma gifted_receives j : In j (gifted r) -> exists i, In i (opened r) /\ receiver i = j.
  Proof.
    intros there. pose proof (proj1 (position_lt _ _) there) as place. rewrite (one_gift_each choice) in place.
    exists (entry (opened r) (position j (gifted r))). split; [now apply nth_In|]. unfold receiver.
    rewrite position_entry; [now apply entry_position | apply (roles_distinct choice) | assumption].
  Qed.

  Lemma start_cases x :
    In x smalls /\ start x = n \/
    ~ In x smalls /\ In (X x) (opened r) /\ x = gift (X x) /\ start x = receiver (X x) \/
    ~ In x smalls /\ ~ (In (X x) (opened r) /\ x = gift (X x)) /\ start x = X x.
  Proof.
    unfold start. rewrite <- !member_in.
    destruct (member x smalls), (member (X x) (opened r)), (Nat.eqb_spec x (gift (X x))); cbn; intuition easy.
  Qed.

  Lemma large_if_not_sandy j x : ~ sandy smalls (B j) -> In x (B j) -> ~ In x smalls.
  Proof. rewrite sandy_iff. eauto. Qed.

  Lemma large_stays j x : In x (B j) -> ~ In x smalls -> (In j (opened r) -> x <> gift j) -> In x (part m start j).
  Proof. rewrite !in_part. intros [item <-]. generalize (start_cases x). tauto. Qed.

  Lemma sandy_keeps_large j : In j (sandy_ones r) -> incl (large_items smalls (B j)) (part m start j).
  Proof.
    intros is_sandy%(are_sandy choice) x [there is_large]%in_large_items. apply large_stays; try assumption.
    now intros [not_sandy _]%(opened_tight choice).
  Qed.

  Lemma gift_arrives j : In j (gifted r) ->
    sum v (large_items smalls (B j)) + (length (sandy_ones r) - 1) * s <= worth values start j.
  Proof.
    intros is_gifted. assert (is_sandy : In j (sandy_ones r)) by (apply in_or_app; now left).
    destruct (gifted_receives j is_gifted) as (i & is_opened & receives).
    pose proof (opened_tight choice i is_opened) as is_tight.
    pose proof (tight_has_gift given _ i is_tight) as there. destruct is_tight as (not_sandy & _ & valuable).
    fold (gift i) in there, valuable. pose proof (large_if_not_sandy i _ not_sandy there) as is_large.
    apply in_part in there as [item owner].
    transitivity (sum v (gift i :: large_items smalls (B j))); [rewrite sum_cons; lia|]. apply sum_incl.
    - constructor; [|apply NoDup_filter, part_distinct]. intros [[_ same]%in_part _]%in_large_items.
      apply not_sandy. rewrite <- owner, same. now apply (are_sandy choice).
    - apply incl_cons; [|now apply sandy_keeps_large]. apply in_part. generalize (start_cases (gift i)).
      rewrite owner, receives. tauto.
  Qed.

  Lemma need_stays j : In j (opened r) -> need values (B j) <= worth values start j.
  Proof.
    intros is_tight%(opened_tight choice). unfold need.
    rewrite (sum_without v (gift j)) by (apply part_distinct || apply (tight_has_gift given _ j is_tight)).
    rewrite Nat.add_comm, Nat.add_sub. apply sum_incl.
    - apply without_distinct, part_distinct.
    - intros x [there differs]%in_remove. apply large_stays; auto. now apply (large_if_not_sandy j); [apply is_tight|].
  Qed.

  Lemma closed_untouched j : In j (closed r) -> part m start j = B j.
  Proof.
    intros is_closed. pose proof (closed_not_sandy choice j is_closed) as not_sandy.
    assert (real : j < n) by (apply (has_role choice); auto).
    apply part_of_same_items. intros x item.
    destruct (start_cases x) as [[is_small ->] | [(_ & is_opened & _ & ->) | (_ & _ & ->)]]; [split..| reflexivity].
    - lia.
    - intros owner. exfalso. apply (large_if_not_sandy j x); [| apply in_part |]; auto.
    - intros <-. destruct not_sandy. apply (are_sandy choice), in_or_app. left. now apply receiver_gifted.
    - intros <-. now apply (roles_distinct choice) in is_opened.
  Qed.

  Lemma start_is_opening : opening values smalls n tau s X r start.
  Proof.
    split; auto using gift_arrives, need_stays, closed_untouched.
    - intros x. generalize (start_cases x). tauto.
    - intros x item is_large. destruct (start_cases x) as [[] | [(_ & is_opened & _ & ->) | (_ & _ & ->)]]; [easy | |].
      + apply (has_role choice). left. apply in_or_app. left. now apply receiver_gifted.
      + now apply (is_fair given).
    - intros j is_sandy. apply sum_incl; [apply NoDup_filter, part_distinct | now apply sandy_keeps_large].
  Qed.
End Gifts.

Theorem opening_exists values smalls n tau s X :
  setting values smalls n tau s X -> exists r Y, opening values smalls n tau s X r Y.
Proof.
  intros given. destruct (roles_exist values smalls n tau s X) as [r choice].
  exists r. eexists. exact (start_is_opening given choice).
Qed.
