# FORWARDER
from efxcheck.proofs.symbolic.subset.reach import constants, foreign_functions

__all__ = ["constants", "foreign_functions"]
