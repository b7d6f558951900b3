"""A reader's own gadget: loading it, and holding it to the same checks as the paper's."""

from __future__ import annotations

import re
import sys
import warnings
from contextlib import redirect_stdout
from pathlib import Path
from types import ModuleType

from efxcheck import siblings
from efxcheck.campaign.verification import verify
from efxcheck.checks import codec
from efxcheck.checks.claim import Claim
from efxcheck.checks.gap_table import GapTable, Row
from efxcheck.checks.reduction_check import ReductionCheck
from efxcheck.checks.results import STANDING
from efxcheck.generators.supply import supply
from efxcheck.origins import blame
from efxcheck.profiles import PROFILES
from problems import InputError, Record
from problems.digits import any_length
from problems.errors import brief
from reductions import Reduction

OWN = "Your gadget"


@any_length()
def load(path: Path) -> Reduction:
    """Run a Python file and take the `reduction` that it defines."""
    try:
        code = compile(path.read_bytes(), str(path.resolve()), "exec", dont_inherit=True)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except (SyntaxError, ValueError) as error:
        raise InputError(f"{path}: line {getattr(error, 'lineno', 1)}: {getattr(error, 'msg', error)}") from None
    module = sys.modules["efxcheck_gadget"] = ModuleType("efxcheck_gadget")
    module.__file__ = str(path.resolve())
    try:
        with siblings.yielding_to(path.resolve().parent), redirect_stdout(sys.stderr):
            exec(code, module.__dict__)
    except (Exception, SystemExit) as error:
        raise InputError(f"{path}: {blame(error)}") from None
    reduction = getattr(module, "reduction", None)
    if not isinstance(reduction, Reduction):
        raise InputError(f"{path}: reduction: the file must set this name to an efxcheck.Reduction")
    return reduction


def claims_for(reduction: Reduction) -> list[Claim]:
    """The check of the reduction and, where it promises optima, its gap table."""
    name = re.sub(r"[^a-z0-9]+", "-", reduction.name.lower()).strip("-")[:60] or "gadget"
    statement = "The gadget keeps its promise on yes- and no-instances."
    proofs = ("fixed", "every") if reduction.declared else ("fixed",)
    claims = [Claim(name, OWN, "variant", "tested", statement, ReductionCheck(reduction, proofs, stream=OWN))]
    if reduction.sense:
        counts = supply(reduction.source, PROFILES["quick"]).gap_counts()
        table = GapTable(lambda _: [Row(str(m or "any"), reduction, m) for m in counts], "own", stream=OWN)
        claims.append(Claim(f"{name}-gaps", OWN, "variant", "tested", "Its optima keep the promised distance.", table))
    return claims


def claims_in(path: Path) -> list[Claim]:
    return claims_for(load(path))


@any_length()
def assert_reduction(reduction: Reduction, profile: str = "quick", seed: int = 0) -> Record:
    """The check behind `verify --gadget`, for a test of your own. It writes no files.

    Raises AssertionError with the smallest counterexample found, or if nothing could be decided.
    Otherwise returns the claim's entry as in results.json.
    """
    __tracebackhide__ = True
    if not isinstance(reduction, Reduction):
        raise InputError(f"reduction: expected a Reduction, got {brief(reduction)}")
    if profile not in PROFILES:
        raise InputError(f"profile: {brief(profile)} is none of {', '.join(PROFILES)}")
    entry = verify(claims_for(reduction), profile, seed)[0].decisive()
    if entry.verdict not in STANDING:
        found = entry.counterexample
        reason = f"{found.summary}; on {found.case}" if found else entry.range
        raise AssertionError(f"{reduction.name} is {entry.verdict}: {reason}")
    if fault := getattr(entry.details, "derived_map_fault", None):
        warnings.warn(f"{reduction.name} keeps its promise, but {fault}", stacklevel=3)
    return codec.encode(entry)
