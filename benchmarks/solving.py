"""The public `solve` call, witness check included, against the peers and against fixed targets."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from statistics import geometric_mean

from benchmarks import families
from benchmarks.peers import cp_sat, direct_highs
from benchmarks.timing import show, timed
from efxcheck import EqualCardinalityPartition, MinCostEFx, RestrictedPartition, lookup, solve
from efxcheck.generators import seeded
from solvers.warm_up import warm_up as compile_solvers

PEER_LIMIT = 2.0


def _ours(instance: MinCostEFx, limit: float) -> tuple[float, int | None]:
    """From plain lists, with the costs as a matrix even where they are factor costs."""
    values, costs = list(instance.values), [list(row) for row in instance.costs]
    seconds, result = timed(lambda: solve(MinCostEFx(values, costs), time_limit=limit))
    return seconds, result.cost if result.status == "optimal" else None


def _peer(instance: MinCostEFx) -> tuple[float, int | None]:
    """The faster of the two models on this instance. The second gets only as long as the first took."""
    first = timed(partial(cp_sat, instance, PEER_LIMIT, named=True))
    second = timed(partial(cp_sat, instance, min(first[0], PEER_LIMIT), named=False))
    _agree(instance, first[1], second[1])
    return min((run for run in (first, second) if run[1] is not None), default=(PEER_LIMIT, None))


def _agree(instance: MinCostEFx, ours: int | None, theirs: int | None) -> None:
    if None not in (ours, theirs) and ours != theirs:
        raise SystemExit(f"the optima differ, {ours} against {theirs}, on {instance}")


def warm_up() -> None:
    compile_solvers()
    solve(families.factor(seeded("warm"), 9, 3), "cp-sat")
    small = families.general(seeded("warm"), 4, 13)
    _agree(small, solve(small).cost, _peer(small)[1])
    direct_highs(small, PEER_LIMIT)


def speed() -> None:
    for sizes in ((8, 10, 12), (16, 20, 24)):
        rows, overall = [], []
        for name, family in families.FAMILIES.items():
            runs = []
            for size, index in product(sizes, range(3)):
                instance = family(seeded(name, size, index), size)
                ours, cost = _ours(instance, 60)
                peer, peer_cost = _peer(instance)
                highs, highs_cost = timed(partial(direct_highs, instance, PEER_LIMIT))
                _agree(instance, cost, peer_cost)
                if cost is not None and highs_cost is not None and 0 <= highs_cost < cost:
                    _agree(instance, cost, highs_cost)
                wrong = highs_cost not in (None, cost)
                runs.append(
                    (ours, min(peer, PEER_LIMIT), min(highs, PEER_LIMIT), peer_cost is None, highs_cost is None, wrong)
                )
            rows.append((name, runs))
            overall += runs
        table = []
        for name, runs in [*rows, ("all", overall)]:
            ours, peer, highs = (geometric_mean([run[k] for run in runs]) for k in range(3))
            late, highs_late, wrong_count = (sum(run[k] for run in runs) for k in (3, 4, 5))
            ratios = [f"{peer / ours:,.0f}×", f"{highs / ours:,.0f}×"]
            table.append([name, f"{ours * 1e3:.3f}", *ratios, f"{late}, {highs_late} of {len(runs)}", wrong_count])
        headers = ["family", "ours, ms", "CP-SAT ÷ ours", "HiGHS ÷ ours", "their time-outs", "HiGHS wrong"]
        show(f"{sizes[0]} to {sizes[-1]} items", headers, table)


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


def parity() -> None:
    """Whatever the peer closes, we should close within twice its time plus 50 ms."""
    shares, total = [], 0
    for name, instance in _varied():
        total += 1
        peer, peer_cost = _peer(instance)
        if peer_cost is not None:
            ours, cost = _ours(instance, 30)
            _agree(instance, cost, peer_cost)
            shares.append((ours / (2 * peer + 0.05), name, peer, ours, cost is not None))
    within = sum(share <= 1 and closed for share, *_, closed in shares)
    show(
        f"The peer closed {len(shares)} of {total}; {within} of those were within the allowance. The closest:",
        ["instance", "peer, ms", "ours, ms", "share of the allowance"],
        [
            [name, f"{p * 1e3:.0f}", f"{o * 1e3:.0f}", f"{s:.2f}"]
            for s, name, p, o, _ in sorted(shares, reverse=True)[:6]
        ],
    )


def reach() -> None:
    rng, gadget = seeded("reach"), families.SHIFT + "four-thirds-gap"
    groups = {"factor costs, 2 to 5 agents, 25 items": (5, [families.factor(rng, 25, n) for n in (2, 3, 4, 5, 5) * 40])}
    # The gadget is hardest when m is 2 more than a multiple of 3, so each size has such a neighbour.
    for m in (1000, 998, 40, 38):
        sources = (
            families.three_numbers(m, rng) if m > 40 else families.no_split(EqualCardinalityPartition, m, 40, rng)
            for _ in range(20)
        )
        groups[f"4/3 gadget, m = {m:,}"] = (5 if m > 40 else 30, [families.target(gadget, s) for s in sources])
    rows = []
    for name, (limit, instances) in groups.items():
        runs = sorted((_ours(instance, limit) for instance in instances), key=lambda run: run[0])
        closed = sum(cost is not None for _, cost in runs)
        rows.append([name, limit, f"{closed} of {len(runs)}", f"{runs[len(runs) // 2][0]:.3f}", f"{runs[-1][0]:.3f}"])
    show("Reach", ["work", "limit, s", "optimal", "median, s", "slowest, s"], rows)


def typed() -> None:
    """Factor costs typed as a matrix, as every table has them, against the same given as factors."""
    rng, gadget, ratios = seeded("typed"), lookup("four-thirds-gap"), []
    for _ in range(20):
        target = gadget.build(RestrictedPartition([2 * rng.randint(1, 50) for _ in range(24)]))
        assert isinstance(target, MinCostEFx)
        pair = MinCostEFx(target.values, target.costs), target
        matrix, factors = (timed(partial(solve, instance))[0] for instance in pair)
        ratios.append(matrix / factors)
    show(
        "A matrix of factor costs",
        ["time ÷ that as factors", "worst"],
        [[f"{geometric_mean(ratios):.2f}", f"{max(ratios):.2f}"]],
    )
