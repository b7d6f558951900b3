"""The six ways in which a reduction can fail on one instance. Certificates and reports use these names."""

# The construction raised, or built something that is no instance of the target problem.
MALFORMED = "malformed-target"
# A yes-instance became a no-instance, or its optimum is worse than promised.
YES_TO_NO = "yes-to-no"
# A no-instance became a yes-instance, or its optimum is better than promised.
NO_TO_YES = "no-to-yes"
# `lift` did not turn the source's solution into one of the target.
BAD_LIFT = "bad-lift"
# `extract` did not turn a solution of the target into one of the source.
BAD_EXTRACT = "bad-extract"
# The target does not have the declared number of items or agents.
SIZE = "size"


class Failed(Exception):
    """Ends a check at the step where the reduction failed.

    `failure` is one of the names above, and `detail` says what happened.
    """

    def __init__(self, failure: str, detail: str) -> None:
        super().__init__(failure, detail)
        self.failure = failure
        self.detail = detail
