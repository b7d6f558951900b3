"""Reading and reducing should grow linearly, and a file past a limit should be refused at once."""

import gc
import json
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from time import monotonic, sleep

import psutil

from benchmarks import workbooks
from benchmarks.timing import show, timed
from efxcheck import InputError, lookup, read_instances
from efxcheck.generators import seeded

FEW_ITEMS = 10_000
MANY_ITEMS = 100_000
CAPACITY = 1000


@dataclass(frozen=True)
class Sample:
    """A file to read, and the reduction that is then applied to it, if any."""

    format: str
    text: str
    problem: str
    reduction: str | None = None


def _samples(count: int) -> list[Sample]:
    """Return a file of `count` items in each format. The sizes come in pairs that fill a bin."""
    rng = seeded("reading")
    sizes = []
    for _ in range(count // 2):
        size = rng.randint(1, CAPACITY - 1)
        sizes += [size, CAPACITY - size]
    row = ",".join(map(str, sizes))
    column = "\n".join(map(str, sizes))
    tenths = "\n".join(f"{size / 10:.1f}" for size in sizes)
    orlib = f"1\nname\n{CAPACITY / 10:.1f} {count} {count // 2}\n{tenths}"
    return [
        Sample("json", json.dumps({"numbers": sizes}), "partition", "partition-to-efx"),
        Sample("numbers", column, "equal-cardinality-partition", "equal-partition-to-restricted+rho-gap"),
        Sample("bpplib", f"{count}\n{CAPACITY}\n{column}", "tight-bin-packing", "bin-packing-to-efx"),
        Sample("orlib", orlib, "tight-bin-packing", "bin-packing-to-efx"),
        Sample("csv", f"values,{row}\na,{row}\nb,{row}", "mincost-efx"),
    ]


def _seconds_to_read_and_reduce(sample: Sample, path: Path) -> float:
    def read_and_reduce() -> None:
        [instance] = read_instances(path, sample.format, sample.problem)
        if sample.reduction:
            lookup(sample.reduction).reduce(instance)

    path.write_text(sample.text)
    seconds, _ = timed(read_and_reduce)
    return seconds


OVERSIZED: dict[str, Callable[[], str]] = {
    "40 MB": lambda: "1 " * 20_000_000,
    "nested a million deep": lambda: "[" * 1_000_000,
    "ten million items in JSON": lambda: '{"problem": "partition", "numbers": [' + "1," * 10**7 + "1]}",
    "ten million items on a line": lambda: "1 " * 10**7,
    "a million lines": lambda: "1\n" * 10**6,
    "a million agents": lambda: "values,1\n" + "a,1\n" * 10**6,
    "a demand of 10^12": lambda: "1\n10\n5 1000000000000\n",
    "ten million digits": lambda: '{"problem": "partition", "numbers": [' + "9" * 10**7 + "]}",
    "an exponent of 10^9": lambda: '{"problem": "partition", "numbers": [1e1000000000]}',
}


def _grid(agents: int, items: int) -> bytes:
    """Return a workbook with a name and the same row of small values for each agent."""
    values = "".join(workbooks.cell(7 * item % 97) for item in range(items))
    return workbooks.workbook("".join(workbooks.rows([f"p{agent}", values]) for agent in range(agents)))


SHARED_TEXT = '<c t="s"><v>0</v></c>'
# Each workbook has its problem, and a function that makes it. It is only just past its limit, or passes it only at
# its end, since those are the slowest to tell.
OVERSIZED_WORKBOOKS: dict[str, tuple[str, Callable[[], bytes]]] = {
    "a list of 500,001": ("partition", lambda: workbooks.workbook(workbooks.rows([5]) * 500_001)),
    "a named list of 500,001": ("partition", lambda: _grid(agents=500_001, items=1)),
    "100,001 agents": ("fair-division", lambda: _grid(agents=100_001, items=15)),
    "2,001 agents and 1,000 items": ("fair-division", lambda: _grid(agents=2001, items=1000)),
    "a text in 1.9 million cells": (
        "fair-division",
        lambda: workbooks.workbook(workbooks.rows([SHARED_TEXT] * 1000) * 1900, texts=["x" * 18]),
    ),
    "2 million long decimals": (
        "fair-division",
        lambda: workbooks.workbook(workbooks.rows([0.123456789012345] * 1000) * 2000),
    ),
    "the same, with prefixed tags": (
        "fair-division",
        lambda: workbooks.workbook(workbooks.prefixed(workbooks.rows([0.123456789012345] * 1000)) * 2000),
    ),
    "a list of 500,001 below 6 million blank cells": (
        "partition",
        lambda: workbooks.workbook(workbooks.rows([None] * 1000) * 6000 + workbooks.rows([5]) * 500_001),
    ),
    "a far row below 6 million blank cells": (
        "partition",
        lambda: workbooks.workbook(workbooks.rows([None] * 1000) * 6000 + '<row r="9000000"><c><v>1</v></c></row>'),
    ),
}


def _command_refusing(path: Path, problem: str) -> tuple[float, int]:
    """Return the seconds and the peak of resident bytes that the whole command takes."""
    command = [sys.executable, "-m", "efxcheck", "solve", str(path), "--problem", problem]
    start = monotonic()
    peak = 0
    with psutil.Popen(command, stderr=subprocess.PIPE) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, process.memory_info().rss)
            sleep(0.01)
        if b"limit" not in process.stderr.read():
            raise SystemExit("a workbook past the limits was not refused for that")
    return monotonic() - start, peak


def _require_refusal(path: Path) -> None:
    with suppress(InputError):
        read_instances(path)
        raise SystemExit("a file past the limits was read")


def _show_growth(path: Path) -> None:
    rows = []
    for small, large in zip(_samples(FEW_ITEMS), _samples(MANY_ITEMS), strict=True):
        few = _seconds_to_read_and_reduce(small, path)
        many = _seconds_to_read_and_reduce(large, path)
        rows.append([small.format, f"{few * 1e3:.0f}", f"{many * 1e3:.0f}", f"{many / few:.1f}"])
    show("Reading and reducing", ["format", f"{FEW_ITEMS:,} items, ms", f"{MANY_ITEMS:,} items, ms", "ratio"], rows)


def _show_refused_texts(path: Path) -> None:
    rows = []
    for name, make in OVERSIZED.items():
        path.write_text(make())
        seconds, _ = timed(partial(_require_refusal, path))
        # Tracing slows the code down, so memory is measured in a run of its own.
        tracemalloc.start()
        _require_refusal(path)
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        rows.append([name, f"{seconds * 1e3:.0f}", f"{peak / 2**20:.0f}"])
    show("Refusing", ["file", "ms", "peak MiB"], rows)


def _show_refused_workbooks(path: Path) -> None:
    rows = []
    for name, (problem, make) in OVERSIZED_WORKBOOKS.items():
        path.write_bytes(make())
        seconds, peak = _command_refusing(path, problem)
        rows.append([name, f"{seconds:.1f}", f"{peak / 1e6:.0f}"])
    show("Refusing a workbook, as a whole command", ["workbook", "s", "peak MB"], rows)


def reading() -> None:
    """Print three tables: how reading grows with a file, and what it takes to refuse a text and a workbook."""
    # Otherwise the collector walks the solvers' libraries, which a command that only reads never loads.
    gc.freeze()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input")
        _show_growth(path)
        _show_refused_texts(path)
        _show_refused_workbooks(path)
