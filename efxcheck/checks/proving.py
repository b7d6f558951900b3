"""Attempts at a proof of a reduction's promise, and what they add up to."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from efxcheck.checks.check import check, covers
from efxcheck.checks.results import Files, ObligationRow, Proof
from efxcheck.origins import blame
from efxcheck.profiles import Profile
from efxcheck.proofs import fixed_count
from efxcheck.proofs.any_bins import AnyBins
from efxcheck.proofs.every_count import EveryCount
from efxcheck.proofs.formulas import Formulas
from efxcheck.proofs.obligations import Findings
from efxcheck.proofs.replica import replica
from efxcheck.proofs.subset import ATTRIBUTES
from efxcheck.proofs.symbols import NotSymbolic
from efxcheck.proofs.world import World
from problems import Dealing, Record, Source
from problems.subclasses import additions, overridden
from reductions import Reduction

MOST_BINS = 5
UNDECLARED_COUNTS = 6
ANY_LENGTH, ANY_BINS = "lists of any length", "lists of any length in any number of bins"
ForAll = Callable[[Any], Reduction] | None


@dataclass
class Answered:
    direction: str
    result: str
    hypotheses: str
    text: str


@dataclass
class Attempt:
    """A `count` or `bins` of 0 stands for every one. `failure` is an instance that the exact solvers confirmed."""

    count: int
    bins: int | None
    all_rho: bool
    obligations: list[Answered]
    obstacle: str | None
    failure: Record | None
    formulas: Formulas | None = None

    @property
    def holds(self) -> bool:
        """Were both directions shown? For every count, the hypotheses must be satisfiable too."""
        allowed = ("sat", "unsat") if self.count else ("sat",)
        return bool(self.obligations) and all(o.result == "unsat" and o.hypotheses in allowed for o in self.obligations)

    def in_words(self) -> str:
        """Which attempt this is, and why it does not hold."""
        size = f"{self.count} numbers" if self.count else ANY_LENGTH
        bins = "" if self.bins is None else f" in {self.bins or 'any number of'} bins"
        return f"the obligations for {size}{bins} ({self.obstacle or 'Z3 did not settle them'})"


def plan(reduction: Reduction, kinds: tuple[str, ...], profile: Profile) -> list[tuple[int, int]]:
    """The counts and numbers of parts to attempt."""
    kind, last = reduction.source, reduction.stages[-1]
    if not issubclass(kind, Source):
        return [(1, 1)] * bool(kinds)
    packing = len(kind.part_counts) > 1
    most = profile.proof_counts[packing or last.size.get("agents", "2") != "2"]
    if last.layout is None:
        # Without a declared allocation, the work doubles with each number.
        most = min(profile.proof_counts[0] - (2 if packing else 1), UNDECLARED_COUNTS)
    # The proofs for a few bins are a fallback, which a gadget that is known to have the general one can do without.
    every = [(0, bins) for bins in (range(1 if "any-bins" in kinds else MOST_BINS + 1) if packing else [2])]
    return every * ("every" in kinds and not kind.own_families) + kind.proof_sizes(most) * ("fixed" in kinds)


def _require_stand_in(reduction: Reduction) -> None:
    """The proof for every count leaves out what a guard turns away, so the stand-in is checked here."""
    first = reduction.stages[0]
    if first.guards and first.fixed_no:
        outcome = check(reduction, first.fixed_no, work_limit=5) if covers(reduction, first.fixed_no) else None
        if not outcome or outcome.source_answer != "no" or not outcome.decided or outcome.failure or outcome.guarded:
            raise NotSymbolic("its fixed no-instance is not a no-instance that passes the guards and the check")


def _findings(reduction: Reduction, for_all: ForAll, count: int, bins: int, declared: bool) -> Findings:
    def real(model: Any) -> Reduction:
        return for_all(model["rho"]) if for_all else reduction

    world = World()
    try:
        if not issubclass(reduction.source, Source):
            raise NotSymbolic("its source is not a list of numbers")
        for kind in (kind for stage in reduction.stages for kind in (stage.source, stage.target)):
            if issubclass(kind, Dealing) and (overridden(kind) or ATTRIBUTES.intersection(additions(kind))):
                raise NotSymbolic(f"{kind.__name__} has code of its own, and the formulas know only our definitions")
        copy = replica(world.admitting(lambda: for_all(world.real("rho"))) if for_all else reduction, world.copies)
        if count:
            return fixed_count.prove(world, copy, real, count, bins, declared)
        _require_stand_in(reduction)
        return (EveryCount(world, copy, bins) if bins else AnyBins(world, copy)).findings(real)
    except NotSymbolic as obstacle:
        return Findings(obstacle=obstacle)
    finally:
        world.solver.close()


def attempt(reduction: Reduction, for_all: ForAll, count: int, bins: int) -> Attempt:
    """Both obligations for one size. A model counts as a failure only once the exact solvers confirm it.

    Raises `Stalled` if Z3 does not stop at its limit.
    """
    for declared in (True, False) if reduction.declared else (False,):
        found = _findings(reduction, for_all, count, bins, declared)
        suspects = (source for source in found.suspects if covers(reduction, source))
        failure = next((source for source in suspects if check(reduction, source, work_limit=1).failure), None)
        settled = found.obligations and all(obligation.result == "unsat" for obligation in found.obligations)
        # A layout's own allocation and the short test for a no may fall short where the full ones do not.
        if failure or settled or not 0 < count < UNDECLARED_COUNTS:
            break
    return replace(
        unfinished(reduction, for_all, count, bins, blame(found.obstacle) if found.obstacle else None),
        obligations=[Answered(o.direction, o.result, o.hypotheses, o.text) for o in found.obligations],
        failure=failure.to_record() if failure else None,
        formulas=found.formulas,
    )


def unfinished(reduction: Reduction, for_all: ForAll, count: int, bins: int, obstacle: str | None) -> Attempt:
    """An attempt at one size that has shown nothing."""
    varies = issubclass(reduction.source, Source) and len(reduction.source.part_counts) > 1
    return Attempt(count, bins if varies else None, for_all is not None, [], obstacle, None)


def _carrying(attempts: list[Attempt]) -> list[Attempt]:
    """The attempts that make up the widest proof. There are none if one failed, or if all held only vacuously."""
    fixed = [found for found in attempts if found.count]
    if any(found.failure for found in attempts) or any(o.result == "sat" for found in fixed for o in found.obligations):
        return []
    any_bins = [found for found in attempts if found.count == 0 and found.bins == 0]
    every = [found for found in attempts if found.count == 0 and found.bins != 0]
    for general in (any_bins, every):
        if general and all(found.holds for found in general):
            return general
    failing = min((found.count for found in fixed if not found.holds), default=None)
    shown = [found for found in fixed if failing is None or found.count < failing]
    directions = {o.direction for found in shown for o in found.obligations if o.hypotheses == "sat"}
    return shown if len(directions) == 2 else []


def scope(attempts: list[Attempt]) -> str:
    """In full, what everything was shown for; nothing if there is no proof."""
    shown = _carrying(attempts)
    if not shown:
        return ""
    counts, last = sorted({found.count for found in shown}), shown[-1]
    if last.bins == 0:
        where = "every count and every number of bins"
    elif last.count == 0:
        where = f"every count with 1 to {last.bins} bins" if last.bins else "every count"
    else:
        where = f"counts 1 to {counts[-1]}" if counts[-1] == len(counts) else f"counts {' and '.join(map(str, counts))}"
        where += " with 2 or 3 bins" if len(shown) > len(counts) else ""
    return f"all numbers{' and all ρ' if last.all_rho else ''}, at {where}"


def sizes(attempts: list[Attempt]) -> str:
    """In few words, the sizes that the proof covers, as in "proved for up to 5 numbers"."""
    shown = _carrying(attempts)
    if not shown:
        return ""
    last = shown[-1]
    if last.bins == 0:
        return ANY_BINS
    if last.count == 0:
        return f"{ANY_LENGTH} in up to {last.bins} bins" if last.bins else ANY_LENGTH
    several_bins = len(shown) > len({found.count for found in shown})
    return f"up to {last.count} numbers in 2 or 3 bins" if several_bins else f"up to {last.count} numbers"


def summarise(claim: str, attempts: list[Attempt]) -> tuple[Proof | None, Files]:
    """What was proved, and the SMT-LIB files."""
    if not attempts:
        return None, {}
    rows, files = [], {}
    for found in attempts:
        size = (f"m{found.count}" if found.count else "every-m") + (
            "" if found.bins is None else f"-bins{found.bins or '-any'}"
        )
        for o in found.obligations:
            name = f"proofs/{claim}/{size}-{o.direction}.smt2"
            files[name] = f"; {claim}, {size}: unsat means that {o.direction} holds.\n{o.text}"
            bins: Any = "every" if found.bins == 0 else found.bins
            rows.append(ObligationRow(found.count or "every", bins, o.direction, o.result, o.hypotheses, name))
    obstacle = next((found.obstacle for found in attempts if found.obstacle), None)
    # At some sizes the gadget may apply to nothing, and then there is nothing to show.
    seen = [found.formulas for found in _carrying(attempts) if any(o.hypotheses == "sat" for o in found.obligations)]
    return Proof(scope(attempts), obstacle, rows, sizes(attempts), seen[-1] if seen else None), files
