(** * Theorem 13: no ratio below 4/3 can be reached with cost factors

    If the numbers split evenly, agent 0 can take both large items, for a cost
    of 2T. If they do not, EFx does not let agent 0 have both. So agent 0 has at
    most T, or has a number s. By EFx it is then within s of both others
    (finding 4), and so has little more than a third of the total 4T. *)

From Coq Require Import QArith List Arith Lia Lqa.
From EFx Require Import Definitions Gadgets Elementary Sums Fractions Bundles Worths Appended EvenSplits Screening.
Import ListNotations.
Open Scope nat_scope.

Lemma three_agents_cost values X : cost (with_factors values [0; 1; 1]) X = worth values X 1 + worth values X 2.
Proof. rewrite cost_with_factors. cbn -[worth]. lia. Qed.

Section Gadget.
  Variable S : list nat.
  Let m := length S.
  Let T := half S.
  Let values := S ++ [T; T].

  Lemma gadget_cost X : cost (gadget_13 S) X = worth values X 1 + worth values X 2.
  Proof. apply three_agents_cost. Qed.

  Lemma bundle_worth X j :
    worth values X j = worth S X j + (if X (m + 0) =? j then T else 0) + (if X (m + 1) =? j then T else 0).
  Proof. unfold values. rewrite worth_app, !worth_cons, worth_nil. fold m. lia. Qed.

  (** The large items are the two added ones. *)
  Lemma large_item k : k < 2 -> m + k < length values /\ entry values (m + k) = T.
  Proof.
    intros large. split; [now apply added_is_item|]. unfold values, m. rewrite entry_added.
    destruct k as [|[|]]; (reflexivity || lia).
  Qed.

  Lemma completeness : Partition S -> affordable (gadget_13 S) (2 * T).
  Proof.
    intros (P & even). destruct (even_split_worths S P even) as [_ halves], even as [two_parts _].
    set (X := joined m (fun x => 1 + P x) (fun _ => 0)).
    assert (placed : partition_into (length values) 3 X).
    { apply joined_placed; [intros x ?%two_parts | intros k _]; lia. }
    assert (worths : forall j, j < 3 -> worth values X j = if j =? 0 then 2 * T else T).
    { intros [|j] agent; unfold values, X, m; rewrite worth_joined.
      - now rewrite worth_of_empty.
      - rewrite (worth_of_same_items S _ P _ j), halves by lia. apply Nat.add_0_r. }
    exists X. split.
    - apply EFx_with_factors. change (fair values 3 X). split; [assumption|]. intros i x agent item.
      rewrite !worths by auto. apply number_or_added in item as [number | (k & large & ->)]; fold m; unfold X.
      + rewrite joined_number by assumption. compare_all; lia.
      + rewrite (proj2 (large_item k large)). compare_all; lia.
    - rewrite gadget_cost, !worths by auto. cbn. lia.
  Qed.

  Section Soundness.
    Variable X : nat -> nat.
    Hypotheses (total : list_sum S = 2 * T) (no : ~ Partition S) (is_fair : fair values 3 X).

    Lemma total_value : worth values X 0 + worth values X 1 + worth values X 2 = 4 * T.
    Proof. rewrite three_worths by apply is_fair. unfold values. rewrite list_sum_app, total. cbn -[T]. lia. Qed.

    (** Otherwise agents 1 and 2 would each have numbers worth T at least, and so exactly. *)
    Lemma not_both_large_items : ~ (X (m + 0) = 0 /\ X (m + 1) = 0).
    Proof.
      intros [owner_1 owner_2]. apply no, (half_in_one_part S X 1).
      destruct (large_item 0 Nat.lt_0_2) as [item value].
      generalize (proj2 is_fair 1 (m + 0)) (proj2 is_fair 2 (m + 0)) total_value.
      rewrite !bundle_worth, value, owner_1, owner_2. cbn [Nat.eqb]. lia.
    Qed.

    Lemma rich_bundle_has_number : worth values X 0 > T -> exists x, x < m /\ X x = 0.
    Proof.
      intros rich. apply valuable_part_has_item. generalize not_both_large_items rich.
      rewrite bundle_worth. compare_all; lia.
    Qed.

    (** Agent 0 has at most (4T + 2s)/3, for some number s. *)
    Lemma first_bundle_bound : S <> [] -> exists s, In s S /\ 3 * worth values X 0 <= 4 * T + 2 * s.
    Proof.
      intros nonempty.
      destruct (le_gt_dec (worth values X 0) T) as [poor | (x & number & owner)%rich_bundle_has_number].
      - exists (hd 0 S). split; [destruct S; [easy | now left] | lia].
      - exists (entry S x). split; [now apply nth_In|]. pose proof (number_is_item S [T; T] x number) as item.
        generalize (proj2 is_fair 1 x) (proj2 is_fair 2 x) total_value.
        rewrite owner, (entry_number S [T; T] x number : entry values x = _). fold values in item. lia.
    Qed.

    Lemma soundness epsilon : restricted_weight S epsilon ->
      (8 * T / 3 - 2 * T / m - epsilon <= cost (gadget_13 S) X)%Q.
    Proof.
      intros ([nonempty _] & _ & bounded). destruct (first_bundle_bound nonempty) as (s & below%bounded & first).
      assert (dear : 8 * T <= 3 * (cost (gadget_13 S) X + s)) by (generalize total_value; rewrite gadget_cost; lia).
      rewrite fraction_le, !fraction_mul, fraction_add in dear. rewrite total, fraction_mul in below.
      change (s < 2 * T / m + epsilon)%Q in below. change (8 * T <= 3 * (cost (gadget_13 S) X + s))%Q in dear.
      setoid_replace (8 * T / 3)%Q with ((8 # 3) * T)%Q by field. lra.
    Qed.
  End Soundness.
End Gadget.

Theorem theorem_13 : forall given epsilon,
  restricted_weight given epsilon -> small_epsilon given epsilon ->
  let S := screen_restricted given in
  let T := half S in
  gap (EqualPartition given) (gadget_13 S) (2 * T) (8 * T / 3 - 2 * T / length S - screen_epsilon given epsilon)%Q.
Proof.
  intros given epsilon restricted small S T.
  destruct (screened_restricted given epsilon restricted small) as (still_restricted & total & same_answer).
  unfold gap. rewrite same_answer. split; [apply completeness|].
  intros no X is_fair%EFx_with_factors. now apply soundness.
Qed.

(** ** The size of the gap (findings 7 and 13)

    The ratio is 4/3 - 1/m - epsilon/(2T), and the last term is at most 1/m. *)

Lemma ratio_value (T m epsilon : Q) : (0 < T)%Q -> (0 < m)%Q ->
  ((8 * T / 3 - 2 * T / m - epsilon) / (2 * T) == 4 / 3 - 1 / m - epsilon / (2 * T))%Q.
Proof. intros T_positive m_positive. field. lra. Qed.

Lemma last_term_small (T m epsilon : Q) : (0 < T)%Q -> (1 <= m)%Q -> (epsilon <= 2 * T / (m * m))%Q ->
  (epsilon / (2 * T) <= 1 / m)%Q.
Proof.
  intros T_positive m_positive small. apply Qle_shift_div_r; [lra|].
  apply (Qle_trans _ _ _ small), Qle_shift_div_r; [nra|].
  setoid_replace (1 / m * (2 * T) * (m * m))%Q with (2 * T * m)%Q by (field; lra). nra.
Qed.

Lemma long_list_small_terms (m delta : Q) : (0 < m)%Q -> (0 < delta)%Q -> (2 / delta < m)%Q -> (2 * (1 / m) < delta)%Q.
Proof.
  intros m_positive delta_positive long.
  setoid_replace (2 * (1 / m))%Q with (2 / delta * delta / m)%Q by (field; lra).
  apply Qlt_shift_div_r; [assumption | nra].
Qed.

Theorem theorem_13_ratio : forall delta S epsilon,
  restricted_weight S epsilon -> small_epsilon S epsilon -> odd_total S = false ->
  (delta > 0)%Q -> (length S > 2 / delta)%Q ->
  let T := half S in
  ((8 * T / 3 - 2 * T / length S - epsilon) / (2 * T) > 4 / 3 - delta)%Q.
Proof.
  intros delta S epsilon [positive _] small total%twice_half delta_positive long T.
  assert (T_positive : (0 < T)%Q) by (apply (fraction_lt 0); apply total_positive in positive; lia).
  assert (m_positive : (1 <= length S)%Q) by now apply (fraction_le 1), length_positive.
  unfold small_epsilon in small. rewrite total, fraction_mul in small.
  apply last_term_small in small; try assumption. apply long_list_small_terms in long; try lra.
  rewrite ratio_value by lra. fold T in small. lra.
Qed.
