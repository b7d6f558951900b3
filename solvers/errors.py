"""The ways in which a solver can fail to answer. None of them is ever a "no"."""


class Refusal(Exception):
    """A solver does not apply to this instance. That leaves the instance undecided."""


class Breakdown(Refusal):
    """A solver applies, but could not do its work. Another may stand in for it, with a warning."""


class SolverFault(AssertionError):
    """A solver's answer failed its check. This is a bug in efxcheck, never a finding about the paper."""
