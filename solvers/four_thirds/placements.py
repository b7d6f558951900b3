"""The ways to put the large items into bundles."""

from collections.abc import Iterator


def placements(K: int, n: int) -> Iterator[tuple[int, ...]]:
    """The n^K ways to put K items into n bundles, without those that only number the bundles differently.

    Bundles go to agents only at the end. Until then their numbers only break ties, which the proof allows to go either
    way. An item therefore joins a bundle that is in use, or else the first empty one.

    >>> list(placements(3, 2))
    [(0, 0, 0), (0, 0, 1), (0, 1, 0), (0, 1, 1)]
    """
    if K == 0:
        yield ()
        return
    for earlier in placements(K - 1, n):
        in_use = len(set(earlier))
        for bundle in range(min(in_use + 1, n)):
            yield (*earlier, bundle)
