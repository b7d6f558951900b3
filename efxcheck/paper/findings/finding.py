"""The types of a finding."""

from dataclasses import dataclass

FLAW = "flaw in an argument"
HYPOTHESIS = "missing hypothesis"
REMARK = "false remark"
SLIP = "slip"
TYPO = "typo"
SMALL = "smaller point"
KINDS = (FLAW, HYPOTHESIS, REMARK, SLIP, TYPO, SMALL)


@dataclass(frozen=True)
class Change:
    """One edit to the paper: what to do, and the LaTeX to do it with, if it needs any."""

    action: str
    latex: str = ""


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
