"""The paper's reductions, one to a file, and the chains they form."""

from reductions.base import Bounds, Guard, Reduced, Reduction
from reductions.graph import REDUCTIONS, chain, lookup, routes

__all__ = ["REDUCTIONS", "Bounds", "Guard", "Reduced", "Reduction", "chain", "lookup", "routes"]
