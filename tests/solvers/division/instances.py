"""Small random fair divisions: goods, chores or both, with fractions, huge numbers and identical agents."""

from fractions import Fraction

from efxcheck import Decision, FairDivision

OBJECTIVES = [None, "cost", "utilitarian", "egalitarian", "nash"]
GOODS = [(0, 2), (0, 9)]
WITH_CHORES = [(-2, 2), (-9, 0), (-9, 9)]


def division(rng, rule, agents=3, items=6):
    """An instance under this rule, with at most so many agents and items."""
    n, m, objective = rng.randint(1, agents), rng.randint(0, items), rng.choice(OBJECTIVES)
    low, high = rng.choice(GOODS if objective == "nash" else GOODS + WITH_CHORES)
    scale = rng.choice([1, 1, 1, Fraction(1, 6), 2**63])

    def number():
        multiple, last_bit = rng.randint(low, high) * scale, rng.randint(0, 1)
        # Huge numbers differ in the last bit too, which a float would lose.
        return multiple + last_bit if scale > 1 else multiple

    def rows():
        made = [[number() for _ in range(m)] for _ in range(n)]
        return [rng.choice(made) for _ in made] if rng.random() < 0.4 else made

    return FairDivision(rows(), rows() if objective == "cost" else None, fairness=rule, objective=objective)


def outcome(result):
    """What all exact solvers must agree on: the answer or the status, and the optimum if there is an objective."""
    if isinstance(result, Decision):
        return result.answer, None
    return result.status, result.value
