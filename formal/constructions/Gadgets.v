(** * The constructions of the six reductions

    Each is a function that computes. `make formal` compares it with the file
    of the same reduction in reductions/. The items 0 to m - 1 stand for the
    source's numbers, and the added items follow. *)

From Coq Require Import QArith Qround List Arith Bool.
From EFx Require Import Definitions.
Import ListNotations.
Open Scope nat_scope.

(** ** Trivial no-instances

    A reduction first screens its input: it replaces a trivial no-instance
    with a fixed one, and leaves every other input as it is. *)

Definition odd_total (S : list nat) : bool := Nat.odd (list_sum S).

(** For Theorem 1. *)
Definition screen_partition (S : list nat) : list nat := if odd_total S then [1; 3] else S.

(** For Theorem 9, and for Lemma 15 as repaired (finding 10). *)
Definition screen_equal (S : list nat) : list nat :=
  if odd_total S || Nat.odd (length S) || (half S <? list_max S) then [1; 1; 1; 3] else S.

(** For Theorems 8 and 13, whose inputs have an epsilon. *)
Definition screen_restricted (S : list nat) : list nat := if odd_total S then [13; 13; 13; 15] else S.

Definition screen_epsilon (S : list nat) (epsilon : Q) : Q := if odd_total S then 3%Q else epsilon.

(** For Theorem 10. *)
Definition screen_packing (p : packing) : packing :=
  if capacity p <? list_max (sizes p) then {| sizes := [2; 2; 2]; bins := 2; capacity := 3 |} else p.

(** ** Theorem 1

    Item m is x_min. Agent 0 pays nothing. Agent 1 pays an item's value, and
    T + 1 for x_min. *)
Definition gadget_1 (S : list nat) : instance :=
  with_costs 2 (S ++ [0]) (fun agent x =>
    if agent =? 0 then 0
    else if x <? length S then entry S x
    else half S + 1).

(** ** Lemma 15

    Every number is raised by mT. *)
Definition shifted (S : list nat) : list nat := map (fun s => s + length S * half S) S.

(** ** Theorem 8

    The added items are x_(m+1), x_(m+2) and x*. Costs are whole numbers, so
    rho is rounded up. Each list below has an item's costs to the three agents. *)
Definition gadget_8 (rho : Q) (S : list nat) : instance :=
  let r := Z.to_nat (Qceiling rho) in
  let m := length S in
  with_costs 3 (S ++ [0; 0; half S]) (fun agent x =>
    if x <? m then entry [0; 0; r] agent
    else if x =? m then entry [0; r; r] agent
    else if x =? m + 1 then entry [r; 0; r] agent
    else entry [r; r; 1] agent).

(** ** Theorem 9

    [offset] is the paper's B, and the added item is x_min. *)
Definition offset (S : list nat) : nat := (length S + 1) * (2 * half S + 1).

Definition gadget_9 (S : list nat) : instance :=
  with_factors (map (fun s => s + offset S) S ++ [half S + 1]) [0; 1].

(** ** Theorem 10 *)
Definition gadget_10 (p : packing) : instance :=
  with_factors (sizes p ++ [capacity p; capacity p]) (0 :: repeat 1 (bins p)).

(** ** Theorem 13

    The paper uses these factors without stating them. *)
Definition gadget_13 (S : list nat) : instance := with_factors (S ++ [half S; half S]) [0; 1; 1].

(** Our extension to 3 + [added] agents. Each added agent has the factor 0, and
    comes with an item that is worth more than all of the gadget's together. *)
Definition gadget_13_with (added : nat) (S : list nat) : instance :=
  let values := S ++ [half S; half S] in
  with_factors (values ++ repeat (list_sum values + 1) added) ([0; 1; 1] ++ repeat 0 added).
