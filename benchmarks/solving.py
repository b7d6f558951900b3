"""The public `solve` call, witness check included, against the peers and against fixed targets."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import product
from statistics import geometric_mean

from benchmarks import families
from benchmarks.peers import NOT_FAIR, cp_sat, direct_highs
from benchmarks.timing import show, timed
from efxcheck import EqualCardinalityPartition, MinCostEFx, RestrictedPartition, lookup, solve
from efxcheck.generators import seeded
from solvers.warm_up import warm_up as compile_solvers

PEER_LIMIT = 2.0


@dataclass(frozen=True)
class Run:
    """How long a solver took, and the optimum, which is None if its limit came first."""

    seconds: float
    cost: int | None


@dataclass(frozen=True)
class Race:
    """All three solvers on one instance."""

    ours: Run
    cp_sat: Run
    highs: Run


def _ours(instance: MinCostEFx, limit: float) -> Run:
    """From plain lists, with the costs as a matrix even where they are factor costs."""
    values, costs = list(instance.values), [list(row) for row in instance.costs]
    seconds, result = timed(lambda: solve(MinCostEFx(values, costs), time_limit=limit))
    return Run(seconds, result.cost if result.status == "optimal" else None)


def _peer(instance: MinCostEFx) -> Run:
    """The faster of CP-SAT's two models on this instance. The second gets only as long as the first took."""
    first = Run(*timed(partial(cp_sat, instance, PEER_LIMIT, named=True)))
    second = Run(*timed(partial(cp_sat, instance, min(first.seconds, PEER_LIMIT), named=False)))
    _agree(instance, first.cost, second.cost)
    finished = [run for run in (first, second) if run.cost is not None]
    return min(finished, key=lambda run: run.seconds, default=Run(PEER_LIMIT, None))


def _agree(instance: MinCostEFx, ours: int | None, theirs: int | None) -> None:
    if None not in (ours, theirs) and ours != theirs:
        raise SystemExit(f"the optima differ, {ours} against {theirs}, on {instance}")


def warm_up() -> None:
    """Load our solvers and the peers, so that no timed call has to."""
    compile_solvers()
    solve(families.factor(seeded("warm"), 9, 3), "cp-sat")
    small = families.general(seeded("warm"), 4, 13)
    _agree(small, solve(small).cost, _peer(small).cost)
    direct_highs(small, PEER_LIMIT)


def _race(instance: MinCostEFx) -> Race:
    ours = _ours(instance, 60)
    peer = _peer(instance)
    highs = Run(*timed(partial(direct_highs, instance, PEER_LIMIT)))
    _agree(instance, ours.cost, peer.cost)
    # HiGHS may miss the optimum through rounding, but a fair allocation below ours would be our fault.
    if ours.cost is not None and highs.cost is not None and highs.cost != NOT_FAIR and highs.cost < ours.cost:
        _agree(instance, ours.cost, highs.cost)
    return Race(ours, peer, highs)


def _speed_row(name: str, races: list[Race]) -> list[object]:
    ours = geometric_mean(race.ours.seconds for race in races)
    peer = geometric_mean(min(race.cp_sat.seconds, PEER_LIMIT) for race in races)
    highs = geometric_mean(min(race.highs.seconds, PEER_LIMIT) for race in races)
    peer_late = [race for race in races if race.cp_sat.cost is None]
    highs_late = [race for race in races if race.highs.cost is None]
    highs_wrong = [race for race in races if race.highs.cost not in (None, race.ours.cost)]
    return [
        name,
        f"{ours * 1e3:.3f}",
        f"{peer / ours:,.0f}×",
        f"{highs / ours:,.0f}×",
        f"{len(peer_late)}, {len(highs_late)} of {len(races)}",
        len(highs_wrong),
    ]


def speed() -> None:
    """Print our lead over both peers, for each family, on small instances and on larger ones."""
    for sizes in ((8, 10, 12), (16, 20, 24)):
        rows, every_race = [], []
        for name, family in families.FAMILIES.items():
            races = [_race(family(seeded(name, size, index), size)) for size, index in product(sizes, range(3))]
            rows.append(_speed_row(name, races))
            every_race += races
        rows.append(_speed_row("all", every_race))
        headers = ["family", "ours, ms", "CP-SAT ÷ ours", "HiGHS ÷ ours", "their time-outs", "HiGHS wrong"]
        show(f"{sizes[0]} to {sizes[-1]} items", headers, rows)


def _varied() -> Iterator[tuple[str, MinCostEFx]]:
    for agents, items in product((2, 3, 5, 7, 10), (10, 20, 40, 60)):
        rng = seeded("varied", agents, items)
        for name, instance in {
            "general": families.general(rng, items, agents),
            "values to 5": families.general(rng, items, agents, top=5),
            "values to 10^6": families.general(rng, items, agents, top=10**6),
            "costs to 2": families.general(rng, items, agents, dearest=2),
            "factors": families.factor(rng, items, agents),
            "factors, values to 5": families.factor(rng, items, agents, top=5),
        }.items():
            yield f"{name}, {agents} × {items}", instance


@dataclass(frozen=True)
class Match:
    """Our solver on an instance that the peer has closed."""

    name: str
    peer: Run
    ours: Run

    @property
    def part_of_allowance(self) -> float:
        """Our time, over twice the peer's plus 50 ms."""
        return self.ours.seconds / (2 * self.peer.seconds + 0.05)


def parity() -> None:
    """Whatever the peer closes, we should close within twice its time plus 50 ms. Print the closest calls."""
    instances, matches = list(_varied()), []
    for name, instance in instances:
        peer = _peer(instance)
        if peer.cost is not None:
            ours = _ours(instance, 30)
            _agree(instance, ours.cost, peer.cost)
            matches.append(Match(name, peer, ours))
    within = [match for match in matches if match.part_of_allowance <= 1 and match.ours.cost is not None]
    closest = sorted(matches, key=lambda match: match.part_of_allowance, reverse=True)[:6]
    show(
        f"The peer closed {len(matches)} of {len(instances)}; "
        f"{len(within)} of those were within the allowance. The closest:",
        ["instance", "peer, ms", "ours, ms", "part of the allowance"],
        [
            [
                each.name,
                f"{each.peer.seconds * 1e3:.0f}",
                f"{each.ours.seconds * 1e3:.0f}",
                f"{each.part_of_allowance:.2f}",
            ]
            for each in closest
        ],
    )


def _reach_row(name: str, limit: int, instances: list[MinCostEFx]) -> list[object]:
    runs = [_ours(instance, limit) for instance in instances]
    closed = [run for run in runs if run.cost is not None]
    times = sorted(run.seconds for run in runs)
    return [name, limit, f"{len(closed)} of {len(runs)}", f"{times[len(times) // 2]:.3f}", f"{times[-1]:.3f}"]


def reach() -> None:
    """Print how many large instances are solved to optimality within a limit."""
    rng, gadget = seeded("reach"), families.SHIFT + "four-thirds-gap"
    factor_costs = [families.factor(rng, 25, agents) for agents in (2, 3, 4, 5, 5) * 40]
    rows = [_reach_row("factor costs, 2 to 5 agents, 25 items", 5, factor_costs)]
    # The gadget is hardest when m is 2 more than a multiple of 3, so each size has such a neighbour.
    for m in (1000, 998):
        targets = [families.target(gadget, families.three_numbers(m, rng)) for _ in range(20)]
        rows.append(_reach_row(f"4/3 gadget, m = {m:,}", 5, targets))
    for m in (40, 38):
        targets = [families.target(gadget, families.no_split(EqualCardinalityPartition, m, 40, rng)) for _ in range(20)]
        rows.append(_reach_row(f"4/3 gadget, m = {m:,}", 30, targets))
    show("Reach", ["work", "limit, s", "optimal", "median, s", "slowest, s"], rows)


def typed() -> None:
    """Print the time for factor costs typed as a matrix, as every table has them, over that when given as factors."""
    rng, gadget, ratios = seeded("typed"), lookup("four-thirds-gap"), []
    for _attempt in range(20):
        target = gadget.build(RestrictedPartition([2 * rng.randint(1, 50) for _ in range(24)]))
        assert isinstance(target, MinCostEFx)
        as_matrix, _ = timed(partial(solve, MinCostEFx(target.values, target.costs)))
        as_factors, _ = timed(partial(solve, target))
        ratios.append(as_matrix / as_factors)
    show(
        "A matrix of factor costs",
        ["time ÷ that as factors", "worst"],
        [[f"{geometric_mean(ratios):.2f}", f"{max(ratios):.2f}"]],
    )
