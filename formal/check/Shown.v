(** * Instances and promises as plain lists, for the comparison with the Python

    Nothing here is part of a statement or a proof. *)

From Coq Require Import QArith List Arith.
From EFx Require Import Definitions Lists Agents.
Import ListNotations.
Open Scope nat_scope.

(** ** From lists *)

(** Row j of a table is agent j's. *)
Definition cell (rows : list (list nat)) (j x : nat) : nat := entry (nth j rows []) x.

Definition from_rows (values costs : list (list nat)) : instance :=
  {| agents := length values; items := length (hd [] values); value := cell values; price := cell costs |}.

(** ** To lists *)

Definition owners (m : nat) (X : nat -> nat) : list nat := map X (seq 0 m).

Definition rows (I : instance) : list (list nat) * list (list nat) :=
  let table f := map (fun j => map (f j) (seq 0 (items I))) (seq 0 (agents I)) in
  (table (value I), table (price I)).

Definition lowest_terms (q : Q) : list Z := [Qnum (Qred q); Zpos (Qden (Qred q))].

(** The pairs of an item and an agent in Theorem 3's graph. *)
Definition edges (I : instance) : list (nat * nat) := flat_map (fun x => map (pair x) (cheapest I x)) (seq 0 (items I)).

(** The finite entries of a table's row, for the vectors up to [most]. *)
Definition finite_entries (row : list nat -> option nat) (most : list nat) : list (list nat * nat) :=
  flat_map (fun y => match row y with Some c => [(y, c)] | None => [] end) (vectors most).

(** ** What a theorem promises

    Each function takes a theorem of Statements.v, and reads the target and the
    bounds off its statement. So we compare the very bounds that were proved. *)

Definition promise (I : instance) (low : nat) (high : Q) := (rows I, low, lowest_terms high).

Definition threshold_in {A : Type} {input yes : A -> Prop} {I k}
    (_ : forall a, input a -> yes a <-> affordable (I a) (k a)) (a : A) :=
  promise (I a) (k a) (k a + 1).

Definition gap_in {yes : list nat -> Prop} {input small : list nat -> Q -> Prop} {I low high}
    (_ : forall S e, input S e -> small S e -> gap (yes S) (I S) (low S) (high S e)) S e :=
  promise (I S) (low S) (high S e).

Definition rho_gap_in {above : Q -> Prop} {yes : list nat -> Prop} {input small : list nat -> Q -> Prop} {I low high}
    (_ : forall rho S e, above rho -> input S e -> small S e -> gap (yes S) (I rho S) low (high rho)) rho S :=
  promise (I rho S) low (high rho).

Definition restricted_in {input rest : list nat -> Prop} {numbers epsilon}
    (_ : forall S, input S -> restricted_weight (numbers S) (epsilon S) /\ rest S) S :=
  (numbers S, lowest_terms (epsilon S)).

Definition ratio_in {inputs : list nat -> Prop} {ratio I X}
    (_ : forall (values alpha : list nat), inputs alpha -> within (ratio alpha) (I values alpha) (X values alpha))
    alpha :=
  lowest_terms (ratio alpha).

(** The same for a theorem with a second hypothesis, which is on K. *)
Definition ratio_for_K_in {inputs enough : list nat -> Prop} {ratio I X}
    (_ : forall (values alpha : list nat), inputs alpha -> enough alpha ->
           within (ratio alpha) (I values alpha) (X values alpha))
    alpha :=
  lowest_terms (ratio alpha).
