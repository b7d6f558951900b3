"""EFx allocations that are built first, with the instance made to fit them.

They test the proof of our ratio 4/3 + ε, which speaks of any EFx allocation. Its error term n²s swamps the bound on a
small random instance. Here the *small* items, worth at most s, can be tiny beside τ, the value of the poorest bundle.
Most bundles sit at an edge of EFx: they reach τ exactly, or are worth τ even without their least item.
"""

from collections.abc import Iterator
from itertools import cycle, islice
from random import Random
from typing import TypedDict

from problems import MinCostEFx, Record
from problems.witness import grouped

AGENTS = range(2, 17)
# The kinds of bundle that hold no small item, as `_without_small_items` makes them. Repeats make a kind more likely.
KINDS = ("pair", "pair", "pair", "triple", "edge", "edge", "single")
# Allocations whose small items only just let three bundles reach τ, so that in most orders the fill leaves one short.
# Each comes with its s. Random allocations are almost never like these.
HARD_TO_FILL = (
    # Here it matters which bundle gets the item of an opened one.
    ([[6, 6], [4, 4, 4], [11, 1], [12, 12], [12, 12]], 6),
    # Here an item of 9 would not make up for what the fill wastes, so the last two bundles must not count as tight.
    ([[24, 8, 8], [16, 8, 8, 8], [12, 7, 7, 7, 7], [40, 9], [40, 9]], 8),
)


class Planted(TypedDict):
    """An instance with factor costs, an EFx allocation of it, and how many of its largest items count as large."""

    instance: Record
    bundles: list[list[int]]
    K: int


def from_values(rng: Random, values_by_bundle: list[list[int]], s: int) -> Planted:
    """The allocation whose bundles hold these values, with its items in random order. Those above s are large."""
    items = [(value, bundle) for bundle, values in enumerate(values_by_bundle) for value in values]
    rng.shuffle(items)
    values = [value for value, _ in items]
    factors = [rng.choice((0, 0, 1, 5)) for _ in values_by_bundle]
    return Planted(
        instance=MinCostEFx.with_factors(values, factors).to_record(),
        bundles=grouped([bundle for _, bundle in items], len(values_by_bundle)),
        K=len([value for value in values if value > s]),
    )


def even_pieces(total: int, count: int) -> list[int]:
    """`count` nearly equal numbers with this total."""
    return [(total + i) // count for i in range(count)]


def _with_small_items(rng: Random, tau: int, s: int) -> list[int]:
    """A bundle of middling items and a few small ones. It is worth τ, or else τ without its least item."""
    count = rng.randint(1, min(tau // s, 5))
    are_alike = rng.random() < 0.5
    small = [rng.randint(1, s)] * count if are_alike else [rng.randint(0, s) for _ in range(count)]
    rest = tau - sum(small)
    if rng.random() < 0.2:
        rest += min(small)
    if rest == 0:
        return small
    most_pieces = max(rest // (s + 1), 1)
    return small + even_pieces(rest, min(rng.choice((1, 2, 3, 6)), most_pieces))


def _without_small_items(rng: Random, kind: str, tau: int, s: int, p: int) -> list[int]:
    """A bundle of this kind, or a single item where τ is too small for that. p bundles hold small items."""
    need = tau - rng.randint(0, s + 1)
    if kind == "pair":
        return [tau, tau]
    if kind == "triple" and tau // 2 > s:
        return [tau // 2] * 3
    if kind == "edge" and need > s:
        # The proof calls a bundle tight if its need is above τ − s and its least item is worth (p − 1)s or more.
        # This one is often just on one side of either line. Its least item must be large, and at most the others.
        least = rng.choice(((p - 1) * s - 1, (p - 1) * s, rng.randint(s, need)))
        least = min(max(least, s + 1), need)
        return [least, *even_pieces(need, min(rng.randint(1, 3), need // least))]
    return [rng.randint(tau, 3 * tau)]


def allocation(rng: Random, n: int) -> Planted:
    """An EFx allocation for n agents. The ratio 4/3 is reached when two thirds of the bundles hold small items."""
    s = rng.choice((1, 2, 6, 12))
    # The first three make the small items matter in steps 1 to 3. In the last two, n²s no longer swamps step 4.
    tau = s * rng.choice((2, 3, 2 * n, 12 * n**2, 6 * 10**6))
    p = rng.choice((rng.randint(0, n), 2 * n // 3))
    bundles = [_with_small_items(rng, tau, s) for _ in range(p)]
    kinds = rng.sample(KINDS, rng.randint(1, len(KINDS)))
    bundles += [_without_small_items(rng, rng.choice(kinds), tau, s, p) for _ in range(n - p)]
    rng.shuffle(bundles)
    return from_values(rng, bundles, s)


def allocations(rng: Random, count: int, agents: range = AGENTS) -> Iterator[Planted]:
    """`count` allocations, with each number of agents in turn."""
    return (allocation(rng, n) for n in islice(cycle(agents), count))


def with_hard_ones(rng: Random, count: int) -> Iterator[Planted]:
    """`count` allocations for all `AGENTS`, and then those that are `HARD_TO_FILL`, each in a dozen orders."""
    yield from allocations(rng, count)
    for values_by_bundle, s in HARD_TO_FILL:
        for _ in range(12):
            yield from_values(rng, values_by_bundle, s)
