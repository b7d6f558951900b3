"""Timing and printing."""

from collections.abc import Callable, Iterable, Sequence
from statistics import median
from time import perf_counter
from typing import TypeVar

from tabulate import tabulate

T = TypeVar("T")


def timed(call: Callable[[], T]) -> tuple[float, T]:
    """Seconds and result. A call under 50 ms is run five times, ours and the peers' alike, for the median."""
    times: list[float] = []
    while not times or (times[0] < 0.05 and len(times) < 5):
        start = perf_counter()
        result = call()
        times.append(perf_counter() - start)
    return median(times), result


def show(title: str, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table under a heading."""
    print(
        f"\n### {title}\n\n{tabulate(list(rows), list(headers), tablefmt='github', disable_numparse=True)}", flush=True
    )
