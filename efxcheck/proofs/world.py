# FORWARDER
from typing import TYPE_CHECKING, Any

Term = Any
if TYPE_CHECKING:
    World = Any
else:
    from efxcheck.proofs.symbolic.context import Context as World

__all__ = ["Term", "World"]
