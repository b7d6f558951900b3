(** * The k poorest bundles

    P(k) is the total value of the k poorest bundles of an allocation. It is the
    least total that any k bundles have, and P(k)/k does not fall as k grows.
    Our ratios are proved for every P(k), and FactB.v carries them to the cost. *)

From Coq Require Import List Arith Lia Permutation.
From EFx Require Import Definitions Lists Elementary Sums Ordering.
Import ListNotations.

(** P(k), for the n bundles of X. *)
Definition poorest_total (values : list nat) (n : nat) (X : nat -> nat) (k : nat) : nat :=
  sum (worth values X) (firstn k (ascending (worth values X) n)).

(** J lists k different bundles out of n. *)
Definition some_bundles (n k : nat) (J : list nat) : Prop := NoDup J /\ length J = k /\ forall j, In j J -> j < n.

Lemma some_bundles_le n k J : some_bundles n k J -> k <= n.
Proof.
  intros (distinct & <- & real). rewrite <- (seq_length n 0).
  apply NoDup_incl_length; [assumption|]. intros j there. now apply in_range, real.
Qed.

Lemma all_bundles n J : Permutation J (seq 0 n) -> some_bundles n n J.
Proof.
  intros all. split; [exact (reordered_distinct all)|]. split; [exact (reordered_length all)|].
  intros j. apply (reordered_in all).
Qed.

Lemma first_bundles n l k J : some_bundles n l J -> k <= l -> some_bundles n k (firstn k J).
Proof.
  intros (distinct & <- & real) fewer. rewrite <- (firstn_skipn k J) in distinct, real.
  split; [now apply distinct_app in distinct|]. split; [now apply firstn_length_le | auto with datatypes].
Qed.

Lemma other_bundles n l k J : some_bundles n l J -> some_bundles n (l - k) (skipn k J).
Proof.
  intros (distinct & <- & real). rewrite <- (firstn_skipn k J) in distinct, real.
  split; [now apply distinct_app in distinct|]. split; [apply skipn_length | auto with datatypes].
Qed.

(** If there is room, some k bundles avoid all that are taken. *)
Lemma bundles_avoiding n k taken :
  k + length taken <= n -> exists J, some_bundles n k J /\ forall j, In j J -> ~ In j taken.
Proof.
  intros room. set (free := filter (fun j => negb (member j taken)) (seq 0 n)).
  assert (in_free : forall j, In j free <-> j < n /\ ~ In j taken).
  { intros j. unfold free. now rewrite filter_In, in_range, not_member. }
  assert (covered : length (seq 0 n) <= length (taken ++ free)).
  { apply NoDup_incl_length; [apply seq_NoDup|]. intros j real%in_range. rewrite in_app_iff, in_free.
    destruct (in_dec Nat.eq_dec j taken); auto. }
  rewrite seq_length, app_length in covered. exists (firstn k free). split.
  - apply (first_bundles n (length free)); [|lia].
    repeat split; [apply NoDup_filter, seq_NoDup | now intros j [real _]%in_free].
  - intros j there. now apply in_free, (first_included k).
Qed.

(** If no [low] bundle is richer than a [high] one, then no set of as many bundles totals less. The proof counts
    what each bundle lacks to reach the richest low one. *)
Lemma low_bundles_least (w : nat -> nat) n low high J :
  Permutation (low ++ high) (seq 0 n) -> (forall i j, In i low -> In j high -> w i <= w j) ->
  some_bundles n (length low) J -> sum w low <= sum w J.
Proof.
  intros all ordered (distinct & as_many & real).
  set (level := list_max (map w low)). set (lack := fun j => level - w j).
  assert (low_lack : sum w low + sum lack low <= length low * level).
  { rewrite <- sum_add. apply sum_at_most. intros i is_low.
    generalize (term_le_max w i low is_low). unfold lack, level. lia. }
  assert (high_lack : sum lack high = 0).
  { apply sum_zero. intros j is_high. apply Nat.sub_0_le, list_max_le, Forall_map, Forall_forall. auto. }
  assert (less_lack : sum lack J <= sum lack low + sum lack high).
  { rewrite <- sum_app. apply sum_incl; [assumption|]. intros j there. now apply (reordered_in all), real. }
  assert (reached : length low * level <= sum w J + sum lack J).
  { rewrite <- as_many, <- sum_add. apply sum_at_least. unfold lack. lia. }
  lia.
Qed.

Section PoorestTotal.
  Variables (values : list nat) (n : nat) (X : nat -> nat).

  Let ranked := ascending (worth values X) n.

  Lemma poorest_bundles k : k <= n -> some_bundles n k (firstn k (ascending (worth values X) n)).
  Proof. apply first_bundles, all_bundles, ascending_permutes. Qed.

  Lemma poorest_total_attained k :
    k <= n -> exists J, some_bundles n k J /\ sum (worth values X) J = poorest_total values n X k.
  Proof. intros few. exists (firstn k ranked). split; [now apply poorest_bundles | reflexivity]. Qed.

  Lemma poorest_total_least k J : some_bundles n k J -> poorest_total values n X k <= sum (worth values X) J.
  Proof.
    intros chosen. destruct (poorest_bundles k (some_bundles_le _ _ _ chosen)) as (_ & count & _).
    apply (low_bundles_least _ n _ (skipn k ranked)).
    - unfold ranked. rewrite firstn_skipn. apply ascending_permutes.
    - apply (firstn_before_skipn (ascending_sorted _ _)).
    - now rewrite count.
  Qed.

  (** The average of the k poorest bundles does not fall as k grows. *)
  Lemma poorest_total_average k l :
    k <= l -> l <= n -> l * poorest_total values n X k <= k * poorest_total values n X l.
  Proof.
    intros fewer few. unfold poorest_total. fold ranked. set (w := worth values X).
    destruct (other_bundles n l k _ (poorest_bundles l few)) as (_ & count_next & _).
    destruct (poorest_bundles k) as (_ & count_low & _); [lia|]. fold ranked in count_next, count_low.
    rewrite <- (firstn_skipn k (firstn l ranked)), sum_app, firstn_firstn, Nat.min_l by assumption.
    enough ((l - k) * sum w (firstn k ranked) <= k * sum w (skipn k (firstn l ranked))) by nia.
    rewrite <- sum_scale, <- count_next. rewrite <- count_low at 2. apply sum_at_most. intros i is_low.
    apply sum_at_least. intros j is_next.
    apply (firstn_before_skipn (ascending_sorted w n) k); [assumption|].
    rewrite skipn_firstn_comm in is_next. now apply first_included in is_next.
  Qed.

  (** The k poorest bundles have at most the share k/l of any l bundles. *)
  Lemma poorest_total_share k l J :
    some_bundles n l J -> k <= l -> l * poorest_total values n X k <= k * sum (worth values X) J.
  Proof.
    intros chosen fewer. rewrite (poorest_total_average k l fewer (some_bundles_le _ _ _ chosen)).
    now apply Nat.mul_le_mono_l, poorest_total_least.
  Qed.

  Lemma poorest_total_at_least tau k :
    k <= n -> (forall j, j < n -> tau <= worth values X j) -> k * tau <= poorest_total values n X k.
  Proof.
    intros (J & (_ & <- & real) & <-)%poorest_total_attained above. apply sum_at_least. auto.
  Qed.
End PoorestTotal.
