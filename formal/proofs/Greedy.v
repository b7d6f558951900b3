(** * Greedy is within 2 - 1/n

    Step 3 of "For any number of agents" in reports/our-results.md. By step 2,
    any allocation at all is within 2 - 1/n on every P(k), and by fact B it is
    then within 2 - 1/n on the cost. Greedy is only needed to find one that is EFx. *)

From Coq Require Import QArith List Arith Lia.
From EFx Require Import Definitions Approximations Fractions Bundles FactB GreedyBundles AnyAllocation.
Open Scope nat_scope.

Theorem greedy_ratio : forall values alpha,
  let n := length alpha in
  n >= 1 ->
  within (2 - 1 / n) (with_factors values alpha) (greedy values alpha).
Proof.
  intros values alpha n some_agent. split; [now apply greedy_EFx|]. intros Y is_fair%EFx_with_factors.
  apply (ratio_bound _ (2 * n - 1) n); [assumption | |].
  - rewrite fraction_sub, fraction_mul by lia. change (2 - 1 / n == (2 * n - 1) / n)%Q.
    field. now apply fraction_nonzero.
  - apply fact_B; [now apply greedy_bundles_fair|]. fold n.
    intros k range. rewrite (step_2 values n Y) by easy. apply Nat.mul_le_mono_r. lia.
Qed.
