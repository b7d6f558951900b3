(** * The recurrences of Theorems 5 and 11, as repaired

    `make formal` compares their entries and results with solvers/value_dp.py
    and solvers/type_dp.py. These functions recompute an entry where a table
    would store it. That changes the time, and not the result. *)

From Coq Require Import List Arith Bool.
From EFx Require Import Definitions Lists.
Import ListNotations.

(** ** Entries

    An entry is [Some cost], or [None] for the paper's infinity. *)

Definition plus (c : nat) (e : option nat) : option nat := option_map (fun d => d + c) e.

Definition lesser (e f : option nat) : option nat :=
  match e, f with
  | Some c, Some d => Some (Nat.min c d)
  | Some c, None => Some c
  | None, _ => f
  end.

(** The least of f(x) over all x in a list. *)
Definition least {A : Type} (xs : list A) (f : A -> option nat) : option nat := fold_right lesser None (map f xs).

Definition is_zero (y : list nat) : bool := forallb (fun k => k =? 0) y.

(** ** Theorem 5 (finding 1)

    Guess the value tau of the poorest bundle. The items come largest first,
    and an item may join only a bundle that is worth at most tau. *)

(** y with its j-th coordinate lowered by some amount. *)
Definition lowered (y : list nat) (j amount : nat) : list nat :=
  map (fun k => if k =? j then entry y k - amount else entry y k) (seq 0 (length y)).

(** D_tau[i, y], where [given] lists the i largest items, the least of them first. *)
Fixpoint value_table (values : list nat) (c : nat -> nat -> nat) (tau : nat) (given y : list nat) : option nat :=
  match given with
  | [] => if is_zero y then Some 0 else None
  | x :: earlier =>
      least (seq 0 (length y)) (fun j =>
        if (entry values x <=? entry y j) && (entry y j - entry values x <=? tau)
        then plus (c j x) (value_table values c tau earlier (lowered y j (entry values x)))
        else None)
  end.

(** The least D_tau[m, y], over all tau and all y with min y >= tau. *)
Definition value_dp (n : nat) (values : list nat) (c : nat -> nat -> nat) : option nat :=
  let total := list_sum values in
  least (seq 0 (total + 1)) (fun tau =>
    least (vectors (repeat total n)) (fun y =>
      if forallb (fun load => tau <=? load) y
      then value_table values c tau (rev (largest_first values)) y
      else None)).

(** ** Theorem 11 (findings 9 and 12)

    Items of equal value are of one type, so a bundle is a vector of counts.
    Guess a poorest bundle and its owner, which the paper calls designated. *)

(** The values s_1 < ... < s_beta of the types. *)
Definition types (values : list nat) : list nat := sort Nat.leb (nodup Nat.eq_dec values).

(** The paper's vector m, which counts all items. *)
Definition supply (values : list nat) : list nat := map (count_occ Nat.eq_dec values) (types values).

Definition difference (a b : list nat) : list nat := map (fun '(k, l) => k - l) (combine a b).

(** The value of the bundle z, where s lists the values of the types. *)
Definition counted_worth (s z : list nat) : nat := sum (fun '(size, count) => count * size) (combine s z).

(** The value of its least item, or 0 if it is empty. *)
Definition counted_least (s z : list nat) : nat :=
  match find (fun '(_, count) => 0 <? count) (combine s z) with
  | Some (size, _) => size
  | None => 0
  end.

(** The paper's "z satisfies the constraints". *)
Definition admissible (s : list nat) (bound : nat) (z : list nat) : bool :=
  (bound <=? counted_worth s z) && (counted_worth s z <=? bound + counted_least s z).

(** D[j, x, j', used], where [served] lists the first j' other agents, the last of them first. *)
Fixpoint type_table (s alpha : list nat) (j : nat) (x served used : list nat) : option nat :=
  match served with
  | [] => if is_zero used then Some (entry alpha j * counted_worth s x) else None
  | agent :: earlier =>
      least (vectors used) (fun z =>
        if admissible s (counted_worth s x) z
        then plus (entry alpha agent * counted_worth s z) (type_table s alpha j x earlier (difference used z))
        else None)
  end.

(** The agents other than j, dearest first. *)
Definition others (alpha : list nat) (j : nat) : list nat := without j (descending (entry alpha) (length alpha)).

(** The least D[j, x, n - 1, m - x], over all j and all x <= m. *)
Definition type_dp (values alpha : list nat) : option nat :=
  least (seq 0 (length alpha)) (fun j =>
    least (vectors (supply values)) (fun x =>
      type_table (types values) alpha j x (rev (others alpha j)) (difference (supply values) x))).
