"""Reading and reducing should grow linearly, and a file past a limit should be refused at once."""

import gc
import json
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from time import monotonic, sleep

import psutil

from benchmarks import workbooks
from benchmarks.timing import show, timed
from efxcheck import InputError, MinCostEFx, lookup, read_instances
from efxcheck.generators import seeded


def _files(count: int) -> dict[str, tuple[str, str, str | None]]:
    """Text, problem and reduction for each format."""
    rng = seeded("reading")
    sizes = [size for _ in range(count // 2) for first in [rng.randint(1, 999)] for size in (first, 1000 - first)]
    column, row, packing = "\n".join(map(str, sizes)), ",".join(map(str, sizes)), "tight-bin-packing"
    decimals = "\n".join(f"{size / 10:.1f}" for size in sizes)
    chain = "equal-partition-to-restricted+rho-gap"
    return {
        "json": (json.dumps({"numbers": sizes}), "partition", "partition-to-efx"),
        "numbers": (column, "equal-cardinality-partition", chain),
        "bpplib": (f"{count}\n1000\n{column}", packing, "bin-packing-to-efx"),
        "orlib": (f"1\nname\n100.0 {count} {count // 2}\n{decimals}", packing, "bin-packing-to-efx"),
        "csv": (f"values,{row}\na,{row}\nb,{row}", "mincost-efx", None),
    }


def _read_and_reduce(path: Path, problem: str, reduction: str | None) -> None:
    [instance] = read_instances(path, path.name, problem)
    if reduction and not isinstance(instance, MinCostEFx):
        lookup(reduction).reduce(instance)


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


def _grid(lines: int, width: int) -> bytes:
    """A row of values for each of so many named agents."""
    values = workbooks.rows([7 * k % 97 for k in range(width)]).removeprefix("<row>")
    return workbooks.workbook("".join(f"<row>{workbooks.cell(f'p{k}')}{values}" for k in range(lines)))


SHARED_TEXT = '<c t="s"><v>0</v></c>'
# Each is only just past its limit, or passes it only at its end, since those are the slowest to tell.
OVERSIZED_WORKBOOKS: dict[str, tuple[str, Callable[[], bytes]]] = {
    "a list of 500,001": ("partition", lambda: workbooks.workbook(workbooks.rows([5]) * 500_001)),
    "a named list of 500,001": ("partition", lambda: _grid(500_001, 1)),
    "100,001 agents": ("fair-division", lambda: _grid(100_001, 15)),
    "2,001 agents and 1,000 items": ("fair-division", lambda: _grid(2001, 1000)),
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
    """The seconds and the peak of resident bytes that the whole command takes."""
    command, start, peak = [sys.executable, "-m", "efxcheck", "solve", str(path), "--problem", problem], monotonic(), 0
    with psutil.Popen(command, stderr=subprocess.PIPE) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, process.memory_info().rss)
            sleep(0.01)
        if b"limit" not in process.stderr.read():
            raise SystemExit("a workbook past the limits was not refused for that")
    return monotonic() - start, peak


def _refused(path: Path) -> None:
    with suppress(InputError):
        read_instances(path)
        raise SystemExit("a file past the limits was read")


def reading() -> None:
    # Otherwise the collector walks the solvers' libraries, which a command that only reads never loads.
    gc.freeze()
    with tempfile.TemporaryDirectory() as folder:
        times: dict[str, list[float]] = {}
        for count in (10_000, 100_000):
            for name, (text, *rest) in _files(count).items():
                Path(folder, name).write_text(text)
                times.setdefault(name, []).append(timed(partial(_read_and_reduce, Path(folder, name), *rest))[0])  # type: ignore[arg-type]
        rows = [
            [name, f"{few * 1e3:.0f}", f"{many * 1e3:.0f}", f"{many / few:.1f}"] for name, (few, many) in times.items()
        ]
        show("Reading and reducing", ["format", "10,000 items, ms", "100,000 items, ms", "ratio"], rows)

        rows, path = [], Path(folder, "oversized")
        for name, content in OVERSIZED.items():
            path.write_text(content())
            seconds = timed(partial(_refused, path))[0]
            tracemalloc.start()
            _refused(path)
            rows.append([name, f"{seconds * 1e3:.0f}", f"{tracemalloc.get_traced_memory()[1] / 2**20:.0f}"])
            tracemalloc.stop()
        show("Refusing", ["file", "ms", "peak MiB"], rows)

        rows = []
        for name, (problem, make) in OVERSIZED_WORKBOOKS.items():
            path.write_bytes(make())
            seconds, peak = _command_refusing(path, problem)
            rows.append([name, f"{seconds:.1f}", f"{peak / 1e6:.0f}"])
        show("Refusing a workbook, as a whole command", ["workbook", "s", "peak MB"], rows)
