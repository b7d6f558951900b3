"""A user's own gadget, which is held to the same checks as the paper's.

`load` takes the reduction from a Python file, and `claims_for` states what is to be checked of it. The command
`verify --gadget` runs those claims, and so does `assert_reduction`. docs/gadgets.md is the guide for users.
"""

from __future__ import annotations

import re
import sys
import warnings
from contextlib import redirect_stdout
from numbers import Real
from pathlib import Path
from types import CodeType, ModuleType

from efxcheck import siblings
from efxcheck.campaign.verification import verify
from efxcheck.checks import codec
from efxcheck.checks.claim import Claim
from efxcheck.checks.gap_table import Row
from efxcheck.checks.own_gadget.gaps import GadgetGaps
from efxcheck.checks.own_gadget.method import GadgetCheck, Probe
from efxcheck.checks.results import STANDING
from efxcheck.generators.supply import supply
from efxcheck.origins import blame
from efxcheck.profiles import PROFILES
from problems import InputError, Record
from problems.digits import unlimited_digits
from problems.errors import brief
from reductions import Reduction

# A claim about a user's gadget has this in place of a theorem's number. It also seeds the instances, so that
# renaming a gadget does not change what it is tested on.
OWN = "Your gadget"
MODULE_NAME = "efxcheck_gadget"
LONGEST_ID = 60
MOST_EFFORT = 10**6


@unlimited_digits()
def load(path: Path) -> Reduction:
    """Run a Python file and return the `reduction` that it defines. Any error in the file is an `InputError`."""
    code = _compiled(path)
    module = ModuleType(MODULE_NAME)
    module.__file__ = str(path.resolve())
    # A dataclass in the file looks its module up here.
    sys.modules[MODULE_NAME] = module
    try:
        # Standard output is kept for our results, which may be JSON.
        with siblings.yielding_to(path.resolve().parent), redirect_stdout(sys.stderr):
            exec(code, vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(f"{path}: {blame(error)}") from None
    reduction = getattr(module, "reduction", None)
    if not isinstance(reduction, Reduction):
        raise InputError(f"{path}: reduction: the file must set this name to an efxcheck.Reduction")
    return reduction


def _compiled(path: Path) -> CodeType:
    try:
        return compile(path.read_bytes(), str(path.resolve()), "exec", dont_inherit=True)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except SyntaxError as error:
        # A null byte, as in a file that was saved as UTF-16, is reported without a line.
        raise InputError(f"{path}: line {error.lineno or 1}: {error.msg}") from None
    except ValueError as error:
        raise InputError(f"{path}: line 1: {error}") from None


def claims_for(reduction: Reduction) -> list[Claim]:
    """Return the claim that a reduction is correct and, if it promises bounds on an optimum, one for its gap table."""
    claim_id = re.sub(r"[^a-z0-9]+", "-", reduction.name.lower()).strip("-")[:LONGEST_ID] or "gadget"
    # Any gadget can be tried for lists of a fixed length. Only a layout can be proved for every length.
    proofs = ("fixed", "every") if reduction.declared else ("fixed",)
    probe = Probe(reduction)
    correctness = Claim(
        id=claim_id,
        paper=OWN,
        form="variant",
        expected="tested",
        statement="The gadget keeps its promise on yes- and no-instances.",
        method=GadgetCheck(reduction, proofs, stream=OWN, probe=probe),
    )
    if not reduction.sense:
        return [correctness]
    lengths = supply(reduction.source, PROFILES["quick"]).gap_counts()
    rows = [Row(str(m or "any"), reduction, m) for m in lengths]
    gap = Claim(
        id=f"{claim_id}-gaps",
        paper=OWN,
        form="variant",
        expected="tested",
        statement="Its optima keep the promised distance.",
        method=GadgetGaps(lambda _: rows, "own", stream=OWN, probe=probe),
    )
    return [correctness, gap]


def claims_in(path: Path) -> list[Claim]:
    """Return the claims about the gadget in a file. A worker process finds them by this function."""
    return claims_for(load(path))


def checked_effort(effort: object, field: str) -> float:
    """Return the multiple of the usual work that a gadget is allowed, or raise `InputError`."""
    if isinstance(effort, bool) or not isinstance(effort, Real) or not 0 < float(effort) <= MOST_EFFORT:
        raise InputError(f"{field}: expected a number above 0 and up to {MOST_EFFORT:,}, got {brief(effort)}")
    return float(effort)


@unlimited_digits()
def assert_reduction(reduction: Reduction, profile: str = "quick", seed: int = 0, effort: float = 1) -> Record:
    """Run the checks of `verify --gadget` on a reduction, for a test of your own. No files are written.

    If the reduction is proved or passes its tests, this returns its entry as results.json would have it. Otherwise it
    raises `AssertionError`, with the smallest counterexample found or the reason why nothing was decided.
    `effort` is the command's `--effort`.
    """
    # pytest then shows the caller's line, and not ours.
    __tracebackhide__ = True
    if not isinstance(reduction, Reduction):
        raise InputError(f"reduction: expected a Reduction, got {brief(reduction)}")
    if profile not in PROFILES:
        raise InputError(f"profile: {brief(profile)} is none of {', '.join(PROFILES)}")
    results, _ = verify(claims_for(reduction), profile, seed, effort=checked_effort(effort, "effort"))
    entry = results.decisive()
    if entry.verdict not in STANDING:
        counterexample = entry.counterexample
        reason = f"{counterexample.summary}; on {counterexample.case}" if counterexample else entry.range
        account = getattr(entry.details, "account", None)
        if account and account.advice:
            reason += f". Next: {account.advice}"
        raise AssertionError(f"{reduction.name} is {entry.verdict}: {reason}")
    if fault := getattr(entry.details, "derived_map_fault", None):
        # The decorator adds a frame, so the caller is the third.
        warnings.warn(f"{reduction.name} keeps its promise, but {fault}", stacklevel=3)
    return codec.encode(entry)
