"""The steps of `make formal`. The exit status is 1 if any fails."""

import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from efxcheck.paper.coq import THEOREMS, Theorem
from formal.check import algorithms, audit, comparison, coq, definitions, gadgets
from formal.check.comparison import CASES_EACH


def all_cases() -> comparison.Cases:
    """What the Python gives on the seeded inputs."""
    cases: comparison.Cases = {}
    for module in (definitions, gadgets, algorithms):
        cases |= comparison.drawn(module.SUBJECTS)
    return cases


def check(folder: Path, listed: Sequence[Theorem]) -> None:
    """Run every step, and say what each showed. Raises `Failure` at the first that fails."""
    print(f"Compiling {len(coq.sources(folder))} Coq files.", flush=True)
    coq.build(folder)
    audit.require_listed(folder, listed)
    audit.require_no_proof_imported(folder)
    print(f"Statements.v has the {len(listed)} statements that the report lists.", flush=True)
    # coqchk is the slowest step, so it runs beside the others.
    rechecking = ThreadPoolExecutor().submit(audit.require_rechecked, folder)
    audit.require_closed(folder, listed)
    print("Each is proved, and Print Assumptions finds no axiom.", flush=True)
    audit.require_examples(folder, listed)
    print("Each is applied to its examples.", flush=True)
    cases = all_cases()
    comparison.require_agreement(folder, cases)
    print(f"Coq and Python agree in {len(cases)} comparisons, on {CASES_EACH} seeded inputs each.", flush=True)
    rechecking.result()
    print("coqchk accepts every file, and finds no axiom.")


def main() -> None:
    try:
        check(Path(__file__).parent.parent, THEOREMS)
    except coq.Failure as failure:
        sys.exit(f"FAILED. {failure}")


if __name__ == "__main__":
    main()
