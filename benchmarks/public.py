"""Public instances with published answers, through the reductions.

python -m benchmarks.public FOLDER
"""

import json
import sys
from pathlib import Path
from time import perf_counter

from benchmarks.solving import warm_up
from benchmarks.timing import show
from efxcheck import EqualCardinalityPartition, Partition, check, lookup, read_instances, solve
from problems import Source

# Whether the sizes fit, by the published optima, and into how many bins if they do not fill whole ones.
PACKINGS = {
    "bpplib/Falkenauer_t60_00.txt": ("yes", None),
    "bpplib/Falkenauer_t60_00_demands.txt": ("yes", None),
    "bpplib/Falkenauer_t120_00.txt": ("yes", None),
    "bpplib/Falkenauer_t501_00.txt": ("yes", None),
    "bpplib/Falkenauer_u120_00.txt": ("yes", 48),
    "bpplib/N1C1W1_A.txt": ("yes", 25),
    "bpplib/N1C1W4_M.txt": ("no", None),
    "bpplib/N1C2W2_Q.txt": ("no", None),
    "bpplib/N3C1W1_Q.txt": ("no", None),
    "bpplib/Schwerin1_BPP1.txt": ("yes", 18),
    "bpplib/Waescher_TEST0005.txt": ("yes", 28),
    "bpplib/Waescher_TEST0022.txt": ("no", 14),
    "bpplib/Hard28_BPP13.txt": ("yes", 67),
    "bpplib/Hard28_BPP14.txt": ("no", 61),
    "bpplib/HARD2.txt": ("yes", 56),
    "bpplib/201_2500_DI_0.txt": ("yes", None),
    "bpplib/201_2500_NR_0.txt": ("no", None),
    "orlib/binpack5.txt": ("yes", None),
}
LIMIT = 60


def _tally(answers: list[str]) -> str:
    return ", ".join(f"{answers.count(answer)} {answer}" for answer in ("yes", "no", "unknown") if answer in answers)


def _row(name: str, reduction: str, cases: list[tuple[Source, str | None]]) -> list[str]:
    """Check each source against its published answer. Where that is None, the two sides must still agree."""
    start = perf_counter()
    for source, _ in cases:
        solve(source, time_limit=LIMIT)
    solved = perf_counter()
    outcomes = []
    for source, published in cases:
        outcome = check(lookup(reduction), source, time_limit=LIMIT)
        answers = {outcome.source_answer, outcome.target_answer, published} - {"unknown", None}
        if outcome.failure or len(answers) > 1:
            raise SystemExit(f"{name}: {outcome.failure or 'an answer contradicts the published one'} on {source}")
        outcomes.append(outcome)
    checked = perf_counter()
    return [
        name,
        f"`{reduction}`",
        _tally([outcome.source_answer for outcome in outcomes]),
        _tally([outcome.target_answer for outcome in outcomes]),
        f"{solved - start:.1f}",
        f"{checked - solved:.1f}",
    ]


def main(folder: Path) -> None:
    """Print a row for each file in the folder, or stop at an answer that contradicts the published one."""
    warm_up()
    records = [json.loads(line) for line in (folder / "malapert-partition.jsonl").read_text().splitlines()]
    # A list with no partition has none into parts of equal size, but a published "yes" does not carry over.
    even: list[tuple[Source, str | None]] = [
        (EqualCardinalityPartition(r["numbers"]), "no" if r["published"] == "no" else None)
        for r in records
        if len(r["numbers"]) % 2 == 0
    ]
    rows = [
        _row("malapert-partition", "partition-to-efx", [(Partition(r["numbers"]), r["published"]) for r in records]),
        _row("those of even length", "equal-partition-to-efx", even),
    ]
    for name, (published, bins) in PACKINGS.items():
        found = [
            source
            for source in read_instances(folder / name, problem="tight-bin-packing", bins=bins)
            if isinstance(source, Source)
        ]
        rows.append(_row(Path(name).stem, "bin-packing-to-efx", [(source, published) for source in found]))
    show("Public instances", ["file", "reduction", "source", "target", "source alone, s", "check, s"], rows)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
