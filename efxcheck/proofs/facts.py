# FORWARDER
from collections.abc import Callable
from typing import Any

from efxcheck.proofs.encoding import facts
from efxcheck.proofs.encoding.facts import cancelled, equal_multiples

monotone: Callable[..., Any] = facts.monotone

__all__ = ["cancelled", "equal_multiples", "monotone"]
