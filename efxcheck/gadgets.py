"""A reader's own gadget: loading it, and holding it to the same checks as the paper's."""

from __future__ import annotations

import re
import sys
from contextlib import redirect_stdout
from pathlib import Path
from types import ModuleType

from efxcheck import siblings
from efxcheck.engine.claim import STANDING, Claim, Json
from efxcheck.engine.gap_table import GapTable, Row
from efxcheck.engine.profiles import PROFILES
from efxcheck.engine.reduction_check import ReductionCheck
from efxcheck.origins import blame
from efxcheck.verification import verify
from problems import InputError, MinCostEFx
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
    """The check of the reduction and, where it promises costs, its gap table."""
    name = re.sub(r"[^a-z0-9]+", "-", reduction.name.lower()).strip("-")[:60] or "gadget"
    statement = "The gadget keeps its promise on yes- and no-instances."
    proofs = ("fixed", "every") if reduction.declared else ("fixed",)
    claims = [Claim(name, OWN, "variant", "tested", statement, ReductionCheck(reduction, proofs, stream=OWN))]
    if reduction.target is MinCostEFx:
        table = GapTable(lambda _: [Row(str(m), reduction, m) for m in (4, 6, 8, 10, 12)], "own", stream=OWN)
        claims.append(Claim(f"{name}-gaps", OWN, "variant", "tested", "Its optima keep the promised distance.", table))
    return claims


def judged(document: Json) -> Json:
    """The gadget's own verdict: a refutation wherever it came from, else that of the main check."""
    entries: list[Json] = document["claims"]
    return next((entry for entry in entries if entry["verdict"] == "refuted"), entries[0])


@any_length()
def assert_reduction(reduction: Reduction, profile: str = "quick", seed: int = 0) -> Json:
    """The check behind `verify --gadget`, for a test of your own. It writes no files.

    Raises AssertionError with the smallest counterexample found, or if nothing could be decided.
    Otherwise returns the claim's entry as in results.json.
    """
    __tracebackhide__ = True
    if not isinstance(reduction, Reduction):
        raise InputError(f"reduction: expected a Reduction, got {brief(reduction)}")
    if profile not in PROFILES:
        raise InputError(f"profile: {brief(profile)} is none of {', '.join(PROFILES)}")
    entry = judged(verify(claims_for(reduction), profile, seed)[0])
    if entry["verdict"] not in STANDING:
        found = entry.get("counterexample")
        reason = f"{found['summary']}; on {found['case']}" if found else entry["range"]
        raise AssertionError(f"{reduction.name} is {entry['verdict']}: {reason}")
    return entry
