"""What a run finds, as types. `codec` writes them as JSON, in this order; a field at its default is left out."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Generic, Literal, TypeVar

from efxcheck.proofs.formulas import Formulas
from problems import Exact, Groups, Problem, Record
from reductions import Bounds

Verdict = Literal["proved", "tested", "refuted", "undecided", "assumed"]
Form = Literal["printed", "repaired", "variant"]
STANDING = ("proved", "tested")
FORMAT = 1
# File names and their text.
Files = dict[str, str]
# A witness as `problems.plain.shown` gives it.
Witness = Any


@dataclass
class Promise:
    """The claim says `quantity relation bound`; in truth the quantity is `actual`."""

    quantity: str
    actual: str
    relation: str
    bound: str


@dataclass(kw_only=True)
class TableEntry:
    """An entry of a table: the items that it counts, and their loads or what agent 0 holds."""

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
    trace: list[str] | None = None
    entry: TableEntry | None = None
    promise: Promise | None = None


@dataclass
class Violation:
    summary: str
    evidence: Evidence = field(default_factory=Evidence)


@dataclass
class Counterexample:
    """`case` stays a record, since it is what `replay` hands back to the claim."""

    case: Record
    summary: str
    evidence: Evidence


@dataclass
class Certificate:
    format: int
    claim: str
    paper: str
    statement: str
    case: Record
    summary: str
    evidence: Evidence


@dataclass
class Stage:
    name: str
    description: str
    guards: list[str]
    fixed_no: Problem | None


@dataclass
class Description:
    name: str
    source: str
    target: str
    size: dict[str, str]
    maps: list[str]
    stages: list[Stage]


@dataclass
class Family:
    """Counts of distinct instances. The guarded are among the no-instances."""

    family: str
    yes: int
    no: int
    guarded: int
    enumerated: int
    undecided: int


@dataclass
class Walkthrough:
    """One instance through a reduction and back. `result` is the target's, as `solve --json` prints it."""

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
    count: int | Literal["every"]
    bins: int | Literal["every"] | None
    direction: str
    result: str
    hypotheses: str
    file: str


@dataclass
class Proof:
    """`scope` says for what everything was shown, and is empty if nothing was. `sizes` is its short form.

    `formulas` are the gadget as the prover saw it, at the largest of those sizes that has instances.
    """

    scope: str
    obstacle: str | None
    obligations: list[ObligationRow]
    sizes: str = ""
    formulas: Formulas | None = None


@dataclass
class Checked:
    """The details of a reduction's check. `derived_map_fault` is the first place where a map of our making failed."""

    reduction: Description
    families: list[Family]
    examples: list[Walkthrough]
    end_to_end: int
    proof: Proof | None
    derived_map_fault: str | None = None


@dataclass
class Worst:
    """The no-instance whose optimum comes closest to the yes-case bound."""

    numbers: list[int] | None
    optimum: Exact
    bounds: Bounds
    sharper: Fraction | None


@dataclass
class GapRow:
    """`no_optima` are the least, the median and the greatest, among the no-instances that have one."""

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


@dataclass
class GapRows:
    kind: str
    rows: list[GapRow]


@dataclass
class Gaps:
    gaps: GapRows
    end_to_end: int


@dataclass
class MeasureTable:
    """A row has the cells that `columns` names but the last two, the count of cases, those two, and their ratio."""

    columns: list[str]
    rows: list[list[int | str]]


@dataclass
class Measured:
    measures: MeasureTable


@dataclass
class StepRow:
    about: str
    formula: str
    holds: bool


@dataclass
class Steps:
    steps: list[StepRow]


@dataclass
class MutantRow:
    kind: str
    change: str
    failure: str | None
    source: Problem | None
    proof: str
    unchanged: bool | None = None


@dataclass
class Mutants:
    mutants: list[MutantRow]
    gadget: str


@dataclass
class LemmaRow:
    """`result` is unsat if the step holds, and `hypotheses` is sat if it is about anything."""

    about: str
    result: str
    hypotheses: str
    file: str


@dataclass
class Argued:
    """The steps of a proof, and the measures from testing the same statement."""

    lemmas: list[LemmaRow]
    measures: MeasureTable | None


Details = Checked | Gaps | Argued | Measured | Steps | Mutants
D = TypeVar("D", covariant=True)


@dataclass
class Entry(Generic[D]):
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
    details: D
    counterexample: Counterexample | None = None
    missing: list[str] | None = None

    @property
    def headline(self) -> str:
        """The verdict. That of a proved reduction names the sizes, since a proof for a few numbers is no more."""
        proof = self.details.proof if isinstance(self.details, Checked) else None
        if self.verdict == "proved" and proof:
            return f"proved for {proof.sizes or proof.scope}"
        return self.verdict


AnyEntry = Entry[Details | None]
K = TypeVar("K")


@dataclass
class Results:
    """The content of results.json. `gadget` is the name of a reader's gadget, if that is what was checked."""

    format: int
    seed: int
    profile: str
    end_to_end_checks: int
    claims: list[AnyEntry]
    gadget: str | None = None
    files: list[str] | None = None

    def having(self, kind: type[K]) -> list[Entry[K]]:
        return [entry for entry in self.claims if isinstance(entry.details, kind)]  # type: ignore[misc]

    def decisive(self) -> AnyEntry:
        """A gadget's own verdict: a refutation wherever it came from, else that of the main check."""
        return next((entry for entry in self.claims if entry.verdict == "refuted"), self.claims[0])
