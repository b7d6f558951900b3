"""Compile every solver now, so that no later command waits for it: python -m solvers.warm_up"""

from problems import FairDivision, MinCostEFx, TightBinPacking
from solvers import solve
from solvers.budget import Budget
from solvers.compiled import CompiledFunction
from solvers.levels import descent, subgradient
from solvers.levels.relaxation import Relaxation


def warm_up() -> None:
    """Run each compiled function once, on a small instance. This process then compiles whatever it can."""
    CompiledFunction.always()
    few_items = MinCostEFx.with_factors([3, 5, 7], [1, 2])
    solve(few_items, "two-agents")
    # Branch and bound has a shortcut for few items, which is compiled apart.
    solve(few_items, "branch-and-bound")
    solve(MinCostEFx.with_factors([1] * 20, [1, 2]), "branch-and-bound")
    solve(FairDivision([[1, 2, 3], [3, 1, 2]], objective="nash"), "branch-and-bound")
    solve(TightBinPacking([2, 3, 4, 5, 6, 7, 8, 9], 2, 22), "prices")

    # The solver `levels` may settle an instance without all of its parts, so they are called one by one.
    relaxation = Relaxation(few_items)
    _, prices = subgradient.tighten(
        relaxation, 7, 7, starts=relaxation.first_prices(), goal=99, rounds=1, budget=Budget()
    )
    descent.search(relaxation, 7, 7, prices, cutoff=99, budget=Budget())


if __name__ == "__main__":
    warm_up()
