(** * The agents that matter: Lemma 4 as repaired, and Theorem 3's graph

    `make formal` compares these with solvers/agent_rules.py and solvers/matching.py. *)

From Coq Require Import List Arith.
From EFx Require Import Definitions Lists.
Import ListNotations.

(** The m agents who pay least for item x, or all if there are fewer. *)
Definition cheapest (I : instance) (x : nat) : list nat :=
  firstn (items I) (ascending (fun j => price I j x) (agents I)).

(** The first m agents to whom x is worth something, or all if they are fewer. *)
Definition valuers (I : instance) (x : nat) : list nat :=
  firstn (items I) (filter (fun j => 0 <? value I j x) (seq 0 (agents I))).

(** The agents that some item keeps. An instance without items keeps agent 0. *)
Definition kept_by (I : instance) (keeps : nat -> list nat) : list nat :=
  if items I =? 0 then [0]
  else filter (fun j => member j (flat_map keeps (seq 0 (items I)))) (seq 0 (agents I)).

(** The repair of Reductions 1 and 2 (finding 3). *)
Definition kept (I : instance) : list nat := kept_by I (cheapest I).

(** The repair of the remark on differing valuations (finding 6). *)
Definition kept_for_differing (I : instance) : list nat := kept_by I (fun x => cheapest I x ++ valuers I x).

(** The instance with the listed agents only. Its agent k is the k-th of the list. *)
Definition only (listed : list nat) (I : instance) : instance :=
  {| agents := length listed;
     items := items I;
     value := fun k => value I (entry listed k);
     price := fun k => price I (entry listed k) |}.

(** An allocation of [only listed I], read as one of I. The other agents get nothing. *)
Definition among_all (listed : list nat) (Y : nat -> nat) : nat -> nat := fun x => entry listed (Y x).

(** Nothing is lost or gained by keeping the listed agents only. *)
Definition suffice (listed : list nat) (I : instance) : Prop :=
  (forall X, EFx_allocation I X -> affordable (only listed I) (cost I X)) /\
  (forall Y, EFx_allocation (only listed I) Y ->
     EFx_allocation I (among_all listed Y) /\ cost I (among_all listed Y) = cost (only listed I) Y).

(** In Theorem 3's graph, each item has an edge to each of its [cheapest]
    agents. M is a matching of size m in that graph. *)
Definition matching (I : instance) (M : nat -> nat) : Prop :=
  (forall x, x < items I -> In (M x) (cheapest I x)) /\
  (forall x y, x < items I -> y < items I -> M x = M y -> x = y).

Definition weight (I : instance) (M : nat -> nat) : nat := sum (fun x => price I (M x) x) (seq 0 (items I)).
