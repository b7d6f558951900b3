"""Compile every solver now, so that no later command waits for it: python -m solvers.warm_up"""

from problems import FairDivision, MinCostEFx, TightBinPacking
from solvers import solve
from solvers.budget import Budget
from solvers.compiled import Kernel
from solvers.levels import descent
from solvers.levels.relaxation import Relaxation


def warm_up() -> None:
    Kernel.always()
    instance = MinCostEFx([3, 5, 7, 11, 13], [[1, 2, 3, 4, 5], [5, 1, 4, 2, 9]])
    for name in ("branch-and-bound", "two-agents"):
        solve(instance, name)
    problem, budget = Relaxation(instance), Budget()
    descent.search(problem, 15, 15, problem.tighten(15, 15, problem.guesses(), 99, 1, budget)[1], 99, budget)
    solve(FairDivision([[1, 2, 3], [3, 1, 2]], objective="nash"), "branch-and-bound")
    solve(TightBinPacking([2, 3, 4, 5, 6, 7, 8, 9], 2, 22), "prices")


if __name__ == "__main__":
    warm_up()
