"""What the tests of the bounds share: small instances with known optima, and ways to plant a fault in a bound."""

from functools import cache
from itertools import product
from random import Random

from efxcheck import MinCostEFx, solve
from solvers.compiled import CompiledFunction
from solvers.errors import SolverFault

# Most instances have the paper's rule, which is the only one that every solver takes.
RULES = ["efx"] * 5 + ["efx-positive", "ef1"]


def _instance(rng, rule, with_factors):
    n, m, top = rng.randint(2, 3), rng.randint(2, 6), rng.choice((2, 5, 9))
    least = 0 if rng.random() < 0.2 else 1
    values = [rng.randint(least, top) for _ in range(m)]
    if with_factors:
        return MinCostEFx(values, factors=[rng.randint(0, 3) for _ in range(n)], fairness=rule)
    # The rows are drawn with repetition, so that some agents are identical.
    rows = [[rng.randint(0, top) for _ in range(m)] for _ in range(n)]
    return MinCostEFx(values, rng.choices(rows, k=n), fairness=rule)


@cache
def solved():
    """Pairs of a small instance and its optimum. Small numbers make for many ties, where a bound is tight."""
    rng = Random(0)
    instances = [_instance(rng, rule, factors) for _, rule, factors in product(range(19), RULES, (False, True))]
    return [(instance, solve(instance, "enumeration").cost) for instance in instances]


def misses_an_optimum(solver, cases):
    """Does the solver with this name get any of these cases wrong?"""
    try:
        return any(solve(instance, solver).cost != optimum for instance, optimum in cases)
    except (SolverFault, AssertionError):
        return True


def plus(amount):
    """A fault that adds this much to whatever a function returns."""
    return lambda function: lambda *arguments: function(*arguments) + amount


def never_compile(monkeypatch):
    """Run every search in plain Python, where a patched function takes effect and cannot get into numba's cache."""
    monkeypatch.setattr(CompiledFunction, "worth_compiling", lambda self, seconds: False)
    monkeypatch.setattr(CompiledFunction, "__call__", lambda self, budget, *arguments: self.plain(*arguments))
