"""What a run finds, as types. This file is the schema of results.json and of the certificates.

Read it from the end: `Results` has an `Entry` for each claim, and an entry has the `Details` that its method left.
`codec` writes each field under its own name and in this order, so renaming or moving one changes the format.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Generic, Literal, TypeGuard, TypeVar

from efxcheck.proofs.formulas import Formulas
from problems import Exact, Groups, Problem, Record
from reductions import Bounds

Verdict = Literal["proved", "tested", "refuted", "undecided", "assumed"]
# Is the statement the paper's own, our repair of it, or a related one?
Form = Literal["printed", "repaired", "variant"]
# The verdicts under which a claim stands.
STANDING = ("proved", "tested")
# The version of every stored file.
FORMAT = 1
# File names and their text.
Files = dict[str, str]
# A witness as JSON, as `problems.plain.shown` gives it. For a reader's own problem it may have any shape.
Witness = object


# Counterexamples.


@dataclass
class Promise:
    """The claim says `quantity relation bound`; in truth the quantity is `actual`."""

    quantity: str
    actual: str
    relation: str
    bound: str


@dataclass(kw_only=True)
class TableEntry:
    """An entry of a dynamic program's table: the items that it counts, and their loads or what agent 0 holds."""

    items: list[int]
    loads: list[int] | None = None
    first_holds: list[int] | None = None


@dataclass(kw_only=True)
class Evidence:
    """The facts of a counterexample. docs/formats.md describes each."""

    failure: str | None = None
    source: Problem | None = None
    source_answer: str | None = None
    instance: Problem | None = None
    allocation: Groups | None = None
    optimum: Exact | None = None
    yes_at_most: Fraction | None = None
    yes_at_least: Fraction | None = None
    target: Problem | None = None
    lifted: Witness = None
    extracted_from: Witness = None
    extracted: Witness = None
    shifted: list[int] | None = None
    compressed: list[int] | None = None
    reduced: Problem | None = None
    agents: list[int] | None = None
    shown: Groups | None = None
    agent: int | None = None
    placement: Groups | None = None
    k: int | None = None
    trace: list[str] | None = None
    entry: TableEntry | None = None
    promise: Promise | None = None


@dataclass
class Violation:
    """How a claim fails on one case: in a sentence, and as facts that can be checked."""

    summary: str
    evidence: Evidence = field(default_factory=Evidence)


@dataclass
class Counterexample:
    """A case with its violation. The case stays a record, since that is what `replay` hands back to the claim."""

    case: Record
    summary: str
    evidence: Evidence


@dataclass
class Certificate:
    """A counterexample with the claim that it refutes. It is stored in a file of its own, with a checksum."""

    format: int
    claim: str
    paper: str
    statement: str
    case: Record
    summary: str
    evidence: Evidence


# The details of a `ReductionCheck`.


@dataclass
class Stage:
    """One reduction of a chain. `guards` names the trivial no-instances that it replaces by `fixed_no`."""

    name: str
    description: str
    guards: list[str]
    fixed_no: Problem | None


@dataclass
class Description:
    """A reduction: its two problems, its size formulas, which witness `maps` it has, and its stages."""

    name: str
    source: str
    target: str
    size: dict[str, str]
    maps: list[str]
    stages: list[Stage]


@dataclass
class Family:
    """How many distinct instances of one family were checked.

    The `guarded` are the no-instances that were ruled out as trivial, and so never reached the construction.
    """

    family: str
    yes: int
    no: int
    guarded: int
    enumerated: int
    undecided: int


@dataclass
class Walkthrough:
    """One instance through a reduction and back.

    `parts` is the source's solution, and `between` has the instances that a chain passes through.
    `result` is the target's solution, as `solve --json` prints it.
    """

    source_answer: str
    target_answer: str
    failure: str | None
    detail: str
    decided: bool
    source: Problem
    parts: Witness
    guard: str | None
    between: list[Problem]
    target: Problem | None
    result: Record | None
    lifted: Witness
    extracted: Witness
    bounds: Bounds | None = None


@dataclass
class ObligationRow:
    """One direction of a proof, for lists of length `count`, as Z3 answered it.

    `result` is unsat if it holds, and `hypotheses` is sat if it is about any instance at all.
    """

    count: int | Literal["every"]
    bins: int | Literal["every"] | None
    direction: str
    result: str
    hypotheses: str
    file: str


@dataclass
class Proof:
    """What Z3 showed about a reduction.

    `scope` says for which instances the promise is proved, and is empty if there is no proof. `sizes` is its
    short form. `obstacle` is the reason why some attempt could not be made.
    `formulas` are the gadget as the prover saw it, at the largest of those sizes that has instances.
    """

    scope: str
    obstacle: str | None
    obligations: list[ObligationRow]
    sizes: str = ""
    formulas: Formulas | None = None


@dataclass
class Worst:
    """A no-instance whose optimum comes closest to the yes-case bound. `sharper` is a second no-case bound."""

    numbers: list[int] | None
    optimum: Exact
    bounds: Bounds
    sharper: Fraction | None

    @property
    def margin(self) -> Exact:
        """How far the optimum lies beyond the yes-case bound."""
        return self.bounds.sense * (self.optimum - self.bounds.yes)

    @property
    def relative_margin(self) -> Fraction:
        """The margin as a fraction of the yes-case bound, or the margin itself if that bound is not positive."""
        return Fraction(self.margin, self.bounds.yes) if self.bounds.yes > 0 else Fraction(self.margin)


@dataclass
class Closest:
    """Of some no-instances, one with the least margin and one with the least relative margin."""

    by_margin: Worst
    by_ratio: Worst


@dataclass
class Account:
    """What a reader is told about the check of a gadget of their own, beside its verdict.

    `tested_on` describes the cases, and each of the `notes` is a sentence on something that narrows the evidence.
    An undecided gadget also has the `cause`, and `advice` on what to try next.
    """

    tested_on: str
    notes: list[str]
    cause: str | None = None
    advice: str | None = None


@dataclass
class Checked:
    """The details of a reduction's check.

    `end_to_end` counts the instances that were solved on both sides. `derived_map_fault` is the first place where
    a witness map that we derived from the layout failed. `closest` is among the no-instances that are not trivial, if
    the target has an objective. Only a reader's gadget has an `account`.
    """

    reduction: Description
    families: list[Family]
    examples: list[Walkthrough]
    end_to_end: int
    proof: Proof | None
    derived_map_fault: str | None = None
    closest: Closest | None = None
    account: Account | None = None

    @property
    def yes_cases(self) -> int:
        """The number of distinct yes-instances that were decided."""
        return sum(family.yes for family in self.families)

    @property
    def nontrivial_no_cases(self) -> int:
        """The number of distinct no-instances that reached the construction, and were decided."""
        return sum(family.no - family.guarded for family in self.families)


# The details of a `GapTable`.


@dataclass
class GapRow:
    """The exact optima of some lists of length `count`. If `top` is not 0, they are all those with numbers up to it.

    `yes_optimum` is the worst among the yes-instances. `no_optima` are the least, the median and the greatest
    among the no-instances, except the `infeasible`, which have none. `failure` is the first that broke the promise.
    `bins` is 0 unless the table varies the number of bins. `stopped` names a reader's call that did not return.
    """

    label: str
    count: int
    top: int
    undecided: int
    failure: Record | None
    yes_cases: int
    no_cases: int
    worst: Worst | None
    yes_optimum: Exact | None
    no_optima: list[Exact] | None = None
    infeasible: int = 0
    bins: int = 0
    stopped: str | None = None


@dataclass
class GapRows:
    """A gap table. Its `kind` tells the report which columns to show."""

    kind: str
    rows: list[GapRow]


@dataclass
class Gaps:
    """The details of a gap table. `end_to_end` counts the instances that were solved on both sides."""

    gaps: GapRows
    end_to_end: int


# The details of the other methods.


@dataclass
class MeasureTable:
    """How close a quantity came to its bound, for each size of case.

    `columns` names the sizes, then the quantity, then the bound. A row holds the sizes, the number of cases, the
    quantity and the bound in the tightest case, and their ratio.
    """

    columns: list[str]
    rows: list[list[int | str]]


@dataclass
class Measured:
    """The details of a `Property` that measures a quantity."""

    measures: MeasureTable


@dataclass
class StepRow:
    """One step of algebra, and whether sympy confirmed it."""

    about: str
    formula: str
    holds: bool


@dataclass
class Steps:
    """The details of an `Algebra`."""

    steps: list[StepRow]


@dataclass
class MutantRow:
    """One faulty version of a gadget, and what became of it.

    If it was caught, `failure` says how, and `source` on which instance. If it was proved to be still correct,
    `proof` is the scope of that proof, and `unchanged` says whether it built the same targets as the original.
    """

    kind: str
    change: str
    failure: str | None
    source: Problem | None
    proof: str
    unchanged: bool | None = None


@dataclass
class Mutants:
    """The details of a `MutantCheck`. `gadget` is the name of the original."""

    mutants: list[MutantRow]
    gadget: str


@dataclass
class LemmaRow:
    """One step of a proof by Z3. `result` is unsat if it holds, and `hypotheses` is sat if it is about anything."""

    about: str
    result: str
    hypotheses: str
    file: str


@dataclass
class Argued:
    """The details of an `Argument`: the steps of its proof, and the measures from testing the same statement."""

    lemmas: list[LemmaRow]
    measures: MeasureTable | None


# A whole run.

Details = Checked | Gaps | Argued | Measured | Steps | Mutants
Details_co = TypeVar("Details_co", covariant=True)


@dataclass
class Entry(Generic[Details_co]):
    """A claim's line in results.json. The fields of its `details` stand among its own.

    `missing` is the evidence that the claim promises and this run did not get.
    """

    id: str
    paper: str
    form: Form
    verdict: Verdict
    expected: Verdict
    cases: int
    certificate: str | None
    statement: str
    range: str
    rests_on: list[str]
    repairs: list[str]
    details: Details_co
    counterexample: Counterexample | None = None
    missing: list[str] | None = None

    @property
    def headline(self) -> str:
        """The verdict. That of a proof by Z3 names the sizes, since a proof for a few numbers or agents is no more."""
        if self.verdict != "proved":
            return self.verdict
        if isinstance(self.details, Checked) and self.details.proof:
            return f"proved for {self.details.proof.sizes or self.details.proof.scope}"
        if isinstance(self.details, Argued):
            # Its range reads “proved for ...; tested on ...”.
            return self.range.partition("; tested on")[0]
        return self.verdict


AnyEntry = Entry[Details | None]
Kind = TypeVar("Kind")


def _has_details(entry: Entry[object], kind: type[Kind]) -> TypeGuard[Entry[Kind]]:
    return isinstance(entry.details, kind)


@dataclass
class Results:
    """The content of results.json.

    `gadget` is the name of a reader's gadget, if that is what was checked, and `effort` is the multiple of the usual
    work that it was allowed. `files` lists the files written with it.
    """

    format: int
    seed: int
    profile: str
    end_to_end_checks: int
    claims: list[AnyEntry]
    gadget: str | None = None
    files: list[str] | None = None
    effort: float = 1.0

    def having(self, kind: type[Kind]) -> list[Entry[Kind]]:
        """The entries whose details are of this kind."""
        return [entry for entry in self.claims if _has_details(entry, kind)]

    def decisive(self) -> AnyEntry:
        """The entry that gives a reader's gadget its verdict: a refutation, a stopped call, or else the main check."""
        for entry in self.claims:
            if entry.verdict == "refuted":
                return entry
        main = self.claims[0]
        for entry in self.having(Gaps):
            if main.verdict in STANDING and any(row.stopped for row in entry.details.gaps.rows):
                return entry
        return main
