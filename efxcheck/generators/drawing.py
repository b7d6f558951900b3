# FORWARDER
from efxcheck.generators.strategies import smallest_wanted as found

__all__ = ["found"]
