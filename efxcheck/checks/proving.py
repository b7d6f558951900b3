"""Attempts at a proof of a reduction's promise, and what they add up to.

`plan` lists the sizes to attempt, `attempt` runs the prover in `efxcheck.proofs` on one of them, and `summarise` turns
the attempts into what a report says. A size is the length of the source's list and its number of parts or bins.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import cast

from efxcheck.checks.check import check, covers
from efxcheck.checks.results import Files, ObligationRow, Proof
from efxcheck.origins import blame
from efxcheck.profiles import Profile
from efxcheck.proofs.encoding.instances import require_our_definition
from efxcheck.proofs.formulas import Formulas
from efxcheck.proofs.kinds import any_bins, any_length
from efxcheck.proofs.kinds.fixed_length import proof as fixed_length
from efxcheck.proofs.obligations import Findings, all_hold
from efxcheck.proofs.smt import Model, Session
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.errors import NotSymbolic
from problems import Problem, Record, Source
from reductions import Reduction

# As a length or a number of bins, this stands for every one.
ANY = 0
# Where the proof for any number of bins may fail, those for 1 up to this many bins are attempted too.
MOST_BINS = 5
# Without a layout the work doubles with each number, so longer lists than this are not attempted.
LONGEST_WITHOUT_LAYOUT = 6
ANY_LENGTH = "lists of any length"
ANY_BINS = "lists of any length in any number of bins"
ALL_RHO = "all ρ"
# Makes a reduction from its parameter ρ. If it is given, the proofs leave ρ unknown.
ForAll = Callable[[Fraction], Reduction] | None


@dataclass
class Answered:
    """An obligation as it is stored, with its SMT-LIB `text`.

    `result` is "unsat" if nothing breaks it, and `hypotheses` is "sat" if it is about anything at all.
    """

    direction: str
    result: str
    hypotheses: str
    text: str


@dataclass
class Attempt:
    """What came of one size: lists of `count` numbers in `bins` bins, where either may be `ANY`.

    `bins` is None if the problem fixes the number of parts. `obstacle` says why there are no obligations, and `failure`
    is an instance on which the exact solvers confirmed that the gadget fails.
    """

    count: int
    bins: int | None
    all_rho: bool
    obligations: list[Answered]
    obstacle: str | None
    failure: Record | None
    formulas: Formulas | None = None

    @property
    def holds(self) -> bool:
        """Were both directions shown? One length may have no instances, but a proof for any length must have some."""
        allowed = ("sat",) if self.count == ANY else ("sat", "unsat")
        return bool(self.obligations) and all(
            obligation.result == "unsat" and obligation.hypotheses in allowed for obligation in self.obligations
        )

    def directions_with_instances(self) -> set[str]:
        """Return the directions whose hypotheses some instance is known to meet."""
        return {obligation.direction for obligation in self.obligations if obligation.hypotheses == "sat"}

    def in_words(self) -> str:
        """Say which attempt this is, and why it does not hold."""
        size = ANY_LENGTH if self.count == ANY else f"{self.count} numbers"
        if self.bins == ANY:
            size += " in any number of bins"
        elif self.bins is not None:
            size += f" in {self.bins} bins"
        return f"the obligations for {size} ({self.obstacle or 'Z3 did not settle them'})"


def _has_bins(kind: type[Problem]) -> bool:
    """Is this a problem on a list whose instances differ in their number of parts?"""
    return issubclass(kind, Source) and len(kind.part_counts) > 1


def plan(reduction: Reduction, kinds: tuple[str, ...], profile: Profile) -> list[tuple[int, int]]:
    """Return the sizes to attempt, the widest first, as pairs of a length and a number of parts.

    `kinds` may hold "fixed" for proofs at fixed lengths, and "every" for proofs at any length. "any-bins" says that the
    gadget is known to have a proof for any number of bins, so that those for a few bins are not needed.
    """
    source = reduction.source
    if not issubclass(source, Source):
        # One attempt is made all the same, so that the report says why there is no proof.
        return [(1, 1)] if kinds else []
    sizes = []
    if "every" in kinds and not source.own_families:
        if not _has_bins(source):
            sizes.append((ANY, 2))
        else:
            sizes.append((ANY, ANY))
            if "any-bins" not in kinds:
                sizes += [(ANY, bins) for bins in range(1, MOST_BINS + 1)]
    if "fixed" in kinds:
        sizes += source.proof_sizes(_longest_fixed_length(reduction, profile))
    return sizes


def _longest_fixed_length(reduction: Reduction, profile: Profile) -> int:
    last = reduction.stages[-1]
    packing = _has_bins(reduction.source)
    if last.layout is None:
        shorter_by = 2 if packing else 1
        return min(profile.proof_length_two_agents - shorter_by, LONGEST_WITHOUT_LAYOUT)
    if packing or last.size.get("agents", "2") != "2":
        return profile.proof_length_more_agents
    return profile.proof_length_two_agents


def attempt(reduction: Reduction, for_all: ForAll, count: int, bins: int, session: Session | None = None) -> Attempt:
    """Attempt both obligations for lists of `count` numbers in `bins` parts, where either may be `ANY`.

    A model from Z3 counts as a failure only once the exact solvers confirm it. Raises `Stalled` if Z3 does not stop at
    its limit. Attempts on similar gadgets may share a `session`, so that Z3 answers their common questions once.

    >>> from reductions import lookup
    >>> attempt(lookup("partition-to-efx"), None, ANY, 2).holds
    True
    """
    found = _findings(reduction, for_all, count, bins, session, use_layout=reduction.declared)
    failure = _confirmed_failure(reduction, found.suspects)
    is_settled = failure is not None or all_hold(found.obligations)
    if reduction.declared and not is_settled and count != ANY and count < LONGEST_WITHOUT_LAYOUT:
        # A layout's own allocation and the short test for a no-instance may fall short where the exact ones do not.
        found = _findings(reduction, for_all, count, bins, session, use_layout=False)
        failure = _confirmed_failure(reduction, found.suspects)
    return replace(
        unfinished(reduction, for_all, count, bins, blame(found.obstacle) if found.obstacle else None),
        obligations=[
            Answered(each.direction, each.search.result, each.hypotheses, each.search.text)
            for each in found.obligations
        ],
        failure=failure.to_record() if failure else None,
        formulas=found.formulas,
    )


def unfinished(reduction: Reduction, for_all: ForAll, count: int, bins: int, obstacle: str | None) -> Attempt:
    """Return an attempt at one size that has shown nothing."""
    return Attempt(
        count=count,
        bins=bins if _has_bins(reduction.source) else None,
        all_rho=for_all is not None,
        obligations=[],
        obstacle=obstacle,
        failure=None,
    )


def _findings(
    reduction: Reduction, for_all: ForAll, count: int, bins: int, session: Session | None, use_layout: bool
) -> Findings:
    """Make the checked copy of a gadget, and hand it to the kind of proof that the size calls for."""

    def real(model: Model) -> Reduction:
        return for_all(Fraction(model["rho"])) if for_all else reduction

    context = Context(session)
    try:
        if not issubclass(reduction.source, Source):
            raise NotSymbolic("its source is neither a partition nor a packing")
        for stage in reduction.stages:
            require_our_definition(stage.source)
            require_our_definition(stage.target)
        gadget = reduction
        if for_all:
            # An unknown real passes for a `Fraction`.
            rho = cast(Fraction, context.real("rho"))
            gadget = context.assume_valid(lambda: for_all(rho))
        copy = context.copier.gadget(gadget)
        if count != ANY:
            return fixed_length.prove(context, copy, real, length=count, part_count=bins, use_layout=use_layout)
        _require_sound_fixed_no(reduction)
        if bins != ANY:
            return any_length.prove(context, copy, real, part_count=bins)
        return any_bins.prove(context, copy, real)
    except NotSymbolic as obstacle:
        return Findings(obstacle=obstacle)
    finally:
        context.solver.close()


def _require_sound_fixed_no(reduction: Reduction) -> None:
    """A proof for any length leaves out the fixed no-instance that replaces what a guard rules out, so check that."""
    first = reduction.stages[0]
    if not (first.guards and first.fixed_no):
        return
    if covers(reduction, first.fixed_no):
        outcome = check(reduction, first.fixed_no, work_limit=5)
        if outcome.source_answer == "no" and outcome.decided and not outcome.failure and not outcome.guarded:
            return
    raise NotSymbolic("its fixed no-instance is not a no-instance that passes the guards and the check")


def _confirmed_failure(reduction: Reduction, suspects: Sequence[Source]) -> Source | None:
    for source in suspects:
        if covers(reduction, source) and check(reduction, source, work_limit=1).failure:
            return source
    return None


def _widest_proof(attempts: list[Attempt]) -> list[Attempt]:
    """Return the attempts that make up the widest proof. There are none if one failed, or if none has instances."""
    fixed = [found for found in attempts if found.count != ANY]
    # At a fixed length, a model casts doubt on the wider proofs even if no solver confirmed it.
    has_a_model = any(obligation.result == "sat" for found in fixed for obligation in found.obligations)
    if has_a_model or any(found.failure for found in attempts):
        return []
    in_any_bins = [found for found in attempts if found.count == ANY and found.bins == ANY]
    of_any_length = [found for found in attempts if found.count == ANY and found.bins != ANY]
    for general in (in_any_bins, of_any_length):
        if general and all(found.holds for found in general):
            return general
    first_gap = min((found.count for found in fixed if not found.holds), default=None)
    shown = [found for found in fixed if first_gap is None or found.count < first_gap]
    directions = {direction for found in shown for direction in found.directions_with_instances()}
    return shown if directions == {"completeness", "soundness"} else []


def scope(attempts: list[Attempt]) -> str:
    """Say what the promise was proved for, as in "lists of any length and all ρ". Return nothing if it was not."""
    return _in_words(sizes(attempts), all_rho=any(found.all_rho for found in attempts))


def proved_for(proof: Proof) -> str:
    """Return the words of `scope` for a stored proof. A report prints these, and not `proof.scope`."""
    if not proof.sizes:
        # There is no proof, or it was stored before proofs had sizes.
        return proof.scope
    return _in_words(proof.sizes, all_rho=ALL_RHO in proof.scope)


def _in_words(proved_sizes: str, all_rho: bool) -> str:
    return f"{proved_sizes} and {ALL_RHO}" if proved_sizes and all_rho else proved_sizes


def _stored_scope(attempts: list[Attempt]) -> str:
    """Return the value of "scope" in results.json. Released programs compare it, so its wording must not change."""
    shown = _widest_proof(attempts)
    if not shown:
        return ""
    last = shown[-1]
    lengths = sorted({found.count for found in shown})
    if last.bins == ANY:
        where = "every count and every number of bins"
    elif last.count == ANY:
        where = f"every count with 1 to {last.bins} bins" if last.bins else "every count"
    else:
        is_from_one = lengths[-1] == len(lengths)
        where = f"counts 1 to {lengths[-1]}" if is_from_one else f"counts {' and '.join(map(str, lengths))}"
        if len(shown) > len(lengths):
            where += " with 2 or 3 bins"
    return f"{_in_words('all numbers', last.all_rho)}, at {where}"


def sizes(attempts: list[Attempt]) -> str:
    """Say in few words which sizes the proof covers, as in "up to 5 numbers". A claim promises these very words."""
    shown = _widest_proof(attempts)
    if not shown:
        return ""
    last = shown[-1]
    if last.bins == ANY:
        return ANY_BINS
    if last.count == ANY:
        return f"{ANY_LENGTH} in up to {last.bins} bins" if last.bins else ANY_LENGTH
    several_bins = len(shown) > len({found.count for found in shown})
    return f"up to {last.count} numbers in 2 or 3 bins" if several_bins else f"up to {last.count} numbers"


def _size_in_file_names(found: Attempt) -> str:
    length = "every-m" if found.count == ANY else f"m{found.count}"
    if found.bins is None:
        return length
    return f"{length}-bins-any" if found.bins == ANY else f"{length}-bins{found.bins}"


def summarise(claim: str, attempts: list[Attempt]) -> tuple[Proof | None, Files]:
    """Return what was proved of a claim, and the SMT-LIB files of its obligations by their paths in the report."""
    if not attempts:
        return None, {}
    rows = []
    files: Files = {}
    for found in attempts:
        size = _size_in_file_names(found)
        for obligation in found.obligations:
            name = f"proofs/{claim}/{size}-{obligation.direction}.smt2"
            files[name] = f"; {claim}, {size}: unsat means that {obligation.direction} holds.\n{obligation.text}"
            row = ObligationRow(
                count="every" if found.count == ANY else found.count,
                bins="every" if found.bins == ANY else found.bins,
                direction=obligation.direction,
                result=obligation.result,
                hypotheses=obligation.hypotheses,
                file=name,
            )
            rows.append(row)
    # At some sizes the gadget may apply to nothing, and then its table shows nothing.
    with_instances = [found for found in _widest_proof(attempts) if found.directions_with_instances()]
    proof = Proof(
        scope=_stored_scope(attempts),
        obstacle=next((found.obstacle for found in attempts if found.obstacle), None),
        obligations=rows,
        sizes=sizes(attempts),
        formulas=with_instances[-1].formulas if with_instances else None,
    )
    return proof, files
