"""Mistakes in a gadget's file that would pass for a refutation, though they say nothing about the reduction meant."""

from efxcheck import origins
from efxcheck.checks import floats
from problems import Problem, Unsupported
from problems.errors import UnequalRows
from problems.plain import shortened
from reductions import Reduction


def require_no_slip(reduction: Reduction, source: Problem, *, passed_elsewhere: bool) -> None:
    """Raise `Unsupported` if the gadget's failure on this source is a slip.

    Rows of unequal length are one only if no instance has `passed_elsewhere`. If they fit for some instances and not
    for others, the construction itself has a fault.
    """
    where = f"{reduction.name} cannot be checked on {shortened(source.in_words())}"
    try:
        reduction.reduce(source).promise()
    except UnequalRows as error:
        if not passed_elsewhere:
            raise Unsupported(f"{where}: {origins.blame(error)}") from None
        return
    except (Exception, SystemExit):
        # That is the failure itself.
        return
    if rounded := floats.rounded_float(reduction, source):
        raise Unsupported(f"{where}: it fails there, but {rounded}, which is rounded. {floats.remedy(reduction)}")
