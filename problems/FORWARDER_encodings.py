# FORWARDER
"""The Z3 encodings that the old prover still calls. Delete this file, and every line that names it."""

from itertools import permutations
from typing import Any

EF1, EFX_POSITIVE = "ef1", "efx-positive"


def abstract(self: Any, deal: Any) -> tuple[Any, Any]:
    raise NotImplementedError


def of_list(self: Any, deal: Any) -> tuple[Any, Any]:
    return deal.world.all(self.solved_by(self, deal.shares(self.numbers))), 0


def of_efx(self: Any, deal: Any) -> tuple[Any, Any]:
    world = deal.world
    worths, fair = deal.sums(self.values), []
    for j, row in enumerate(deal.holds):
        others = worths[:j] + worths[j + 1 :]
        pairs = [(held, value) for held, value in zip(row, self.values, strict=True) if held is not False]
        cures = [(held, value, world.all(worths[j] - value <= o for o in others)) for held, value in pairs]
        if self.fairness == EF1:
            unenvied = world.all(worths[j] <= other for other in others)
            fair.append(world.any([unenvied, *(world.all([held, cure]) for held, _, cure in cures)]))
        else:
            counted = [world.all([h, v > 0]) if self.fairness == EFX_POSITIVE else h for h, v, _ in cures]
            fair += [world.implies(held, cure) for held, (_, _, cure) in zip(counted, cures, strict=True)]
    if self.factors:
        return world.all(fair), sum(f * worth for f, worth in zip(self.factors, worths, strict=True))
    return world.all(fair), sum(deal.sums(row, [j])[0] for j, row in enumerate(self.costs))


def of_division(self: Any, deal: Any) -> tuple[Any, Any]:
    if callable(self.fairness) or self.objective == "nash":
        deal.refuse("its fairness rule is a function" if callable(self.fairness) else "its objective is not linear")
    fair = formula(self.fairness, self.values, deal)
    if self.objective is None:
        return fair, 0
    own = [deal.sums(row)[agent] for agent, row in enumerate(self.costs or self.values)]
    return fair, deal.least(own) if self.objective == "egalitarian" else sum(own)


def formula(rule: str, values: Any, deal: Any) -> Any:
    """The same for an unknown deal, in which `deal.holds[j][g]` says whether agent j has item g."""
    world, n = deal.world, len(values)
    if rule == "none":
        return True
    worths = [deal.sums(row) for row in values]
    own = [list(zip(held, row, strict=True)) for held, row in zip(deal.holds, values, strict=True)]
    complaints = []
    for i, row in enumerate(values if rule.startswith("prop") else ()):
        others = [(world.no(held), n * value) for held, value in own[i]]
        complaints.append((sum(row) - n * worths[i][i], others, [(held, n * value) for held, value in own[i]]))
    for i, j in permutations(range(n), 2) if not rule.startswith("prop") else ():
        judge = j if rule.startswith("eq") else i
        complaints.append(
            (worths[judge][j] - worths[i][i], list(zip(deal.holds[j], values[judge], strict=True)), own[i])
        )

    def ends(behind: Any, theirs: list[tuple[Any, Any]], mine: list[tuple[Any, Any]]) -> Any:
        gains = [*theirs, *((held, -value) for held, value in mine)]
        if rule.endswith("1"):
            return world.any(world.all([held, gain >= behind]) for held, gain in gains)
        counted = [
            [held, gain >= 0 if rule == "efx" and k < len(theirs) else gain > 0] for k, (held, gain) in enumerate(gains)
        ]
        each = (
            world.implies(world.all(counts), gain >= behind) for counts, (_, gain) in zip(counted, gains, strict=True)
        )
        return "x" in rule and world.all(each)

    return world.all(world.any([complaint[0] <= 0, ends(*complaint)]) for complaint in complaints)
