# FORWARDER
from types import SimpleNamespace

from efxcheck.proofs.encoding.allocation import SymbolicAllocation


class Deal(SymbolicAllocation):
    @property
    def world(self) -> object:
        context = self.context
        return SimpleNamespace(all=context.all, any=context.any, no=context.not_, implies=context.implies)
