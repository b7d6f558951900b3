(** * Table entries as minima

    An entry of either table stands for the least of a set of costs, and is
    infinite if the set is empty. Each operation on entries in
    constructions/Tables.v matches an operation on such sets. *)

From Coq Require Import List Arith Lia.
From EFx Require Import Definitions Tables.
Import ListNotations.

(** The entry e is the least of the [possible] costs, or infinity if there is none. *)
Definition is_least (e : option nat) (possible : nat -> Prop) : Prop :=
  match e with
  | Some c => possible c /\ forall d, possible d -> c <= d
  | None => forall d, ~ possible d
  end.

Lemma least_of_same e (P Q : nat -> Prop) : is_least e P -> (forall c, P c <-> Q c) -> is_least e Q.
Proof. intros minimal same. destruct e; cbn in *; now setoid_rewrite <- same. Qed.

Lemma least_of_one c : is_least (Some c) (fun d => d = c).
Proof. split; [reflexivity | now intros d ->]. Qed.

Lemma least_of_plus c e P : is_least e P -> is_least (plus c e) (fun total => exists d, P d /\ total = d + c).
Proof.
  destruct e as [best|]; cbn.
  - intros [reached minimal]. split; [now exists best|]. intros total (d & above%minimal & ->). lia.
  - now intros none total (d & reached%none & _).
Qed.

Lemma least_of_guarded (test : bool) e P :
  (test = true -> is_least e P) -> is_least (if test then e else None) (fun c => test = true /\ P c).
Proof. destruct test; intros minimal; [apply (least_of_same e P); tauto | now intros d []]. Qed.

Lemma least_of_either e f P Q : is_least e P -> is_least f Q -> is_least (lesser e f) (fun c => P c \/ Q c).
Proof.
  destruct e as [c|], f as [d|]; cbn; [|firstorder..].
  intros [reached_c least_c] [reached_d least_d]. split; [apply Nat.min_case; auto|].
  intros b [above%least_c | above%least_d]; lia.
Qed.

Lemma least_of_union {A : Type} (xs : list A) f (P : A -> nat -> Prop) :
  (forall x, In x xs -> is_least (f x) (P x)) -> is_least (least xs f) (fun c => exists x, In x xs /\ P x c).
Proof.
  induction xs as [|x xs IH]; intros each; [now intros d (x & [] & _)|].
  eapply least_of_same; [apply (least_of_either (f x) (least xs f)); [apply each | apply IH]; auto with datatypes|].
  intros c. split.
  - intros [here | (y & there & later)]; eauto with datatypes.
  - intros (y & [<- | there] & reached); eauto.
Qed.

(** The costs of the EFx allocations of an instance. *)
Definition EFx_cost (I : instance) (c : nat) : Prop := exists X, EFx_allocation I X /\ c = cost I X.

Lemma least_is_optimum I e X : EFx_allocation I X -> is_least e (EFx_cost I) ->
  exists result, e = Some result /\ optimum I result.
Proof.
  intros efx. destruct e as [result|]; cbn.
  - intros [(best & efx_best & ->) minimal]. exists (cost I best). repeat split; [now exists best|].
    intros Y efx_Y. apply minimal. now exists Y.
  - intros none. destruct (none (cost I X)). now exists X.
Qed.
