"""How symbolic execution gives up. Giving up costs a gadget its proof, and never refutes it."""

from collections.abc import Callable
from typing import NoReturn


class NotSymbolic(BaseException):
    """The code cannot be followed on unknowns. The message says why, and goes into the report.

    It is not an `Exception`, so that no validation can catch it and take it for bad input.
    """


class TooManyPaths(NotSymbolic):
    """The code branches or loops so much that some of its paths were left unseen."""


def refusing(purpose: str) -> Callable[..., NoReturn]:
    """Make a special method, such as `__hash__`, that refuses because it would need an unknown's actual value."""

    def method(*_: object) -> NoReturn:
        raise NotSymbolic(f"it uses a number {purpose}")

    return method
