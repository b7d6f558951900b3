(** * Steps 3 and 4: only the opened bundles lose much

    After the fill and the settling, compare each bundle with its value in X.
    Each of the t opened bundles may lose about tau, and the others lose next
    to nothing. The total value is fixed, so a set of bundles gains at most what
    the others lose. There are at least two sandy bundles for each opened one,
    which is why the k poorest bundles gain at most about a third. *)

From Coq Require Import List Arith Lia Permutation.
From EFx Require Import Definitions Approximations.
From EFx Require Import Elementary Sums Bundles Ordering Moves Poorest Sandy Opening Settling Filling.
Import ListNotations.

(** A set of bundles gains at most what all bundles lose. *)
Lemma gains_at_most_losses (before after : nat -> nat) J all : NoDup J -> incl J all ->
  sum after all = sum before all -> sum after J <= sum before J + sum (fun j => before j - after j) all.
Proof.
  intros distinct inside same_total. pose proof (sum_incl (fun j => after j - before j) J all distinct inside) as gains.
  assert (in_J : sum after J <= sum before J + sum (fun j => after j - before j) J).
  { rewrite <- sum_add. apply sum_le. lia. }
  assert (balance : sum before all + sum (fun j => after j - before j) all =
                    sum after all + sum (fun j => before j - after j) all).
  { rewrite <- !sum_add. apply sum_ext. lia. }
  lia.
Qed.

(** The count at the end of step 3, with p sandy, t opened and c closed bundles. *)
Lemma few_small_losses p t c n : n >= 2 -> p + t + c = n -> 2 * t <= p -> t + 2 * p + c * p <= n * n.
Proof.
  intros two_agents <- half. destruct p as [|[|p]]; [replace t with 0 in * by lia; nia .. | nia].
Qed.

Section Losses.
  Context {values smalls : list nat} {n tau s : nat} {X Y : nat -> nat} {r : roles}.
  Context (given : setting values smalls n tau s X) (open : opening values smalls n tau s X r Y).

  Local Notation m := (length values).
  Local Notation worth := (worth values).
  Local Notation all_reach := (all_reach values n).
  Local Notation B := (part m X).
  Local Notation p := (length (sandy_ones r)).
  Local Notation t := (length (opened r)).
  Local Notation need j := (need values (B j)).

  (** F has the bundles after the fill, and R those after the settling. *)
  Local Notation F := (fill values n smalls Y).
  Local Notation R := (settle values n F).
  Local Notation loss := (fun j => worth X j - worth R j).

  Let choice := chosen open.
  Let some_bundle := has_bundle given.

  (** ** Step 3 *)

  Lemma ends_near_tau j : In j (sandy_ones r) \/ In j (opened r) \/ In j (closed r) -> tau - s <= worth R j.
  Proof. intros real%(has_role choice). now apply (settle_keeps_level _ _ some_bundle _ _ (step_1 given open)). Qed.

  Lemma sandy_loss j : In j (sandy_ones r) -> loss j <= 2 * s.
  Proof.
    intros role. generalize (sandy_at_most given j (are_sandy choice j role)) (ends_near_tau j). intuition lia.
  Qed.

  Lemma opened_loss j : In j (opened r) -> loss j <= tau + s.
  Proof.
    intros role. generalize (tight_at_most given _ j (opened_tight choice j role)) (ends_near_tau j). intuition lia.
  Qed.

  (** Either bundle j is still as in X and all bundles reach its need, or all bundles reach its value in X. *)
  Definition protected (j : nat) (Z : nat -> nat) : Prop :=
    part m Z j = B j /\ all_reach (need j) Z \/ all_reach (worth X j) Z.

  Lemma fill_protects j : In j (closed r) -> all_reach (need j) F -> protected j F.
  Proof.
    intros is_closed reached. assert (real : j < n) by (apply (has_role choice); auto).
    destruct (sandy_or_not smalls (part m F j)) as [receives | no_sand]; [right | left].
    - intros i real_i. rewrite <- (closed_start_worth open j is_closed). apply Nat.nlt_ge. intros richer.
      unfold sandy in receives. now rewrite (took_nothing given open i j) in receives.
    - split; [|assumption]. rewrite <- (closed_start open j is_closed). apply filter_ext_in. intros x item%in_range.
      destruct (in_dec Nat.eq_dec x smalls) as [is_small | is_large]; [|now rewrite fill_untouched].
      rewrite (small_waits open x is_small). compare_all; try lia.
      destruct no_sand. apply sandy_iff. exists x. now rewrite in_part.
  Qed.

  (** The bundle gives up no item before it receives one, and it receives one only as the poorest. *)
  Lemma turn_protects j Z x : x < m -> protected j Z -> protected j (settle_item values n Z x).
  Proof.
    intros item [[intact reached] | high]; [|right; now apply turn_keeps_level].
    assert (as_in_X : worth Z j = worth X j) by (unfold Definitions.worth; now rewrite intact).
    destruct (Nat.eq_dec (poorest values n Z) j) as [is_poorest | not_poorest].
    - right. apply turn_keeps_level; try assumption.
      rewrite <- as_in_X, <- is_poorest. exact (poorest_least values n Z).
    - left. split; [|now apply turn_keeps_level]. unfold settle_item. compare_once; [|assumption].
      assert (elsewhere : Z x <> j).
      { intros owner. assert (there : In x (B j)) by now rewrite <- intact, in_part.
        apply (within_need values) in there. fold (worth X j) in there.
        specialize (reached _ (poorest_lt values n Z some_bundle)). rewrite owner in *. lia. }
      rewrite <- intact. apply filter_ext. intros y. unfold move.
      destruct (Nat.eqb_spec y x) as [-> |]; compare_all; congruence.
  Qed.

  Lemma no_loss_if_need_met j : In j (closed r) -> all_reach (need j) F -> worth X j <= worth R j.
  Proof.
    intros is_closed reached.
    destruct (settle_keeps values n _ F (turn_protects j) (fill_protects j is_closed reached)) as [[intact _] | high].
    - unfold Definitions.worth. now rewrite intact.
    - apply high, (has_role choice). auto.
  Qed.

  (** By steps 1 and 2, the fill meets the need of a closed bundle unless its least item is below (p - 1) s. *)
  Lemma closed_loss j : In j (closed r) -> loss j <= p * s.
  Proof.
    intros is_closed. cbv beta. pose proof (no_loss_if_need_met j is_closed) as if_met.
    destruct (tight_or_not values smalls tau s p (B j)) as [is_tight | not_tight].
    { specialize (if_met (step_2 given open j is_closed is_tight)). lia. }
    destruct (le_lt_dec (need j + s) tau) as [low_need | needy].
    { enough (worth X j <= worth R j) by lia. apply if_met. intros i real. generalize (step_1 given open i real). lia. }
    assert (cheap_item : entry values (least_item values (B j)) < (p - 1) * s).
    { apply Nat.nle_gt. intros valuable. apply not_tight. repeat split; auto. now apply (closed_not_sandy choice). }
    assert (near_tau : tau - s <= worth R j) by (apply ends_near_tau; auto).
    pose proof (need_le_tau given j) as by_EFx. unfold Sandy.need in by_EFx. fold (worth X j) in by_EFx.
    rewrite Nat.mul_sub_distr_r in cheap_item. lia.
  Qed.

  Hypothesis two_agents : n >= 2.

  (** All losses but those of size tau total at most n^2 s. *)
  Lemma small_terms : (t + 2 * p + length (closed r) * p) * s <= n * n * s.
  Proof. apply Nat.mul_le_mono_r, few_small_losses; [assumption | apply (roles_count choice) | apply choice]. Qed.

  (** Step 3. The losses total at most t tau + n^2 s. *)
  Theorem step_3 : sum loss (seq 0 n) <= t * tau + n * n * s.
  Proof.
    rewrite (sum_by_roles choice), (sum_at_most _ _ _ sandy_loss), (sum_at_most _ _ _ opened_loss).
    rewrite (sum_at_most _ _ _ closed_loss). generalize small_terms. lia.
  Qed.

  (** ** Step 4 *)

  Local Notation P := (poorest_total values n).

  Lemma same_total : sum (worth R) (seq 0 n) = sum (worth X) (seq 0 n).
  Proof.
    rewrite !total_worth; [reflexivity | apply (is_fair given) |].
    apply (settle_partition _ _ some_bundle), (filled_partition given open).
  Qed.

  (** The k bundles that are the poorest in X gain at most all the losses. *)
  Lemma poorest_gain k : k <= n -> P R k <= P X k + t * tau + n * n * s.
  Proof.
    intros (J & listed & <-)%(poorest_total_attained values n X).
    rewrite (poorest_total_least values n R k J listed), <- Nat.add_assoc, <- step_3.
    apply gains_at_most_losses; [apply listed | | exact same_total]. intros j there. now apply in_range, listed.
  Qed.

  (** The sandy and the opened bundles gain at most what the closed ones lose. *)
  Lemma sandy_and_opened_total : sum (worth R) (sandy_ones r ++ opened r) <= (p + 2 * t) * tau + n * n * s.
  Proof.
    pose proof (sum_at_most _ _ _ (fun j role => sandy_at_most given j (are_sandy choice j role))) as sandy_in_X.
    pose proof (sum_at_most _ _ _ (fun j role => tight_at_most given _ j (opened_tight choice j role))) as opened_in_X.
    assert (closed_in_X : sum (worth X) (closed r) <= sum (worth R) (closed r) + length (closed r) * (p * s)).
    { rewrite <- sum_const, <- sum_add. apply sum_le. intros j role%closed_loss. lia. }
    pose proof same_total as total. rewrite !(sum_by_roles choice) in total.
    change (fun j => worth X j) with (worth X) in *. rewrite sum_app. generalize small_terms. lia.
  Qed.

  Lemma sandy_and_opened_bundles : some_bundles n (p + t) (sandy_ones r ++ opened r).
  Proof.
    pose proof (one_role_each choice) as all. rewrite app_assoc in all. split; [|split].
    - apply (distinct_app _ _ (reordered_distinct all)).
    - apply app_length.
    - intros j there. apply (reordered_in all), in_or_app. now left.
  Qed.

  (** Step 4. Each P(k) is within 1 + [thirds]/3, up to n^2 s. One third is always enough, as p >= 2t. *)
  Theorem step_4 thirds k : 3 * t <= thirds * (p + t) -> 1 <= k <= n ->
    3 * P R k <= (3 + thirds) * P X k + 3 * (n * n * s).
  Proof.
    intros few_opened [some few]. pose proof (poorest_total_at_least values n X tau k few (tau_least given)) as in_X.
    destruct (le_lt_dec (p + t) k) as [many | fewer].
    - assert (third : 3 * t * tau <= thirds * P X k) by now rewrite few_opened, many, <- in_X, Nat.mul_assoc.
      generalize (poorest_gain k few). lia.
    - pose proof (poorest_total_share values n R k _ _ sandy_and_opened_bundles (Nat.lt_le_incl _ _ fewer)) as share.
      rewrite sandy_and_opened_total in share. rewrite <- in_X. apply (Nat.mul_le_mono_pos_l _ _ (p + t)); [lia|].
      generalize (Nat.mul_le_mono_r _ _ (k * tau) few_opened).
      generalize (Nat.mul_le_mono_r _ _ (n * n * s) (Nat.lt_le_incl _ _ fewer)). lia.
  Qed.
End Losses.
