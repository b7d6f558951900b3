"""The types of a finding."""

from dataclasses import dataclass

from efxcheck.paper.findings.edits import Edit

FLAW = "flaw in an argument"
HYPOTHESIS = "missing hypothesis"
DEFINITION = "loose definition"
REMARK = "false remark"
SLIP = "slip"
TYPO = "typo"
KINDS = (FLAW, HYPOTHESIS, DEFINITION, REMARK, SLIP, TYPO)


@dataclass(frozen=True)
class Change:
    """What to change in the paper, in words and as the edits that do it."""

    action: str
    edits: tuple[Edit, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Finding:
    """Our account of one step of the paper that fails as printed. README.md says what belongs in each field."""

    number: int
    title: str
    kind: str
    # The step's place in the paper: its section, and the LaTeX labels of the results concerned.
    section: str
    labels: tuple[str, ...]
    # The ids of the claims that fail at this step, and of further claims that bear on the repair.
    claims: tuple[str, ...]
    support: tuple[str, ...]
    # One paragraph of plain text each. `fix` is the `repair` in one line.
    where: str
    says: str
    reading: str
    why: str
    fix: str
    repair: str
    changes: tuple[Change, ...]
